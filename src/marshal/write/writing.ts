import { cycle, unsupportedValue } from "../../errors/data-errors";
import { JSONException } from "../../errors/exceptions";
import { tooDeep } from "../../errors/limits";
import { redacting, type Path, type Place, type Step } from "../../errors/place";
import { foundItem } from "../../errors/wording";
import type { Node } from "../../node/node";
import { Ancestors, Walk } from "../../node/walk";
import { sorterFor, type KeySorter } from "../../write/key-lists";
import type { Style } from "../../write/write-options";
import { Attempts, type Outcome } from "../codec/attempts";
import {
  Role,
  type Candidates,
  type Codec,
  type Position,
  type WireScalar,
  type Writing,
} from "../codec/codec";
import { omitsUndefined } from "../codec/layers";
import { MemberCounter } from "../codec/loss";
import { Progress } from "../codec/progress";
import type { Refusal } from "../codec/refusal";
import { areEqualData } from "./properties";

/** Is thrown for data that does not fit a choice of an `anyOf`. Most are dropped, so the exception is made late. */
class WriteFault {
  constructor(
    readonly code: JSONException["code"],
    readonly path: Path,
    readonly errorAt: (place: Place) => JSONException,
  ) {}

  /** Throws again an error that ends the writing whichever choice is taken. */
  static of(thrown: unknown): WriteFault {
    if (thrown instanceof WriteFault) return thrown;
    if (!(thrown instanceof JSONException)) throw thrown;
    if (["cycle", "too-deep", "too-large"].includes(thrown.code)) throw thrown;
    return new WriteFault(thrown.code, thrown.path, () => thrown);
  }
}

/** Stands for -0 as the key of a `Map`, which would take it for 0. */
const MINUS_ZERO = /* @__PURE__ */ Symbol("-0");

/**
 * One call that writes. Codecs check the data, and hand its wire form to this, which makes text of
 * it or a tree. The walk's path leads through the wire form.
 */
export abstract class BaseWriting implements Writing {
  readonly walk: Walk;
  /** How far the call has come, in steps of {@link Progress}. */
  progress = 0;
  /** The loss so far of the choice that is being tried. See codec/loss.ts. */
  loss = 0;
  /**
   * The data that each codec is in the middle of. Data that meets itself under another
   * codec is no cycle, since that one may declare less and so come to an end.
   */
  open: Map<object, Ancestors> | undefined = undefined;
  /** What `ref` keeps for the length of the call. */
  refs: unknown = undefined;
  /** Whether the innermost container has an item yet. */
  protected hasItems = false;
  /** Is set while several choices of an `anyOf` are being tried. */
  private attempts: Attempts<unknown> | undefined = undefined;
  private counter: MemberCounter | undefined = undefined;
  private sorter: KeySorter | undefined = undefined;

  constructor(readonly style: Style) {
    this.walk = new Walk(undefined, style.redact);
  }

  abstract scalar(wire: WireScalar): void;
  abstract node(node: Node): void;
  protected abstract openContainer(isObject: boolean): void;
  protected abstract openElement(): void;
  protected abstract openMember(key: string): void;
  protected abstract closeContainer(isObject: boolean): void;
  /** Returns the value that `write` gives, which `anyOf` may yet drop, and leaves the output as it was. */
  protected abstract apart(write: () => void): unknown;
  /** Adds what `apart` has returned. */
  protected abstract adopt(written: unknown): void;

  /** For text: writes the fields or the elements of the container that has been begun. With false, it leaves them to the codec. */
  writeTable?(container: Codec, data: object, length: number): boolean;
  /** For a tree, whose keys may be sorted later: returns the position of the next value. */
  position?(): Position | undefined;
  /** For a tree: sees to it that the next value stays after the one at `earlier`. */
  keepAfter?(earlier: Position | undefined): void;

  get isChoosing(): boolean {
    return this.attempts !== undefined;
  }

  /**
   * Writes a value. A codec uses this rather than its child's own `write`. `isAttempt` says that
   * no outcome is remembered for the value, which would otherwise be looked for without end.
   */
  write(codec: Codec, data: unknown, isAttempt = false): void {
    if (data === undefined && omitsUndefined(codec)) throw this.notAMember("use null");
    for (let inner; (inner = codec.codecForData(this, data)) !== codec;) codec = inner;
    const { attempts } = this;
    if (attempts) {
      attempts.work++;
      if (!isAttempt && attempts.isShared(codec)) return this.writeOnce(codec, data);
    }
    if (!codec.mayRecur || codec.role < Role.Collection) return codec.write(this, data);
    const open = this.track(codec, data);
    try {
      codec.write(this, data);
    } finally {
      // An `anyOf` goes on after an error.
      open.leave();
    }
  }

  begin(isObject: boolean): void {
    this.openContainer(isObject);
    this.hasItems = false;
    this.progress += Progress.Value;
    this.walk.enter(undefined);
  }

  beginElement(index: number): void {
    this.stepTo(index);
    this.openElement();
    this.hasItems = true;
  }

  beginMember(key: string): void {
    this.stepTo(key);
    this.openMember(key);
    this.hasItems = true;
  }

  end(isObject: boolean): void {
    this.walk.leave();
    this.closeContainer(isObject);
    this.hasItems = true;
  }

  private stepTo(step: Step): void {
    const { walk, style } = this;
    walk.step = step;
    if (!this.hasItems && walk.depth > style.maxDepth) throw tooDeep(walk.place(), style.maxDepth);
  }

  /** Returns indexes into `keys` in the order of writing, or `undefined` if the keys keep their order. */
  orderOf(keys: readonly string[]): readonly number[] | undefined {
    const { compareKeys } = this.style;
    return compareKeys && (this.sorter ??= sorterFor(compareKeys)).listOf(keys, false).order;
  }

  /** Returns what to throw for the item in hand. */
  fault(code: JSONException["code"], errorAt: (place: Place) => JSONException): unknown {
    const { walk } = this;
    return this.isChoosing ? new WriteFault(code, walk.path, errorAt) : errorAt(walk.place());
  }

  refuse(refusal: Refusal, data: unknown): unknown {
    return this.fault(refusal.code, (place) => refusal.toError(place, foundItem(data)));
  }

  /** Returns what to throw for an `undefined` that would be left out if it were a member. */
  notAMember(note: string): unknown {
    return this.fault("unsupported-value", (place) => unsupportedValue(place, "undefined", note));
  }

  /** Adds a member that is not written to the loss. */
  leaveOut(value: unknown): void {
    if (!this.isChoosing || value === undefined) return;
    this.loss += 1 + (this.counter ??= new MemberCounter()).countInside(value);
  }

  /** Notes that a codec which may recur has begun on `data`. The caller calls `leave` on the result when it is done. */
  track(codec: object, data: unknown): Ancestors {
    let ancestors = (this.open ??= new Map()).get(codec);
    if (ancestors === undefined) this.open.set(codec, (ancestors = new Ancestors()));
    if (!ancestors.enter(data)) throw cycle(this.walk.place());
    return ancestors;
  }

  /** As `readBestFit`. `refuse` is told whether every choice refused the data for its type alone. */
  writeBestFit(
    candidates: Candidates,
    data: unknown,
    refuse: (isWrongType: boolean) => Refusal | undefined,
  ): void {
    const outer = this.attempts;
    this.attempts ??= new Attempts(rankOfWrite, areEqualData);
    const best = this.attempts.choose(candidates, (choice) => this.writeApart(choice, data, false));
    this.attempts = outer;
    const refusal = best.result instanceof WriteFault && refuse(rankOfWrite(best) === 0);
    if (refusal) throw this.refuse(refusal, data);
    this.adoptOutcome(best);
  }

  /** Writes by a codec that several choices share. An outcome serves at one depth only, because of its indent. */
  private writeOnce(codec: Codec, data: unknown): void {
    const key = Object.is(data, -0) ? MINUS_ZERO : data;
    const attempt = (): Outcome<unknown> => this.writeApart(codec, data, true);
    this.adoptOutcome(this.attempts!.once(codec, this.walk.depth, key, attempt));
  }

  /** Writes with no effect on the output, the progress or the loss. */
  private writeApart(codec: Codec, data: unknown, isAttempt: boolean): Outcome<unknown> {
    const { hasItems, progress, loss, walk } = this;
    const { depth } = walk;
    this.progress = this.loss = 0;
    let result: unknown;
    try {
      result = this.apart(() => this.write(codec, data, isAttempt));
    } catch (thrown) {
      result = WriteFault.of(thrown);
      while (walk.depth > depth) walk.leave();
    }
    const outcome = { result, progress: this.progress, loss: this.loss };
    this.hasItems = hasItems;
    this.progress = progress;
    this.loss = loss;
    return outcome;
  }

  private adoptOutcome({ result, progress, loss }: Outcome<unknown>): void {
    this.progress += progress;
    this.loss += loss;
    if (!(result instanceof WriteFault)) return this.adopt(result);
    // An earlier choice may have had this value under other keys.
    const here = this.walk.path;
    const path = [...here, ...result.path.slice(here.length)];
    if (this.attempts) throw new WriteFault(result.code, path, result.errorAt);
    throw result.errorAt(redacting({ path }, this.style.redact));
  }
}

/** Returns how far a choice got. It is 0 only if the choice refused the data for its type alone. */
function rankOfWrite({ result, progress }: Outcome<unknown>): number {
  if (!(result instanceof WriteFault)) return Infinity;
  if (progress === 0) return result.code === "wrong-type" ? 0 : Progress.WrongValue;
  return progress + (result.code === "missing-key" ? 0 : Progress.WrongValue);
}

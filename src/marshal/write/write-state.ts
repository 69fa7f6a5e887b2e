import { cycle, unsupportedValue } from "../../errors/data-errors";
import { JSONException } from "../../errors/exceptions";
import { tooDeep } from "../../errors/limits";
import type { Path, Place, Step } from "../../errors/place";
import { foundItem } from "../../errors/wording";
import { Ancestors, type Walk } from "../../node/walk";
import { sorterFor, type KeySorter } from "../../write/key-lists";
import type { Style } from "../../write/write-options";
import { MemberCounter } from "../codec/loss";
import { Progress } from "../codec/progress";
import type { Refusal } from "../codec/refusal";
import type { Emitter } from "./emitters";

/** Is thrown for data that does not fit a choice of an `anyOf`. Most are dropped, so the exception is made late. */
export class WriteFault {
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

/** The state of one call that writes. The walk's path leads through the wire form. */
export abstract class WriteState {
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
  private counter: MemberCounter | undefined = undefined;
  private sorter: KeySorter | undefined = undefined;

  constructor(
    public emitter: Emitter,
    readonly walk: Walk,
    readonly style: Style,
  ) {}

  /** Whether several choices of an `anyOf` are being tried. */
  abstract get isChoosing(): boolean;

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

  begin(isObject: boolean): void {
    this.emitter.begin(isObject);
    this.progress += Progress.Value;
    this.walk.enter(undefined);
  }

  beginItem(step: Step): void {
    const { walk, style } = this;
    walk.step = step;
    if (walk.depth > style.maxDepth) throw tooDeep(walk.place(), style.maxDepth);
    this.emitter.item(typeof step === "string" ? step : undefined);
  }

  end(isObject: boolean): void {
    this.walk.leave();
    this.emitter.end(isObject);
  }

  /** Returns indexes into `keys` in the order of writing, or `undefined` if the keys keep their order. */
  orderOf(keys: readonly string[]): readonly number[] | undefined {
    const { compareKeys } = this.style;
    return compareKeys && (this.sorter ??= sorterFor(compareKeys)).listOf(keys, false).order;
  }
}

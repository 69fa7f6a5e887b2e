import { cycle } from "../../errors/data-errors";
import { JSONException } from "../../errors/exceptions";
import { tooDeep } from "../../errors/limits";
import type { Path, Place, Step } from "../../errors/place";
import { foundItem } from "../../errors/wording";
import { Ancestors, type Walk } from "../../node/walk";
import { sorterFor, type KeySorter } from "../../write/key-lists";
import type { Style } from "../../write/write-options";
import type { Attempts } from "../shape/attempts";
import type { Refusal } from "../shape/refusal";
import { childrenOf, type Field, type ObjectShape, type Shape } from "../shape/shape";
import type { Emitter } from "./emitters";
import type { ScalarContext } from "./write-scalar";

const recurs = /* @__PURE__ */ new WeakMap<Shape, boolean>();

/** Only a shape with a `lazy` inside can come back to itself, so only that must look for a cycle. */
export function mayRecur(shape: Shape): boolean {
  let verdict = recurs.get(shape);
  if (verdict === undefined) {
    recurs.set(shape, (verdict = shape.kind === "lazy" || childrenOf(shape).some(mayRecur)));
  }
  return verdict;
}

/** Data that does not fit a choice of an `anyOf`. Most are dropped, so the exception is made late. */
export class Misfit {
  constructor(
    readonly code: JSONException["code"],
    readonly path: Path,
    readonly errorAt: (place: Place) => JSONException,
  ) {}

  /** Throws again what ends the writing, whichever choice is taken. */
  static of(thrown: unknown): Misfit {
    if (thrown instanceof Misfit) return thrown;
    if (!(thrown instanceof JSONException)) throw thrown;
    if (["cycle", "too-deep", "too-large"].includes(thrown.code)) throw thrown;
    return new Misfit(thrown.code, thrown.path, () => thrown);
  }
}

/** The state of one call that writes. The walk's path leads through the wire form. */
export abstract class Writing implements ScalarContext {
  /** The number of containers around the item in hand. */
  depth = 0;
  /** Two for each value that has been accepted or entered, by which `anyOf` ranks its choices. */
  progress = 0;
  /**
   * What each shape is in the middle of. Data that meets itself under another
   * shape is no cycle, since that one may declare less and so come to an end.
   */
  open: Map<Shape, Ancestors> | undefined = undefined;
  /** Is set while several choices of an `anyOf` are being tried. */
  attempts: Attempts<unknown> | undefined = undefined;
  readonly isCanonical: boolean;
  readonly maxDepth: number;
  private sorter: KeySorter | undefined = undefined;

  constructor(
    public emitter: Emitter,
    readonly walk: Walk,
    readonly style: Style,
  ) {
    this.isCanonical = style.canonical;
    this.maxDepth = style.maxDepth;
  }

  /** Checks the item in hand, and emits it. One that an encoder or an attempt has handed back goes to neither again. */
  abstract write(shape: Shape, data: unknown, isHandedBack?: boolean): void;

  // Generated code hands these whatever is unusual, with the values that it has read already.

  abstract checkObject(shape: ObjectShape, data: unknown): void;
  abstract writeField(shape: ObjectShape, field: Field, object: object, value: unknown): void;
  abstract writeRest(shape: ObjectShape, object: object): void;

  /** What to throw for the item in hand. */
  misfit(code: JSONException["code"], errorAt: (place: Place) => JSONException): unknown {
    return this.attempts ? new Misfit(code, this.walk.path, errorAt) : errorAt(this.walk.place());
  }

  refuse(refusal: Refusal, data: unknown): unknown {
    return this.misfit(refusal.code, (place) => refusal.toError(place, foundItem(data)));
  }

  /** Notes that a shape which may recur has begun on `data`. The caller leaves the result when it is done. */
  track(shape: Shape, data: unknown): Ancestors {
    let ancestors = (this.open ??= new Map()).get(shape);
    if (ancestors === undefined) this.open.set(shape, (ancestors = new Ancestors()));
    if (!ancestors.enter(data)) throw cycle(this.walk.place());
    return ancestors;
  }

  enter(): void {
    this.walk.enter(undefined);
    this.depth++;
  }

  leave(): void {
    this.walk.leave();
    this.depth--;
  }

  begin(isObject: boolean): void {
    this.emitter.begin(isObject);
    this.progress += 2;
    this.enter();
  }

  beginItem(step: Step): void {
    this.walk.step = step;
    if (this.depth > this.maxDepth) throw tooDeep(this.walk.place(), this.maxDepth);
    this.emitter.item(typeof step === "string" ? step : undefined);
  }

  end(isObject: boolean): void {
    this.leave();
    this.emitter.end(isObject);
  }

  /** Indexes into `keys` in the order of writing; nothing if that is their own. */
  orderOf(keys: readonly string[]): readonly number[] | undefined {
    const { compareKeys } = this.style;
    return compareKeys && (this.sorter ??= sorterFor(compareKeys)).listOf(keys, false).order;
  }
}

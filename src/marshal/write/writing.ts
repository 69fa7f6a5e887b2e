import { cycle } from "../../errors/data-errors";
import type { JSONException } from "../../errors/exceptions";
import { tooDeep } from "../../errors/limits";
import type { Step } from "../../errors/place";
import { foundItem } from "../../errors/wording";
import { Ancestors, type Walk } from "../../node/walk";
import { sorterFor, type KeySorter } from "../../write/key-lists";
import type { Style } from "../../write/write-options";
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
  readonly isCanonical: boolean;
  readonly maxDepth: number;
  private sorter: KeySorter | undefined = undefined;

  constructor(
    readonly emitter: Emitter,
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
  abstract writeField(field: Field, object: object, value: unknown): void;
  abstract writeRest(shape: ObjectShape, object: object): void;

  refuse(refusal: Refusal, data: unknown): JSONException {
    return refusal.toError(this.walk.place(), foundItem(data));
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

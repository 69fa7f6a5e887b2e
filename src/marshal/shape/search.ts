// Questions about a shape that take a search through the shapes inside it.

import type { Shape } from "./shape";

/** What the searches need of a `lazy`. */
export interface Lazy extends Shape {
  /** The user's function. Two lazies with the same one are the same type. */
  readonly origin: unknown;
  /** The shape that the function gave, once it has run. */
  readonly target: Shape | undefined;
}

/** What the searches, and those who call them, need of an `optional`. */
export interface OptionalLayer extends Shape {
  readonly inner: Shape;
  /** `undefined` if there is none. */
  readonly fallback: unknown;
  /** Returns the value of a missing member: the fallback, or a new copy if that is an object. */
  makeFallback(redact: boolean): unknown;
  /** Returns the fallback, if it has been checked already and needs no copy. */
  constantFallback(): unknown;
}

export function isLazy(shape: Shape): shape is Lazy {
  return shape.kind === "lazy";
}

/** Returns the first shape of this kind among `shape` and its layers, at any depth. */
export function layerOf(
  shape: Shape,
  kind: string,
  behind: (lazy: Lazy) => Shape | undefined = (lazy) => lazy.resolve(),
): Shape | undefined {
  if (shape.kind === kind) return shape;
  for (const inner of isLazy(shape) ? [behind(shape)] : shape.layers()) {
    const layer = inner && layerOf(inner, kind, behind);
    if (layer) return layer;
  }
  return undefined;
}

/** Returns the layer that lets a member be absent, if any. It may run a `lazy`'s function. */
export function optionalOf(shape: Shape): OptionalLayer | undefined {
  return layerOf(shape, "optional") as OptionalLayer | undefined;
}

/** Like {@link optionalOf}, but it runs no user code, and returns `null` where it would have to. */
export function knownOptionalOf(shape: Shape): OptionalLayer | undefined | null {
  let isKnown = true;
  const optional = layerOf(shape, "optional", ({ target }) => {
    isKnown &&= target !== undefined;
    return target;
  });
  return isKnown ? (optional as OptionalLayer | undefined) : null;
}

/** Whether a member that is `undefined` is left out, rather than refused or converted. */
export function omitsUndefined(shape: Shape): boolean {
  const optional = optionalOf(shape);
  if (optional === undefined) return false;
  return optional.fallback === undefined || omitsUndefined(optional.inner);
}

const recurs = /* @__PURE__ */ new WeakMap<Shape, boolean>();

/** Whether a shape has a `lazy` inside. Only then can it come back to itself. */
export function mayRecur(shape: Shape): boolean {
  let verdict = recurs.get(shape);
  if (verdict === undefined) {
    recurs.set(shape, (verdict = isLazy(shape) || shape.children.some(mayRecur)));
  }
  return verdict;
}

/** A shape and all those inside it. */
interface Reach {
  readonly shapes: ReadonlySet<Shape>;
  /** False if the search left out what lies behind some `lazy`. */
  readonly isComplete: boolean;
}

/** Finds the shapes inside `root`, and looks behind at most `mostLazies` lazies, which runs user code. */
export function searchFrom(root: Shape, mostLazies: number): Reach {
  const shapes = new Set<Shape>([root]);
  const origins = new Set<unknown>();
  const skipped: Lazy[] = [];
  for (const shape of shapes) {
    for (const child of shape.children) shapes.add(child);
    if (!isLazy(shape)) continue;
    const isNew = !origins.has(shape.origin) && origins.add(shape.origin).size <= mostLazies;
    if (isNew) shapes.add(shape.resolve());
    else skipped.push(shape);
  }
  return { shapes, isComplete: skipped.every(({ target }) => target && shapes.has(target)) };
}

/** Without a limit, the search would never end for a `lazy` that builds a new descriptor at every level. */
const MOST_LAZIES_SEARCHED = 256;
const reaches = /* @__PURE__ */ new WeakMap<Shape, Reach>();

export function reachOf(shape: Shape): Reach {
  let reach = reaches.get(shape);
  if (!reach) reaches.set(shape, (reach = searchFrom(shape, MOST_LAZIES_SEARCHED)));
  return reach;
}

/** Whether two shapes were built alike. A pair that is met again inside itself is `assumed` to be alike. */
export function isSameShape(a: Shape, b: Shape, assumed: [Shape, Shape][] = []): boolean {
  if (a === b) return true;
  if (isLazy(a) || isLazy(b)) {
    // One function may build a new descriptor at every level, and resolving those would never end.
    if (isLazy(a) && isLazy(b) && a.origin === b.origin) return true;
    if (assumed.some((pair) => pair[0] === a && pair[1] === b)) return true;
    assumed.push([a, b]);
    return isSameShape(a.resolve(), b.resolve(), assumed);
  }
  return (
    a.kind === b.kind &&
    areAlike(a.settings, b.settings, (x, y) => x === y) &&
    areAlike(a.children, b.children, (x, y) => isSameShape(x, y, assumed))
  );
}

function areAlike<T>(a: readonly T[], b: readonly T[], isSame: (a: T, b: T) => boolean): boolean {
  return a.length === b.length && a.every((item, index) => isSame(item, b[index]!));
}

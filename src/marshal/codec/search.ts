// Questions about a codec that take a search through the codecs inside it.

import type { Codec } from "./codec";

/** What the searches need of a `lazy`. */
export interface Lazy extends Codec {
  /** The user's function. Two lazies with the same one are the same type. */
  readonly origin: unknown;
  /** The codec that the function gave, once it has run. */
  readonly target: Codec | undefined;
}

/** What the searches, and those who call them, need of an `optional`. */
export interface OptionalLayer extends Codec {
  readonly inner: Codec;
  /** `undefined` if there is none. */
  readonly fallback: unknown;
  /** Returns the value of a missing member: the fallback, or a new copy if that is an object. */
  makeFallback(redact: boolean): unknown;
  /** Returns the fallback, if it has been checked already and needs no copy. */
  constantFallback(): unknown;
}

export function isLazy(codec: Codec): codec is Lazy {
  return codec.kind === "lazy";
}

/** What `t.meta` says of a type. */
export interface Notes<T = unknown> {
  /** Makes the type a definition of this name. */
  id?: string | undefined;
  title?: string | undefined;
  description?: string | undefined;
  /** JavaScript values. The schema has their wire forms. */
  examples?: readonly T[] | undefined;
  deprecated?: boolean | undefined;
}

/** What the searches, and those who call them, need of a `meta`. */
export interface Meta extends Codec {
  readonly inner: Codec;
  readonly notes: Readonly<Notes>;
}

export function isMeta(codec: Codec): codec is Meta {
  return codec.kind === "meta";
}

/** Returns the codec that does the work. Call it before a test of `kind`, since a `meta` may stand anywhere. */
export function withoutMeta(codec: Codec): Codec {
  return isMeta(codec) ? withoutMeta(codec.inner) : codec;
}

export function definitionIdOf(codec: Codec): string | undefined {
  return isMeta(codec) ? codec.notes.id : undefined;
}

/** Returns the first codec of this kind among `codec` and its layers, at any depth. */
export function layerOf(
  codec: Codec,
  kind: string,
  behind: (lazy: Lazy) => Codec | undefined = (lazy) => lazy.resolve(),
): Codec | undefined {
  if (codec.kind === kind) return codec;
  for (const inner of isLazy(codec) ? [behind(codec)] : codec.layers()) {
    const layer = inner && layerOf(inner, kind, behind);
    if (layer) return layer;
  }
  return undefined;
}

/** Returns the layer that lets a member be absent, if any. It may run a `lazy`'s function. */
export function optionalOf(codec: Codec): OptionalLayer | undefined {
  return layerOf(codec, "optional") as OptionalLayer | undefined;
}

/** Like {@link optionalOf}, but it runs no user code, and returns `null` where it would have to. */
export function knownOptionalOf(codec: Codec): OptionalLayer | undefined | null {
  let isKnown = true;
  const optional = layerOf(codec, "optional", ({ target }) => {
    isKnown &&= target !== undefined;
    return target;
  });
  return isKnown ? (optional as OptionalLayer | undefined) : null;
}

/** Whether a member that is `undefined` is left out, rather than refused or converted. */
export function omitsUndefined(codec: Codec): boolean {
  const optional = optionalOf(codec);
  if (optional === undefined) return false;
  return optional.fallback === undefined || omitsUndefined(optional.inner);
}

const recurs = /* @__PURE__ */ new WeakMap<Codec, boolean>();

/** Whether a codec has a `lazy` inside. Only then can it come back to itself. */
export function mayRecur(codec: Codec): boolean {
  let verdict = recurs.get(codec);
  if (verdict === undefined) {
    recurs.set(codec, (verdict = isLazy(codec) || codec.children.some(mayRecur)));
  }
  return verdict;
}

/** A codec and all those inside it. */
interface Reach {
  readonly codecs: ReadonlySet<Codec>;
  /** False if the search left out what lies behind some `lazy`. */
  readonly isComplete: boolean;
}

/** Finds the codecs inside `root`, and looks behind at most `mostLazies` lazies, which runs user code. */
export function searchFrom(root: Codec, mostLazies: number): Reach {
  const codecs = new Set<Codec>([root]);
  const origins = new Set<unknown>();
  const skipped: Lazy[] = [];
  for (const codec of codecs) {
    for (const child of codec.children) codecs.add(child);
    if (!isLazy(codec)) continue;
    const isNew = !origins.has(codec.origin) && origins.add(codec.origin).size <= mostLazies;
    if (isNew) codecs.add(codec.resolve());
    else skipped.push(codec);
  }
  return { codecs, isComplete: skipped.every(({ target }) => target && codecs.has(target)) };
}

/** Without a limit, the search would never end for a `lazy` that builds a new descriptor at every level. */
const MOST_LAZIES_SEARCHED = 256;
const reaches = /* @__PURE__ */ new WeakMap<Codec, Reach>();

export function reachOf(codec: Codec): Reach {
  let reach = reaches.get(codec);
  if (!reach) reaches.set(codec, (reach = searchFrom(codec, MOST_LAZIES_SEARCHED)));
  return reach;
}

/** Whether two codecs were built alike. A pair that is met again inside itself is `assumed` to be alike. */
export function isSameCodec(a: Codec, b: Codec, assumed: [Codec, Codec][] = []): boolean {
  if (a === b) return true;
  if (isMeta(a) || isMeta(b)) return isSameCodec(withoutMeta(a), withoutMeta(b), assumed);
  if (isLazy(a) || isLazy(b)) {
    // One function may build a new descriptor at every level, and resolving those would never end.
    if (isLazy(a) && isLazy(b) && a.origin === b.origin) return true;
    if (assumed.some((pair) => pair[0] === a && pair[1] === b)) return true;
    assumed.push([a, b]);
    return isSameCodec(a.resolve(), b.resolve(), assumed);
  }
  return (
    a.kind === b.kind &&
    areAlike(a.settings, b.settings, (x, y) => x === y) &&
    areAlike(a.children, b.children, (x, y) => isSameCodec(x, y, assumed))
  );
}

function areAlike<T>(a: readonly T[], b: readonly T[], isSame: (a: T, b: T) => boolean): boolean {
  return a.length === b.length && a.every((item, index) => isSame(item, b[index]!));
}

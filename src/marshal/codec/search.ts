// Questions about a codec that take a search through the codecs inside it.

import type { Codec } from "./codec";
import { isLazy, isMeta, withoutMeta, type Lazy } from "./layers";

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

/** {@link searchFrom} with the usual limit. The result is cached. */
export function reachOf(codec: Codec): Reach {
  let reach = reaches.get(codec);
  if (!reach) reaches.set(codec, (reach = searchFrom(codec, MOST_LAZIES_SEARCHED)));
  return reach;
}

const holdsDecimals = /* @__PURE__ */ new WeakMap<Codec, boolean>();

/** Whether a `decimal` or a `fixed`, bare or quoted, may be inside a codec. */
export function mayHoldDecimals(codec: Codec): boolean {
  let verdict = holdsDecimals.get(codec);
  if (verdict === undefined) {
    const { codecs, isComplete } = reachOf(codec);
    verdict = !isComplete || [...codecs].some((inner) => inner.readsDecimals());
    holdsDecimals.set(codec, verdict);
  }
  return verdict;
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

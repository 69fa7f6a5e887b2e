import { Char } from "../text/char";
import { unitAt } from "../text/units";

export type KeyComparer = (a: string, b: string) => number;

/** The default order. A bare `sort()` compares UTF-16 units, which puts U+1F600 before U+FF5E. */
export function compareCodePoints(a: string, b: string): number {
  const shorter = Math.min(a.length, b.length);
  for (let i = 0; i < shorter; i++) {
    const x = unitAt(a, i);
    const y = unitAt(b, i);
    if (x === y) continue;
    if (x < Char.FirstSurrogate && y < Char.FirstSurrogate) return x - y;
    // The units may be the second halves of pairs, or one a pair's and the other not.
    const pairGap = i === 0 ? 0 : a.codePointAt(i - 1)! - b.codePointAt(i - 1)!;
    return pairGap || a.codePointAt(i)! - b.codePointAt(i)!;
  }
  return a.length - b.length;
}

/** The order of RFC 8785. */
export function compareUnits(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Up to this many keys, comparing each pair costs less than the engine's sort. */
const FEW_KEYS = 12;

/** Sorts indexes into `keys`, by their keys. */
export function sortIndexes(order: number[], keys: readonly string[], compare: KeyComparer): void {
  if (order.length > FEW_KEYS) {
    // The engine compares units several times as fast, and without surrogates the two orders agree.
    if (compare === compareCodePoints && !keys.some(hasSurrogate)) compare = compareUnits;
    return void order.sort((a, b) => compare(keys[a]!, keys[b]!));
  }
  for (let i = 1; i < order.length; i++) {
    const index = order[i]!;
    let at = i;
    for (; at > 0 && compare(keys[order[at - 1]!]!, keys[index]!) > 0; at--)
      order[at] = order[at - 1]!;
    order[at] = index;
  }
}

function hasSurrogate(key: string): boolean {
  return /[\ud800-\udfff]/.test(key);
}

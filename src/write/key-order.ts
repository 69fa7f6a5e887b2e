import { Build } from "../text/build";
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
const FEW_KEYS = Build.HasLowThresholds ? 2 : 12;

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

/**
 * The order in which an object of any width is written, as indexes of its `count` members. A repeated
 * key has its first place and its last index. This holds only two keys at a time, and no array on the heap.
 */
export function orderOfWideObject(
  count: number,
  keyAt: (index: number) => string,
  compare: KeyComparer | undefined,
): Int32Array {
  const sorted = mergeSort(count, keyAt, compare ?? compareUnits);
  const REPEATED = -1;
  const order = new Int32Array(count).fill(REPEATED);
  for (let i = 0, first = 0, lastKey; i < count; i++) {
    const key = keyAt(sorted[i]!);
    if (key !== lastKey) [first, lastKey] = [i, key];
    order[compare ? first : sorted[first]!] = sorted[i]!;
  }
  let length = 0;
  for (const index of order) if (index !== REPEATED) order[length++] = index;
  return order.subarray(0, length);
}

/** The indexes below `count`, in a stable order of their keys. */
function mergeSort(
  count: number,
  keyAt: (index: number) => string,
  compare: KeyComparer,
): Int32Array {
  const indexes = new Int32Array(count).map((_, index) => index);
  const firstHalf = new Int32Array(count >> 1);

  function sort(start: number, end: number): void {
    if (end - start < 2) return;
    const middle = (start + end) >> 1;
    sort(start, middle);
    sort(middle, end);
    let rightKey = keyAt(indexes[middle]!);
    if (compare(keyAt(indexes[middle - 1]!), rightKey) <= 0) return;
    for (let i = start; i < middle; i++) firstHalf[i - start] = indexes[i]!;
    for (let left = 0, right = middle, to = start; to < right; left++) {
      const leftKey = keyAt(firstHalf[left]!);
      while (right < end && compare(leftKey, rightKey) > 0) {
        indexes[to++] = indexes[right++]!;
        if (right < end) rightKey = keyAt(indexes[right]!);
      }
      indexes[to++] = firstHalf[left]!;
    }
  }

  sort(0, count);
  return indexes;
}

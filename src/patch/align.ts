// Lines up two sequences, in time close to linear. It knows items only by their indexes.

import { Build } from "../text/build";
import { HashIndex, NO_INDEX } from "./hash-index";

/** A run of items before, and the run that takes its place after. Either may be empty. */
export interface Stretch {
  readonly start: number;
  readonly end: number;
  readonly afterStart: number;
  readonly afterEnd: number;
}

/** Whether an item before and an item after belong together. */
export type Matcher = (index: number, afterIndex: number) => boolean;

/** A search may take this many steps for each item, and a few more so that short ones end. */
const STEPS_PER_ITEM = 8;
const SPARE_STEPS = 4096;
/** A search finds one change in each round, and its memory grows with the square of the rounds. */
const MOST_ROUNDS = Build.HasLowThresholds ? 3 : 1024;

/** What is left of a stretch without the items that match at either end. */
export function trim({ start, end, afterStart, afterEnd }: Stretch, matches: Matcher): Stretch {
  while (start < end && afterStart < afterEnd && matches(start, afterStart)) {
    start++;
    afterStart++;
  }
  while (start < end && afterStart < afterEnd && matches(end - 1, afterEnd - 1)) {
    end--;
    afterEnd--;
  }
  return { start, end, afterStart, afterEnd };
}

/** Whether there is more than one way to pair the items. */
export function hasChoices({ start, end, afterStart, afterEnd }: Stretch): boolean {
  return (end - start) * (afterEnd - afterStart) > 1;
}

/** The stretches that do not match, in order; `undefined` if they are too many to find soon. */
export function findMismatches(whole: Stretch, matches: Matcher): Stretch[] | undefined {
  const found = searchShortest(whole, matches);
  if (!found || whole.end - whole.start !== whole.afterEnd - whole.afterStart) return found;
  // Among items that recur, the search may shift a run where replacing in place is less work.
  const isShifted = found.some((each) => each.end - each.start !== lengthAfter(each));
  return (isShifted && mismatchesInPlace(whole, matches, countChanges(found))) || found;
}

/** The operations that these stretches take if none of their items match. */
function countChanges(stretches: readonly Stretch[]): number {
  return stretches.reduce(
    (sum, each) => sum + Math.max(each.end - each.start, lengthAfter(each)),
    0,
  );
}

function lengthAfter({ afterStart, afterEnd }: Stretch): number {
  return afterEnd - afterStart;
}

/** Pairs the items by their index. Gives `undefined` once `most` pairs differ. */
function mismatchesInPlace(whole: Stretch, matches: Matcher, most: number): Stretch[] | undefined {
  const found: Stretch[] = [];
  for (let i = whole.start, j = whole.afterStart; i < whole.end; i++, j++) {
    if (matches(i, j)) continue;
    if (found.push({ start: i, end: i + 1, afterStart: j, afterEnd: j + 1 }) >= most) return;
  }
  return found;
}

/**
 * Myers's search for the fewest removals and insertions. `rounds[d][i]` is how many items before
 * can be passed with `i` removals and `d - i` insertions, or -1.
 */
function searchShortest(whole: Stretch, matches: Matcher): Stretch[] | undefined {
  const { start, afterStart } = whole;
  const width = whole.end - start;
  const height = lengthAfter(whole);
  let steps = STEPS_PER_ITEM * (width + height) + SPARE_STEPS;
  const rounds: number[][] = [];
  for (let d = 0; steps > 0 && d <= MOST_ROUNDS; d++) {
    const last = rounds.at(-1);
    const round: number[] = [];
    rounds.push(round);
    for (let i = 0; i <= d; i++, steps--) {
      let x = last ? entryOf(last, i) : 0;
      let y = x + d - 2 * i;
      if (x < 0 || x > width || y > height) x = -1;
      else for (; x < width && y < height && matches(start + x, afterStart + y); x++, y++) steps--;
      round.push(x);
      if (x === width && y === height) return traceBack(whole, rounds, i);
    }
  }
  return undefined;
}

function isByRemoval(last: readonly number[], i: number): boolean {
  return i > 0 && last[i - 1]! >= 0 && (i === last.length || last[i - 1]! >= last[i]!);
}

/** Where one more removal or insertion leads from the last round. */
function entryOf(last: readonly number[], i: number): number {
  if (isByRemoval(last, i)) return last[i - 1]! + 1;
  return i < last.length ? last[i]! : -1;
}

function traceBack(whole: Stretch, rounds: readonly number[][], i: number): Stretch[] {
  const found: Stretch[] = [];
  for (let d = rounds.length - 2; d >= 0; d--) {
    const removed = isByRemoval(rounds[d]!, i) ? 1 : 0;
    i -= removed;
    const x = rounds[d]![i]!;
    const start = whole.start + x;
    const afterStart = whole.afterStart + x + d - 2 * i;
    let end = start + removed;
    let afterEnd = afterStart + 1 - removed;
    const next = found.at(-1);
    if (next?.start === end && next.afterStart === afterEnd) ({ end, afterEnd } = found.pop()!);
    found.push({ start, end, afterStart, afterEnd });
  }
  return found.reverse();
}

/**
 * The stretches between anchors, as in the patience method: the longest chain of items whose hash
 * occurs once on each side. The hashes start at the start of `whole`. One item in place of one
 * other is left out, since there may be millions: the caller must compare what lies between stretches.
 */
export function splitAtAnchors(whole: Stretch, before: Int32Array, after: Int32Array): Stretch[] {
  const beforeIndex = new HashIndex(before);
  const afterIndex = new HashIndex(after);
  const partners = after.map((hash) =>
    afterIndex.only(hash) === NO_INDEX ? NO_INDEX : beforeIndex.only(hash),
  );

  const found: Stretch[] = [];
  let singles = 0;
  let { start, afterStart } = whole;
  for (const j of longestRising(partners)) {
    const end = whole.start + partners[j]!;
    const afterEnd = whole.afterStart + j;
    if (end - start === 1 && afterEnd - afterStart === 1) singles++;
    else if (end > start || afterEnd > afterStart) found.push({ start, end, afterStart, afterEnd });
    start = end + 1;
    afterStart = afterEnd + 1;
  }
  found.push({ ...whole, start, afterStart });
  // A stray anchor, far from its place, shifts more items than it saves.
  return countChanges(found) + singles < countChanges([whole]) ? found : [whole];
}

/** The indexes of the longest subsequence of ranks that rises. It skips each {@link NO_INDEX}. */
function longestRising(ranks: Int32Array): Int32Array {
  const previous = new Int32Array(ranks.length);
  /** For each length, the end of the chain of that length that ends lowest. */
  const ends = new Int32Array(ranks.length);
  let longest = 0;
  ranks.forEach((rank, at) => {
    if (rank === NO_INDEX) return;
    let low = 0;
    for (let high = longest; low < high;) {
      const middle = (low + high) >>> 1;
      if (ranks[ends[middle]!]! < rank) low = middle + 1;
      else high = middle;
    }
    if (low > 0) previous[at] = ends[low - 1]!;
    ends[low] = at;
    if (low === longest) longest++;
  });
  for (let i = longest - 1; i > 0; i--) ends[i - 1] = previous[ends[i]!]!;
  return ends.subarray(0, longest);
}

// Finds the elements that have changed their place in an array. Lining two arrays up keeps their
// order, and so takes such an element for one that went and another that came.

import { flagsAt } from "../tape/cursor";
import { Flag } from "../tape/layout";
import type { Stretch } from "./align";
import type { ComparedArray } from "./compared-array";
import { HashIndex, NO_INDEX } from "./hash-index";

/** Each list has {@link NO_INDEX} for an element that does not move. */
export interface Moves {
  /** For each old element, the index that it moves to. */
  readonly targets: Int32Array;
  /** For each new element, the index that it comes from. */
  readonly origins: Int32Array;
}

/** Takes a new element that is unlike its partner: the old element that it was lined up with, if any. */
type Visitor = (index: number, partner: number) => void;

/** The moves among the elements of `stretches`, which are paired from the front; `undefined` if there is none. */
export function findMoves(
  ours: ComparedArray,
  theirs: ComparedArray,
  stretches: readonly Stretch[],
): Moves | undefined {
  const [first] = stretches;
  const isSingle = first && first.end - first.start <= 1 && first.afterEnd - first.afterStart <= 1;
  if (!first || (isSingle && stretches.length === 1)) return undefined;
  if (ours.length === 0 || theirs.length === 0) return undefined;

  const finder = new MoveFinder(ours, theirs, stretches);
  finder.matchEqual();
  // This reads every element again, which is worth it only where there may be comments to keep.
  const { document, slot } = ours.node;
  if (document && flagsAt(document.tape, slot) & Flag.Irregular) finder.matchChanged();
  return finder.moves;
}

class MoveFinder {
  moves: Moves | undefined = undefined;
  /** 1 for each old element that has no equal partner, and has not been found elsewhere. */
  private readonly isFree: Uint8Array;
  private readonly freeIndexes: Int32Array;

  constructor(
    private readonly ours: ComparedArray,
    private readonly theirs: ComparedArray,
    private readonly stretches: readonly Stretch[],
  ) {
    this.isFree = new Uint8Array(ours.length);
    const indexes = new Int32Array(ours.length);
    let count = 0;
    for (const { start, end, afterStart, afterEnd } of stretches) {
      for (let i = start, j = afterStart; i < end; i++, j++) {
        if (j < afterEnd && ours.hashAt(i) === theirs.hashAt(j)) continue;
        this.isFree[(indexes[count++] = i)] = 1;
      }
    }
    this.freeIndexes = indexes.subarray(0, count);
  }

  /** Finds elements that have moved unchanged. Those with one hash keep their order. */
  matchEqual(): void {
    const { ours, theirs, freeIndexes } = this;
    const free = new HashIndex(freeIndexes.map((i) => ours.hashAt(i)));
    this.forEachUnmatched((j) => {
      const found = free.take(theirs.hashAt(j));
      if (found !== NO_INDEX) this.move(freeIndexes[found]!, j);
    });
  }

  /**
   * Finds containers that have both moved and changed. A child that only one element has on each
   * side, such as an id, names a candidate, which must have at least half of the children in common.
   */
  matchChanged(): void {
    const { ours, theirs, isFree } = this;
    const before = indexChildren(ours);
    const after = indexChildren(theirs);
    const proposals: { from: number; to: number; share: number; stays: boolean }[] = [];
    this.forEachUnmatched((to, partner) => {
      const children = theirs.childHashesAt(to);
      const votes = new Map<number, number>();
      for (const hash of children) {
        const from = after.onlyOwnerOf(hash) === to ? before.onlyOwnerOf(hash) : NO_INDEX;
        if (from !== NO_INDEX && isFree[from]) votes.set(from, (votes.get(from) ?? 0) + 1);
      }
      let from = partner;
      for (const [each, count] of votes) if (count > (votes.get(from) ?? 0)) from = each;
      // The sizes come first, so that one wide element is not read again for many narrow ones.
      if (!votes.has(from) || before.sizes[from]! > 2 * children.size) return;
      const share = shareInCommon(ours.childHashesAt(from), children);
      const stays = from === partner;
      if (stays || share >= 0.5) proposals.push({ from, to, share, stays });
    });
    proposals.sort((a, b) => b.share - a.share || Number(b.stays) - Number(a.stays));
    for (const { from, to, stays } of proposals) {
      if (isFree[from] && !stays) this.move(from, to);
      isFree[from] = 0;
    }
  }

  private forEachUnmatched(visit: Visitor): void {
    const { ours, theirs } = this;
    for (const { start, end, afterStart, afterEnd } of this.stretches) {
      for (let i = start, j = afterStart; j < afterEnd; i++, j++) {
        if (i < end && ours.hashAt(i) === theirs.hashAt(j)) continue;
        if (this.moves && this.moves.origins[j] !== NO_INDEX) continue;
        visit(j, i < end ? i : NO_INDEX);
      }
    }
  }

  private move(from: number, to: number): void {
    const { targets, origins } = (this.moves ??= {
      targets: new Int32Array(this.ours.length).fill(NO_INDEX),
      origins: new Int32Array(this.theirs.length).fill(NO_INDEX),
    });
    targets[from] = to;
    origins[to] = from;
    this.isFree[from] = 0;
  }
}

/** The children of all of an array's elements, by hash, and how many distinct ones each element has. */
function indexChildren(array: ComparedArray): {
  sizes: Int32Array;
  onlyOwnerOf(hash: number): number;
} {
  const sizes = new Int32Array(array.length);
  let total = 0;
  for (let i = 0; i < array.length; i++) total += sizes[i] = array.childHashesAt(i).size;
  const hashes = new Int32Array(total);
  const owners = new Int32Array(total);
  for (let i = 0, at = 0; at < total; i++) {
    for (const hash of array.childHashesAt(i)) {
      hashes[at] = hash;
      owners[at++] = i;
    }
  }
  const index = new HashIndex(hashes);
  return { sizes, onlyOwnerOf: (hash) => owners[index.only(hash)] ?? NO_INDEX };
}

/** How much two sets of hashes have in common, from 0 to 1. */
export function shareInCommon(ours: ReadonlySet<number>, theirs: ReadonlySet<number>): number {
  let common = 0;
  for (const hash of ours) if (theirs.has(hash)) common++;
  return common / Math.max(ours.size, theirs.size, 1);
}

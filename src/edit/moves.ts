// Finds the elements that have changed their place in an array. Lining two arrays up keeps their
// order, and so takes such an element for one that went and another that came.

import { comparableText, spellExactly } from "../node/deep";
import type { Node } from "../node/node";
import type { Stretch } from "../patch/align";
import { shareInCommon, spellRounded, type ComparedArray } from "../patch/comparer";
import type { Moves } from "../patch/diff";
import { HashIndex, NO_INDEX } from "../patch/hash-index";
import { flagsAt } from "../tape/cursor";
import { Flag } from "../tape/layout";

/**
 * The moves among the elements of `stretches`, which are paired from the front; `undefined` if there
 * is none. Following those that have changed too reads every element again, so `followsChanged` is asked first.
 */
export function findMoves(
  oldArray: ComparedArray,
  newArray: ComparedArray,
  stretches: readonly Stretch[],
  followsChanged: () => boolean,
): Moves | undefined {
  const [first] = stretches;
  const isSingle = first && first.end - first.start <= 1 && first.afterEnd - first.afterStart <= 1;
  if (!first || (isSingle && stretches.length === 1)) return undefined;
  if (oldArray.length === 0 || newArray.length === 0) return undefined;

  const finder = new MoveFinder(oldArray, newArray, stretches);
  finder.matchEqual();
  if (followsChanged()) finder.matchChanged();
  return finder.moves;
}

/** Whether there may be a comment anywhere in a container's text. */
export function mayHaveComments({ document, slot }: Node): boolean {
  return document !== undefined && (flagsAt(document.tape, slot) & Flag.Irregular) !== 0;
}

class MoveFinder {
  moves: Moves | undefined = undefined;
  /** 1 for each old element that has no equal partner, and has not been found elsewhere. */
  private readonly isFree: Uint8Array;
  private readonly freeIndexes: Int32Array;
  /** 1 for each new element that equals the one that it was lined up with, or has been found elsewhere. */
  private readonly isMatched: Uint8Array;

  constructor(
    private readonly oldArray: ComparedArray,
    private readonly newArray: ComparedArray,
    private readonly stretches: readonly Stretch[],
  ) {
    this.isFree = new Uint8Array(oldArray.length);
    this.isMatched = new Uint8Array(newArray.length);
    const indexes = new Int32Array(oldArray.length);
    let count = 0;
    for (const { start, end, afterStart, afterEnd } of stretches) {
      for (let i = start, j = afterStart; i < end; i++, j++) {
        if (j < afterEnd && oldArray.isEqualAt(i, newArray, j)) this.isMatched[j] = 1;
        else this.isFree[(indexes[count++] = i)] = 1;
      }
    }
    this.freeIndexes = indexes.subarray(0, count);
  }

  /** Finds elements that have moved unchanged. Equal ones keep their order. */
  matchEqual(): void {
    const { oldArray, newArray, freeIndexes } = this;
    const free = new HashIndex(freeIndexes.map((i) => oldArray.hashAt(i)));
    const collisions = new Set<number>();
    this.forEachUnmatched((to) => {
      const hash = newArray.hashAt(to);
      const from = freeIndexes[free.take(hash)];
      if (from === undefined || collisions.has(hash)) return;
      if (oldArray.isEqualAt(from, newArray, to)) this.move(from, to);
      else collisions.add(hash);
    });
    if (collisions.size === 0) return;
    this.matchByText(collisions, spellExactly);
    this.matchByText(collisions, spellRounded);
  }

  /** {@link matchEqual} for hashes that unlike elements share. Trying each pair of those would take quadratic time. */
  private matchByText(hashes: ReadonlySet<number>, spell: (number: Node) => string): void {
    const { oldArray, newArray, isFree } = this;
    const waiting = new Map<string, number[]>();
    for (let from = oldArray.length - 1; from >= 0; from--) {
      if (!isFree[from] || !hashes.has(oldArray.hashAt(from))) continue;
      const text = comparableText(oldArray.at(from), spell);
      if (!waiting.get(text)?.push(from)) waiting.set(text, [from]);
    }
    this.forEachUnmatched((to) => {
      if (!hashes.has(newArray.hashAt(to))) return;
      const from = waiting.get(comparableText(newArray.at(to), spell))?.pop();
      if (from !== undefined && oldArray.isEqualAt(from, newArray, to)) this.move(from, to);
    });
  }

  /**
   * Finds containers that have both moved and changed. A child that only one element has on each
   * side, such as an id, names a candidate, which must have at least half of the children in common.
   */
  matchChanged(): void {
    const { oldArray, newArray, isFree } = this;
    const before = indexChildren(oldArray);
    const after = indexChildren(newArray);
    const proposals: { from: number; to: number; share: number; stays: boolean }[] = [];
    this.forEachUnmatched((to, partner) => {
      const children = newArray.childHashesAt(to);
      const votes = new Map<number, number>();
      for (const hash of children) {
        const from = after.onlyOwnerOf(hash) === to ? before.onlyOwnerOf(hash) : NO_INDEX;
        if (from !== NO_INDEX && isFree[from]) votes.set(from, (votes.get(from) ?? 0) + 1);
      }
      let from = partner;
      for (const [each, count] of votes) if (count > (votes.get(from) ?? 0)) from = each;
      // The sizes come first, so that one wide element is not read again for many narrow ones.
      if (!votes.has(from) || before.sizes[from]! > 2 * children.size) return;
      const share = shareInCommon(oldArray.childHashesAt(from), children);
      const stays = from === partner;
      if (stays || share >= 0.5) proposals.push({ from, to, share, stays });
    });
    proposals.sort((a, b) => b.share - a.share || Number(b.stays) - Number(a.stays));
    for (const { from, to, stays } of proposals) {
      if (isFree[from] && !stays) this.move(from, to);
      isFree[from] = 0;
    }
  }

  /** Visits each new element that is not matched, with its `partner`: the old one that it was lined up with, if any. */
  private forEachUnmatched(visit: (index: number, partner: number) => void): void {
    for (const { start, end, afterStart, afterEnd } of this.stretches) {
      for (let i = start, j = afterStart; j < afterEnd; i++, j++) {
        if (!this.isMatched[j]) visit(j, i < end ? i : NO_INDEX);
      }
    }
  }

  private move(from: number, to: number): void {
    const { targets, origins } = (this.moves ??= {
      targets: new Int32Array(this.oldArray.length).fill(NO_INDEX),
      origins: new Int32Array(this.newArray.length).fill(NO_INDEX),
    });
    targets[from] = to;
    origins[to] = from;
    this.isFree[from] = 0;
    this.isMatched[to] = 1;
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

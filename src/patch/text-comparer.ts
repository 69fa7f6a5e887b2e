// Tells that values on tapes are equal because they were written alike, which is far quicker than
// reading them. An answer of false says nothing: equal values need not be written alike.

import { isUnvisited } from "../node/edits";
import type { Node } from "../node/node";
import {
  countAt,
  endAt,
  firstChild,
  flagsAt,
  isContainerAt,
  nextEntry,
  slotAfter,
  startAt,
  tagAt,
  type Tape,
} from "../tape/cursor";
import type { Document } from "../tape/document";
import { Flag } from "../tape/layout";
import { Build } from "../text/build";
import { sliceOf, unitAt } from "../text/units";
import type { Matcher } from "./align";

/** Longer text is compared faster by the engine, for all that it takes two slices. */
const LONGEST_LOOPED_TEXT = Build.HasLowThresholds ? 4 : 24;
/** Elements are compared 2^this at a time, which halves the time of a diff of long arrays of numbers. */
const BLOCK_BITS = Build.HasLowThresholds ? 1 : 6;
/** Each level of a deep value walks to the same difference, so such walks may pass a tape only so often. */
const MOST_WASTED_PASSES = Build.HasLowThresholds ? 1 : 4;

/** Serves one diff. */
export class TextComparer {
  private wastedSlots = 0;

  areWrittenAlike(a: Node, b: Node): boolean {
    return (
      isUnvisited(a) &&
      isUnvisited(b) &&
      this.areWrittenAlikeAt(a.document!, a.slot, b.document!, b.slot)
    );
  }

  /** {@link areWrittenAlike} for the elements of two unvisited arrays, given their slots. */
  matchElements(before: Node, slots: Int32Array, after: Node, otherSlots: Int32Array): Matcher {
    const a = before.document!;
    const b = after.document!;
    const usesBlocks = areRegular(a, before.slot, b, after.slot);
    // The block that was compared last, and how far its partner was shifted.
    let block = -1;
    let shift = 0;
    let isBlockAlike = false;
    return (i, j) => {
      const isKnown = i >> BLOCK_BITS === block && j - i === shift;
      if (isKnown && isBlockAlike) return true;
      if (!this.areWrittenAlikeAt(a, slots[i]!, b, otherSlots[j]!)) return false;
      if (isKnown || !usesBlocks || isContainerAt(a.tape, slots[i]!)) return true;
      block = i >> BLOCK_BITS;
      shift = j - i;
      const first = block << BLOCK_BITS;
      const last = first + (1 << BLOCK_BITS) - 1;
      isBlockAlike =
        first + shift >= 0 &&
        last < slots.length &&
        last + shift < otherSlots.length &&
        haveSameUnits(
          a,
          slots[first]!,
          slots[last]!,
          b,
          otherSlots[first + shift]!,
          otherSlots[last + shift]!,
        );
      return true;
    };
  }

  private areWrittenAlikeAt(a: Document, slot: number, b: Document, other: number): boolean {
    if (tagAt(a.tape, slot) !== tagAt(b.tape, other)) return false;
    if (!isContainerAt(a.tape, slot)) return haveSameUnits(a, slot, slot, b, other, other);
    if (slotAfter(a.tape, slot) - slot !== slotAfter(b.tape, other) - other) return false;
    const isLaidOutAlike = leadOf(a.tape, slot) === leadOf(b.tape, other);
    if (isLaidOutAlike && !haveSameUnits(a, slot, slot, b, other, other)) return false;
    // In irregular text, "NaN" is a string or a float, as the options had it.
    return (
      (isLaidOutAlike && areRegular(a, slot, b, other)) || this.haveSameEntries(a, slot, b, other)
    );
  }

  /** Compares two containers of one size token by token, whatever lies between those. */
  private haveSameEntries(a: Document, slot: number, b: Document, other: number): boolean {
    const tape = a.tape;
    const otherTape = b.tape;
    if (this.wastedSlots > MOST_WASTED_PASSES * tape.length) return false;
    const end = slotAfter(tape, slot);
    for (let at = slot; at < end; at = nextEntry(tape, at)) {
      const there = at - slot + other;
      const isSame =
        tagAt(tape, at) === tagAt(otherTape, there) &&
        (isContainerAt(tape, at)
          ? countAt(tape, at) === countAt(otherTape, there)
          : haveSameUnits(a, at, at, b, there, there));
      if (isSame) continue;
      this.wastedSlots += at - slot;
      return false;
    }
    return true;
  }
}

/** The distance from a bracket to the first value inside, which mostly differs if the layout does. */
function leadOf(tape: Tape, container: number): number {
  if (countAt(tape, container) === 0) return endAt(tape, container) - startAt(tape, container);
  return startAt(tape, firstChild(tape, container)) - startAt(tape, container);
}

function areRegular(a: Document, slot: number, b: Document, other: number): boolean {
  return ((flagsAt(a.tape, slot) | flagsAt(b.tape, other)) & Flag.Irregular) === 0;
}

/** Compares the text from the start of one entry to the end of another, on each side. */
function haveSameUnits(
  a: Document,
  first: number,
  last: number,
  b: Document,
  otherFirst: number,
  otherLast: number,
): boolean {
  const start = startAt(a.tape, first);
  const otherStart = startAt(b.tape, otherFirst);
  const length = endAt(a.tape, last) - start;
  if (length !== endAt(b.tape, otherLast) - otherStart) return false;
  if (length > LONGEST_LOOPED_TEXT) {
    return (
      sliceOf(a.text, start, start + length) === sliceOf(b.text, otherStart, otherStart + length)
    );
  }
  for (let i = 0; i < length; i++) {
    if (unitAt(a.text, start + i) !== unitAt(b.text, otherStart + i)) return false;
  }
  return true;
}

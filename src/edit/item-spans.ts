import {
  childSlots,
  countAt,
  endAt,
  firstChild,
  keyOf,
  nextChild,
  startAt,
  tagAt,
  type Tape,
} from "../tape/cursor";
import type { Document } from "../tape/document";
import { Tag } from "../tape/layout";
import { Build } from "../text/build";

/** Where the items of a container, and the gaps before them, lie in its text. The index past the last stands for the closing bracket. */
export class ItemSpans {
  /** The slots of the values. */
  readonly slots: readonly number[] | Int32Array;
  readonly isObject: boolean;

  constructor(
    readonly document: Document,
    readonly slot: number,
  ) {
    this.slots = slotsOf(document.tape, slot);
    this.isObject = tagAt(document.tape, slot) === Tag.Object;
  }

  gapStart(index: number): number {
    const { tape } = this.document;
    return index === 0 ? startAt(tape, this.slot) + 1 : endAt(tape, this.slots[index - 1]!);
  }

  itemStart(index: number): number {
    const { tape } = this.document;
    if (index === this.slots.length) return endAt(tape, this.slot) - 1;
    return startAt(tape, this.isObject ? keyOf(this.slots[index]!) : this.slots[index]!);
  }
}

/** The slots of a wider container go into a typed array, which is off the heap but slow to make. */
const MOST_SLOTS_ON_HEAP = Build.HasLowThresholds ? 2 : 1024;

function slotsOf(tape: Tape, container: number): number[] | Int32Array {
  const count = countAt(tape, container);
  if (count > MOST_SLOTS_ON_HEAP) return childSlots(tape, container);
  const slots = new Array<number>(count);
  for (let i = 0, child = firstChild(tape, container); i < count; i++) {
    slots[i] = child;
    child = nextChild(tape, container, child);
  }
  return slots;
}

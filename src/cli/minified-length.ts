import { countAt, endAt, nextEntry, slotAfter, startAt, tagAt } from "../tape/cursor";
import { Tag } from "../tape/layout";

/** The length of the value at `slot` with no space, comments or trailing commas. */
export function minifiedLength(tape: Int32Array, slot: number): number {
  let length = 0;
  for (const end = slotAfter(tape, slot); slot < end; slot = nextEntry(tape, slot)) {
    const tag = tagAt(tape, slot);
    if (tag < Tag.Array) {
      length += endAt(tape, slot) - startAt(tape, slot);
    } else {
      const count = countAt(tape, slot);
      const commas = Math.max(0, count - 1);
      const colons = tag === Tag.Object ? count : 0;
      length += "[]".length + commas + colons;
    }
  }
  return length;
}

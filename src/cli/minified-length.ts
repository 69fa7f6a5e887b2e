import { countAt, endAt, slotAfter, startAt, tagAt } from "../tape/cursor";
import { Layout, Tag } from "../tape/layout";

/** The length of the value at `slot` with no space, comments or trailing commas. */
export function minifiedLength(tape: Int32Array, slot: number): number {
  let length = 0;
  for (const end = slotAfter(tape, slot); slot < end;) {
    const tag = tagAt(tape, slot);
    if (tag < Tag.Array) {
      length += endAt(tape, slot) - startAt(tape, slot);
      slot += Layout.ScalarWords;
    } else {
      const count = countAt(tape, slot);
      const commas = Math.max(0, count - 1);
      const colons = tag === Tag.Object ? count : 0;
      length += "[]".length + commas + colons;
      slot += Layout.ContainerWords;
    }
  }
  return length;
}

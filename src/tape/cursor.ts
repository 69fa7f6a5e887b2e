import { Layout, Tag } from "./layout";

export function tagAt(tape: Int32Array, slot: number): Tag {
  return tape[slot]! & Layout.Mask;
}

export function startAt(tape: Int32Array, slot: number): number {
  return tape[slot]! >>> Layout.Shift;
}

export function endAt(tape: Int32Array, slot: number): number {
  return tape[slot + Layout.End]! >>> Layout.Shift;
}

export function flagsAt(tape: Int32Array, slot: number): number {
  return tape[slot + Layout.End]! & Layout.Mask;
}

/** A container's elements, or its members with repeated keys counted each time. */
export function countAt(tape: Int32Array, slot: number): number {
  return tape[slot + Layout.Count]!;
}

/** The slot after this entry and all inside it. */
export function slotAfter(tape: Int32Array, slot: number): number {
  const isScalar = (tape[slot]! & Layout.Mask) < Tag.Array;
  return slot + (isScalar ? Layout.ScalarWords : tape[slot + Layout.Size]!);
}

/** The words that stand before each of a container's values: a key's, or none. */
export function keyWordsIn(tape: Int32Array, container: number): number {
  return tagAt(tape, container) === Tag.Object ? Layout.ScalarWords : 0;
}

/** The slots of a container's values, without the keys. */
export function childSlots(tape: Int32Array, container: number): Int32Array {
  const keyWords = keyWordsIn(tape, container);
  const slots = new Int32Array(countAt(tape, container));
  let slot = container + Layout.ContainerWords;
  for (let i = 0; i < slots.length; i++) {
    slots[i] = slot + keyWords;
    slot = slotAfter(tape, slot + keyWords);
  }
  return slots;
}

// Reads the entries of a tape, and moves between them. A child's slot is always that of
// its value; `keyOf` steps back to a member's key. Bound a walk by `countAt`:
//
//   for (let i = 0, slot = firstElement(array); i < count; i++, slot = nextElement(tape, slot))

import { isFloatNumeral, type Numeral } from "../number/numeral";
import { KeyId, Layout, Tag } from "./layout";

/** A small tape is a plain array, since a typed one costs more to make than a small document to parse. */
export type Tape = Int32Array | number[];

/** The slot of the root on a document's tape. */
export const ROOT = 0;

export function tagAt(tape: Tape, slot: number): Tag {
  return tape[slot]! & Layout.Mask;
}

export function startAt(tape: Tape, slot: number): number {
  return tape[slot]! >>> Layout.Shift;
}

export function endAt(tape: Tape, slot: number): number {
  const word = tape[slot + Layout.End]!;
  if ((word & KeyId.Mark) !== KeyId.Mark) return word >>> Layout.Shift;
  return startAt(tape, slot) + ((word >> KeyId.LengthShift) & KeyId.LengthMask);
}

export function flagsAt(tape: Tape, slot: number): number {
  const word = tape[slot + Layout.End]!;
  return (word & KeyId.Mark) === KeyId.Mark ? 0 : word & Layout.Mask;
}

/** A key's id, or `KeyId.Count` if it has none. */
export function keyIdAt(tape: Tape, key: number): number {
  const word = tape[key + Layout.End]!;
  return (word & KeyId.Mark) === KeyId.Mark ? word >> KeyId.Shift : KeyId.Count;
}

export function isContainerAt(tape: Tape, slot: number): boolean {
  return (tape[slot]! & Layout.Mask) >= Tag.Array;
}

/** A container's elements, or its members with repeated keys counted each time. */
export function countAt(tape: Tape, slot: number): number {
  return tape[slot + Layout.Count]!;
}

/** The slot after this entry and all inside it. */
export function slotAfter(tape: Tape, slot: number): number {
  const isScalar = (tape[slot]! & Layout.Mask) < Tag.Array;
  return slot + (isScalar ? Layout.ScalarWords : tape[slot + Layout.Size]!);
}

/** The next value or key in the order of the text, which for a container is the first inside it. */
export function nextEntry(tape: Tape, slot: number): number {
  return slot + (isContainerAt(tape, slot) ? Layout.ContainerWords : Layout.ScalarWords);
}

export function firstElement(array: number): number {
  return array + Layout.ContainerWords;
}

export function nextElement(tape: Tape, element: number): number {
  return slotAfter(tape, element);
}

export function firstMember(object: number): number {
  return object + Layout.ContainerWords + Layout.ScalarWords;
}

export function nextMember(tape: Tape, member: number): number {
  return slotAfter(tape, member) + Layout.ScalarWords;
}

export function keyOf(member: number): number {
  return member - Layout.ScalarWords;
}

/** {@link firstElement} or {@link firstMember}, whichever the container has. */
export function firstChild(tape: Tape, container: number): number {
  return tagAt(tape, container) === Tag.Object ? firstMember(container) : firstElement(container);
}

export function nextChild(tape: Tape, container: number, child: number): number {
  return tagAt(tape, container) === Tag.Object ? nextMember(tape, child) : nextElement(tape, child);
}

/** Whether {@link elementAt} takes constant time, since all of the elements are scalars. */
export function hasOnlyScalars(tape: Tape, array: number): boolean {
  return slotAfter(tape, array) - firstElement(array) === countAt(tape, array) * Layout.ScalarWords;
}

/** The slot of an element that exists. */
export function elementAt(tape: Tape, array: number, index: number): number {
  let slot = firstElement(array);
  if (hasOnlyScalars(tape, array)) return slot + index * Layout.ScalarWords;
  for (let i = 0; i < index; i++) slot = nextElement(tape, slot);
  return slot;
}

/** The slots of all of a container's children, for random access. */
export function childSlots(tape: Tape, container: number): Int32Array {
  const slots = new Int32Array(countAt(tape, container));
  for (let i = 0, slot = firstChild(tape, container); i < slots.length; i++) {
    slots[i] = slot;
    slot = nextChild(tape, container, slot);
  }
  return slots;
}

export function isContainerTag(tag: Tag): boolean {
  return tag === Tag.Array || tag === Tag.Object;
}

export function isBooleanTag(tag: Tag): boolean {
  return tag === Tag.True || tag === Tag.False;
}

export function isNumberTag(tag: Tag): boolean {
  return tag === Tag.Float || isIntegerTag(tag);
}

export function isIntegerTag(tag: Tag): boolean {
  return tag === Tag.Integer || tag === Tag.UInteger;
}

export function tagOfNumeral(numeral: Numeral): Tag {
  return isFloatNumeral(numeral) ? Tag.Float : Tag.Integer;
}

// The rule for a repeated key: it keeps its first place and its last value.

import { Build } from "../text/build";
import { countAt, firstMember, keyOf, nextMember } from "./cursor";
import type { Document } from "./document";
import { KeyTable } from "./key-table";
import { isKey, readKey } from "./keys";
import { KeyId, Layout, Tag } from "./layout";

/** Up to this many keys, comparing each pair costs less than a table. */
const MOST_COMPARED_KEYS = Build.HasLowThresholds ? 2 : 16;

/** Every member of an object, repeated keys included, in the order of the text. */
export interface Occurrences {
  readonly keys: string[];
  readonly slots: number[];
}

export function occurrencesIn(document: Document, object: number): Occurrences {
  const { tape } = document;
  const count = countAt(tape, object);
  const keys = new Array<string>(count);
  const slots = new Array<number>(count);
  for (let i = 0, slot = firstMember(object); i < count; i++, slot = nextMember(tape, slot)) {
    keys[i] = readKey(document, keyOf(slot));
    slots[i] = slot;
  }
  return { keys, slots };
}

/** For each distinct key, in the order of first places, the index of its last occurrence. */
export function lastOfEachKey(keys: readonly string[]): number[] {
  const lasts: number[] = [];
  const places = keys.length > MOST_COMPARED_KEYS ? new KeyTable() : undefined;
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index]!;
    let place = 0;
    if (places === undefined) {
      while (place < lasts.length && keys[lasts[place]!] !== key) place++;
    } else {
      place = places.get(key) ?? lasts.length;
      places.set(key, place);
    }
    lasts[place] = index;
  }
  return lasts;
}

/** For each key, the index of its last occurrence. */
export function indexKeys(keys: readonly string[]): KeyTable {
  const indexes = new KeyTable();
  keys.forEach((key, index) => indexes.set(key, index));
  return indexes;
}

/** A member of an object, from which a search goes on. */
export interface MemberCursor {
  index: number;
  slot: number;
}

/**
 * Moves the cursor to a key's value, if there is one. The search starts at the cursor and wraps around,
 * so a reader that asks for keys in their order takes two steps for each. The loop makes no call and
 * reads the tape's words itself, which lets V8 keep the tape in registers.
 */
export function seekMember(
  document: Document,
  object: number,
  key: string,
  cursor: MemberCursor,
): boolean {
  const { tape, keyNames } = document;
  const count = tape[object + Layout.Count]!;
  const lengthAndMark = ((key.length + 2) << KeyId.LengthShift) | KeyId.Mark;
  let { index, slot } = cursor;
  let left = count;
  for (; left > 0; left--) {
    const word = tape[slot - Layout.ScalarWords + Layout.End]!;
    if ((word & ((1 << KeyId.Shift) - 1)) === lengthAndMark) {
      const id = word >> KeyId.Shift;
      const name = id < keyNames.length ? keyNames[id] : undefined;
      if (name === undefined) break;
      if (name === key) {
        cursor.index = index;
        cursor.slot = slot;
        return true;
      }
    } else if ((word & KeyId.Mark) !== KeyId.Mark) {
      break;
    }
    if (++index < count) {
      const isScalar = (tape[slot]! & Layout.Mask) < Tag.Array;
      slot += Layout.ScalarWords + (isScalar ? Layout.ScalarWords : tape[slot + Layout.Size]!);
    } else {
      index = 0;
      slot = object + Layout.ContainerWords + Layout.ScalarWords;
    }
  }
  return left > 0 && seekLastOccurrence(document, object, key, cursor);
}

/** {@link seekMember} where a key has no id or no name yet. Without an id, it may be a repeated one. */
function seekLastOccurrence(
  document: Document,
  object: number,
  key: string,
  cursor: MemberCursor,
): boolean {
  const { tape } = document;
  const count = countAt(tape, object);
  let isFound = false;
  for (let i = 0, slot = firstMember(object); i < count; i++, slot = nextMember(tape, slot)) {
    if (!isKey(document, keyOf(slot), key)) continue;
    cursor.index = i;
    cursor.slot = slot;
    isFound = true;
  }
  return isFound;
}

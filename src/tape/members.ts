// The rule for a repeated key: it keeps its first place and its last value.

import { countAt, firstMember, keyOf, nextMember } from "./cursor";
import type { Document } from "./document";
import { KeyTable } from "./key-table";
import { isKey, readKey } from "./scalars";
import { preload } from "./unit-cache";

/** Up to this many keys, comparing each pair costs less than a table. */
const MOST_COMPARED_KEYS = 16;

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
  preload(document, object);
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

/** Where {@link findMember} leaves the index of what it found, so that it need not allocate. */
export interface FoundMember {
  foundIndex: number;
}

/** The slot of a key's last value, or -1. It makes no string, so it suits a few lookups. */
export function findMember(
  document: Document,
  object: number,
  key: string,
  found?: FoundMember,
): number {
  const { tape } = document;
  const count = countAt(tape, object);
  let last = -1;
  for (let i = 0, slot = firstMember(object); i < count; i++, slot = nextMember(tape, slot)) {
    if (!isKey(document, keyOf(slot), key)) continue;
    last = slot;
    if (found) found.foundIndex = i;
  }
  return last;
}

// Reads and compares the keys on a tape. The kernel gives most keys an id, and all documents that it
// has numbered from one table share one string for each id. Such a key needs no new string and no new
// hash, and is compared by reference.

import { intern, sliceOf, unitAt } from "../text/units";
import { endAt, flagsAt, keyIdAt, startAt } from "./cursor";
import type { Document } from "./document";
import { Flag } from "./layout";
import { readString } from "./scalars";

export function readKey(document: Document, slot: number): string {
  const { keyNames } = document;
  const id = keyIdAt(document.tape, slot);
  if (id >= keyNames.length) return readString(document, slot);
  return keyNames[id] ?? (keyNames[id] = internedKey(document, slot));
}

function internedKey({ text, tape }: Document, slot: number): string {
  return intern(sliceOf(text, startAt(tape, slot) + 1, endAt(tape, slot) - 1));
}

/** Whether the key at `slot` is `key`, however it was escaped. */
export function isKey(document: Document, slot: number, key: string): boolean {
  const { text, tape } = document;
  const start = startAt(tape, slot) + 1;
  const length = endAt(tape, slot) - 1 - start;
  if (flagsAt(tape, slot) & Flag.Escaped) {
    // An escape takes two to six units.
    return length > key.length && length <= key.length * 6 && readString(document, slot) === key;
  }
  if (length !== key.length) return false;
  if (keyIdAt(tape, slot) < document.keyNames.length) return readKey(document, slot) === key;
  for (let i = 0; i < length; i++) {
    if (unitAt(text, start + i) !== unitAt(key, i)) return false;
  }
  return true;
}

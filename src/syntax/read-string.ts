import { unitAt } from "../text/units";
import type { Document } from "./document";
import { endAt, flagsAt, startAt } from "./entries";
import { decodeString } from "./scan-string";
import { Flag } from "./tape";

/** A string from a document this small may as well keep all of it alive. */
const LONGEST_SHARED_DOCUMENT = 1024;

export function readString({ text, tape }: Document, slot: number): string {
  const start = startAt(tape, slot);
  const end = endAt(tape, slot);
  const escaped = (flagsAt(tape, slot) & Flag.Escaped) !== 0;
  if (!escaped && text.length <= LONGEST_SHARED_DOCUMENT) return text.slice(start + 1, end - 1);
  return decodeString(text, start, end, escaped);
}

const CACHE_SIZE = 1024;
const LONGEST_CACHED_KEY = 48;
let recentKeys: string[] | undefined;

/** Like {@link readString}. Keys recur, and one seen before needs no new string and no new hash. */
export function readKey(document: Document, slot: number): string {
  const { text, tape } = document;
  const start = startAt(tape, slot) + 1;
  const length = endAt(tape, slot) - 1 - start;
  if (length > LONGEST_CACHED_KEY || flagsAt(tape, slot) !== 0) return readString(document, slot);
  const ends = unitAt(text, start) * 31 + unitAt(text, start + length - 1);
  const place = ((ends * 31 + unitAt(text, start + (length >> 1))) * 31 + length) % CACHE_SIZE;
  const cache = (recentKeys ??= new Array<string>(CACHE_SIZE).fill(""));
  const recent = cache[place]!;
  if (recent.length === length && standsAt(text, start, recent, length)) return recent;
  return (cache[place] = decodeString(text, start - 1, start + length + 1, false));
}

/** Whether the key at `slot` is `key`, however it was escaped. */
export function isKey(document: Document, slot: number, key: string): boolean {
  const { text, tape } = document;
  const start = startAt(tape, slot) + 1;
  const length = endAt(tape, slot) - 1 - start;
  if ((flagsAt(tape, slot) & Flag.Escaped) === 0) {
    return length === key.length && standsAt(text, start, key, length);
  }
  // An escape takes two to six units.
  return length > key.length && length <= key.length * 6 && readString(document, slot) === key;
}

function standsAt(text: string, start: number, key: string, length: number): boolean {
  for (let i = 0; i < length; i++) {
    if (unitAt(text, start + i) !== unitAt(key, i)) return false;
  }
  return true;
}

import { unitAt } from "../text/units";
import type { Document } from "./document";
import { endAt, flagsAt, startAt } from "./entries";
import { pageOver } from "./page";
import { readString } from "./read-string";
import { decodeString } from "./scan-string";
import { Flag } from "./tape";

const enum KeyCache {
  Bits = 11,
  Size = 1 << Bits,
  LongestKey = 48,
}

let recentKeys: string[] | undefined;
/** The same keys as units, at a fixed distance from one another. */
let recentUnits: Uint16Array;

/** Like {@link readString}. Keys recur, and one seen before needs no new string and no new hash. */
export function readKey(document: Document, slot: number): string {
  const { tape } = document;
  const start = startAt(tape, slot);
  const length = endAt(tape, slot) - start - 2;
  if (length > KeyCache.LongestKey || flagsAt(tape, slot) !== 0) return readString(document, slot);
  const page = pageOver(document, start, start + length + 2);
  const { units } = page;
  const first = start + 1 - page.start;
  const last = first + length - 1;
  const ends = (units[first]! << 24) ^ (units[last]! << 16) ^ (units[last - (length >> 2)]! << 4);
  const sample = ends ^ (units[first + (length >> 1)]! << 10) ^ length;
  const place = Math.imul(sample, 0x9e3779b1) >>> (32 - KeyCache.Bits);

  const keys = recentKeys ?? makeCache();
  const known = recentUnits;
  const at = place * KeyCache.LongestKey;
  let i = 0;
  while (i < length && known[at + i] === units[first + i]) i++;
  if (i === length && keys[place]!.length === length) return keys[place]!;
  for (; i < length; i++) known[at + i] = units[first + i]!;
  return (keys[place] = decodeString(document.text, start, start + length + 2, false));
}

function makeCache(): string[] {
  recentUnits = new Uint16Array(KeyCache.Size * KeyCache.LongestKey);
  return (recentKeys = new Array<string>(KeyCache.Size).fill(""));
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

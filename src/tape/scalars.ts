import { floatOfLiteral, type Numeral } from "../number/numeral";
import { quickDouble } from "../number/quick-double";
import { Char } from "../text/char";
import { decodeString, ownSlice, sliceOf, unitAt } from "../text/units";
import { endAt, flagsAt, startAt } from "./cursor";
import type { Document } from "./document";
import { Flag } from "./layout";
import { cachedUnits } from "./unit-cache";

/** A document, or a tape that the kernel has lent. */
type TextAndTape = Pick<Document, "text" | "tape">;

/** A string from a document this small may as well keep all of it alive. */
const LONGEST_SHARED_DOCUMENT = 1024;

export function readString({ text, tape }: TextAndTape, slot: number): string {
  const start = startAt(tape, slot);
  const end = endAt(tape, slot);
  const escaped = (flagsAt(tape, slot) & Flag.Escaped) !== 0;
  if (!escaped && text.length <= LONGEST_SHARED_DOCUMENT) return sliceOf(text, start + 1, end - 1);
  return decodeString(text, start, end, escaped);
}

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
  const cache = cachedUnits(document, start, start + length + 2);
  const { units } = cache;
  const first = start + 1 - cache.start;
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

/** The checked number from `start` to `end`, which has these tape `flags`. */
export function readNumeral(text: string, start: number, end: number, flags: number): Numeral {
  const spelling = ownSlice(text, start, end);
  if ((flags & Flag.Irregular) === 0) return spelling;
  if (unitAt(text, start) === Char.Quote)
    return floatOfLiteral(decodeString(text, start, end, true))!;
  if (/^-?[NI]/.test(spelling.slice(0, 2))) return Number(spelling);
  const isNegative = unitAt(text, start) === Char.Minus;
  let at = isNegative ? 1 : 0;
  while (/^0\d/.test(spelling[at]! + spelling[at + 1])) at++;
  return (isNegative ? "-" : "") + spelling.slice(at);
}

export function numeralAt({ text, tape }: TextAndTape, slot: number): Numeral {
  return readNumeral(text, startAt(tape, slot), endAt(tape, slot), flagsAt(tape, slot));
}

/** The nearest double to the number at `slot`, which has no flags. */
export function doubleAt(document: Document, slot: number): number {
  const start = startAt(document.tape, slot);
  const end = endAt(document.tape, slot);
  const cache = cachedUnits(document, start, end);
  const value = quickDouble(cache.units, start - cache.start, end - cache.start);
  return Number.isNaN(value) ? Number(document.text.slice(start, end)) : value;
}

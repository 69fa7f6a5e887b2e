import { Char } from "../../../text/char";
import {
  afterScalar,
  countOf,
  entryAfter,
  firstInside,
  flagsOf,
  isEscaped,
  keyLengthOf,
  startOf,
  tagOf,
} from "../../../tape/assembly/entries";
import { Flag, Tag } from "../../../tape/layout";
import { Capacity } from "../../memory-map";
import { copy, out, put, rewriteString, startOutput } from "./rewrite-string";

// Writes a container from its tape and its UTF-16 text. Like the parser, it knows only
// the usual case, and refuses the rest: a lenient spelling, a repeated or escaped key.

const WORD: usize = 4;
const MOST_INSERTED_KEYS: usize = 64;

/** The address that counts as offset 0 of the text. */
let origin: usize = 0;
/** The free end of a stack of keys, on which each open object has its own in order. */
let keys: usize = 0;
let outLimit: usize = 0;
let isSorted = false;
/** The character of an indent, or 0 for compact output, and how many make a level. */
let indentUnit = 0;
let indentWidth = 0;

export function setLayout(sorted: bool, unit: i32, width: i32): void {
  isSorted = sorted;
  indentUnit = unit;
  indentWidth = width;
}

/** Gives the address after the output, or 0. The stack of keys starts at `outEnd`. */
export function rewrite(
  entry: usize,
  text: usize,
  outStart: usize,
  outEnd: usize,
  depth: i32,
  maxDepth: i32,
): usize {
  origin = text - (startOf(entry) << 1);
  startOutput(outStart);
  keys = outEnd;
  outLimit = outEnd - Capacity.Padding;
  return writeContainer(entry, depth, maxDepth) ? out : 0;
}

function writeContainer(entry: usize, depth: i32, maxDepth: i32): bool {
  const isObject = tagOf(entry) == Tag.Object;
  const count = countOf(entry);
  const sorted = keys;
  let child = firstInside(entry);
  if (count > 0 && depth >= maxDepth) return false;
  if (isObject && !pushKeys(child, count)) return false;
  put(isObject ? Char.OpenBrace : Char.OpenBracket);
  for (let i: u32 = 0; i < count; i++) {
    if (i > 0) put(Char.Comma);
    if (!breakLine(depth + 1)) return false;
    if (isObject) {
      if (isSorted) child = load<usize>(sorted + <usize>i * WORD);
      if (!writeScalar(child)) return false;
      put(Char.Colon);
      if (indentUnit) put(Char.Space);
      child = afterScalar(child);
    }
    if (
      !(tagOf(child) < Tag.Array ? writeScalar(child) : writeContainer(child, depth + 1, maxDepth))
    )
      return false;
    child = entryAfter(child);
  }
  if (count > 0 && !breakLine(depth)) return false;
  put(isObject ? Char.CloseBrace : Char.CloseBracket);
  keys = sorted;
  return true;
}

// @inline
function writeScalar(entry: usize): bool {
  const units = keyLengthOf(entry);
  const tag = tagOf(entry);
  // A unit may become an escape of six.
  if (out + units * (tag == Tag.String ? 12 : 2) > outLimit) return false;
  if (tag == Tag.String) return rewriteString(unitsOf(entry));
  if (flagsOf(entry) & Flag.Irregular) return false;
  copy(unitsOf(entry), units);
  return true;
}

/** Also tells whether there is room for the punctuation that follows. */
// @inline
function breakLine(depth: i32): bool {
  const width = depth * indentWidth;
  if (out + (width << 1) > outLimit) return false;
  if (indentUnit) {
    put(Char.LineFeed);
    const indent = i16x8.splat(<i16>indentUnit);
    for (let done = 0; done < width; done += 8) v128.store(out + (done << 1), indent);
    out += width << 1;
  }
  return true;
}

/** Pushes an object's keys, in order. Sorting finds repeated ones too, so it serves source order as well. */
function pushKeys(key: usize, count: u32): bool {
  const first = keys;
  for (let i: u32 = 0; i < count; i++, keys += WORD) {
    if (isEscaped(key)) return false;
    store<usize>(keys, key);
    key = entryAfter(afterScalar(key));
  }
  return sortKeys(first, keys);
}

function sortKeys(first: usize, end: usize): bool {
  if (end - first <= MOST_INSERTED_KEYS * WORD) return sortByInsertion(first, end);
  const middle = first + (((end - first) >> 1) & -WORD);
  return sortKeys(first, middle) && sortKeys(middle, end) && merge(first, middle, end);
}

// @inline
function sortByInsertion(first: usize, end: usize): bool {
  for (let next = first + WORD; next < end; next += WORD) {
    const key = load<usize>(next);
    let low = first;
    let high = next;
    // The last key is tried first, since keys often come sorted.
    for (let middle = next - WORD; low < high; middle = ((low + high) >> 1) & -WORD) {
      const order = compareKeys(unitsOf(load<usize>(middle)), unitsOf(key));
      if (order == 0) return false;
      if (order < 0) low = middle + WORD;
      else high = middle;
    }
    for (let at = next; at > low; at -= WORD) store<usize>(at, load<usize>(at - WORD));
    store<usize>(low, key);
  }
  return true;
}

/** Merges two sorted runs. The first is set aside, at the free end of the stack. */
function merge(to: usize, right: usize, end: usize): bool {
  const leftEnd = keys + right - to;
  memory.copy(keys, to, right - to);
  for (let left = keys; left < leftEnd; to += WORD) {
    const order =
      right < end ? compareKeys(unitsOf(load<usize>(left)), unitsOf(load<usize>(right))) : -1;
    if (order == 0) return false;
    store<usize>(to, load<usize>(order < 0 ? left : right));
    if (order < 0) left += WORD;
    else right += WORD;
  }
  return true;
}

/** Gives 0 for equal keys, and for those whose order by unit might not be their order by code point. */
// @inline
function compareKeys(a: usize, b: usize): i32 {
  let at: usize = 2;
  let stops = 0;
  while (true) {
    const units = v128.load(a + at);
    const ends = i16x8.eq(units, i16x8.splat(<i16>Char.Quote));
    stops = i8x16.bitmask(v128.or(ends, i16x8.ne(units, v128.load(b + at))));
    if (stops) break;
    at += 16;
  }
  const x = <i32>load<u16>(a + at + ctz(stops));
  const y = <i32>load<u16>(b + at + ctz(stops));
  if (min(x, y) >= Char.FirstSurrogate) return 0;
  return (x == Char.Quote ? 0 : x) - (y == Char.Quote ? 0 : y);
}

/** The address of an entry's first unit. */
// @inline
function unitsOf(entry: usize): usize {
  return origin + (startOf(entry) << 1);
}

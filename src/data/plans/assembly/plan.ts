import { Char } from "../../../text/char";
import {
  afterScalar,
  countOf,
  entryAfter,
  firstInside,
  flagsOf,
  isEscaped,
  isScalarTag,
  keyLengthOf,
  lengthOf,
  tagOf,
} from "../../../tape/assembly/entries";
import { Safe, Tag } from "../../../tape/layout";
import { Address, Capacity } from "../../../kernel/memory-map";
import { Cell, Kind } from "../layout";
import {
  areSameBytes,
  clearBytes,
  copyAscii,
  hashEnds,
  makeRoom,
  textOf,
} from "../../../kernel/assembly/memory";
import { digitsBefore, readDouble } from "./numbers";
import { COLD, shapeOf } from "./shapes";

// Writes the plan of a value over its tape, since fresh memory is slow. No entry is smaller
// than its cell, so writing never overtakes reading. `../layout.ts` says what a plan is.

/** `JSON.parse` looks up a string this short in its table of names, which takes longer than making it. */
const LONGEST_INTERNED: usize = 10;
/** But equal strings then share their memory, and in a text this large the kernel misses too many of them. */
const SHORTEST_INTERNED_TEXT: usize = 1 << 23;
/** A longer string is worth a call of its own. */
const LONGEST_BATCHED_STRING: usize = 256;
/** The engine builds an object with no shape, unless it is so large that the shapes inside it matter more. */
const LONGEST_COLD_OBJECT: usize = 2048;
const LONGEST_SHAPELESS_OBJECT: usize = 32768;
/** Every engine keeps an integer this short unboxed. */
const SMALL_DIGITS: usize = 9;
const MINUS_ZERO = <u16>(Char.Minus | (Char.Zero << 8));
/**
 * If most children of a container fall back to `JSON.parse`, the whole container goes there in one call.
 * Each such child takes 1 from a credit, each planned one adds to it, and the plan gives up below 0.
 * The first credit leaves a few shapes the time to get hot.
 */
const LEAST_CREDIT = 512;
const CREDIT_FOR_A_PLANNED_CHILD = 8;
/** What a call into the engine takes from `gain`. */
const COST_OF_A_CALL = 2;

/** An entry in the table of recent strings. It starts with the string's hash, in two words. */
const enum Recent {
  Start = 8,
  /** 0 if the string is not in the batch. */
  BatchIndex = 12,
  Bytes = 16,
}

/** The end of the batch, and the number of values in it. */
let batch: usize = 0;
let batched = 0;
let hasBatch = false;
/** A longer string goes into the batch. */
let longestUnbatched: usize = 0;
/** The address of a hash table of {@link Recent} strings, so that equal ones share a place in the batch. */
let recentStrings: usize = 0;
let unusedHashBits: u64 = 0;
/** Following the plan could take too much time or memory, so the caller must go another way. */
let isRefused = false;
/** Roughly what the plan saves over `JSON.parse`, in the time that the engine takes for a member. */
let gain = 0;

/**
 * Plans a container, and writes its batch at `start`, which is past the tape. Gives the
 * batch's end, which is `start` if there is none, or 0 for a value that needs more care.
 */
export function plan(entry: usize, start: usize): usize {
  const length = lengthOf(entry);
  hasBatch = length >= <usize>Cell.ShortestBatchedText;
  if (hasBatch) {
    longestUnbatched = length < SHORTEST_INTERNED_TEXT ? LONGEST_INTERNED : 0;
    // The table has an entry for each 32 to 64 units of text, up to 16,384.
    const hashBits = min(25 - <i32>clz(length), 14);
    const tableBytes = (<usize>Recent.Bytes) << hashBits;
    unusedHashBits = 64 - hashBits;
    recentStrings = (start + length + Capacity.Padding) & ~15;
    makeRoom(recentStrings + tableBytes);
    clearBytes(recentStrings, tableBytes);
    // The batch starts with `[0`, so that each value can bring its comma.
    store<u16>(start, Char.OpenBracket | (Char.Zero << 8));
  }
  batch = start + 2;
  batched = 0;
  isRefused = false;
  gain = -COST_OF_A_CALL;
  planContainer(entry, entry);
  store<u8>(batch, Char.CloseBracket);
  store<bool>(Address.PlanGains, gain > 0);
  return isRefused ? 0 : batched ? batch + 1 : start;
}

// @inline
function putCell(cell: usize, kind: i32, payload: usize, detail: usize = 0): void {
  store<u32>(cell, payload);
  store<u32>(cell, (kind << Cell.KindShift) | (<i32>detail), 4);
}

// @inline
function kindOfCell(cell: usize): i32 {
  return <i32>load<u16>(cell, 6);
}

/** Writes the cells of a container from the address `cell` on, and gives the address after them. */
function planContainer(cell: usize, entry: usize): usize {
  const count = countOf(entry);
  const end = entryAfter(entry);
  const text = textOf(entry);
  const textLength = lengthOf(entry);
  const suitsEngine = !flagsOf(entry);
  let to = cell + Cell.Bytes;
  let kind = Kind.Array;
  let shape = 0;
  if (tagOf(entry) == Tag.Object) {
    shape = count ? shapeOf(entry) : COLD;
    kind = shape < 0 ? Kind.Members : Kind.Shaped;
    // A cold shape counts too, since it can get hot only while plans are made.
    if (shape >= COLD) gain += count;
    const longest = shape == COLD ? LONGEST_COLD_OBJECT : LONGEST_SHAPELESS_OBJECT;
    if (shape < 0 && count && suitsEngine && textLength <= longest) {
      if (!hasBatch || !addToBatch(cell, text, textLength))
        putSpan(cell, Kind.Span, text, textLength);
      return to;
    }
  }
  if (count > <u32>(kind == Kind.Array ? Safe.Elements : Safe.Members)) isRefused = true;
  let credit = LEAST_CREDIT + <i32>(count >> 3);
  let integers: u32 = 0;
  let doubles: u32 = 0;
  for (let child = firstInside(entry); child < end;) {
    if (kind == Kind.Members) {
      if (keyLengthOf(child) > <usize>Safe.KeyLength) isRefused = true;
      // Assigning to "999" makes room for a thousand elements, which `JSON.parse` would not.
      const isIndex = <u32>(<i32>load<u8>(textOf(child), 1) - Char.Zero) <= 9;
      if (isIndex && textLength <= LONGEST_COLD_OBJECT) isRefused = true;
      planString(to, child);
      to += Cell.Bytes;
    }
    if (kind != Kind.Array) child = afterScalar(child);
    const tag = tagOf(child);
    if (!isScalarTag(tag)) {
      const next = entryAfter(child);
      const childCell = to;
      to = planContainer(to, child);
      child = next;
      const childKind = kindOfCell(childCell);
      credit +=
        childKind == Kind.Batched || childKind == Kind.Span ? -1 : CREDIT_FOR_A_PLANNED_CHILD;
      if (credit < 0 && suitsEngine) {
        putSpan(cell, Kind.Span, text, textLength);
        return cell + Cell.Bytes;
      }
      continue;
    }
    const start = textOf(child);
    const length = lengthOf(child);
    if (tag == Tag.String) {
      planString(to, child);
    } else if (tag <= Tag.True) {
      // The kinds of the three literals are in the order of their tags.
      putCell(to, Kind.Null + tag, 0);
    } else if (tag == Tag.Integer && length <= SMALL_DIGITS && load<u16>(start) != MINUS_ZERO) {
      // `minus` is -1 or 0, which drops the sign from the length and negates without a branch.
      const minus = -i32(<i32>load<u8>(start) == Char.Minus);
      const size = <i32>digitsBefore(start + length, <i32>length + minus);
      putCell(to, Kind.Integer, (size ^ minus) - minus);
      integers++;
    } else if (tag == Tag.Integer && flagsOf(child)) {
      putSpan(to, Kind.LongInteger, start, length);
    } else {
      const value = flagsOf(child) ? NaN : readDouble(start, start + length, tag == Tag.Float);
      if (value == value) store<f64>(to, value);
      else putSpan(to, Kind.Float, start, length);
      doubles++;
    }
    to += Cell.Bytes;
    child = afterScalar(child);
  }
  if (kind == Kind.Array && integers + doubles == count) {
    kind = doubles ? Kind.Doubles : Kind.Integers;
    gain += count;
  }
  putCell(cell, kind, count, max(shape, 0));
  return to;
}

function planString(cell: usize, entry: usize): void {
  const start = textOf(entry);
  const length = keyLengthOf(entry);
  const hasEscape = isEscaped(entry);
  if (hasBatch && length <= LONGEST_BATCHED_STRING) {
    const hash = hashEnds(0, start + 1, length - 1);
    const recent = recentStrings + <usize>(hash >> unusedHashBits) * Recent.Bytes;
    const isRepeat =
      load<u64>(recent) == hash && areSameBytes(load<usize>(recent, Recent.Start), start, length);
    if (isRepeat && load<u32>(recent, Recent.BatchIndex))
      return putCell(cell, Kind.Batched, load<u32>(recent, Recent.BatchIndex));
    store<u64>(recent, hash);
    // As two words, this also clears the index.
    store<u64>(recent, start, Recent.Start);
    const suitsBatch = isRepeat || hasEscape || length - 2 > longestUnbatched;
    if (suitsBatch && addToBatch(cell, start, length))
      return store<u32>(recent, batched, Recent.BatchIndex);
  }
  if (length > <usize>Cell.LongestShortString + 2) gain -= COST_OF_A_CALL;
  if (length >= <usize>Cell.DetailMask || !isAscii(start, length))
    putSpan(cell, Kind.Span, start, length);
  else putCell(cell, hasEscape ? Kind.Escaped : Kind.Ascii, start + 1, length - 2);
}

// @inline
function isAscii(at: usize, length: usize): bool {
  let others = 0;
  let done: usize = 0;
  do {
    others = i8x16.bitmask(v128.load(at + done));
    done += 16;
  } while (!others && done < length);
  return done - 16 + ctz(others) >= length;
}

/** Only ASCII can go into the batch, since the kernel has lost the other characters. */
// @inline
function addToBatch(cell: usize, start: usize, length: usize): bool {
  if (!copyAscii(batch + 1, start, length)) return false;
  store<u8>(batch, Char.Comma);
  batch += length + 1;
  putCell(cell, Kind.Batched, ++batched);
  return true;
}

/** A length that is too large for the cell overwrites the start of the span, which the kernel no longer needs. */
function putSpan(cell: usize, kind: i32, start: usize, length: usize): void {
  putCell(cell, kind, start, min(length, Cell.DetailMask));
  if (length >= <usize>Cell.DetailMask) store<u32>(start, length);
}

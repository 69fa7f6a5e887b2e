import { Char } from "../../../text/char";
import {
  afterScalar,
  firstInside,
  flagsOf,
  writeExtent,
  writeSpan,
} from "../../../tape/assembly/entries";
import { Flag, Safe, Tag } from "../../../tape/layout";
import { Address } from "../../memory-map";
import { skipComment, skipDigits, skipPlainText, skipSpace } from "./lanes";
import { lastAddress, makeRoom } from "../memory";

// Recursive descent over JSON. A routine takes the address of its first byte, and gives the
// address past its last one, or REFUSED. Comments and trailing commas are looked for only where
// strict JSON has failed, so strict text pays nothing for them.

const REFUSED: usize = 0;

// The literals as little-endian words. `false` has five letters, so its first is compared apart.
const NULL: u32 = 0x6c6c756e;
const TRUE: u32 = 0x65757274;
const ALSE: u32 = 0x65736c61;

/** The address that counts as offset 0. */
let origin: usize = 0;
/** The address of the next entry, and the last one at which a member still fits. */
let tape: usize = 0;
let tapeLimit: usize = 0;
/** The flags so far of the innermost open container. */
let innerFlags = 0;
let isStrict = false;

/**
 * Parses one value, and the space around it, from the address `start` to a tape
 * at `tapeStart`. Gives the offset after them, or -1. Offsets count from `start`.
 */
export function parse(start: usize, tapeStart: usize, maxDepth: i32, strict: bool): i32 {
  origin = start;
  isStrict = strict;
  tape = tapeStart;
  tapeLimit = lastAddress();
  // Most texts start with a bracket, and for a small one the two calls that this spares show.
  let at = opensContainer(load<u8>(start))
    ? parseContainer(start, maxDepth)
    : parseLoneValue(skipGap(start), maxDepth);
  if (at == REFUSED) return -1;
  if (load<u8>(at)) at = skipGap(at);
  return <i32>(at - start);
}

/** `parseValue` for the rare cases. With one caller, the original can be inlined in `parseContainer`'s loop. */
function parseLoneValue(at: usize, depthLeft: i32): usize {
  return opensContainer(load<u8>(at)) ? parseContainer(at, depthLeft) : parseScalar(at);
}

/** Skips space and, unless the text must be strict, comments and the lenient kinds of space. */
function skipGap(at: usize): usize {
  while (true) {
    at = skipSpace(at);
    if (isStrict) break;
    const byte = <i32>load<u8>(at);
    const end = byte == Char.FormFeed || byte == Char.VerticalTab ? at + 1 : skipComment(at);
    if (end == at) break;
    innerFlags |= Flag.Irregular;
    at = end;
  }
  return at;
}

/** `[` and `{` differ only in the bit that tells a letter's case. */
// @inline
function opensContainer(byte: i32): bool {
  return (byte | Char.CaseBit) == Char.OpenBrace;
}

// @inline
function parseValue(at: usize, depthLeft: i32): usize {
  return opensContainer(load<u8>(at)) ? parseContainer(at, depthLeft) : parseScalar(at);
}

// @inline
function parseScalar(at: usize): usize {
  const first = <i32>load<u8>(at);
  if (first == Char.Quote) return parseString(at);
  if (first <= Char.Nine) return parseNumber(at);
  if (load<u32>(at) == NULL) return push(Tag.Null, at, at + 4, 0);
  if (load<u32>(at) == TRUE) return push(Tag.True, at, at + 4, 0);
  if (first == Char.LowerF && load<u32>(at, 1) == ALSE) return push(Tag.False, at, at + 5, 0);
  return refuse(at);
}

/** Parses an array or an object. On strict text, this is the one routine that is called rather than inlined. */
function parseContainer(start: usize, depthLeft: i32): usize {
  const isObject = <i32>load<u8>(start) == Char.OpenBrace;
  const closer = isObject ? Char.CloseBrace : Char.CloseBracket;
  const entry = tape;
  const outerFlags = innerFlags;
  innerFlags = 0;
  tape = firstInside(entry);
  let count: u32 = 0;
  let at = skipSpace(start + 1);
  if (depthLeft == 0) {
    // Only an empty container may stand this deep.
    at = skipGap(at);
  } else if (<i32>load<u8>(at) != closer) {
    while (true) {
      if (tape > tapeLimit) tapeLimit = makeRoom(tape);
      if (isObject) {
        if (<i32>load<u8>(at) != Char.Quote) {
          at = skipGap(at);
          if (endsLeniently(at, closer)) break;
          if (<i32>load<u8>(at) != Char.Quote) return refuse(at);
        }
        const key = tape;
        const keyEnd = parseString(at);
        if (keyEnd == REFUSED) return REFUSED;
        if (flagsOf(key) || keyEnd - at > <usize>Safe.KeyLength) innerFlags |= Flag.Irregular;
        at = skipSpace(keyEnd);
        if (<i32>load<u8>(at) != Char.Colon) {
          at = skipGap(at);
          if (<i32>load<u8>(at) != Char.Colon) return refuse(at);
        }
        at = skipSpace(at + 1);
      }
      let end = parseValue(at, depthLeft - 1);
      if (end == REFUSED) {
        // A comment or a trailing comma may stand where the value was expected.
        const tried = at;
        at = skipGap(at);
        if (!isObject && endsLeniently(at, closer)) break;
        if (at != tried) end = parseLoneValue(at, depthLeft - 1);
        if (end == REFUSED) return REFUSED;
      }
      count++;
      at = skipSpace(end);
      if (<i32>load<u8>(at) != Char.Comma) {
        if (<i32>load<u8>(at) == closer) break;
        at = skipGap(at);
        if (<i32>load<u8>(at) != Char.Comma) break;
      }
      at = skipSpace(at + 1);
    }
  }
  if (<i32>load<u8>(at) != closer) return refuse(at);
  return close(entry, isObject ? Tag.Object : Tag.Array, start, at + 1, count, outerFlags);
}

/** Whether a container ends where an item should start: after a trailing comma, or only comments. */
function endsLeniently(at: usize, closer: i32): bool {
  if (isStrict || <i32>load<u8>(at) != closer) return false;
  innerFlags |= Flag.Irregular;
  return true;
}

// @inline
function parseString(start: usize): usize {
  const at = skipPlainText(start + 1);
  if (<i32>load<u8>(at) == Char.Quote) return push(Tag.String, start, at + 1, 0);
  return parseEscapedString(start, at);
}

function parseEscapedString(start: usize, at: usize): usize {
  while (<i32>load<u8>(at) == Char.Backslash) {
    const letter = <i32>load<u8>(at, 1);
    if (letter == Char.LowerU) {
      for (let i: usize = 2; i < 6; i++) {
        if (!isHexDigit(load<u8>(at + i))) return refuse(at);
      }
      at += 4;
    } else if (!isShortEscape(letter)) {
      return refuse(at);
    }
    at = skipPlainText(at + 2);
  }
  if (<i32>load<u8>(at) != Char.Quote) return refuse(at);
  return push(Tag.String, start, at + 1, Flag.Escaped);
}

// @inline
function isShortEscape(letter: i32): bool {
  if (letter == Char.LowerN || letter == Char.Quote || letter == Char.Slash) return true;
  if (letter == Char.Backslash || letter == Char.LowerR || letter == Char.LowerT) return true;
  return letter == Char.LowerB || letter == Char.LowerF;
}

// @inline
function isHexDigit(byte: i32): bool {
  return <u32>(byte - Char.Zero) < 10 || <u32>((byte | Char.CaseBit) - Char.LowerA) < 6;
}

// @inline
function parseNumber(start: usize): usize {
  const firstDigit = start + usize(<i32>load<u8>(start) == Char.Minus);
  let at = skipDigits(firstDigit);
  const digits = <i32>(at - firstDigit);
  if (digits == 0 || (<i32>load<u8>(firstDigit) == Char.Zero && digits > 1)) return refuse(at);
  let tag = Tag.Integer;
  let longestSafe: i32 = Safe.IntegerDigits;
  if (<i32>load<u8>(at) == Char.Dot) {
    const fraction = at + 1;
    at = skipDigits(fraction);
    if (at == fraction) return refuse(at);
    tag = Tag.Float;
    longestSafe = Safe.FloatLength;
  }
  if (((<i32>load<u8>(at)) | Char.CaseBit) == Char.LowerE) {
    const sign = <i32>load<u8>(at, 1);
    const exponent = at + 1 + usize(sign == Char.Plus || sign == Char.Minus);
    at = skipDigits(exponent);
    if (at == exponent) return refuse(at);
    tag = Tag.Float;
    longestSafe = <i32>(at - exponent) > Safe.ExponentDigits ? 0 : Safe.FloatLength;
  }
  if (<i32>(at - firstDigit) <= longestSafe) return push(tag, start, at, 0);
  innerFlags |= Flag.Long;
  return push(tag, start, at, Flag.Long);
}

// @inline
function push(tag: Tag, start: usize, end: usize, flags: i32): usize {
  const entry = tape;
  writeSpan(entry, tag, start - origin, end - origin, flags);
  tape = afterScalar(entry);
  return end;
}

// @inline
function close(
  entry: usize,
  tag: Tag,
  start: usize,
  end: usize,
  count: u32,
  outerFlags: i32,
): usize {
  if (count > <u32>(tag == Tag.Object ? Safe.Members : Safe.Elements)) innerFlags |= Flag.Irregular;
  writeSpan(entry, tag, start - origin, end - origin, innerFlags);
  innerFlags |= outerFlags;
  writeExtent(entry, tape, count);
  return end;
}

function refuse(at: usize): usize {
  store<u32>(Address.StuckAt, at - origin);
  return REFUSED;
}

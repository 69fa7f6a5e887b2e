import { Char } from "../../../text/char";

// Each routine skips a run sixteen bytes at a time. The zero after the text ends every run.

// @inline
export function skipSpace(at: usize): usize {
  if (<i32>load<u8>(at) > Char.Space) return at;
  // A single space, as after a colon, is not worth a vector.
  if (<i32>load<u8>(at) == Char.Space && <i32>load<u8>(at, 1) > Char.Space) return at + 1;
  // Each kind of space stands at the index of its low four bits, so only a space finds itself.
  const spaces = i8x16(0x20, 0, 0, 0, 0, 0, 0, 0, 0, 0x09, 0x0a, 0, 0, 0x0d, 0, 0);
  let others = 0;
  while (true) {
    const bytes = v128.load(at);
    const found = i8x16.swizzle(spaces, v128.and(bytes, i8x16.splat(0x0f)));
    others = i8x16.bitmask(i8x16.eq(found, bytes)) ^ 0xffff;
    if (others) break;
    at += 16;
  }
  return at + ctz(others);
}

/** Finds the next quote, backslash or control character. */
// @inline
export function skipPlainText(at: usize): usize {
  let stops = 0;
  while (true) {
    const bytes = v128.load(at);
    const quotes = i8x16.eq(bytes, i8x16.splat(<i8>Char.Quote));
    const backslashes = i8x16.eq(bytes, i8x16.splat(<i8>Char.Backslash));
    const controls = i8x16.le_u(bytes, i8x16.splat(<i8>Char.Space - 1));
    stops = i8x16.bitmask(v128.or(v128.or(quotes, backslashes), controls));
    if (stops) break;
    at += 16;
  }
  return at + ctz(stops);
}

// @inline
export function skipDigits(at: usize): usize {
  let others = 0;
  while (true) {
    const values = i8x16.sub(v128.load(at), i8x16.splat(<i8>Char.Zero));
    others = i8x16.bitmask(i8x16.le_u(values, i8x16.splat(9))) ^ 0xffff;
    if (others) break;
    at += 16;
  }
  return at + ctz(others);
}

/** The end of the comment at `start`, or `start` if no whole one stands there. A zero cuts a comment short. */
export function skipComment(start: usize): usize {
  if (<i32>load<u8>(start) != Char.Slash) return start;
  const isBlock = <i32>load<u8>(start, 1) == Char.Star;
  if (!isBlock && <i32>load<u8>(start, 1) != Char.Slash) return start;
  const first = i8x16.splat(<i8>(isBlock ? Char.Star : Char.LineFeed));
  const second = i8x16.splat(<i8>(isBlock ? Char.Star : Char.Return));
  let at = start + 2;
  while (true) {
    const bytes = v128.load(at);
    const marks = v128.or(i8x16.eq(bytes, first), i8x16.eq(bytes, second));
    const stops = i8x16.bitmask(v128.or(marks, i8x16.eq(bytes, i8x16.splat(0))));
    at += ctz(stops | 0x10000);
    if (!stops) continue;
    if (!isBlock) break;
    if (!load<u8>(at++)) return start;
    if (<i32>load<u8>(at) == Char.Slash) return at + 1;
  }
  return at;
}

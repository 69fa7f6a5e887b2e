import { Char } from "../../../text/char";
import { JoinerAddress, JoinerLimit, JoinStep } from "../../joiner-map";

/**
 * Runs the steps, and gives the address past the output; negated if that is Latin-1, a byte for each
 * unit. A vector may spill past any end.
 */
export function join(count: usize): isize {
  let out: usize = JoinerAddress.Output;
  let from: usize = JoinerAddress.Strings;
  for (let i: usize = 0; i < count; i++) {
    const step = load<u32>(i << 2, JoinerAddress.Steps);
    const kind = (<i32>step) & ((1 << JoinStep.Shift) - 1);
    const argument = step >> JoinStep.Shift;
    if (kind == JoinStep.Constant) {
      const bytes = (argument & JoinerLimit.ConstantLength) << 1;
      out = copy(argument >> JoinStep.LengthBits, bytes, out);
    } else if (kind == JoinStep.Digits) {
      out = writeDigits(argument, out);
    } else {
      const bytes = argument << 1;
      out = kind == JoinStep.Escaped ? escape(from, from + bytes, out) : copy(from, bytes, out);
      from += bytes;
    }
  }
  v128.store(out, i16x8.splat(0));
  return isLatin1(out) ? -narrow(out) : out;
}

// @inline
function isLatin1(end: usize): bool {
  let all = i16x8.splat(0);
  for (let at: usize = JoinerAddress.Output; at < end; at += 16) all = v128.or(all, v128.load(at));
  return !v128.any_true(i16x8.shr_u(all, 8));
}

/** The engine would do this too, but several times as slowly. */
// @inline
function narrow(end: usize): isize {
  let to: usize = JoinerAddress.Output;
  for (let at = to; at < end; at += 32, to += 16) {
    v128.store(to, i8x16.narrow_i16x8_u(v128.load(at), v128.load(at, 16)));
  }
  return (end + JoinerAddress.Output) >> 1;
}

// @inline
function copy(from: usize, bytes: usize, out: usize): usize {
  for (let done: usize = 0; done < bytes; done += 32) {
    v128.store(out + done, v128.load(from + done));
    v128.store(out + done, v128.load(from + done, 16), 16);
  }
  return out + bytes;
}

// @inline
function writeDigits(value: u32, out: usize): usize {
  for (let bound: u64 = 1; bound <= value || bound == 1; bound *= 10) out += 2;
  let at = out;
  do {
    at -= 2;
    store<u16>(at, Char.Zero + (value % 10));
    value /= 10;
  } while (value != 0);
  return out;
}

// @inline
function escape(at: usize, end: usize, out: usize): usize {
  while (at < end) {
    const units = v128.load(at);
    v128.store(out, units);
    const stops = stopsIn(units);
    // A branch lets the processor go on to the next vector before it has tested this one.
    if (stops == 0) {
      at += 16;
      out += 16;
      continue;
    }
    at += ctz(stops);
    out += ctz(stops);
    if (at >= end) break;
    const unit = <i32>load<u16>(at);
    const isPair =
      unit >> 10 == Char.FirstSurrogate >> 10 &&
      at + 2 < end &&
      (<i32>load<u16>(at, 2)) >> 10 == Char.FirstLowSurrogate >> 10;
    if (isPair) store<u32>(out, load<u32>(at));
    out = isPair ? out + 4 : writeEscape(unit, out);
    at += isPair ? 4 : 2;
  }
  return out - (at - end);
}

/** Two bits for each unit that needs an escape, or is a surrogate. */
// @inline
function stopsIn(units: v128): i32 {
  const marks = v128.or(
    i16x8.eq(units, i16x8.splat(<i16>Char.Quote)),
    i16x8.eq(units, i16x8.splat(<i16>Char.Backslash)),
  );
  const controls = v128.or(
    i16x8.lt_u(units, i16x8.splat(<i16>Char.Space)),
    i16x8.eq(units, i16x8.splat(<i16>Char.Delete)),
  );
  const surrogates = i16x8.eq(
    i16x8.shr_u(units, 11),
    i16x8.splat(<i16>(Char.FirstSurrogate >> 11)),
  );
  return i8x16.bitmask(v128.or(v128.or(marks, controls), surrogates));
}

function writeEscape(unit: i32, out: usize): usize {
  const letter =
    unit < Char.FirstNonAscii ? <i32>load<u8>(unit, JoinerAddress.Letters) : Char.LowerU;
  store<u16>(out, Char.Backslash);
  store<u16>(out, letter, 2);
  out += 4;
  if (letter != Char.LowerU) return out;
  for (let shift = 12; shift >= 0; shift -= 4, out += 2) {
    store<u16>(out, load<u8>((unit >> shift) & 15, JoinerAddress.HexDigits));
  }
  return out;
}

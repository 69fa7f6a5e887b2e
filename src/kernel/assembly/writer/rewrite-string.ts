import { Char } from "../../../text/char";
import { Address } from "../../memory-map";

/** Where the next unit of output goes. */
export let out: usize = 0;

export function startOutput(at: usize): void {
  out = at;
}

// @inline
export function put(unit: i32): void {
  store<u16>(out, unit);
  out += 2;
}

/** Copies `units` units, and may write up to seven more. */
// @inline
export function copy(from: usize, units: usize): void {
  const bytes = units << 1;
  for (let done: usize = 0; done < bytes; done += 16)
    v128.store(out + done, v128.load(from + done));
  out += bytes;
}

/**
 * Writes the checked string at `at` with the escapes of the table at `Address.Letters`.
 * Gives false for a lone surrogate. The table's entry after ASCII speaks for all beyond it.
 */
export function rewriteString(at: usize): bool {
  const onlyAscii = load<u8>(Address.Letters + Char.FirstNonAscii) != 0;
  const firstUnusual = i16x8.splat(<i16>(onlyAscii ? Char.FirstNonAscii : Char.FirstSurrogate));
  put(Char.Quote);
  at += 2;
  while (true) {
    const units = v128.load(at);
    v128.store(out, units);
    const marks = v128.or(
      i16x8.eq(units, i16x8.splat(<i16>Char.Quote)),
      i16x8.eq(units, i16x8.splat(<i16>Char.Backslash)),
    );
    const optional = v128.or(
      i16x8.eq(units, i16x8.splat(<i16>Char.Slash)),
      i16x8.eq(units, i16x8.splat(<i16>Char.Delete)),
    );
    const stops = i8x16.bitmask(v128.or(v128.or(marks, optional), i16x8.ge_u(units, firstUnusual)));
    if (!stops) {
      at += 16;
      out += 16;
      continue;
    }
    at += ctz(stops);
    out += ctz(stops);
    if (<i32>load<u16>(at) == Char.Quote) break;
    at = rewriteCharacter(at);
    if (!at) return false;
  }
  out += 2;
  return true;
}

// @inline
function rewriteCharacter(at: usize): usize {
  if (<i32>load<u16>(at) == Char.Backslash && <i32>load<u16>(at, 2) != Char.LowerU) {
    const letter = <i32>load<u16>(at, 2);
    if (letter != Char.Slash || load<u8>(Address.Letters + Char.Slash)) put(Char.Backslash);
    put(letter);
    return at + 4;
  }
  const unit = decodeUnit(at);
  at = afterUnit(at);
  writeUnit(unit);
  if (unit < Char.FirstSurrogate || unit > Char.LastSurrogate) return at;
  const low = decodeUnit(at);
  if (unit >= Char.FirstLowSurrogate || low < Char.FirstLowSurrogate || low > Char.LastSurrogate)
    return 0;
  writeUnit(low);
  return afterUnit(at);
}

/** The unit at `at`, or the one that a long escape there stands for. */
function decodeUnit(at: usize): i32 {
  if (<i32>load<u16>(at) != Char.Backslash || <i32>load<u16>(at, 2) != Char.LowerU)
    return load<u16>(at);
  let unit = 0;
  for (let i: usize = 4; i < 12; i += 2) {
    const digit = <i32>load<u16>(at + i);
    unit = (unit << 4) + (digit & 15) + (digit > Char.Nine ? 9 : 0);
  }
  return unit;
}

function afterUnit(at: usize): usize {
  return at + (<i32>load<u16>(at) == Char.Backslash ? 12 : 2);
}

function writeUnit(unit: i32): void {
  const letter = <i32>load<u8>(Address.Letters + min(unit, Char.FirstNonAscii));
  if (letter) put(Char.Backslash);
  put(letter ? letter : unit);
  if (letter != Char.LowerU) return;
  for (let shift = 12; shift >= 0; shift -= 4)
    put(load<u8>(Address.HexDigits + ((unit >> shift) & 15)));
}

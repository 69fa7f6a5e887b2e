import { Char } from "../../../text/char";
import { Address } from "../../../kernel/memory-map";
import { Powers } from "../layout";

/** So many digits always fit in 64 bits. */
const MOST_DIGITS = 19;

/** The nearest double to a checked number that is not long, or NaN where that is in doubt. */
// @inline
export function readDouble(at: usize, end: usize, mayHaveDot: bool): f64 {
  const sign = u64(<i32>load<u8>(at) == Char.Minus);
  at += <usize>sign;
  let exponent = 0;
  // Finds the `e` among the last four characters, as in `e+99`. In a number, only a letter has the bit 0x40.
  const mark = end - 1 - (clz(load<u32>(end - 4) & 0x40404040) >> 3);
  if (mark > at && mark + 5 > end) {
    exponent = readExponent(mark + 1, end);
    end = mark;
  }
  // One digit at a time up to the dot, and until at most sixteen are left for a vector.
  let digits: u64 = 0;
  for (; at < end && (mayHaveDot || end - at > 16); at++) {
    const digit = <i32>load<u8>(at) - Char.Zero;
    if (digit < 0) {
      exponent -= <i32>(end - at - 1);
      mayHaveDot = false;
    } else {
      if (digits >= <u64>1e18) return NaN;
      digits = digits * 10 + digit;
    }
  }
  const rest = <i32>(end - at);
  if (digits >= powerOfTen(MOST_DIGITS - rest)) return NaN;
  digits = digits * powerOfTen(rest) + digitsBefore(end, rest);
  // A branch on the sign would often be guessed wrong.
  return reinterpret<f64>(reinterpret<u64>(scale(digits, exponent)) | (sign << 63));
}

/** The value of the last `count` digits before `end`, up to sixteen. They become pairs, fours and eights. */
// @inline
export function digitsBefore(end: usize, count: i32): u64 {
  const places = i8x16(15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0);
  const wanted = i8x16.gt_s(i8x16.splat(<i8>count), places);
  const digits = v128.and(v128.and(v128.load(end - 16), i8x16.splat(0x0f)), wanted);
  const pairs = i16x8.shr_u(i16x8.mul(digits, i16x8.splat(1 + (10 << 8))), 8);
  const fours = i32x4.dot_i16x8_s(pairs, i32x4.splat(100 + (1 << 16)));
  const packed = i16x8.narrow_i32x4_u(fours, fours);
  const eights = i64x2.extract_lane(i32x4.dot_i16x8_s(packed, i32x4.splat(10000 + (1 << 16))), 0);
  return <u64>(<u32>eights) * 100000000 + (eights >> 32);
}

/** For an exponent up to {@link MOST_DIGITS}. */
// @inline
function powerOfTen(exponent: i32): u64 {
  return leadingBits(exponent) >> (63 - binaryExponent(exponent));
}

/** The first 64 bits of a power of ten, rounded down. */
// @inline
function leadingBits(exponent: i32): u64 {
  return load<u64>((exponent + Powers.Least) << 3, Address.Powers);
}

/** The place of the leading bit of a power of ten. 217706 / 2^16 is log2(10). */
// @inline
function binaryExponent(exponent: i32): i32 {
  return (exponent * 217706) >> 16;
}

/** Reads an optional sign and one or two digits. A number with more is long. */
function readExponent(at: usize, end: usize): i32 {
  const tens = <i32>load<u8>(end - 2) - Char.Zero;
  const size = <i32>load<u8>(end - 1) - Char.Zero + (<u32>tens <= 9 ? tens * 10 : 0);
  return <i32>load<u8>(at) == Char.Minus ? -size : size;
}

/**
 * `digits * 10^exponent`, by Eisel and Lemire's method with 64 bits of each power. The product
 * falls short of the exact one by less than 4 in its last place, so it rounds the same way
 * unless it lies that close below the middle between two doubles, or on it.
 */
// @inline
function scale(digits: u64, exponent: i32): f64 {
  if (digits == 0) return 0;
  if (<u32>(exponent + Powers.Least) >= <u32>Powers.Count) return NaN;
  const zeros = clz(digits);
  const a = digits << zeros;
  const b = leadingBits(exponent);
  const high = (a >> 32) * (b >> 32);
  const product = high + (((a >> 32) * <u64>(<u32>b)) >> 32) + (((b >> 32) * <u64>(<u32>a)) >> 32);
  // One of the top two bits is set, so a double has no room for the last 10 or 11.
  const dropped = 10 + (product >> 63);
  const half = (<u64>1) << (dropped - 1);
  if (half - (product & (2 * half - 1)) < 4) return NaN;
  const mantissa = ((product >> (dropped - 1)) + 1) >> 1;
  // The mantissa's leading bit adds the last 1 to the exponent.
  const biased = <u64>(binaryExponent(exponent) + 1075) + dropped - zeros;
  return reinterpret<f64>((biased << 52) + mantissa);
}

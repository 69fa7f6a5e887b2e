import { Char } from "../text/char";

/** Each is exact. */
const POWERS_OF_TEN: readonly number[] = [
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17,
  1e18, 1e19, 1e20, 1e21, 1e22,
];

/**
 * The nearest double to a checked number of up to 18 significant digits and no exponent,
 * without making a string for `Number()`. Gives NaN for any other, and where it cannot be sure.
 */
export function quickDouble(units: Uint16Array | Uint8Array, at: number, end: number): number {
  const isNegative = units[at] === Char.Minus;
  if (isNegative) at++;
  // Each half holds nine digits, which keeps it in integer arithmetic.
  let high = 0;
  let low = 0;
  let lowDigits = 0;
  let decimals = 0;
  for (; at < end; at++) {
    const digit = units[at]! - Char.Zero;
    if (digit < 0) decimals = end - at - 1;
    else if (digit > 9) return NaN;
    else if (high < 1e8) high = (high * 10 + digit) | 0;
    else if (lowDigits++ < 9) low = (low * 10 + digit) | 0;
    else return NaN;
  }
  // V8 may box a quotient even if it is whole, and then every later value of that field.
  if (decimals === 0 && lowDigits === 0) return isNegative ? -high : high;
  if (decimals >= POWERS_OF_TEN.length) return NaN;
  const scale = POWERS_OF_TEN[lowDigits]!;
  const divisor = POWERS_OF_TEN[decimals]!;
  const digits = high * scale + low;
  // While the digits are exact, one division rounds once.
  const value =
    digits <= Number.MAX_SAFE_INTEGER ? digits / divisor : divideLong(high * scale, low, divisor);
  return isNegative ? -value : value;
}

/** Far more than the relative error of a correction, and far less than it takes to change a rounding by chance. */
const MARGIN = 1e-9;

/**
 * `(high + low) / divisor`, where that sum is too long for a double. The benchmark's "array of floats"
 * shows the gain over `Number()` on coordinates of 17 digits. `high` is exact, since nine digits
 * times 5^9 are below 2^53 and the rest is a power of two.
 */
function divideLong(high: number, low: number, divisor: number): number {
  const quotient = (high + low) / divisor;
  const product = quotient * divisor;
  const remainder = high - product + low - productError(quotient, divisor, product);
  const correction = remainder / divisor;
  const value = quotient + correction * (1 + MARGIN);
  return value === quotient + correction * (1 - MARGIN) ? value : NaN;
}

/** What rounding took from `product`, which is `a * b`, by Dekker's method. */
function productError(a: number, b: number, product: number): number {
  const aHigh = upperHalf(a);
  const bHigh = upperHalf(b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** The first 26 bits of a double. */
function upperHalf(value: number): number {
  const spread = value * (2 ** 27 + 1);
  return spread - (spread - value);
}

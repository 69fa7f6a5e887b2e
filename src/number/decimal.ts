// Only this file and the entry point load decimal.js, so that a bundle which makes no `Decimal` can leave it out.

import { outOfRange } from "../errors/data-errors";
import { LARGEST_EXPONENT } from "../errors/limits";
import type { Locator } from "../errors/place";
import { clip } from "../errors/wording";
import { checkLength } from "./convert";
import { Decimal } from "./decimal-clone";
import { toExact } from "./exact";
import type { Numeral } from "./numeral";

let UnlimitedDecimal: typeof Decimal | undefined;

export function toDecimal(numeral: Numeral, at: Locator): Decimal {
  const spelling = Object.is(numeral, -0) ? "-0" : String(checkLength(numeral, at));
  const value = new Decimal(spelling);
  if (value.isFinite() && !value.isZero()) return checkExponent(value, at);
  // Past its exponents, which `Decimal.set` may have narrowed, decimal.js gives 0 or Infinity.
  if (typeof numeral === "number" && !Number.isFinite(numeral)) return value;
  const { digits, exponent, shift } = toExact(spelling);
  if (digits === "") return value;
  if (Math.abs(Number(exponent) + shift) > LARGEST_EXPONENT) throw exponentTooLarge(spelling, at);
  return new (UnlimitedDecimal ??= Decimal.clone({
    minE: -LARGEST_EXPONENT,
    maxE: LARGEST_EXPONENT,
  }))(spelling);
}

/** Refuses a short number that stands for a huge one, whose `toFixed` would exhaust the memory. */
export function checkExponent(value: Decimal, at: Locator): Decimal {
  if (Math.abs(value.e) > LARGEST_EXPONENT) throw exponentTooLarge(value.toExponential(), at);
  return value;
}

function exponentTooLarge(spelling: string, at: Locator): Error {
  return outOfRange(at(), `an exponent within ±${LARGEST_EXPONENT}`, clip(spelling));
}

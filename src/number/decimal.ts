// The one file that loads decimal.js, so that a bundle which makes no `Decimal` can leave it out.

import { Decimal as SharedDecimal } from "decimal.js";
import { outOfRange } from "../errors/data-errors";
import { LARGEST_EXPONENT } from "../errors/limits";
import type { Locator } from "../errors/place";
import { clip } from "../errors/wording";
import { checkLength } from "./convert";
import { toExact } from "./exact";
import type { Numeral } from "./numeral";

const SETTINGS = { defaults: true, precision: 100 };

/**
 * The class of every `Decimal` that the library makes: a clone of decimal.js's own, whose arithmetic
 * keeps 100 significant digits. `Decimal.set` changes it; settings on decimal.js itself do not.
 */
export const Decimal: typeof SharedDecimal = /* @__PURE__ */ SharedDecimal.clone(SETTINGS);

/** An exact decimal number of decimal.js. */
export type Decimal = SharedDecimal;

/** The types that decimal.js declares under its class's name. */
// eslint-disable-next-line @typescript-eslint/no-namespace
export declare namespace Decimal {
  /** The class. */
  type Constructor = SharedDecimal.Constructor;
  /** An instance. */
  type Instance = SharedDecimal.Instance;
  /** A mode of rounding. */
  type Rounding = SharedDecimal.Rounding;
  /** A mode of `mod`. */
  type Modulo = SharedDecimal.Modulo;
  /** What the constructor and the arithmetic take. */
  type Value = SharedDecimal.Value;
  /** What `Decimal.set` takes. */
  type Config = SharedDecimal.Config;
}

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
  return new (UnlimitedDecimal ??= SharedDecimal.clone(SETTINGS))(spelling);
}

/** Refuses a short number that stands for a huge one, whose `toFixed` would exhaust the memory. */
export function checkExponent(value: Decimal, at: Locator): Decimal {
  if (Math.abs(value.e) > LARGEST_EXPONENT) throw exponentTooLarge(value.toExponential(), at);
  return value;
}

function exponentTooLarge(spelling: string, at: Locator): Error {
  return outOfRange(at(), `an exponent within ±${LARGEST_EXPONENT}`, clip(spelling));
}

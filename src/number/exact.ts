import type { Decimal } from "decimal.js";
import { dataProperty } from "../errors/data-property";
import type { Numeral } from "./numeral";

/** A finite number as `digits`, with a point after the first of them, times ten to `exponent`. */
export interface ExactNumber {
  readonly isNegative: boolean;
  /** No zero at either end, so empty for zero. */
  readonly digits: string;
  /** The exponent as it was written, which may be too long for a double, and what to add to it. */
  readonly exponent: string;
  readonly shift: number;
}

/** Takes apart a number in the notation of JSON or JavaScript, without rounding it. */
export function toExact(spelling: string): ExactNumber {
  const isNegative = spelling.startsWith("-");
  const [mantissa = "", exponent = "0"] = spelling.replace("E", "e").split("e");
  const [whole = "", fraction = ""] = mantissa.slice(isNegative ? 1 : 0).split(".");
  const all = whole + fraction;
  let first = 0;
  let end = all.length;
  while (first < end && all[first] === "0") first++;
  while (end > first && all[end - 1] === "0") end--;
  return { isNegative, digits: all.slice(first, end), exponent, shift: whole.length - 1 - first };
}

export function areEqualNumbers(a: ExactNumber, b: ExactNumber): boolean {
  if (a.digits !== b.digits) return false;
  if (a.digits === "") return true;
  return a.isNegative === b.isNegative && powerOf(a) === powerOf(b);
}

/** Whether JavaScript prints a double as the value that `spelling` has. */
export function printsAs(double: number, spelling: string): boolean {
  const printed = String(double);
  if (printed === spelling) return true;
  return Number.isFinite(double) && areEqualNumbers(toExact(spelling), toExact(printed));
}

export function isLessNumber(a: ExactNumber, b: ExactNumber): boolean {
  const sign = signOf(a);
  if (sign === 0 || sign !== signOf(b)) return sign < signOf(b);
  const [nearer, farther] = sign > 0 ? [a, b] : [b, a];
  const gap = powerOf(farther) - powerOf(nearer);
  return gap === 0n ? nearer.digits < farther.digits : gap > 0n;
}

function signOf({ isNegative, digits }: ExactNumber): number {
  return digits === "" ? 0 : isNegative ? -1 : 1;
}

function powerOf({ exponent, shift }: ExactNumber): bigint {
  return BigInt(exponent) + BigInt(shift);
}

/**
 * Knows a `Decimal` of any copy of decimal.js by its prototype. That library's
 * own `isDecimal` also takes a plain object from the input for one.
 */
export function isDecimal(item: unknown): item is Decimal {
  if (typeof item !== "object" || item === null) return false;
  return isDecimalPrototype(Object.getPrototypeOf(item));
}

/** Versions before 9 have no tag. These three methods tell any version from bignumber.js, big.js and decimal.js-light. */
export function isDecimalPrototype(prototype: object | null): boolean {
  if (prototype === null || !("toSignificantDigits" in prototype)) return false;
  return ["toExponential", "isFinite"].every(
    (name) => typeof dataProperty(prototype, name) === "function",
  );
}

/**
 * The exact value in JavaScript's notation, except that a whole number has an exponent only where
 * that is shorter. A `Decimal`'s `toString` would obey `Decimal.set`.
 */
export function numeralOfDecimal(decimal: Decimal): Numeral {
  if (!decimal.isFinite()) return decimal.toNumber();
  if (decimal.isZero()) return decimal.isNegative() ? "-0" : "0";
  if (decimal.e > -7 && decimal.e < 21) return decimal.toFixed();
  const exponential = decimal.toExponential();
  const fixedLength = decimal.e + (decimal.isNegative() ? 2 : 1);
  return decimal.isInteger() && fixedLength <= exponential.length ? decimal.toFixed() : exponential;
}

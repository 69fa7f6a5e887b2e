import { outOfRange } from "../errors/data-errors";
import { LONGEST_NUMBER, tooLarge } from "../errors/limits";
import type { Locator } from "../errors/place";
import { clip } from "../errors/wording";
import type { Numeral } from "./numeral";

/** The integers from `least` to `most`. */
export interface IntegerRange {
  readonly least: bigint;
  readonly most: bigint;
}

export const INT64: IntegerRange = { least: -(2n ** 63n), most: 2n ** 63n - 1n };
export const UINT64: IntegerRange = { least: 0n, most: 2n ** 64n - 1n };

export function isInRange(value: bigint, { least, most }: IntegerRange): boolean {
  return value >= least && value <= most;
}

// The conversions of numbers, for nodes and for the stream's tokens. Each is
// exact or throws, except that a float becomes the nearest double.

export function toDouble(numeral: Numeral, isFloat: boolean, at: Locator): number {
  if (typeof numeral === "number") return numeral;
  const value = Number(checkLength(numeral, at));
  if (isFloat ? Number.isFinite(value) : Number.isSafeInteger(value)) return value;
  const spelling = clip(String(numeral));
  throw isFloat
    ? outOfRange(at(), "a float that a double can hold", spelling, "use decimal")
    : outOfRange(at(), "a safe integer", spelling, "use bigint");
}

export function toBigInt(numeral: Numeral, at: Locator): bigint {
  return BigInt(checkLength(numeral, at));
}

/** An integer as a number if that is safe. */
export function toNumberOrBigInt(numeral: Numeral, at: Locator): number | bigint {
  const value = Number(checkLength(numeral, at));
  return Number.isSafeInteger(value) ? value : BigInt(numeral);
}

export function checkLength<T extends Numeral>(numeral: T, at: Locator): T {
  if (typeof numeral !== "string" || numeral.length <= LONGEST_NUMBER) return numeral;
  throw tooLarge(at(), `${LONGEST_NUMBER} characters in a number that is converted`);
}

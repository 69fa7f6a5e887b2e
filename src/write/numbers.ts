import { notFinite, outOfRange } from "../errors/data-errors";
import type { Place } from "../errors/place";
import { clip } from "../errors/quote";
import { areEqualNumbers, toExact } from "../syntax/exact-number";
import type { Numeral } from "../syntax/read-number";
import { literalOfFloat } from "../syntax/special-floats";
import type { Style } from "./options";

/** Whether a number that has no tag yet is a `float` rather than an integer. */
export function isFloatNumeral(numeral: Numeral): boolean {
  if (typeof numeral === "number") return !Number.isSafeInteger(numeral) || Object.is(numeral, -0);
  if (typeof numeral === "bigint") return false;
  return numeral.includes(".") || numeral.includes("e") || numeral.includes("E");
}

/** A number's JSON spelling; for one that is not finite, JavaScript's. */
export function spell(numeral: Numeral, isFloat: boolean): string {
  if (typeof numeral !== "number" || !isFloat) return String(numeral);
  if (!Number.isFinite(numeral)) return String(numeral);
  // `String()` would put each result in a cache, in memory that is slow to free.
  if (!Number.isInteger(numeral) || Math.abs(numeral) >= 1e21) return JSON.stringify(numeral);
  return Object.is(numeral, -0) ? "-0.0" : `${numeral}.0`;
}

/** The JSON text of a number in a given style. */
export function formatNumber(
  numeral: Numeral,
  isFloat: boolean,
  style: Style,
  at: { place(): Place },
): string {
  if (typeof numeral === "number" && !Number.isFinite(numeral)) {
    if (style.specialFloats) return `"${literalOfFloat(numeral)}"`;
    const cure = style.canonical ? undefined : "specialFloatLiterals writes it as a string";
    throw notFinite(at.place(), numeral, cure);
  }
  if (!style.canonical) return spell(numeral, isFloat);

  const double = Number(numeral);
  const written = String(double);
  const fits =
    Number.isFinite(double) &&
    (isFloat || Number.isSafeInteger(double) || keepsValue(numeral, written));
  if (fits) return written;
  const found = `${isFloat ? "float" : "integer"} ${clip(String(numeral))}`;
  throw outOfRange(
    at.place(),
    "a number that RFC 8785's doubles hold",
    found,
    "store it as a string",
  );
}

function keepsValue(integer: Numeral, written: string): boolean {
  return areEqualNumbers(toExact(String(integer)), toExact(written));
}

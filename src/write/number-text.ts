import { notFinite, outOfRange } from "../errors/data-errors";
import type { Place } from "../errors/place";
import { clip, foundValue } from "../errors/wording";
import { areEqualNumbers, toExact } from "../number/exact";
import { literalOfFloat, spell, type Numeral } from "../number/numeral";
import type { Style } from "./write-options";

/** The JSON text of a number in a given style. */
export function formatNumber(
  numeral: Numeral,
  isFloat: boolean,
  style: Style,
  at: { place(): Place },
): string {
  if (typeof numeral === "number" && !Number.isFinite(numeral)) {
    if (style.specialFloats) return `"${literalOfFloat(numeral)}"`;
    const hint = style.canonical ? undefined : "specialFloatLiterals writes it as a string";
    throw notFinite(at.place(), numeral, hint);
  }
  if (!style.canonical) return spell(numeral, isFloat);

  const double = Number(numeral);
  const written = String(double);
  const fits =
    Number.isFinite(double) &&
    (isFloat || Number.isSafeInteger(double) || keepsValue(numeral, written));
  if (fits) return written;
  const found = foundValue(isFloat ? "float" : "integer", clip(String(numeral)));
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

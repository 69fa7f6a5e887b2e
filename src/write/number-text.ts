import { notFinite, outOfRange } from "../errors/data-errors";
import type { Place } from "../errors/place";
import { clip, foundValue } from "../errors/wording";
import { printsAs } from "../number/exact";
import { literalOfFloat, spell, type Numeral } from "../number/numeral";
import { DOUBLE_MARK } from "../tape/scalars";
import type { Style } from "./write-options";

/** The JSON text of a number in a given style. */
export function formatNumber(
  numeral: Numeral,
  isFloat: boolean,
  style: Style,
  at: { place(): Place },
): string {
  if (style.packs && typeof numeral === "number") return DOUBLE_MARK + spell(numeral, isFloat);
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
    (isFloat || Number.isSafeInteger(double) || printsAs(double, String(numeral)));
  if (fits) return written;
  const found = foundValue(isFloat ? "float" : "integer", clip(String(numeral)));
  const isHeld = !isFloat && Number.isFinite(double) && BigInt(double) === BigInt(numeral);
  const expected = isHeld
    ? "a number that keeps its value in RFC 8785's spelling, the shortest for its double"
    : "a number that RFC 8785's doubles hold";
  throw outOfRange(at.place(), expected, found, "store it as a string");
}

/** Whether an item is a number that every style spells as the engine does. -0 and a whole number past 2^53 are floats to us. */
export function isUsualNumber(item: unknown): item is number {
  return (
    typeof item === "number" && Math.abs(item) <= Number.MAX_SAFE_INTEGER && !Object.is(item, -0)
  );
}

export function spellUsualNumber(number: number): string {
  return Number.isInteger(number) ? `${number}` : spell(number, true);
}

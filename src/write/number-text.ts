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

/** More are written item by item, so that `toChars` stays lazy. */
const MOST_ITEMS = 1 << 16;
/** An array that fails is looked at again from each level inside it, so this bounds the wasted work. */
const DEEPEST = 3;

/**
 * Whether `items` are all numbers, or such arrays, that `JSON.stringify` spells as every style
 * does. It then writes them in one call, in about half the time that they take one by one.
 */
export function isNumberList(items: readonly unknown[], depthLeft: number): boolean {
  return roomAfter(items, Math.min(depthLeft, DEEPEST), MOST_ITEMS) >= 0;
}

/** What is left of `room` after these items; negative if they are no such list. */
function roomAfter(items: readonly unknown[], depthLeft: number, room: number): number {
  if (depthLeft <= 0 || items.length === 0) return -1;
  room -= items.length;
  for (let i = 0; i < items.length && room >= 0; i++) {
    const item = items[i];
    if (Array.isArray(item)) room = roomAfter(item, depthLeft - 1, room);
    else if (
      typeof item !== "number" ||
      !(Math.abs(item) <= Number.MAX_SAFE_INTEGER) ||
      Object.is(item, -0)
    )
      return -1;
  }
  return "toJSON" in items ? -1 : room;
}

import { Char } from "../text/char";
import { ownSlice, unitAt } from "../text/units";
import type { Document } from "./document";
import { endAt, startAt } from "./entries";
import { pageOver } from "./page";
import { decodeString } from "./scan-string";
import { floatOfLiteral } from "./special-floats";
import { Flag, Safe } from "./tape";

/**
 * A number before any conversion that could lose digits: the JSON spelling of
 * a finite one, or a JavaScript number or bigint that is the value itself.
 */
export type Numeral = string | number | bigint;

/** The checked number from `start` to `end`, which has these tape `flags`. */
export function readNumeral(text: string, start: number, end: number, flags: number): Numeral {
  const spelling = ownSlice(text, start, end);
  if ((flags & Flag.Irregular) === 0) return spelling;
  if (unitAt(text, start) === Char.Quote)
    return floatOfLiteral(decodeString(text, start, end, true))!;
  if (/^-?[NI]/.test(spelling.slice(0, 2))) return Number(spelling);
  const isNegative = unitAt(text, start) === Char.Minus;
  let at = isNegative ? 1 : 0;
  while (/^0\d/.test(spelling[at]! + spelling[at + 1])) at++;
  return (isNegative ? "-" : "") + spelling.slice(at);
}

const POWERS_OF_TEN: readonly number[] = [
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
];

/**
 * The nearest double to a checked number that has no tape flags, and so cannot
 * overflow. Gives NaN where only `Number()` can be sure of it.
 */
export function quickDouble(units: Uint16Array, at: number, end: number): number {
  const isNegative = units[at] === Char.Minus;
  if (isNegative) at++;
  // Up to 15 digits, both the digits and the power of ten are exact, so one division rounds once.
  if (end - at > Safe.IntegerDigits + 1) return NaN;
  let digits = 0;
  let point = end - 1;
  for (; at < end; at++) {
    const unit = units[at]!;
    if (unit > Char.Nine) return NaN;
    if (unit === Char.Dot) point = at;
    else digits = digits * 10 + (unit - Char.Zero);
  }
  const value = point === end - 1 ? digits : digits / POWERS_OF_TEN[end - 1 - point]!;
  return isNegative ? -value : value;
}

/** The nearest double to the number at `slot`, which has no flags. */
export function doubleAt(document: Document, slot: number): number {
  const start = startAt(document.tape, slot);
  const end = endAt(document.tape, slot);
  const page = pageOver(document, start, end);
  const value = quickDouble(page.units, start - page.start, end - page.start);
  return Number.isNaN(value) ? Number(document.text.slice(start, end)) : value;
}

import { Char } from "../text/char";
import { ownSlice, unitAt } from "../text/units";
import type { Document } from "./document";
import { endAt, startAt } from "./entries";
import { pageOver } from "./page";
import { quickDouble } from "./quick-double";
import { decodeString } from "./scan-string";
import { floatOfLiteral } from "./special-floats";
import { Flag } from "./tape";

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

/** The nearest double to the number at `slot`, which has no flags. */
export function doubleAt(document: Document, slot: number): number {
  const start = startAt(document.tape, slot);
  const end = endAt(document.tape, slot);
  const page = pageOver(document, start, end);
  const value = quickDouble(page.units, start - page.start, end - page.start);
  return Number.isNaN(value) ? Number(document.text.slice(start, end)) : value;
}

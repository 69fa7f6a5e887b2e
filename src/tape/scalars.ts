import { floatOfLiteral, type Numeral } from "../number/numeral";
import { Build } from "../text/build";
import { Char } from "../text/char";
import { decodeString, ownSlice, sliceOf, unitAt } from "../text/units";
import { endAt, flagsAt, startAt } from "./cursor";
import type { Document } from "./document";
import { Flag } from "./layout";

/** A document, or a tape that the kernel has lent. */
type TextAndTape = Pick<Document, "text" | "tape">;

/** A string from a document this small may as well keep all of it alive. */
const LONGEST_SHARED_DOCUMENT = Build.HasLowThresholds ? 16 : 1024;

export function readString({ text, tape }: TextAndTape, slot: number): string {
  const start = startAt(tape, slot);
  const end = endAt(tape, slot);
  const escaped = (flagsAt(tape, slot) & Flag.Escaped) !== 0;
  if (!escaped && text.length <= LONGEST_SHARED_DOCUMENT) return sliceOf(text, start + 1, end - 1);
  return decodeString(text, start, end, escaped);
}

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

export function numeralAt({ text, tape }: TextAndTape, slot: number): Numeral {
  return readNumeral(text, startAt(tape, slot), endAt(tape, slot), flagsAt(tape, slot));
}

/** In a packed text, this stands before each number that was a JavaScript number, and nowhere else outside strings. */
export const DOUBLE_MARK = " ";

/** {@link numeralAt}, except that what was packed as a JavaScript number is one again. */
export function storedNumeralAt(document: Document, slot: number): Numeral {
  const { text, tape, settings } = document;
  const numeral = numeralAt(document, slot);
  const isDouble = settings.isPacked && text[startAt(tape, slot) - 1] === DOUBLE_MARK;
  return isDouble ? Number(numeral) : numeral;
}

/** The nearest double to the number at `slot`, which has no flags. */
export function doubleAt({ text, tape }: TextAndTape, slot: number): number {
  return Number(sliceOf(text, startAt(tape, slot), endAt(tape, slot)));
}

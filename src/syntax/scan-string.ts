import { Char } from "../text/char";
import { isDigit, ownSlice, unitAt } from "../text/units";

/** Finds the next quote, backslash or control character, or else `end`. */
export function skipPlainText(text: string, at: number, end: number): number {
  for (; at < end; at++) {
    const unit = unitAt(text, at);
    // Lower-case letters and all non-ASCII text lie above the backslash,
    // so most units cost one comparison instead of three.
    if (unit > Char.Backslash) continue;
    if (unit === Char.Quote || unit === Char.Backslash || unit < Char.Space) break;
  }
  return at;
}

/** Skips text and escapes. Stops at a quote, a control character, a bad or cut escape, or `end`. */
export function skipStringBody(text: string, at: number, end: number): number {
  for (;;) {
    at = skipPlainText(text, at, end);
    if (at === end || unitAt(text, at) !== Char.Backslash) return at;
    const length = measureEscape(text, at, end);
    if (length < 0) return at;
    at += length;
  }
}

/** Whether the end of the text is all that stopped a string's body at `at`. */
export function isCutShort(text: string, at: number): boolean {
  const end = text.length;
  if (at === end) return true;
  return unitAt(text, at) === Char.Backslash && at - measureEscape(text, at, end) === end;
}

/** The length of the escape at `at`; for a bad or cut one, minus the length of its sound start. */
export function measureEscape(text: string, at: number, end: number): number {
  if (at + 1 === end) return -1;
  switch (unitAt(text, at + 1)) {
    case Char.Quote:
    case Char.Backslash:
    case Char.Slash:
    case Char.LowerN:
    case Char.LowerT:
    case Char.LowerR:
    case Char.LowerB:
    case Char.LowerF:
      return 2;
    case Char.LowerU:
      for (let length = 2; length < 6; length++) {
        if (at + length === end || !isHexDigit(unitAt(text, at + length))) return -length;
      }
      return 6;
    default:
      return -1;
  }
}

function isHexDigit(unit: number): boolean {
  const letter = unit | Char.CaseBit;
  return isDigit(unit) || (letter >= Char.LowerA && letter <= Char.LowerF);
}

/** The content of a checked string whose quotes are at `start` and `end - 1`. It owns its characters. */
export function decodeString(text: string, start: number, end: number, escaped: boolean): string {
  return escaped ? JSON.parse(text.slice(start, end)) : ownSlice(text, start + 1, end - 1);
}

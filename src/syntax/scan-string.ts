import { Char } from "../text/char";
import type { ScannedText } from "../text/unit-room";
import { isDigit, ownSlice, sliceOf } from "../text/units";

/** Finds the next quote, backslash or control character. */
export function skipPlainText(units: Uint16Array, at: number): number {
  for (; ; at++) {
    const unit = units[at]!;
    // Three tests that are all but never true cost less than a first one that lets most
    // letters skip the others: the processor guesses wrong on that at every space.
    if (unit === Char.Quote || unit === Char.Backslash || unit < Char.Space) return at;
  }
}

/** Skips text and escapes. Stops at a quote, a control character, or a bad or cut escape. */
export function skipStringBody(units: Uint16Array, at: number): number {
  for (;;) {
    at = skipPlainText(units, at);
    if (units[at] !== Char.Backslash) return at;
    const length = measureEscape(units, at);
    if (length < 0) return at;
    at += length;
  }
}

/** Whether the end of the text is all that stopped a string's body at `at`. */
export function isCutShort({ text, units }: ScannedText, at: number): boolean {
  const end = text.length;
  if (at === end) return true;
  return units[at] === Char.Backslash && at - measureEscape(units, at) === end;
}

/** The length of the escape at `at`; for a bad or cut one, minus the length of its sound start. */
export function measureEscape(units: Uint16Array, at: number): number {
  switch (units[at + 1]) {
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
        if (!isHexDigit(units[at + length]!)) return -length;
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
  return escaped ? JSON.parse(sliceOf(text, start, end)) : ownSlice(text, start + 1, end - 1);
}

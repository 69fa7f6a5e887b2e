import { Char } from "../text/char";
import { hex } from "../text/hex";

/** What is escaped beyond the quote, the backslash, controls and lone surrogates. */
export const enum Escapes {
  /** Nothing more, and lower-case hexadecimal digits: `JSON.stringify` and RFC 8785. */
  Minimal = 0,
  /** DEL too, and upper-case digits. */
  AsInD = 1,
  Slash = 2,
  NonAscii = 4,
}

const SHORT_ESCAPES: Readonly<Record<number, string>> = {
  [Char.Quote]: '\\"',
  [Char.Backslash]: "\\\\",
  [Char.Slash]: "\\/",
  [Char.Backspace]: "\\b",
  [Char.FormFeed]: "\\f",
  [Char.LineFeed]: "\\n",
  [Char.Return]: "\\r",
  [Char.Tab]: "\\t",
};

export function escapeUnit(unit: number, escapes: number): string {
  const short = SHORT_ESCAPES[unit];
  if (short !== undefined) return short;
  return "\\u" + (escapes & Escapes.AsInD ? hex(unit, 4) : hex(unit, 4).toLowerCase());
}

const tables: Uint8Array[] = [];

/** For each ASCII character, 1 if it is escaped. */
export function escapedAscii(escapes: number): Uint8Array {
  return (tables[escapes] ??= Uint8Array.from({ length: Char.FirstNonAscii }, (_, unit) => {
    if (unit === Char.Slash) return escapes & Escapes.Slash ? 1 : 0;
    if (unit === Char.Delete) return escapes & Escapes.AsInD ? 1 : 0;
    return unit < Char.Space || unit in SHORT_ESCAPES ? 1 : 0;
  }));
}

import { Char } from "../text/char";

/** What is escaped beyond the quote, the backslash, controls and lone surrogates. */
export const enum Escapes {
  /** Nothing more, and lower-case hexadecimal digits: `JSON.stringify` and RFC 8785. */
  Minimal = 0,
  /** DEL too, and upper-case digits. */
  AsInD = 1,
  Slash = 2,
  NonAscii = 4,
}

/** Each character with a short escape, and then the letter of that. */
const SHORT_ESCAPES = ['""', "\\\\", "\bb", "\ff", "\nn", "\rr", "\tt"];

export function hexDigits(escapes: number): string {
  return escapes & Escapes.AsInD ? "0123456789ABCDEF" : "0123456789abcdef";
}

const tables: Uint8Array[] = [];

/** For each UTF-16 unit, the letter after the backslash that stands for it, or 0. Surrogates have `u`, paired or not. */
export function escapeLetters(escapes: number): Uint8Array {
  if (tables[escapes]) return tables[escapes];
  const letters = new Uint8Array(1 << 16)
    .fill(Char.LowerU, 0, Char.Space)
    .fill(Char.LowerU, Char.FirstSurrogate, Char.LastSurrogate + 1);
  if (escapes & Escapes.AsInD) letters[Char.Delete] = Char.LowerU;
  if (escapes & Escapes.Slash) letters[Char.Slash] = Char.Slash;
  if (escapes & Escapes.NonAscii) letters.fill(Char.LowerU, Char.FirstNonAscii);
  for (const pair of SHORT_ESCAPES) letters[pair.charCodeAt(0)] = pair.charCodeAt(1);
  return (tables[escapes] = letters);
}

import { Char } from "../text/char";
import { isHighSurrogate, isLowSurrogate, unitAt } from "../text/units";
import { loadRun, Output, Size } from "./output";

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

const tables = /* @__PURE__ */ new Map<number, Uint8Array>();

/** For each UTF-16 unit, the letter after the backslash that stands for it, or 0. Surrogates have `u`, paired or not. */
export function escapeLetters(escapes: number): Uint8Array {
  const known = tables.get(escapes);
  if (known) return known;
  const letters = new Uint8Array(1 << 16)
    .fill(Char.LowerU, 0, Char.Space)
    .fill(Char.LowerU, Char.FirstSurrogate, Char.LastSurrogate + 1);
  if (escapes & Escapes.AsInD) letters[Char.Delete] = Char.LowerU;
  if (escapes & Escapes.Slash) letters[Char.Slash] = Char.Slash;
  if (escapes & Escapes.NonAscii) letters.fill(Char.LowerU, Char.FirstNonAscii);
  for (const pair of SHORT_ESCAPES) letters[pair.charCodeAt(0)] = pair.charCodeAt(1);
  tables.set(escapes, letters);
  return letters;
}

/** An output that also writes JSON strings, escaping them straight into its buffer. */
export class QuotingOutput extends Output {
  /** Whether any lone surrogate has been escaped. */
  sawLoneSurrogate = false;
  private readonly letters: Uint8Array;

  constructor(private readonly escapes: number) {
    super();
    this.letters = escapeLetters(escapes);
  }

  /** Writes text as a JSON string. */
  quote(text: string): void {
    const end = text.length;
    this.put(Char.Quote);
    for (let at = end < Size.Bulk ? this.copyPlainStart(text, end) : 0; at < end;) {
      let stop = Math.min(end, at + Size.Run);
      if (stop < end && isHighSurrogate(unitAt(text, stop - 1))) stop--;
      this.escape(loadRun(text, at, stop), 0, stop - at, false);
      at = stop;
    }
    this.units[this.length++] = Char.Quote;
  }

  /** Writes a checked JSON string again, with this output's escapes. Its quotes are at `start` and `end - 1`. */
  requote(source: Uint16Array, start: number, end: number): void {
    this.put(Char.Quote);
    this.escape(source, start + 1, end - 1, true);
    this.units[this.length++] = Char.Quote;
  }

  /** Copies a short string up to its first escape, in one pass. Gives the index where it stopped. */
  private copyPlainStart(text: string, end: number): number {
    const { units, letters, length } = this;
    let at = 0;
    for (; at < end; at++) {
      const unit = unitAt(text, at);
      if (letters[unit] !== 0) break;
      units[length + at] = unit;
    }
    this.length = length + at;
    return at;
  }

  /** `isJSON` says that a backslash in the source starts an escape. */
  private escape(source: Uint16Array, at: number, end: number, isJSON: boolean): void {
    const { units, letters } = this;
    while (at < end) {
      if (this.length >= Size.Chunk) this.cut();
      const stop = Math.min(end, at + Size.Run);
      let length = this.length;
      for (; at < stop; at++) {
        const unit = source[at]!;
        let letter = letters[unit]!;
        if (letter === 0) {
          units[length++] = unit;
          continue;
        }
        if (isJSON && unit === Char.Backslash) letter = source[at + 1]!;
        if (letter === Char.LowerU) break;
        if (isJSON && unit === Char.Backslash) at++;
        if (letter !== Char.Slash || letters[Char.Slash] !== 0) units[length++] = Char.Backslash;
        units[length++] = letter;
      }
      this.length = length;
      if (at < stop) at = this.writeUnusual(source, at, end, isJSON);
    }
  }

  /** Writes a character that stands, or may have to stand, as `\u` and four digits. Gives the index after it. */
  private writeUnusual(source: Uint16Array, at: number, end: number, isJSON: boolean): number {
    const unit = decodeUnit(source, at, isJSON);
    const next = at + (source[at] === unit && unit !== Char.Backslash ? 1 : 6);
    const letter = this.letters[unit]!;
    if (unit >= Char.FirstSurrogate && letter !== 0 && (this.escapes & Escapes.NonAscii) === 0) {
      const low = isHighSurrogate(unit) && next < end ? decodeUnit(source, next, isJSON) : 0;
      if (isLowSurrogate(low)) {
        this.put(unit);
        this.put(low);
        return next + (source[next] === low ? 1 : 6);
      }
      this.sawLoneSurrogate = true;
    }
    if (letter !== 0) this.put(Char.Backslash);
    this.put(letter || unit);
    if (letter !== Char.LowerU) return next;
    const digits = hexDigits(this.escapes);
    for (let shift = 12; shift >= 0; shift -= 4) this.put(unitAt(digits, (unit >> shift) & 15));
    return next;
  }
}

/** The unit at `at`, or the one that a long escape there stands for. */
function decodeUnit(source: Uint16Array, at: number, isJSON: boolean): number {
  if (!isJSON || source[at] !== Char.Backslash || source[at + 1] !== Char.LowerU)
    return source[at]!;
  let unit = 0;
  for (let i = at + 2; i < at + 6; i++) {
    const digit = source[i]!;
    unit =
      unit * 16 +
      (digit <= Char.Nine ? digit - Char.Zero : (digit | Char.CaseBit) - Char.LowerA + 10);
  }
  return unit;
}

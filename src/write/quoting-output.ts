import { Char } from "../text/char";
import { isHighSurrogate, isLowSurrogate, unitAt } from "../text/units";
import { escapeLetters, Escapes, hexDigits } from "./escapes";
import { loadRun, Output, Size } from "./output";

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

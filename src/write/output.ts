import { LONGEST_STRING, outputTooLong } from "../errors/limits";
import { Char } from "../text/char";
import { TextBuilder } from "../text/text-builder";
import { UnitArray } from "../text/unit-array";
import { isHighSurrogate, isLowSurrogate, unitAt } from "../text/units";
import { escapeLetters, Escapes, hexDigits } from "./escapes";

const enum Size {
  /** A chunk is cut once it has this many units. */
  Chunk = 16384,
  /** Text is copied in runs of this many units, with no check for room inside one. */
  Run = 2048,
  /** A run may double, and a long escape and a quote may follow it before the next check. */
  Buffer = Chunk + 2 * Run + 16,
  /** Shorter text is copied faster by a loop than in bulk. */
  Bulk = 64,
}

/** Lent to one output at a time, since `convert` may itself write. */
let spareBuffer: UnitArray | undefined;
/** Holds a run of a string on its way to an output. */
let runBuffer: UnitArray | undefined;

function loadRun(text: string, start: number, end: number): Uint16Array {
  return (runBuffer ??= new UnitArray(Size.Run + 1)).load(text, start, end);
}

/** Gathers output unit by unit, which costs less than joining small strings, and cuts it into chunks. */
export class Output {
  /** Finished chunks, for the owner to take. None ends inside a surrogate pair. */
  readonly chunks: string[] = [];
  /** Whether any lone surrogate has been escaped. */
  sawLoneSurrogate = false;
  private readonly buffer: UnitArray = spareBuffer ?? new UnitArray(Size.Buffer);
  private readonly units: Uint16Array = this.buffer.units;
  private length = 0;
  private isClosed = false;
  private readonly letters: Uint8Array;

  constructor(private readonly escapes: number) {
    spareBuffer = undefined;
    this.letters = escapeLetters(escapes);
  }

  put(unit: number): void {
    if (this.length >= Size.Chunk) this.cut();
    this.units[this.length++] = unit;
  }

  write(text: string): void {
    const end = text.length;
    if (end >= Size.Bulk) {
      for (let at = 0; at < end; at += Size.Run) {
        const stop = Math.min(end, at + Size.Run);
        this.copy(loadRun(text, at, stop), 0, stop - at);
      }
      return;
    }
    if (this.length >= Size.Chunk) this.cut();
    const { units, length } = this;
    for (let at = 0; at < end; at++) units[length + at] = unitAt(text, at);
    this.length = length + end;
  }

  /** Copies a span as it is. */
  copy(source: Uint16Array, at: number, end: number): void {
    const { units } = this;
    while (at < end) {
      if (this.length >= Size.Chunk) this.cut();
      const { length } = this;
      const count = Math.min(end - at, Size.Chunk + Size.Run - length);
      if (count < Size.Bulk) for (let i = 0; i < count; i++) units[length + i] = source[at + i]!;
      else units.set(source.subarray(at, at + count), length);
      this.length = length + count;
      at += count;
    }
  }

  /** Writes an integer from 0 to 2^31 - 1, without making a string of it. */
  writeDigits(value: number): void {
    if (this.length >= Size.Chunk) this.cut();
    let at = this.length;
    for (let bound = 10; bound <= value; bound *= 10) at++;
    this.length = at + 1;
    do {
      const rest = (value / 10) | 0;
      this.units[at--] = Char.Zero + value - rest * 10;
      value = rest;
    } while (value !== 0);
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

  breakLine(indent: string, depth: number): void {
    this.put(Char.LineFeed);
    if (indent === "") return;
    for (let level = 0; level < depth; level++) this.write(indent);
  }

  /** Cuts a chunk now, between two tokens. */
  flush(): void {
    if (this.length > 0) this.cut();
  }

  /** Cuts the last chunk. Nothing may be written after this. */
  close(): void {
    this.flush();
    if (!this.isClosed) spareBuffer = this.buffer;
    this.isClosed = true;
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

  private cut(): void {
    const last = this.units[this.length - 1]!;
    const kept = isHighSurrogate(last) ? 1 : 0;
    this.chunks.push(this.buffer.toText(this.length - kept));
    this.units[0] = last;
    this.length = kept;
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

export function joinChunks(chunks: Iterable<string>): string {
  const text = new TextBuilder();
  for (const chunk of chunks) {
    text.append(chunk);
    if (text.length > LONGEST_STRING) throw outputTooLong();
  }
  return text.take();
}

import { LONGEST_STRING, outputTooLong } from "../errors/limits";
import { Char } from "../text/char";
import { TextBuilder } from "../text/text-builder";
import { UnitArray } from "../text/unit-array";
import { isHighSurrogate, isLowSurrogate, unitAt } from "../text/units";
import { escapedAscii, Escapes, escapeUnit } from "./escapes";

const enum Size {
  /** A chunk is cut once it has this many units. */
  Chunk = 16384,
  /** Text is copied in runs of this many units, with no check for room inside one. */
  Run = 1024,
  /** A surrogate pair and a quote may follow a run before the next check. */
  Buffer = Chunk + Run + 4,
}

/** Lent to one output at a time, since `convert` may itself write. */
let spareBuffer: UnitArray | undefined;

/** Gathers output unit by unit, which costs less than joining small strings, and cuts it into chunks. */
export class Output {
  /** Finished chunks, for the owner to take. None ends inside a surrogate pair. */
  chunks: string[] = [];
  /** Whether any lone surrogate has been escaped. */
  sawLoneSurrogate = false;
  private readonly buffer: UnitArray = spareBuffer ?? new UnitArray(Size.Buffer);
  private readonly units: Uint16Array = this.buffer.units;
  private length = 0;
  private readonly escapedAscii: Uint8Array;
  /** Units from here up need a closer look. */
  private readonly firstUnusual: number;

  constructor(private readonly escapes: number) {
    spareBuffer = undefined;
    this.escapedAscii = escapedAscii(escapes);
    this.firstUnusual = escapes & Escapes.NonAscii ? Char.FirstNonAscii : Char.FirstSurrogate;
  }

  put(unit: number): void {
    if (this.length >= Size.Chunk) this.cut();
    this.units[this.length++] = unit;
  }

  /** Copies a span as it is. */
  copy(text: string, at: number, end: number): void {
    const { units } = this;
    while (at < end) {
      if (this.length >= Size.Chunk) this.cut();
      let length = this.length;
      for (const stop = Math.min(end, at + Size.Run); at < stop; at++)
        units[length++] = unitAt(text, at);
      this.length = length;
    }
  }

  write(text: string): void {
    this.copy(text, 0, text.length);
  }

  /** Writes a span as a JSON string. */
  quote(text: string, at: number, end: number): void {
    const { units, escapedAscii, firstUnusual } = this;
    this.put(Char.Quote);
    while (at < end) {
      if (this.length >= Size.Chunk) this.cut();
      const stop = Math.min(end, at + Size.Run);
      let length = this.length;
      for (; at < stop; at++) {
        const unit = unitAt(text, at);
        if (unit < Char.FirstNonAscii ? escapedAscii[unit] !== 0 : unit >= firstUnusual) break;
        units[length++] = unit;
      }
      this.length = length;
      if (at < stop) at = this.writeUnusual(text, at, end);
    }
    units[this.length++] = Char.Quote;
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

  /** Cuts the last chunk. The output cannot be used after this. */
  close(): void {
    this.flush();
    spareBuffer = this.buffer;
  }

  private writeUnusual(text: string, at: number, end: number): number {
    const unit = unitAt(text, at);
    if (unit >= Char.FirstSurrogate && (this.escapes & Escapes.NonAscii) === 0) {
      const isPair = isHighSurrogate(unit) && at + 1 < end && isLowSurrogate(unitAt(text, at + 1));
      if (isPair || unit > Char.LastSurrogate) {
        this.units[this.length++] = unit;
        if (isPair) this.units[this.length++] = unitAt(text, ++at);
        return at + 1;
      }
      this.sawLoneSurrogate = true;
    }
    this.write(escapeUnit(unit, this.escapes));
    return at + 1;
  }

  private cut(): void {
    const last = this.units[this.length - 1]!;
    const kept = isHighSurrogate(last) ? 1 : 0;
    this.chunks.push(this.buffer.toText(this.length - kept));
    this.units[0] = last;
    this.length = kept;
  }
}

export function joinChunks(chunks: Iterable<string>): string {
  const text = new TextBuilder();
  for (const chunk of chunks) {
    text.append(chunk);
    if (text.length > LONGEST_STRING) throw outputTooLong();
  }
  return text.take();
}

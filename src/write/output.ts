import { LONGEST_STRING, outputTooLong } from "../errors/limits";
import { Char } from "../text/char";
import { TextBuilder } from "../text/text-builder";
import { UnitArray } from "../text/unit-array";
import { isHighSurrogate, sliceOf, unitAt } from "../text/units";

export const enum Size {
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

export function loadRun(text: string, start: number, end: number): Uint16Array {
  return (runBuffer ??= new UnitArray(Size.Run + 1)).load(text, start, end);
}

/** Gathers output unit by unit, which costs less than joining small strings, and cuts it into chunks. */
export class Output {
  /** Finished chunks, for the owner to take. None ends inside a surrogate pair. */
  readonly chunks: string[] = [];
  private readonly buffer: UnitArray = spareBuffer ?? new UnitArray(Size.Buffer);
  protected readonly units: Uint16Array = this.buffer.units;
  protected length = 0;
  /** Appended text, which comes before the buffer's. */
  private head = "";
  private isClosed = false;
  /** Whether appended text is cut to the size of a chunk. An owner who joins the chunks has no need of that. */
  cutsLongText = true;

  constructor() {
    spareBuffer = undefined;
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

  /** {@link write} for whole tokens that may be long. Their text is joined on, and not copied. */
  append(text: string): void {
    if (text.length < Size.Bulk && this.length > 0) return this.write(text);
    if (this.head.length + this.length + text.length > Size.Chunk) this.flush();
    let at = 0;
    for (let end = Size.Chunk; end < text.length && this.cutsLongText; end = at + Size.Chunk) {
      if (isHighSurrogate(unitAt(text, end - 1))) end--;
      this.chunks.push(sliceOf(text, at, end));
      at = end;
    }
    if (this.length > 0) this.head += this.buffer.toText(this.length);
    this.head += at === 0 ? text : sliceOf(text, at, text.length);
    this.length = 0;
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
    this.length = putDigits(this.units, this.length, value);
  }

  breakLine(indent: string, depth: number): void {
    this.put(Char.LineFeed);
    if (indent === "") return;
    for (let level = 0; level < depth; level++) this.write(indent);
  }

  /** Cuts a chunk now, between two tokens. */
  flush(): void {
    if (this.length > 0 || this.head !== "") this.cut();
  }

  /** Cuts the last chunk. Nothing may be written after this. */
  close(): void {
    this.pushChunk(this.length);
    this.length = 0;
    if (!this.isClosed) spareBuffer = this.buffer;
    this.isClosed = true;
  }

  protected cut(): void {
    const last = this.length > 0 ? this.units[this.length - 1]! : 0;
    const kept = isHighSurrogate(last) ? 1 : 0;
    this.pushChunk(this.length - kept);
    this.units[0] = last;
    this.length = kept;
  }

  /** Makes a chunk of the head and of the buffer's first `length` units, or two if they are long. */
  private pushChunk(length: number): void {
    let { head } = this;
    this.head = "";
    if (head !== "" && head.length + length > Size.Buffer) {
      this.chunks.push(head);
      head = "";
    }
    if (length > 0) head += this.buffer.toText(length);
    if (head !== "") this.chunks.push(head);
  }
}

/** `check` is told each length that the text is about to reach, and may throw. */
export function joinChunks(chunks: Iterable<string>, check?: (length: number) => void): string {
  const text = new TextBuilder();
  for (const chunk of chunks) {
    check?.(text.length + chunk.length);
    text.append(chunk);
    if (text.length > LONGEST_STRING) throw outputTooLong();
  }
  return text.take();
}

/** Puts the digits of an integer from 0 to 2^31 - 1 at `at`, and gives the index after them. */
function putDigits(units: Uint16Array, at: number, value: number): number {
  for (let rest = value; rest >= 10; rest = (rest / 10) | 0) at++;
  const end = at + 1;
  do {
    const rest = (value / 10) | 0;
    units[at--] = Char.Zero + value - rest * 10;
    value = rest;
  } while (value !== 0);
  return end;
}

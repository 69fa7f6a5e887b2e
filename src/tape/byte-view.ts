// Reads a tape beside its text as bytes, one for each UTF-16 unit, which is how the kernel holds
// it. Numbers are converted from those bytes, without making a string.

import { quickDouble } from "../number/quick-double";
import { Build } from "../text/build";
import { Char } from "../text/char";
import { nativeBuffer, UnitArray, type NativeBuffer } from "../text/unit-array";
import { forgetLastMatch, sliceOf } from "../text/units";
import { endAt, startAt, type Tape } from "./cursor";
import type { Document } from "./document";

/** ASCII as it is, and any other unit as some byte from 0x80 up. Eight bytes may be read past the end. */
export interface TextBytes {
  readonly bytes: Uint8Array;
  readonly view: DataView;
}

export interface ByteView extends TextBytes {
  readonly text: string;
  readonly tape: Tape;
  /** Added to an offset in the text, it gives one in the bytes. */
  readonly shift: number;
}

interface ByteBuffer extends TextBytes {
  readonly native: NativeBuffer | undefined;
}

const SMALLEST_BUFFER = Build.HasLowThresholds ? 16 : 4096;
const LARGEST_KEPT_BUFFER = Build.HasLowThresholds ? 64 : 1 << 20;
/** Lent to one reading at a time, since a callback may itself read. */
let spareBuffer: ByteBuffer | undefined;

/** The bytes of a value in a document that is no longer in the kernel's memory. */
export class DocumentBytes {
  private buffer: ByteBuffer | undefined = undefined;
  /** The offset in the document of the first byte. */
  start = 0;
  private end = 0;
  private document: Document | undefined = undefined;

  /** Costs nothing for a value inside the one that was loaded last. */
  load(document: Document, slot: number): TextBytes {
    const start = startAt(document.tape, slot);
    const end = endAt(document.tape, slot);
    if (document === this.document && start >= this.start && end <= this.end) return this.buffer!;
    // A stack overflow may end the load at any step, so the bytes are nobody's until it is over.
    this.document = undefined;
    const buffer = this.reserve(end - start + 8);
    const span = sliceOf(document.text, start, end);
    if (buffer.native && isLatin1(span)) buffer.native.latin1Write(span, 0, span.length);
    else narrow(document, start, end, buffer.bytes);
    this.document = document;
    this.start = start;
    this.end = end;
    return buffer;
  }

  /** Nothing may be loaded after this. */
  close(): void {
    if (this.buffer && this.buffer.bytes.length <= LARGEST_KEPT_BUFFER) spareBuffer = this.buffer;
  }

  private reserve(length: number): ByteBuffer {
    if (this.buffer === undefined) {
      this.buffer = spareBuffer;
      spareBuffer = undefined;
    }
    if (this.buffer && this.buffer.bytes.length >= length) return this.buffer;
    const bytes = new Uint8Array(Math.max(SMALLEST_BUFFER, length + (length >> 2)));
    return (this.buffer = {
      bytes,
      view: new DataView(bytes.buffer),
      native: nativeBuffer(bytes.buffer),
    });
  }
}

/** V8 answers at once for a string that it holds as bytes. */
function isLatin1(text: string): boolean {
  if (!/[\u0100-\uffff]/.test(text)) return true;
  forgetLastMatch();
  return false;
}

const UNITS_PER_BLOCK = Build.HasLowThresholds ? 8 : 1 << 15;
let block: UnitArray | undefined;

function narrow({ text }: Document, start: number, end: number, bytes: Uint8Array): void {
  block ??= new UnitArray(UNITS_PER_BLOCK + 1);
  for (let at = start; at < end; at += UNITS_PER_BLOCK) {
    const length = Math.min(end - at, UNITS_PER_BLOCK);
    const units = block.load(text, at, at + length);
    for (let i = 0, to = at - start; i < length; i++) bytes[to + i] = Math.min(units[i]!, 0xff);
  }
}

/** The integer at `slot`, which has no flags. It is never -0. */
export function plainIntegerAt({ tape, bytes, shift }: ByteView, slot: number): number {
  let at = startAt(tape, slot) + shift;
  const end = endAt(tape, slot) + shift;
  const isNegative = bytes[at] === Char.Minus;
  if (isNegative) at++;
  let value = 0;
  for (; at < end; at++) value = value * 10 + (bytes[at]! - Char.Zero);
  return isNegative ? 0 - value : value;
}

/** The nearest double to the number at `slot`, which has no flags. */
export function plainDoubleAt({ text, tape, bytes, shift }: ByteView, slot: number): number {
  const start = startAt(tape, slot);
  const end = endAt(tape, slot);
  const value = quickDouble(bytes, start + shift, end + shift);
  return Number.isNaN(value) ? Number(sliceOf(text, start, end)) : value;
}

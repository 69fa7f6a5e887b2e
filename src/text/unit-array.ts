import { Build } from "./build";
import { IS_LITTLE_ENDIAN } from "./byte-order";
import { sliceOf, unitAt } from "./units";

/** The part of Node's `Buffer` that moves text in and out of memory at copying speed. */
export interface NativeBuffer {
  ucs2Write(text: string, offset: number, byteLength: number): number;
  utf8Write(text: string, offset: number, byteLength: number): number;
  latin1Write(text: string, offset: number, byteLength: number): number;
  hexWrite(text: string, offset: number, byteLength: number): number;
  ucs2Slice(start: number, end: number): string;
  latin1Slice(start: number, end: number): string;
}

/** Deno's `TextEncoder` and `TextDecoder` are faster than any way around them. */
export const IS_DENO: boolean = /* @__PURE__ */ Reflect.has(globalThis, "Deno");

interface BufferClass {
  from(memory: ArrayBufferLike): Partial<NativeBuffer>;
}

/**
 * Views `memory` as a `Buffer`. Browsers have none, and their polyfills lack these
 * methods. Deno has them in JavaScript, where they are slower than any other way.
 */
export function nativeBuffer(memory: ArrayBufferLike): NativeBuffer | undefined {
  if (IS_DENO || !IS_LITTLE_ENDIAN) return undefined;
  const view = (globalThis as { Buffer?: BufferClass }).Buffer?.from(memory);
  return view?.ucs2Write && view.ucs2Slice ? (view as NativeBuffer) : undefined;
}

/** Engines limit the arguments of one call. */
const UNITS_PER_CALL = Build.HasLowThresholds ? 5 : 8192;
/** A call into `Buffer` costs as much as reading this many units one by one. */
const SHORTEST_NATIVE_COPY = Build.HasLowThresholds ? 8 : 48;

/**
 * A buffer for UTF-16 units on their way from or to a string. In V8 a loop over a
 * typed array is four times as fast as one over a string, and filling it is nearly free.
 */
export class UnitArray {
  readonly units: Uint16Array;
  /** Without it, loading costs as much as reading the string unit by unit. */
  readonly native: NativeBuffer | undefined;

  constructor(capacity: number) {
    this.units = new Uint16Array(capacity);
    this.native = capacity < SHORTEST_NATIVE_COPY ? undefined : nativeBuffer(this.units.buffer);
  }

  /** Puts a span of `text` at the front, and a zero after it. */
  load(text: string, start: number, end: number): Uint16Array {
    const { units, native } = this;
    const length = end - start;
    if (native && length >= SHORTEST_NATIVE_COPY) {
      native.ucs2Write(sliceOf(text, start, end), 0, length * 2);
    } else {
      for (let i = 0; i < length; i++) units[i] = unitAt(text, start + i);
    }
    units[length] = 0;
    return units;
  }

  /** The first `length` units. */
  toText(length: number): string {
    return textOfUnits(this.units, this.native, 0, length);
  }
}

/** The text of a span of units. `native` is a view of the same memory, if the host has one. */
export function textOfUnits(
  units: Uint16Array,
  native: NativeBuffer | undefined,
  start: number,
  end: number,
): string {
  if (native) return native.ucs2Slice(start * 2, end * 2);
  let text = "";
  for (let at = start; at < end; at += UNITS_PER_CALL) {
    const part = units.subarray(at, Math.min(at + UNITS_PER_CALL, end));
    text += String.fromCharCode.apply(null, part as unknown as number[]);
  }
  return text;
}

/** Text as the scanning routines take it. The zero after the last unit ends each of their loops. */
export interface ScannedText {
  readonly text: string;
  readonly units: Uint16Array;
}

/** A larger buffer serves one text only. */
const LARGEST_KEPT_BUFFER = Build.HasLowThresholds ? 64 : 1 << 22;

/** Holds the units of one text after another. */
export class UnitBuffer {
  private kept = new UnitArray(1);

  load(text: string): Uint16Array {
    const { length } = text;
    if (length >= LARGEST_KEPT_BUFFER) return new UnitArray(length + 1).load(text, 0, length);
    if (length >= this.kept.units.length) this.kept = new UnitArray(length + (length >> 2) + 1);
    return this.kept.load(text, 0, length);
  }
}

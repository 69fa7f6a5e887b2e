/** The part of Node's `Buffer` that moves text in and out of memory at copying speed. */
export interface NativeBuffer {
  ucs2Write(text: string, offset: number, byteLength: number): number;
  latin1Write(text: string, offset: number, byteLength: number): number;
  hexWrite(text: string, offset: number, byteLength: number): number;
  ucs2Slice(start: number, end: number): string;
  latin1Slice(start: number, end: number): string;
}

interface BufferClass {
  from(memory: ArrayBufferLike): Partial<NativeBuffer>;
}

/**
 * Views `memory` as a `Buffer`. Browsers have none, and their polyfills lack these
 * methods. Deno has them in JavaScript, where they are slower than any other way.
 */
export function nativeBuffer(memory: ArrayBufferLike): NativeBuffer | undefined {
  if ("Deno" in globalThis) return undefined;
  const view = (globalThis as { Buffer?: BufferClass }).Buffer?.from(memory);
  return view?.ucs2Write && view.ucs2Slice ? (view as NativeBuffer) : undefined;
}

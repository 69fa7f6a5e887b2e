// Starts the kernel, and looks after its memory. Only kernel/ may import this file.

import { settings } from "../runtime/settings";
import { IS_LITTLE_ENDIAN } from "../text/byte-order";
import { nativeBuffer, type NativeBuffer } from "../text/unit-array";
import { KERNEL_HEX } from "./binary.generated";
import { Capacity } from "./memory-map";

interface KernelExports {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): number };
  narrowUtf16(to: number, units: number): void;
  narrowUtf8(to: number, bytes: number): void;
  parse(start: number, tapeStart: number, maxDepth: number): number;
  parseInbox(units: number, tapeStart: number, maxDepth: number): number;
  measureAscii(from: number, bytes: number): number;
  decodeUtf8(from: number, bytes: number, to: number): number;
  setLayout(isSorted: boolean, indentUnit: number, indentWidth: number): void;
  rewrite(
    entry: number,
    text: number,
    outStart: number,
    outEnd: number,
    depth: number,
    maxDepth: number,
  ): number;
}

declare const WebAssembly: {
  Module: new (binary: Uint8Array) => object;
  Instance: new (module: object) => { exports: KernelExports };
};

/** One running copy of the kernel, and the views of its memory. */
export class Instance {
  readonly exports: KernelExports;
  bytes!: Uint8Array;
  units!: Uint16Array;
  words!: Int32Array;
  view!: DataView;
  native: NativeBuffer | undefined;
  /** Identifies the text that is loaded, so that repeated calls skip copying it; 0 for none. */
  textId = 0;
  /** The slot in `words` where the parser starts its tape. */
  root = 0;
  /** The table of escapes that is loaded. */
  letters: Uint8Array | undefined = undefined;

  constructor(module: object) {
    // V8 keeps the original as a dictionary, which each call would have to search.
    this.exports = { ...new WebAssembly.Instance(module).exports };
    this.renewViews();
  }

  /** Makes the memory reach `end`, for a call that will overwrite whatever was loaded. */
  reserve(end: number): void {
    this.textId = 0;
    const missing = end + Capacity.Page - this.bytes.length;
    if (missing <= 0) return;
    this.exports.memory.grow(Math.ceil(missing / Capacity.Page));
    this.renewViews();
  }

  /** Growing the memory empties its old views. */
  renewViews(): void {
    const { buffer } = this.exports.memory;
    this.bytes = new Uint8Array(buffer);
    this.units = new Uint16Array(buffer);
    this.words = new Int32Array(buffer);
    this.view = new DataView(buffer);
    this.native = nativeBuffer(buffer);
  }
}

/** WebAssembly memory cannot shrink, so an instance that grew past this is dropped after use. */
const MOST_BYTES_KEPT = 1 << 24;

// No user code runs between a call and the copying of its result, so one instance serves all.
let shared: Instance | undefined;
let compiled: object | undefined;
let isUnavailable = !IS_LITTLE_ENDIAN;

/** Starts the kernel on first use. If WebAssembly or its vectors are missing or forbidden, it is not tried again. */
export function sharedInstance(): Instance | undefined {
  if (!settings().webAssembly) return undefined;
  if (shared || isUnavailable) return shared;
  try {
    compiled ??= new WebAssembly.Module(kernelBinary());
    shared = new Instance(compiled);
  } catch {
    isUnavailable = true;
  }
  return shared;
}

function kernelBinary(): Uint8Array {
  const binary = new Uint8Array(KERNEL_HEX.length / 2);
  // A loop takes some milliseconds here, since it runs only once and so unoptimised.
  if (nativeBuffer(binary.buffer)?.hexWrite(KERNEL_HEX, 0, binary.length)) return binary;
  return binary.map((_, i) => parseInt(KERNEL_HEX.slice(2 * i, 2 * i + 2), 16));
}

/** The next call gets a new instance: this one ran out of memory or stack. */
export function dropInstance(): void {
  shared = undefined;
}

export function dropIfLarge(instance: Instance): void {
  if (instance.bytes.length > MOST_BYTES_KEPT) dropInstance();
}

/** The first address that is aligned and safely past `address`. */
export function after(address: number): number {
  return address + Capacity.Padding - (address % 16);
}

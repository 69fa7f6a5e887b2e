// Starts the kernel, and looks after its memory. Only kernel/ may import this file.

import { settings } from "../runtime/settings";
import { IS_LITTLE_ENDIAN } from "../text/byte-order";
import { nativeBuffer, type NativeBuffer } from "../text/unit-array";
import { KERNEL_HEX } from "./binary.generated";
import { Capacity } from "./memory-map";

interface KernelExports {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): number };
  narrowUtf16(to: number, units: number): void;
  narrowUtf8(to: number, from: number, bytes: number): void;
  parse(start: number, tapeStart: number, maxDepth: number, strict: number): number;
  parseInbox(units: number, tapeStart: number, maxDepth: number, strict: number): number;
  findDoubtfulObject(entry: number, tapeEnd: number, text: number): number;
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
  Instance: new (module: object, imports?: object) => { exports: object };
};

/** One running copy of the kernel, and the views of its memory. */
export class Instance {
  readonly exports: KernelExports;
  bytes!: Uint8Array;
  units!: Uint16Array;
  words!: Int32Array;
  view!: DataView;
  native: NativeBuffer | undefined;
  /** Stands for the text that is loaded, so that a later call can skip copying it. */
  owner: object | undefined = undefined;
  /** The slot in `words` where the parser starts its tape. */
  root = 0;
  /** The table of escapes that is loaded. */
  letters: Uint8Array | undefined = undefined;
  /** The second module, once `plans.ts` has started it in this memory. */
  planner: object | undefined = undefined;

  constructor(module: object) {
    this.exports = instantiate(module);
    this.renewViews();
  }

  /** Makes the memory reach `end`, for a call that will overwrite whatever was loaded. */
  reserve(end: number): void {
    this.owner = undefined;
    const missing = end + Capacity.Page - this.bytes.length;
    if (missing <= 0) return;
    this.exports.memory.grow(Math.ceil(missing / Capacity.Page));
    this.renewViews();
  }

  /** For after a call that may have grown the memory, which empties its old views. */
  followGrowth(): void {
    if (this.words.length === 0) this.renewViews();
  }

  private renewViews(): void {
    const { buffer } = this.exports.memory;
    this.bytes = new Uint8Array(buffer);
    this.units = new Uint16Array(buffer);
    this.words = new Int32Array(buffer);
    this.view = new DataView(buffer);
    this.native = nativeBuffer(buffer);
  }
}

// No user code runs between a call and the copying of its result, so one instance serves all.
let shared: Instance | undefined;
let compiled: object | undefined;
let isUnavailable = !IS_LITTLE_ENDIAN;

/** Starts the kernel on first use. If WebAssembly or its vectors are missing or forbidden, it is not tried again. */
export function sharedInstance(): Instance | undefined {
  if (!settings().webAssembly) return undefined;
  if (shared || isUnavailable) return shared;
  try {
    compiled ??= compile(KERNEL_HEX);
    shared = new Instance(compiled);
  } catch {
    isUnavailable = true;
  }
  return shared;
}

export function compile(hex: string): object {
  const binary = new Uint8Array(hex.length / 2);
  // A loop takes far longer here, since it runs only once and so unoptimised.
  if (!nativeBuffer(binary.buffer)?.hexWrite(hex, 0, binary.length)) {
    for (let i = 0; i < binary.length; i++) binary[i] = parseInt(hex.slice(2 * i, 2 * i + 2), 16);
  }
  return new WebAssembly.Module(binary);
}

export function instantiate<T>(module: object, imports?: object): T {
  // V8 keeps the original as a dictionary, which each call would have to search.
  return { ...new WebAssembly.Instance(module, imports).exports } as T;
}

/** The next call gets a new instance: this one ran out of memory or stack. */
export function dropInstance(): void {
  shared = undefined;
}

export function dropIfLarge(instance: Instance): void {
  if (instance.bytes.length > Capacity.KeptPages * Capacity.Page) dropInstance();
}

/** The first address that is aligned and safely past `address`. */
export function after(address: number): number {
  return address + Capacity.Padding - (address % 16);
}

// Starts the kernel, and looks after its memory. Only kernel/ and data/plans/ may import this file.

import { settings } from "../runtime/settings";
import type { KeyNames } from "../tape/builder";
import { Build } from "../text/build";
import { IS_LITTLE_ENDIAN } from "../text/byte-order";
import { nativeBuffer, type NativeBuffer } from "../text/unit-array";
import { PARSER } from "./binary.generated";
import { Capacity } from "./memory-map";

interface Memory {
  readonly buffer: ArrayBuffer;
  grow(pages: number): number;
}

export interface ParserExports {
  narrowUtf16(to: number, units: number): void;
  narrowUtf8(to: number, from: number, bytes: number): void;
  parse(start: number, tapeStart: number, maxDepth: number, strict: number): number;
  parseInbox(bytes: number, tapeStart: number, maxDepth: number, strict: number): number;
  identifyKeys(container: number, text: number): void;
  findDoubtfulObject(entry: number, tapeEnd: number, text: number): number;
}

export interface UnitCopierExports {
  copyUnits(text: string, to: number): void;
}

export interface WriterExports {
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
  Memory: new (size: { initial: number }) => Memory;
  Module: new (binary: Uint8Array, options: object) => object;
  Instance: new (module: object, imports?: object) => { exports: object };
};

/** One running copy of the kernel, and the views of its memory. */
export class Instance {
  private readonly memory = new WebAssembly.Memory({ initial: Capacity.FirstPages });
  readonly parser = this.start<ParserExports>(PARSER);
  bytes!: Uint8Array;
  units!: Uint16Array;
  words!: Int32Array;
  view!: DataView;
  native: NativeBuffer | undefined;
  /** Stands for the text that is loaded, so that a later call can skip copying it. */
  owner: object | undefined = undefined;
  /** The slot in `words` where the parser starts its tape. */
  root = 0;
  /** The strings of the key ids in the table of keys, and of those from before it was last cleared. */
  keyNames: KeyNames | undefined = undefined;
  lastKeyNames: KeyNames | undefined = undefined;
  /** The table of escapes that is loaded. */
  letters: Uint8Array | undefined = undefined;
  // The other modules, each started in this memory on first need.
  unitCopier: UnitCopierExports | undefined = undefined;
  writer: WriterExports | undefined = undefined;
  planner: object | undefined = undefined;

  constructor() {
    this.renewViews();
  }

  start<T>(code: string): T {
    return instantiate(code, { env: { memory: this.memory } });
  }

  /** Makes the memory reach `end`, for a call that will overwrite whatever was loaded. */
  reserve(end: number): void {
    this.owner = undefined;
    const missing = end + Capacity.Page - this.bytes.length;
    if (missing <= 0) return;
    this.memory.grow(Math.ceil(missing / Capacity.Page));
    this.renewViews();
  }

  /** For after a call that may have grown the memory, which empties its old views. */
  followGrowth(): void {
    if (this.words.length === 0) this.renewViews();
  }

  private renewViews(): void {
    const { buffer } = this.memory;
    this.bytes = new Uint8Array(buffer);
    this.units = new Uint16Array(buffer);
    this.words = new Int32Array(buffer);
    this.view = new DataView(buffer);
    this.native = nativeBuffer(buffer);
  }
}

// No user code runs between a call and the copying of its result, so one instance serves all.
let shared: Instance | undefined;
let isUnavailable = !IS_LITTLE_ENDIAN;

/**
 * An instance that a large text has made large, kept weakly for the next such text, since fresh memory
 * can cost more than the parse that fills it. The first large text keeps none, as it may be the only one.
 * A `WeakRef` keeps its target alive to the end of the task, so it holds a box that can be emptied sooner.
 */
let spare: WeakRef<{ instance?: Instance | undefined }> | undefined;
const SHORTEST_LARGE_TEXT = Build.HasLowThresholds ? 64 : 1 << 20;

/**
 * An instance for a text of this length. It starts the kernel on first use. If WebAssembly or its
 * vectors are missing or forbidden, it is not tried again.
 */
export function sharedInstance(length = 0): Instance | undefined {
  if (!settings().webAssembly) return undefined;
  const large = length >= SHORTEST_LARGE_TEXT && spare?.deref()?.instance;
  if (large) return large;
  if (shared || isUnavailable) return shared;
  try {
    shared = new Instance();
  } catch (error) {
    isUnavailable = !isShortage(error);
  }
  return shared;
}

/** Whether the stack or the memory has run out, which says nothing about the next attempt. */
export function isShortage(error: unknown): boolean {
  const { name } = error as Error;
  return name === "RangeError" || name === "InternalError";
}

const compiled = /* @__PURE__ */ new Map<string, object>();

function instantiate<T>(code: string, imports?: object): T {
  const module = compiled.get(code) ?? compileModule(code);
  compiled.set(code, module);
  // V8 keeps the original as a dictionary, which each call would have to search.
  return { ...new WebAssembly.Instance(module, imports).exports } as T;
}

function compileModule(code: string): object {
  return new WebAssembly.Module(fromHex(code), { builtins: ["js-string"] });
}

/** `Buffer` reads hexadecimal at once, where a loop takes a millisecond, since it runs unoptimised. */
function fromHex(hex: string): Uint8Array {
  const binary = new Uint8Array(hex.length / 2);
  if (nativeBuffer(binary.buffer)?.hexWrite(hex, 0, binary.length)) return binary;
  return binary.map((_, i) => parseInt(hex.slice(2 * i, 2 * i + 2), 16));
}

/** The next call gets a new instance: this one ran out of memory or stack. */
export function dropInstance(): void {
  shared = undefined;
  const box = spare?.deref();
  if (box) box.instance = undefined;
}

/** Lets go of an instance whose memory has grown large. */
export function dropIfLarge(instance: Instance): void {
  const pages = instance.bytes.length / Capacity.Page;
  if (pages <= Capacity.KeptPages) return;
  const box = spare?.deref() ?? { instance: undefined };
  if (instance !== shared && instance !== box.instance) return;
  if (instance === shared) shared = undefined;
  if (typeof WeakRef === "undefined") return;
  box.instance = spare && pages <= Capacity.SparePages ? instance : undefined;
  spare = new WeakRef(box);
}

/** The first address that is aligned and safely past `address`. */
export function after(address: number): number {
  return address + Capacity.Padding - (address % 16);
}

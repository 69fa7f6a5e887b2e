import { nativeBuffer, type NativeBuffer } from "../../text/native-buffer";
import { KERNEL_HEX } from "./binary.generated";
import { Address, Capacity } from "./memory-map";

interface KernelExports {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): number };
  narrowUtf16(to: number, units: number): void;
  narrowUtf8(to: number, bytes: number): void;
  parse(start: number, tapeStart: number, maxDepth: number): number;
}

declare const WebAssembly: {
  Module: new (binary: Uint8Array) => object;
  Instance: new (module: object) => { exports: KernelExports };
};

let compiled: object | undefined;

function kernelBinary(): Uint8Array {
  return new Uint8Array(KERNEL_HEX.length / 2).map((_, i) =>
    parseInt(KERNEL_HEX.slice(2 * i, 2 * i + 2), 16),
  );
}

/** One running copy of the kernel, and the views of its memory. */
export class Instance {
  words!: Int32Array;
  /** The address of the tape, which follows the text that was loaded last. */
  tapeStart = 0;
  private native: NativeBuffer | undefined;
  private inbox!: Uint8Array;
  private readonly exports: KernelExports;

  /** Throws where WebAssembly or its vectors are missing or forbidden. */
  constructor() {
    compiled ??= new WebAssembly.Module(kernelBinary());
    this.exports = new WebAssembly.Instance(compiled).exports;
    this.view();
  }

  load(text: string): void {
    const length = text.length;
    this.tapeStart = (Address.Text + length + Capacity.Padding) & ~7;
    const missing = this.tapeStart + Capacity.Page - this.words.length * 4;
    if (missing > 0) {
      // Most tapes are smaller than their text, so this spares the kernel from growing.
      this.exports.memory.grow(Math.ceil((missing + length) / Capacity.Page));
      this.view();
    }
    if (length <= Capacity.Inbox) return this.loadBlock(text, Address.Text);
    for (let at = 0; at < length; at += Capacity.Inbox) {
      this.loadBlock(text.slice(at, at + Capacity.Inbox), Address.Text + at);
    }
  }

  /** Parses one value at `offset` in the loaded text. Gives the distance to the next token, or -1. */
  parse(offset: number, maxDepth: number): number {
    const end = this.exports.parse(Address.Text + offset, this.tapeStart, maxDepth);
    // Growing the memory empties its old views.
    if (this.words.length === 0) this.view();
    return end;
  }

  private loadBlock(block: string, to: number): void {
    if (this.native) {
      this.native.ucs2Write(block, Address.Inbox, block.length * 2);
      this.exports.narrowUtf16(to, block.length);
    } else {
      // Half of a surrogate pair becomes U+FFFD here, which is still one unit outside ASCII.
      this.exports.narrowUtf8(to, new TextEncoder().encodeInto(block, this.inbox).written);
    }
  }

  private view(): void {
    const { buffer } = this.exports.memory;
    this.words = new Int32Array(buffer);
    this.inbox = new Uint8Array(buffer, Address.Inbox, Capacity.Inbox * 3);
    this.native = nativeBuffer(buffer);
  }
}

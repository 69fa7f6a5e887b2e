// Reads a tape beside its text as bytes, one for each UTF-16 unit, which is how the kernel holds
// it. Keys are compared four bytes at a time and numbers are converted, all without making a string.

import { quickDouble } from "../number/quick-double";
import { Char } from "../text/char";
import { nativeBuffer, type NativeBuffer } from "../text/unit-array";
import { forgetLastMatch, ownSlice, SHORTEST_SHARED_SLICE, sliceOf, unitAt } from "../text/units";
import { endAt, flagsAt, startAt, tagAt } from "./cursor";
import type { Document } from "./document";
import { Layout, Tag } from "./layout";
import { readString } from "./scalars";
import { cachedUnits, MOST_CACHED_UNITS } from "./unit-cache";

/** ASCII as it is, and any other unit as some byte from 0x80 up. Eight bytes may be read past the end. */
export interface TextBytes {
  readonly bytes: Uint8Array;
  readonly view: DataView;
}

export interface ByteView extends TextBytes {
  readonly text: string;
  readonly tape: Int32Array;
  /** Added to an offset in the text, it gives one in the bytes. */
  readonly shift: number;
}

interface Room extends TextBytes {
  readonly native: NativeBuffer | undefined;
}

const SMALLEST_ROOM = 4096;
const LARGEST_KEPT_ROOM = 1 << 20;
/** Lent to one reading at a time, since a callback may itself read. */
let spareRoom: Room | undefined;

/** The bytes of a value in a document that is no longer in the kernel's memory. */
export class DocumentBytes {
  private room: Room | undefined = undefined;
  /** The offset in the document of the first byte. */
  start = 0;
  private end = 0;
  private document: Document | undefined = undefined;

  /** Costs nothing for a value inside the one that was loaded last. */
  load(document: Document, slot: number): TextBytes {
    const start = startAt(document.tape, slot);
    const end = endAt(document.tape, slot);
    if (document === this.document && start >= this.start && end <= this.end) return this.room!;
    // A stack overflow may end the load at any step, so the bytes are nobody's until it is over.
    this.document = undefined;
    const room = this.reserve(end - start + 8);
    const span = sliceOf(document.text, start, end);
    if (room.native && isLatin1(span)) room.native.latin1Write(span, 0, span.length);
    else narrow(document, start, end, room.bytes);
    this.document = document;
    this.start = start;
    this.end = end;
    return room;
  }

  /** Nothing may be loaded after this. */
  close(): void {
    if (this.room && this.room.bytes.length <= LARGEST_KEPT_ROOM) spareRoom = this.room;
  }

  private reserve(length: number): Room {
    if (this.room === undefined) {
      this.room = spareRoom;
      spareRoom = undefined;
    }
    if (this.room && this.room.bytes.length >= length) return this.room;
    const bytes = new Uint8Array(Math.max(SMALLEST_ROOM, length + (length >> 2)));
    return (this.room = {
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

function narrow(document: Document, start: number, end: number, bytes: Uint8Array): void {
  for (let at = start; at < end; at += MOST_CACHED_UNITS) {
    const length = Math.min(end - at, MOST_CACHED_UNITS);
    const { units, start: first } = cachedUnits(document, at, at + length);
    for (let i = 0, from = at - first, to = at - start; i < length; i++) {
      const unit = units[from + i]!;
      bytes[to + i] = unit > 0xff ? 0xff : unit;
    }
  }
}

/** A string may keep this many units of its text alive, as one from a small document does. */
const BLOCK_UNITS = 1024;
/** A block with fewer strings costs more time and memory than their own copies. */
const FEWEST_SERVED = 5;
/** After such a block, this many strings go without one. */
const PAUSE = 32;

/**
 * Reads the strings of one text. Giving each its own copy would take a third of a decoder's time,
 * so strings that lie close together are slices of one small copy.
 */
export class StringReader {
  private block: string;
  private blockStart = 0;
  private blockEnd = 0;
  /** The strings that are slices of the block. */
  private served = FEWEST_SERVED;
  /** The strings that are to get a copy each before there is another block. */
  private pause = FEWEST_SERVED;

  constructor(
    readonly text: string,
    readonly tape: Int32Array,
  ) {
    this.block = text;
    if (text.length <= BLOCK_UNITS) this.blockEnd = text.length;
  }

  /** Gives nothing for another kind of value. It is quickest if the slots come in the order of the text. */
  stringAt(slot: number): string | undefined {
    const { tape, blockStart } = this;
    if (tagAt(tape, slot) !== Tag.String) return undefined;
    const start = startAt(tape, slot) + 1;
    const end = endAt(tape, slot) - 1;
    if (flagsAt(tape, slot) !== 0) return readString(this, slot);
    if (end - start < SHORTEST_SHARED_SLICE) return sliceOf(this.text, start, end);
    if (start < blockStart || end > this.blockEnd) return this.outsideBlock(start, end);
    this.served++;
    return sliceOf(this.block, start - blockStart, end - blockStart);
  }

  private outsideBlock(start: number, end: number): string {
    if (this.served < FEWEST_SERVED) this.pause = PAUSE;
    this.served = FEWEST_SERVED;
    if (this.pause-- > 0 || end - start > BLOCK_UNITS) return ownSlice(this.text, start, end);
    this.served = 1;
    this.blockStart = start;
    this.blockEnd = Math.min(this.text.length, start + BLOCK_UNITS);
    this.block = ownSlice(this.text, start, this.blockEnd);
    return sliceOf(this.block, 0, end - start);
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

/** A name that stands in the bytes as it is: ASCII that needs no escape. */
const PLAIN_NAME = /^[ !#-[\]-~]*$/;

/** A name as little-endian words, the last one filled with zeros; nothing if it is not plain. */
function packName(name: string): number[] | undefined {
  if (!PLAIN_NAME.test(name)) return undefined;
  const words = new Array<number>(Math.ceil(name.length / 4)).fill(0);
  for (let i = 0; i < name.length; i++) words[i >> 2]! |= unitAt(name, i) << (8 * (i & 3));
  return words;
}

/** Keeps the bytes of a name's last word that belong to it. */
function lastWordMask(length: number): number {
  return (-1 >>> (8 * (-length & 3))) | 0;
}

function hashOf(length: number, first: number, last: number): number {
  return Math.imul(Math.imul(first + length, 0x85ebca6b) ^ last, 0x9e3779b1) >>> 8;
}

/** The keys of an object or the names of an enum, for finding the one that a string on a tape spells. */
export class NameTable {
  private readonly indexes = new Map<string, number>();
  /** -1 for a name that is not plain. */
  private readonly lengths: number[];
  private readonly words: number[][];
  /** The index of each plain name by its hash, or -1. */
  private readonly buckets: number[];
  private readonly areAllPlain: boolean;

  constructor(readonly names: readonly string[]) {
    const words = names.map(packName);
    this.words = words.map((each) => each ?? []);
    this.lengths = names.map((name, index) => (words[index] ? name.length : -1));
    this.areAllPlain = !this.lengths.includes(-1);
    const buckets = new Array<number>(4 << (32 - Math.clz32(names.length))).fill(-1);
    names.forEach((name, index) => {
      this.indexes.set(name, index);
      if (!words[index]) return;
      let place = hashOf(name.length, words[index][0] ?? 0, words[index].at(-1) ?? 0);
      while (buckets[place & (buckets.length - 1)] !== -1) place++;
      buckets[place & (buckets.length - 1)] = index;
    });
    this.buckets = buckets;
  }

  /** The index of the string at `slot`, however it was escaped, or -1. `likely` is tried first. */
  indexAt(source: ByteView, slot: number, likely: number): number {
    const { tape, view } = source;
    if (flagsAt(tape, slot) !== 0) return this.lookUp(source, slot);
    const start = startAt(tape, slot) + 1;
    const length = endAt(tape, slot) - 1 - start;
    const at = start + source.shift;
    if (likely < this.lengths.length && this.spells(view, at, length, likely)) return likely;

    const last = length && view.getInt32(at + ((length - 1) & ~3), true) & lastWordMask(length);
    const { buckets } = this;
    let place = hashOf(length, length > 4 ? view.getInt32(at, true) : last, last);
    for (let index; (index = buckets[place & (buckets.length - 1)]!) !== -1; place++) {
      if (this.spells(view, at, length, index)) return index;
    }
    return this.areAllPlain ? -1 : this.lookUp(source, slot);
  }

  private lookUp(source: ByteView, slot: number): number {
    return this.indexes.get(readString(source, slot)) ?? -1;
  }

  private spells(view: DataView, at: number, length: number, index: number): boolean {
    if (this.lengths[index] !== length) return false;
    const words = this.words[index]!;
    const last = words.length - 1;
    for (let i = 0; i < last; i++) {
      if (view.getInt32(at + 4 * i, true) !== words[i]) return false;
    }
    return last < 0 || (view.getInt32(at + 4 * last, true) & lastWordMask(length)) === words[last];
  }
}

/**
 * The cursor's steps as source, for generated code. There `tape`, `view` and `shift` are those of
 * a {@link ByteView}, `slot` is the entry in hand, and `at` is free for these to use.
 */
export const TAPE_SOURCE = {
  tag: `(tape[slot] & ${Layout.Mask})`,
  count: `tape[slot + ${Layout.Count}]`,
  /** The slot past the container in hand, which its members' slots are below. */
  containerEnd: `slot + tape[slot + ${Layout.Size}]`,
  toFirstElement: `slot += ${Layout.ContainerWords};`,
  toFirstMember: `slot += ${Layout.ContainerWords + Layout.ScalarWords};`,
  /** Follows a step past a value, to reach the next member. */
  pastKey: `slot += ${Layout.ScalarWords};`,
  pastScalar: `slot += ${Layout.ScalarWords};`,
  pastContainer: `slot += tape[slot + ${Layout.Size}];`,
  pastValue: `slot += (tape[slot] & ${Layout.Mask}) < ${Tag.Array} ? ${Layout.ScalarWords} : tape[slot + ${Layout.Size}];`,
  key: `slot - ${Layout.ScalarWords}`,
} as const;

/**
 * Source that is true if the member in hand has this key, with no escape in it. It compares up to
 * eight bytes at once, as a double: ASCII is never the bits of a NaN. `bind` names each such number.
 */
export function keyTestSource(key: string, bind: (word: number) => string): string {
  if (!PLAIN_NAME.test(key)) return "false";
  // The closing quote stands in for a test of the length.
  const quoted = new DataView(Uint8Array.from(`"${key}"`, (each) => unitAt(each, 0)).buffer);
  const length = quoted.byteLength;
  const [size, read] =
    length >= 8
      ? [8, "getFloat64" as const]
      : length >= 4
        ? [4, "getInt32" as const]
        : [2, "getInt16" as const];
  const tests: string[] = [];
  for (let next = 1; next < length; next += size) {
    const offset = Math.min(next, length - size);
    const start = `(at = (tape[${TAPE_SOURCE.key}] >>> ${Layout.Shift}) + shift)`;
    const found = `view.${read}(${next === 1 ? start : "at"} + ${offset}, true)`;
    tests.push(`${found} === ${bind(quoted[read](offset, true))}`);
  }
  return tests.join(" && ");
}

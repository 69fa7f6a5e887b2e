// Finds which of some known names a string on a tape spells. It compares four bytes at a time, and makes no string.

import { unitAt } from "../text/units";
import type { ByteView } from "./byte-view";
import { endAt, flagsAt, startAt } from "./cursor";
import { readString } from "./scalars";

/** A name that stands in the bytes as it is: ASCII that needs no escape. */
export const PLAIN_NAME = /^[ !#-[\]-~]*$/;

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

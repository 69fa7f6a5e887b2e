// The rule for a repeated key: it keeps its first place and its last value.

import { countAt, endAt, firstMember, keyOf, nextMember, startAt } from "./cursor";
import type { Document } from "./document";
import { KeyTable } from "./key-table";
import { isKey, readKey } from "./scalars";
import { cachedUnits, preload } from "./unit-cache";

/** Up to this many keys, comparing each pair costs less than a table. */
const MOST_COMPARED_KEYS = 16;

/** Every member of an object, repeated keys included, in the order of the text. */
export interface Occurrences {
  readonly keys: string[];
  readonly slots: number[];
}

export function occurrencesIn(document: Document, object: number): Occurrences {
  const { tape } = document;
  const count = countAt(tape, object);
  const keys = new Array<string>(count);
  const slots = new Array<number>(count);
  preload(document, object);
  for (let i = 0, slot = firstMember(object); i < count; i++, slot = nextMember(tape, slot)) {
    keys[i] = readKey(document, keyOf(slot));
    slots[i] = slot;
  }
  return { keys, slots };
}

/** For each distinct key, in the order of first places, the index of its last occurrence. */
export function lastOfEachKey(keys: readonly string[]): number[] {
  const lasts: number[] = [];
  const places = keys.length > MOST_COMPARED_KEYS ? new KeyTable() : undefined;
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index]!;
    let place = 0;
    if (places === undefined) {
      while (place < lasts.length && keys[lasts[place]!] !== key) place++;
    } else {
      place = places.get(key) ?? lasts.length;
      places.set(key, place);
    }
    lasts[place] = index;
  }
  return lasts;
}

/** For each key, the index of its last occurrence. */
export function indexKeys(keys: readonly string[]): KeyTable {
  const indexes = new KeyTable();
  keys.forEach((key, index) => indexes.set(key, index));
  return indexes;
}

/** Where {@link findMember} leaves the index of what it found, so that it need not allocate. */
export interface FoundMember {
  index: number;
}

/** The slot of a key's last value, or -1. It makes no string, so it suits a few lookups. */
export function findMember(
  document: Document,
  object: number,
  key: string,
  found?: FoundMember,
): number {
  const { tape } = document;
  const count = countAt(tape, object);
  let last = -1;
  for (let i = 0, slot = firstMember(object); i < count; i++, slot = nextMember(tape, slot)) {
    if (!isKey(document, keyOf(slot), key)) continue;
    last = slot;
    if (found) found.index = i;
  }
  return last;
}

/** For each of an object's keys, the index of its last occurrence. */
export function ownKeyIndex(document: Document, object: number): KeyTable {
  return indexKeys(occurrencesIn(document, object).keys);
}

/** The keys of some earlier object, as they were written, and their index. */
interface SharedIndex {
  readonly units: Uint16Array;
  readonly index: KeyTable;
}

const enum Shared {
  Places = 64,
  /** With fewer keys, a scan for each costs no more than comparing them all. */
  FewestKeys = 16,
  MostKeys = 128,
  MostUnits = 2048,
}

/** A place that has only a hash has seen such an object once. */
let sharedIndexes: (SharedIndex | number)[] | undefined;

/**
 * {@link ownKeyIndex}, if earlier objects had the same keys. Comparing the keys once costs less than
 * a scan for each. On wide records it takes up to a quarter off the benchmark's row for `get`.
 */
export function sharedKeyIndex(document: Document, object: number): KeyTable | undefined {
  const { tape } = document;
  const count = countAt(tape, object);
  if (count < Shared.FewestKeys || count > Shared.MostKeys) return undefined;
  let hash = 0;
  let total = 0;
  for (let i = 0, slot = firstMember(object); i < count; i++, slot = nextMember(tape, slot)) {
    const length = endAt(tape, keyOf(slot)) - startAt(tape, keyOf(slot));
    hash = (Math.imul(hash, 31) + length) & 0xfffffff;
    total += length;
  }
  if (total > Shared.MostUnits) return undefined;
  const indexes = (sharedIndexes ??= new Array<number>(Shared.Places).fill(-1));
  const place = hash % Shared.Places;
  const known = indexes[place]!;
  if (
    typeof known !== "number" &&
    known.units.length === total &&
    matchKeys(document, object, known.units, false)
  ) {
    return known.index;
  }
  indexes[place] = hash;
  if (known !== hash) return undefined;
  const shared = { units: new Uint16Array(total), index: ownKeyIndex(document, object) };
  matchKeys(document, object, shared.units, true);
  return (indexes[place] = shared).index;
}

/** Whether an object's keys, with their quotes, are `units`. With `overwrites` they are made so. */
function matchKeys(
  document: Document,
  object: number,
  units: Uint16Array,
  overwrites: boolean,
): boolean {
  const { tape } = document;
  preload(document, object);
  for (let at = 0, slot = firstMember(object); at < units.length; slot = nextMember(tape, slot)) {
    const start = startAt(tape, keyOf(slot));
    const end = endAt(tape, keyOf(slot));
    const cache = cachedUnits(document, start, end);
    const text = cache.units;
    for (let i = start - cache.start, stop = end - cache.start; i < stop; i++, at++) {
      if (overwrites) units[at] = text[i]!;
      else if (units[at] !== text[i]) return false;
    }
  }
  return true;
}

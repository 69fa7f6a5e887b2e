import {
  afterScalar,
  clearKeyId,
  countOf,
  entryAfter,
  firstInside,
  isEscaped,
  isScalarTag,
  lengthOf,
  nextKey,
  startOf,
  tagOf,
  writeKeyId,
} from "../../../tape/assembly/entries";
import { KeyId, Tag } from "../../../tape/layout";
import { Address, Keys } from "../../memory-map";
import { SPREAD } from "../memory";

// Gives keys their ids. The table has a row for each id, with the key's bytes and its closing
// quote, and zeros after them. A row never changes until TypeScript clears the whole table.

/** Keys that were made to collide cost this much each, and no more. */
const MOST_PROBES = 8;

/** The address that counts as offset 0 of the text. */
let origin: usize = 0;
/** Counts objects. Each row has the number of the last one that had its key. */
let serial: u32 = 0;

// A vector that is loaded across the end of these bytes keeps the front of another.
memory.fill(Address.KeyMask, 0xff, Keys.RowBytes);

/** Writes ids on the tape of a container. */
export function identifyKeys(container: usize, text: usize): void {
  origin = text;
  identifyInside(container);
}

function identifyInside(container: usize): void {
  // Most keys of a text that has overflowed the table would be searched for in vain.
  if (load<i32>(Address.KeyMisses) > Keys.MostMisses) return;
  const end = entryAfter(container);
  const first = firstInside(container);
  const isObject = tagOf(container) == Tag.Object;
  // Every scalar and key takes the same room, so the size tells whether there is a container among them.
  const scalars = countOf(container) << u32(isObject);
  if (isObject) identifyOwnKeys(first, end);
  if (end - first == afterScalar(0) * scalars) return;
  for (let child = first; child < end; child = entryAfter(child)) {
    if (isObject) child = afterScalar(child);
    if (!isScalarTag(tagOf(child))) identifyInside(child);
  }
}

/** An object gets no ids if a key repeats, or has an escape that could spell another. */
// @inline
function identifyOwnKeys(first: usize, end: usize): void {
  const object = ++serial;
  let key = first;
  for (; key < end; key = nextKey(key)) {
    if (isEscaped(key)) break;
    const length = lengthOf(key);
    if (length > <usize>KeyId.LongestKey) continue;
    const id = findOrAdd(origin + startOf(key) + 1, length - 1);
    if (id < 0) continue;
    if (load<u32>(id << 2, Address.KeyUsers) == object) break;
    store<u32>(id << 2, object, Address.KeyUsers);
    writeKeyId(key, id, length);
  }
  if (key < end) for (; first < key; first = nextKey(first)) clearKeyId(first);
}

/** The id of up to 32 bytes, or -1. A key outside ASCII has none, since the kernel has lost its characters. */
// @inline
function findOrAdd(at: usize, length: usize): i32 {
  const low = v128.and(v128.load(at), v128.load(<usize>Keys.RowBytes - length, Address.KeyMask));
  const high = v128.and(
    v128.load(at, 16),
    v128.load(<usize>Keys.RowBytes - length, Address.KeyMask + 16),
  );
  const folded = i64x2.add(low, high);
  const mixed = i64x2.extract_lane(folded, 0) + rotl(i64x2.extract_lane(folded, 1), 29);
  let id = <i32>((<u64>mixed * SPREAD) >> (64 - KeyId.Bits));
  for (let probes = 0; probes < MOST_PROBES; probes++) {
    const row = <usize>id * Keys.RowBytes;
    const lowGap = v128.xor(low, v128.load(row, Address.KeyRows));
    const highGap = v128.xor(high, v128.load(row, Address.KeyRows + 16));
    if (!v128.any_true(v128.or(lowGap, highGap))) return id;
    if (!load<u8>(row, Address.KeyRows)) return add(id, low, high);
    id = (id + 1) & (KeyId.Count - 1);
  }
  return miss();
}

function add(id: i32, low: v128, high: v128): i32 {
  if (i8x16.bitmask(v128.or(low, high))) return -1;
  const count = load<i32>(Address.KeyCount);
  if (count == Keys.Most) return miss();
  store<i32>(Address.KeyCount, count + 1);
  v128.store(<usize>id * Keys.RowBytes, low, Address.KeyRows);
  v128.store(<usize>id * Keys.RowBytes, high, Address.KeyRows + 16);
  return id;
}

function miss(): i32 {
  store<i32>(Address.KeyMisses, load<i32>(Address.KeyMisses) + 1);
  return -1;
}

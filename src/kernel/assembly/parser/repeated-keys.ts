import {
  afterScalar,
  countOf,
  entryAfter,
  firstInside,
  flagsOf,
  isScalarTag,
  lengthOf,
  nextKey,
  startOf,
  tagOf,
} from "../../../tape/assembly/entries";
import { Tag } from "../../../tape/layout";
import { clearBytes, hashEnds, makeRoom } from "../memory";

/** Keys that were made to collide cost this much each, and no more. */
const MOST_PROBES = 64;
/** With this many bits in a place's index, nine in ten objects of 40 keys pass the quick test. */
const MARK_BITS = 13;

/** Counts the objects that have had the quick test. */
let serial: u32 = 0;

/**
 * The first object from `entry` to `tapeEnd` that may have a repeated key, or 0. The kernel cannot
 * be sure, since it compares hashes, reads no escapes and sees all text outside ASCII alike.
 */
export function findDoubtfulObject(entry: usize, tapeEnd: usize, text: usize): usize {
  makeRoom(tapeEnd + (2 << MARK_BITS));
  while (entry < tapeEnd) {
    const tag = tagOf(entry);
    // With a branch here, the processor runs ahead of the load of each tag.
    if (isScalarTag(tag)) {
      entry = afterScalar(entry);
      continue;
    }
    if (tag == Tag.Object && countOf(entry) > 1) {
      if (!hasDistinctEnds(entry, text, tapeEnd) && !hasDistinctKeys(entry, text, tapeEnd))
        return entry;
    }
    entry = firstInside(entry);
  }
  return 0;
}

/**
 * The quick test, which clears most objects. Each key marks one place in `table` with the object's
 * number. Whatever else lies there can only cause doubt, so the table is never cleared.
 */
// @inline
function hasDistinctEnds(object: usize, text: usize, table: usize): bool {
  const mark = <u16>++serial;
  const end = entryAfter(object);
  for (let key = firstInside(object); key < end; key = nextKey(key)) {
    const hash = hashEnds(0, text + startOf(key), lengthOf(key));
    const place = table + ((<usize>(hash >> (64 - MARK_BITS))) << 1);
    if (flagsOf(key) || load<u16>(place) == mark) return false;
    store<u16>(place, mark);
  }
  return true;
}

/** True only if no key has an escape and no two hashes are equal. `table` is free memory for the hashes. */
function hasDistinctKeys(object: usize, text: usize, table: usize): bool {
  const count = countOf(object);
  // The table has eight bytes for each hash, and is at most half full.
  const unusedBits = clz(count) - 4;
  const mask = u32.MAX_VALUE >> unusedBits;
  makeRoom(table + mask);
  clearBytes(table, mask);
  let key = firstInside(object);
  for (let i: u32 = 0; i < count; i++) {
    if (flagsOf(key)) return false;
    const length = lengthOf(key);
    // A hash is made odd, since 0 marks an empty place.
    let hash: u64 = 0;
    for (let done: usize = 0; done < length; done += 16)
      hash = hashEnds(hash, text + startOf(key) + done, min(length - done, 16)) | 1;
    let place = ((<u32>(hash >> 32)) >> unusedBits) & ~7;
    for (let probes = 0; load<u64>(table + place); place = (place + 8) & mask) {
      if (load<u64>(table + place) == hash || ++probes == MOST_PROBES) return false;
    }
    store<u64>(table + place, hash);
    key = nextKey(key);
  }
  return true;
}

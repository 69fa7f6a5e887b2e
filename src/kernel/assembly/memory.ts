import { startOf } from "../../tape/assembly/entries";
import { Address, Capacity } from "../memory-map";

// Room in the kernel's memory, and spans of bytes there. Each routine may run into the padding.

/**
 * Grows the memory until it reaches `end`, and gives the last address that it has room for.
 * Traps if there is no more, which the caller takes as a refusal.
 */
export function makeRoom(end: usize): usize {
  while (end > lastAddress()) {
    // V8 may collect its whole heap at each step, so they are few. Pages that are not used cost nothing.
    const pages = memory.size();
    const step = pages < Capacity.KeptPages ? min(pages, Capacity.KeptPages - pages) : pages;
    if (memory.grow(step) < 0 && memory.grow((pages >> 3) + 1) < 0) unreachable();
  }
  return lastAddress();
}

// @inline
export function lastAddress(): usize {
  return <usize>memory.size() * Capacity.Page - Capacity.Padding;
}

/** 2^64 over the golden ratio. */
export const SPREAD: u64 = ((<u64>0x9e3779b9) << 32) | 0x7f4a7c15;

/** A hash of a span's length and of eight bytes at each end, added to `hash`. Its upper bits are the best mixed. */
// @inline
export function hashEnds(hash: u64, at: usize, length: usize): u64 {
  const unused = <u64>(64 - 8 * <i32>min(length, 8));
  const last = load<u64>(at + length - 8) >> unused;
  return (rotl(hash, 32) + ((load<u64>(at) << unused) >> unused) + last * SPREAD + length) * SPREAD;
}

// @inline
export function areSameBytes(a: usize, b: usize, length: usize): bool {
  let done: usize = 0;
  let differing = 0;
  do {
    differing = i8x16.bitmask(i8x16.ne(v128.load(a + done), v128.load(b + done)));
    done += 16;
  } while (done < length && !differing);
  return done - 16 + ctz(differing) >= length;
}

/** Stops early, and gives false, at a byte that is not ASCII. */
// @inline
export function copyAscii(to: usize, from: usize, length: usize): bool {
  let done: usize = 0;
  let others = 0;
  do {
    const bytes = v128.load(from + done);
    v128.store(to + done, bytes);
    others = i8x16.bitmask(bytes);
    done += 16;
  } while (done < length && !others);
  return done - 16 + ctz(others) >= length;
}

/** `memory.fill` calls into the engine, which costs more than a small table takes to clear. */
export function clearBytes(at: usize, length: usize): void {
  for (let done: usize = 0; done < length; done += 16) v128.store(at + done, i8x16.splat(0));
}

/** The address of an entry's first character, in a text that was parsed from its start. */
// @inline
export function textOf(entry: usize): usize {
  return startOf(entry) + Address.Text;
}

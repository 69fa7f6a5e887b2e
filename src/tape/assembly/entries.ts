import { Layout, Tag } from "../layout";

// The kernel's side of the tape. An entry is known by its address, not by its slot.

const WORD = 4;

// @inline
export function writeSpan(entry: usize, tag: Tag, start: usize, end: usize, flags: i32): void {
  store<u32>(entry, (start << Layout.Shift) | tag);
  store<u32>(entry, (end << Layout.Shift) | flags, Layout.End * WORD);
}

/** Finishes a container, whose last child ends at the address `after`. */
// @inline
export function writeExtent(entry: usize, after: usize, count: u32): void {
  store<u32>(entry, (after - entry) / WORD, Layout.Size * WORD);
  store<u32>(entry, count, Layout.Count * WORD);
}

// @inline
export function tagOf(entry: usize): i32 {
  return load<i32>(entry) & Layout.Mask;
}

// @inline
export function startOf(entry: usize): usize {
  return load<u32>(entry) >> Layout.Shift;
}

// @inline
export function endOf(entry: usize): usize {
  return load<u32>(entry, Layout.End * WORD) >> Layout.Shift;
}

/** The units that a value or key takes in the text. */
// @inline
export function lengthOf(entry: usize): usize {
  return endOf(entry) - startOf(entry);
}

// @inline
export function flagsOf(entry: usize): i32 {
  return load<i32>(entry, Layout.End * WORD) & Layout.Mask;
}

// @inline
export function countOf(entry: usize): u32 {
  return load<u32>(entry, Layout.Count * WORD);
}

/** A container's first element, or its first key. */
// @inline
export function firstInside(entry: usize): usize {
  return entry + Layout.ContainerWords * WORD;
}

/** For a key, this is its value. */
// @inline
export function afterScalar(entry: usize): usize {
  return entry + Layout.ScalarWords * WORD;
}

// @inline
export function isScalarTag(tag: i32): bool {
  return tag < Tag.Array;
}

/** The key of the next member, or the end of the object. */
// @inline
export function nextKey(key: usize): usize {
  return entryAfter(afterScalar(key));
}

/** The entry after this one and all inside it. */
// @inline
export function entryAfter(entry: usize): usize {
  const isScalar = isScalarTag(tagOf(entry));
  return entry + WORD * (isScalar ? Layout.ScalarWords : load<i32>(entry, Layout.Size * WORD));
}

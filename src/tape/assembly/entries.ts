import { Flag, KeyId, Layout, Tag } from "../layout";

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
function hasKeyId(entry: usize): bool {
  return (load<i32>(entry, Layout.End * WORD) & KeyId.Mark) == KeyId.Mark;
}

/** The units that a value takes in the text, or a key that has no id. */
// @inline
export function lengthOf(entry: usize): usize {
  return (load<usize>(entry, Layout.End * WORD) >> Layout.Shift) - startOf(entry);
}

/** The flags of a value, or of a key that has no id. */
// @inline
export function flagsOf(entry: usize): i32 {
  return load<i32>(entry, Layout.End * WORD) & Layout.Mask;
}

/** {@link lengthOf} for any entry, a key with an id too. */
// @inline
export function keyLengthOf(key: usize): usize {
  const packed = (load<u32>(key, Layout.End * WORD) >> KeyId.LengthShift) & KeyId.LengthMask;
  return select<usize>(packed, lengthOf(key), hasKeyId(key));
}

// @inline
export function isEscaped(string: usize): bool {
  return (load<i32>(string, Layout.End * WORD) & KeyId.Mark) == Flag.Escaped;
}

// @inline
export function writeKeyId(key: usize, id: i32, length: usize): void {
  const word = (id << KeyId.Shift) | ((<i32>length) << KeyId.LengthShift) | KeyId.Mark;
  store<u32>(key, word, Layout.End * WORD);
}

// @inline
export function clearKeyId(key: usize): void {
  store<u32>(key, (startOf(key) + keyLengthOf(key)) << Layout.Shift, Layout.End * WORD);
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

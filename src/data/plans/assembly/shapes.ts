import { Char } from "../../../text/char";
import {
  countOf,
  entryAfter,
  firstInside,
  keyLengthOf,
  lengthOf,
  nextKey,
} from "../../../tape/assembly/entries";
import { Address, Capacity } from "../../../kernel/memory-map";
import { Shapes } from "../layout";
import { areSameBytes, copyAscii, hashEnds, textOf } from "../../../kernel/assembly/memory";

// Counts objects by a hash of their keys, and learns the shapes that are seen often. The table has
// a fixed size. A shape that has been learnt keeps its entry; the others compete for what is left.

/** A shape that has not been seen often yet. */
export const COLD = -1;
/** Keys that no constructor suits. */
const SHAPELESS = -2;

/**
 * The heat at which a shape is learnt. Each object adds to its shape's heat, by its length. Making a
 * constructor costs as much as parsing some 20 KB, so it takes 128 small objects or 4 large ones.
 */
const HOT = 256;
const MOST_HEAT_AT_ONCE: usize = 64;

/** The number of shapes that have been learnt, and the address after their keys. */
let learnt = 0;
let keysEnd: usize = Address.ShapeKeys;

/** The index of an object's shape in the table, {@link COLD} or {@link SHAPELESS}. */
// @inline
export function shapeOf(object: usize): i32 {
  const count = countOf(object);
  if (count > <u32>Shapes.MostKeys) return SHAPELESS;
  let key = firstInside(object);
  // Mostly the shape is that of the last object with this count and first key, which spares hashing the rest.
  const guess = <usize>(hashEnds(count, textOf(key) + 1, keyLengthOf(key) - 1) >> 55) * 2;
  const guessed = <i32>load<u16>(guess, Address.ShapeGuesses);
  if (hasKeysOf(entryAt(guessed), object)) return guessed;
  let hash: u64 = 0;
  for (let i: u32 = 0; i < count; i++) {
    hash = hashEnds(hash, textOf(key) + 1, keyLengthOf(key) - 1);
    key = nextKey(key);
  }
  hash >>= 32;
  let index = <i32>(hash >> (32 - Shapes.Bits));
  let shape = entryAt(index);
  while (load<u32>(shape, Shapes.KeysEnd) && load<u32>(shape, Shapes.Hash) != <u32>hash) {
    index = (index + 1) & (Shapes.Entries - 1);
    shape = entryAt(index);
  }
  store<u16>(guess, index, Address.ShapeGuesses);
  if (load<u32>(shape, Shapes.KeysEnd)) return hasKeysOf(shape, object) ? index : SHAPELESS;
  if (!warm(shape, <u32>hash, lengthOf(object))) return COLD;
  return learn(shape, object) ? index : SHAPELESS;
}

// @inline
function entryAt(index: i32): usize {
  return Address.Shapes + index * Shapes.EntryBytes;
}

// @inline
function hasKeysOf(shape: usize, object: usize): bool {
  let known = load<usize>(shape, Shapes.KeysStart);
  const end = load<usize>(shape, Shapes.KeysEnd);
  const objectEnd = entryAfter(object);
  for (let key = firstInside(object); key < objectEnd; key = nextKey(key)) {
    if (!areSameBytes(known, textOf(key), keyLengthOf(key))) return false;
    known += keyLengthOf(key) + 1;
  }
  return known == end;
}

/**
 * Counts one more object with this hash, and tells whether its shape is hot now. An object of another
 * shape cools the entry by less than one of its own warms it, so of two rivals one wins.
 */
function warm(shape: usize, hash: u32, length: usize): bool {
  const heat = load<i32>(shape, Shapes.Heat);
  const isOwn = load<u32>(shape, Shapes.Hash) == hash;
  if (!isOwn && heat > 0) {
    store<i32>(shape, heat - 1, Shapes.Heat);
    return false;
  }
  if (heat >= HOT) return true;
  store<u32>(shape, hash, Shapes.Hash);
  store<i32>(shape, heat + <i32>min((length >> 7) + 2, MOST_HEAT_AT_ONCE), Shapes.Heat);
  return false;
}

/** Copies the keys of an object into the table, unless there is no room or no constructor suits them. */
function learn(shape: usize, object: usize): bool {
  let to = keysEnd;
  const objectEnd = entryAfter(object);
  for (let key = firstInside(object); key < objectEnd; key = nextKey(key)) {
    const start = textOf(key);
    const length = keyLengthOf(key);
    const first = <i32>load<u8>(start, 1);
    // The key may be an index, perhaps escaped. Assigning to "999" makes room for a thousand elements.
    if (<u32>(first - Char.Zero) <= 9 || first == Char.Backslash) return false;
    if (length > <usize>Capacity.ShapeKey) return false;
    if (learnt == Shapes.Most || to + length > <usize>(Address.ShapeKeysEnd - Capacity.Padding)) {
      store<u8>(Address.ShapesAreFull, 1);
      return false;
    }
    if (!copyAscii(to, start, length)) return false;
    store<u8>(to + length, Char.Comma);
    to += length + 1;
  }
  store<usize>(shape, keysEnd, Shapes.KeysStart);
  store<usize>(shape, to, Shapes.KeysEnd);
  keysEnd = to;
  learnt++;
  return true;
}

// A plan says how to build plain data, with all of the reading done. The kernel writes it from a
// tape, and `builder.ts` follows it. Each value is a cell of two words:
//
//   a double                               as it is; it is never NaN
//   word 1   Kind << 16 | detail           for all else, which makes it a NaN
//   word 0   payload
//
// The cells are in the order of the text, and a container's payload counts its children. The batch
// is a JSON array, which one call of `JSON.parse` reads, of the values that the engine makes fastest.

export const enum Kind {
  /** The payload is the value. This is the first number that makes a cell a NaN. */
  Integer = 0x7ff1,
  Null,
  False,
  True,
  /** ASCII with no escapes. The payload is its address, and the detail its length. */
  Ascii,
  /** The same with escapes. */
  Escaped,
  /** The payload is an index in the batch. */
  Batched,
  /**
   * A span of the text that `JSON.parse` reads exactly. The payload is its address, and the detail its
   * length. If the detail is too small for that, it is full, and the length is a word at that address.
   */
  Span,
  /** Spans too, of numbers that the kernel does not convert. */
  LongInteger,
  Float,
  /** An array of integers that every engine keeps unboxed. */
  Integers,
  /** An array of numbers, none of which can be a bigint. */
  Doubles,
  Array,
  /** An object, with a cell for each value. The detail identifies its shape: its keys, in order. */
  Shaped,
  /** Any other object, with cells for key and value in turn. */
  Members,
}

export const enum Cell {
  Bytes = 8,
  KindShift = 16,
  DetailMask = 0xffff,
  /** Up to this length, `String.fromCharCode` is the quickest way to a string that owns its characters. */
  LongestShortString = 32,
  /** A smaller text has no batch, whose two calls would cost more than they save. */
  ShortestBatchedText = 2048,
}

/** The kernel's table of shapes. Addresses count from the start of an entry. */
export const enum Shapes {
  Bits = 12,
  Entries = 1 << Bits,
  EntryBytes = 16,
  /** One word of the hash of the keys. */
  Hash = 0,
  /** Grows each time that the shape is seen, until it is learnt. */
  Heat = 4,
  /** Once it has been learnt, the span of its keys: as they are written, each with a comma after it. */
  KeysStart = 8,
  KeysEnd = 12,
  /** V8 makes a dictionary of an object with more keys. */
  MostKeys = 127,
  /** So many shapes are learnt at most. */
  Most = 1024,
}

/** The powers of ten that the kernel has, from 10^-Least up. */
export const enum Powers {
  Least = 128,
  Count = 256,
}

/** Addresses in the kernel's memory, for both of its sides. */
export const enum Address {
  /** One word: the offset where a refused text went wrong. */
  StuckAt = 20,
  /** One byte: a shape was not learnt, for want of room. */
  ShapesAreFull = 24,
  /** One byte: the last plan is likely to be faster than `JSON.parse`. */
  PlanGains = 25,
  /** The sixteen digits for a long escape, a byte each. */
  HexDigits = 32,
  /** The writer's escape letter for each ASCII character, and one for all others. */
  Letters = 48,
  /** A block of text on its way to the parser, as UTF-16 or UTF-8; or a string on its way out, of up to 64 KB. */
  Inbox = 256,
  /** The leading 64 bits of each power of ten. */
  Powers = 65856,
  /** A row of ones and then a row of zeros, for cutting a key from the text after it. */
  KeyMask = 67968,
  /** 512 indexes of shapes, two bytes each. */
  ShapeGuesses = 68096,
  /** The table of shapes, and the keys of those that have been learnt. */
  Shapes = 69632,
  ShapeKeys = 135168,
  ShapeKeysEnd = 262144,
  /** One word each: the keys in the table of keys, and those that have found no room there. */
  KeyCount = ShapeKeysEnd,
  KeyMisses = KeyCount + 4,
  /** For each id, its key; and one word that names the last object which had it. */
  KeyRows = KeyCount + 64,
  KeyUsers = KeyRows + 262144,
  /**
   * The input of a call, and after it the results. The parser's text has one
   * byte a UTF-16 unit, so that offsets are the string's, and a zero at its end.
   */
  Text = 589824,
}

export const enum Capacity {
  /** The units in a block: few enough to stay in the processor's cache, at three bytes each. */
  Inbox = 16384,
  /** A vector may be read or written this far past the end of any data. */
  Padding = 64,
  Page = 65536,
  /** WebAssembly memory cannot shrink, so an instance that grew past this is dropped after use. */
  KeptPages = 260,
  /** Up to this size, it is kept weakly. */
  SparePages = 2048,
  /** An object with a longer key has no shape. */
  ShapeKey = 256,
  /** Deeper values go to TypeScript. The engine's stack holds several times as many frames. */
  Depth = 2048,
}

/** The table of keys. */
export const enum Keys {
  RowBytes = 32,
  /** Half of the rows stay empty, which keeps a search short. */
  Most = 4096,
  /** After so many keys have found no room, the table is cleared. They pay for filling it again. */
  MostMisses = 32768,
}

/** Addresses in the kernel's memory, for both of its sides. */
export const enum Address {
  /** One word: the offset where a refused text went wrong. */
  StuckAt = 20,
  /** The sixteen digits for a long escape, a byte each. */
  HexDigits = 32,
  /** The writer's escape letter for each ASCII character, and one for all others. */
  Letters = 48,
  /** A block of text on its way to the parser, as UTF-16 or UTF-8. */
  Inbox = 256,
  /**
   * The input of a call, and after it the results. The parser's text has one
   * byte a UTF-16 unit, so that offsets are the string's, and a zero at its end.
   */
  Text = 65536,
}

export const enum Capacity {
  /** The units in a block: few enough to stay in the processor's cache, at three bytes each. */
  Inbox = 16384,
  /** A vector may be read or written this far past the end of any data. */
  Padding = 64,
  Page = 65536,
  /** The kernel sorts by insertion, which is quadratic, so a larger object goes to TypeScript. */
  SortedKeys = 2048,
  /** Deeper values go to TypeScript. The engine's stack holds several times as many frames. */
  Depth = 2048,
}

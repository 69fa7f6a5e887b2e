/** Addresses in the kernel's memory, for both of its sides. The tape follows the text. */
export const enum Address {
  /** One word: the number of words on the tape. */
  TapeWords = 16,
  /** One word: the offset where a refused text went wrong. */
  StuckAt = 20,
  /** A block of text on its way in, as UTF-16 or UTF-8. */
  Inbox = 64,
  /** The text, one byte a UTF-16 unit, so that offsets are the string's. A zero ends it. */
  Text = 65536,
}

export const enum Capacity {
  /** The units in a block: few enough to stay in the processor's cache, at three bytes each. */
  Inbox = 16384,
  /** A vector may be read or written this far past the end of the text. */
  Padding = 64,
  Page = 65536,
}

// What both sides of the joiner agree on.

/** The joiner's memory, which never grows. Each area has room for the most that the limits below allow. */
export const enum JoinerAddress {
  HexDigits = 16,
  /** The escape letter of each ASCII character, or 0. */
  Letters = 32,
  Steps = 256,
  Strings = 0x4000,
  Constants = 0x20000,
  Output = 0xa0000,
}

export const enum JoinerLimit {
  /** Once there are this many steps they must be run. */
  Steps = 4000,
  /** So many more still fit. */
  SpareSteps = 8,
  /** The units of all strings in one run. */
  Strings = 32768,
  ConstantLength = 127,
}

/** A step is a word, with its kind in the lowest bits and its argument above them. */
export const enum JoinStep {
  /** Copies a constant. The argument is its address times 128, plus its length. */
  Constant = 0,
  /** Takes so many units from the strings, and escapes them. */
  Escaped = 1,
  /** The same, as they are. */
  Verbatim = 2,
  /** Writes the argument in digits. */
  Digits = 3,
  Shift = 2,
  LengthBits = 7,
}

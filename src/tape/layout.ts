// The layout of the tape: a flat array of 32-bit words with one entry for each
// value and key, in the order of the text. The kernel imports this file too.
// Only tape/ may use `Layout`; all others read a tape through `cursor.ts`.
//
//   word 0   start << 3 | Tag    the offset of the first character
//   word 1   end << 3 | Flag     the offset past the last one
//   word 2   size                containers only: the words of this entry and all inside it
//   word 3   count               containers only: elements, or members with repeated keys
//
// An object's members are a key, which is a string entry, and then a value.
// The index of an entry's first word is its slot.
//
// The kernel may give a key an id. Its word 1 then has two flags that no other entry has together:
//
//   word 1   id << 8 | length << 2 | Escaped | Long
//
// Such a key is ASCII with no escape, and no other member of its object has the same one.

export const enum Tag {
  Null = 0,
  False = 1,
  True = 2,
  Integer = 3,
  Float = 4,
  String = 5,
  Array = 6,
  Object = 7,
  /** Never on the tape: an integer that the `uinteger` setter stored, whatever its size. */
  UInteger = 8,
}

/** A container is `Long` or `Irregular` if any value inside it is. */
export const enum Flag {
  /** A string with a backslash in it. */
  Escaped = 1,
  /** A number so long that a double might not hold it. */
  Long = 2,
  /**
   * The text must not be given to `JSON.parse`.
   *
   * On a scalar it means a lenient spelling or a special float. A container also has it for a comment,
   * lenient space or a trailing comma, and in two cases that are strict JSON: a size past {@link Safe},
   * and a key with an escape, which Nodes 24 and 26 can mistake for an earlier key that has a backslash.
   */
  Irregular = 4,
}

export const enum Layout {
  Shift = 3,
  Mask = 7,
  End = 1,
  Size = 2,
  Count = 3,
  ScalarWords = 2,
  ContainerWords = 4,
}

export const enum KeyId {
  Mark = Flag.Escaped | Flag.Long,
  LengthShift = 2,
  LengthMask = 63,
  Shift = 8,
  Bits = 13,
  /** Every id is below this number, which stands for none. */
  Count = 1 << Bits,
  /** With its quotes. */
  LongestKey = 33,
}

/** Past these, a number is {@link Flag.Long}, or a container {@link Flag.Irregular}. */
export const enum Safe {
  /** Every integer this short is a safe one. */
  IntegerDigits = 15,
  /** No float this short overflows a double, unless its exponent is longer than the next says. */
  FloatLength = 200,
  ExponentDigits = 2,
  /** V8 hashes a longer string by its length alone. */
  KeyLength = 16383,
  /** V8 renumbers all of an object's properties for each one added past 2^23. */
  Members = 8000000,
  /** V8 aborts the process when a growing array passes about 112 million elements. */
  Elements = 100000000,
}

/** The endings of messages that name the library's options and functions. The command puts its flags in their place. */
export const enum Cure {
  Strict = "which strictParsing refuses",
  LowerCase = "strictParsing wants it in lower case",
  SpecialFloats = "it is read only with specialFloatLiterals, and without strictParsing",
  SeveralDocuments = "for JSON Lines or several documents, use values() of std-json/stream, or --lines",
  MaxDepth = "raise maxDepth, or set it to -1 for no limit",
  LongestString = "maxLength ends at the engine's longest string, so select parts with std-json/stream",
  Minify = "minify has no such limit",
}

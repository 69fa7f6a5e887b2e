/**
 * Advice that names an option or a function. The library words it here, and
 * the command words it with its flags.
 */
export const enum Hint {
  StrictComment,
  StrictSpace,
  StrictComma,
  StrictZero,
  StrictEncoding,
  LowerCase,
  SpecialFloats,
  SeveralDocuments,
  SpansLines,
  SharesLine,
  JoinedFiles,
  RecordSeparator,
  MaxDepth,
  LongestString,
  ManyComments,
  NotNormalizable,
  JSON5,
  EmptyText,
}

/** What follows the facts in a message: a hint's code, words that suit every reader, or one of those and then a hint. */
export type Note = Hint | string | readonly [Hint | string, Hint];

/** The note for a form that JSON lacks and JSON5 has. */
export function asJSON5(advice: Hint | string): Note {
  return [advice, Hint.JSON5];
}

export function isJSON5File(filename: string | undefined): boolean {
  return /\.json5$/i.test(filename ?? "");
}

/** How each hint ends a message, with the punctuation that joins it on. */
export type HintWording = Readonly<Record<Hint, string>>;

/** The ways out that the hints offer, in the terms of the library or of the command. */
export interface Remedies {
  /** Follows "which", after the name of a form that only lenient parsing reads. */
  readonly strict: string;
  readonly lowerCase: string;
  readonly specialFloats: string;
  readonly severalDocuments: string;
  /** The name of the option that reads one document a line. */
  readonly lines: string;
  /** How to read documents with marks or separators between them. */
  readonly sequence: string;
  readonly maxDepth: string;
  readonly longestString: string;
  readonly minify: string;
  readonly normalize: string;
  readonly json5: string;
  readonly emptyText: string;
}

export function wordHints(remedies: Remedies): HintWording {
  const { strict, lines, sequence } = remedies;
  return {
    [Hint.StrictComment]: `; that is a comment, which ${strict}`,
    [Hint.StrictSpace]: `; that is a kind of space which ${strict}`,
    [Hint.StrictComma]: `; that is a trailing comma, which ${strict}`,
    [Hint.StrictZero]: `; that is a leading zero, which ${strict}`,
    [Hint.StrictEncoding]: `, which ${strict}`,
    [Hint.LowerCase]: `; ${remedies.lowerCase}`,
    [Hint.SpecialFloats]: `; it is read only with ${remedies.specialFloats}`,
    [Hint.SeveralDocuments]: `; ${remedies.severalDocuments}`,
    [Hint.SpansLines]: `; with ${lines}, a document cannot span lines`,
    [Hint.SharesLine]: `; with ${lines}, each document needs its own line`,
    [Hint.JoinedFiles]: `; a byte order mark may only start the input; for joined files, ${sequence}`,
    [Hint.RecordSeparator]: `; that is the record separator of RFC 7464; ${sequence}`,
    [Hint.MaxDepth]: `; ${remedies.maxDepth}`,
    [Hint.LongestString]: `; ${remedies.longestString}`,
    [Hint.ManyComments]: `; ${remedies.minify} has no such limit`,
    [Hint.NotNormalizable]: `; strict JSON has no spelling for it, so drop ${remedies.normalize}`,
    [Hint.JSON5]: `; ${remedies.json5}`,
    [Hint.EmptyText]: `; ${remedies.emptyText}`,
  };
}

export const LIBRARY_HINTS: HintWording = /* @__PURE__ */ wordHints({
  strict: "strictParsing refuses",
  lowerCase: "strictParsing wants it in lower case",
  specialFloats: "specialFloatLiterals, and without strictParsing",
  severalDocuments:
    "for JSON Lines or several documents, use values() of std-json/stream, or --lines",
  lines: "lines: true",
  sequence: "use values() of std-json/stream, without strictParsing",
  maxDepth: "raise maxDepth, or set it to -1 for no limit",
  longestString:
    "maxLength ends at the engine's longest string, so select parts with std-json/stream",
  minify: "minify",
  normalize: "normalize",
  json5: "for JSON5, use parseJSON5 of std-json/repair",
  emptyText: "an editor with allowEmpty takes such text, and set() gives it a root",
});

import { Expected } from "./syntax-errors";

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

/** Tokens that give away what the input really is. The first match speaks. */
const TELLTALES: readonly (readonly [RegExp, string])[] = [
  [/^'/, "JSON needs double quotes, not the single quotes of JavaScript or Python's repr"],
  [/^[‘’“”„«»]/, "JSON needs straight double quotes, not typographic ones"],
  [/^None$/, "that is Python's repr; JSON has null"],
  [/^</, "this looks like HTML or XML, not JSON"],
  [/^`/, "this looks like a Markdown code fence"],
  [/^#/, "a comment cannot start with #"],
  [/^\/[/*]/, `that is a comment, ${Cure.Strict}`],
  [/^[\f\v]/, `that is a kind of space ${Cure.Strict}`],
  /* eslint-disable no-control-regex */
  [/^\x1f/, "this looks like gzip data; decompress it first"],
  [/^[\0\ufffd]/, "this may be binary data, or UTF-16 or UTF-32 read in another encoding"],
  /* eslint-enable no-control-regex */
  [/^\ufeff/, "a byte order mark may only start the input"],
  [/^[\s\u200b]/, "JSON does not count that character as space"],
];

/** Says why `token` may have been written where `expected` belongs, if the reason is a known one. */
export function explainToken(token: string, expected: string): string | undefined {
  const telltale = TELLTALES.find(([pattern]) => pattern.test(token));
  if (telltale) return telltale[1];
  const isWord = /^[\p{L}\p{N}_$]/u.test(token);
  switch (expected) {
    case Expected.End:
      return /^([[{"\d-]|(true|false|null)$)/.test(token) ? Cure.SeveralDocuments : undefined;
    case Expected.KeyAfterComma:
    case Expected.KeyOrClose:
      if (isWord) return "a key needs double quotes";
      return token === "}" ? `that is a trailing comma, ${Cure.Strict}` : undefined;
    case Expected.ValueAfterComma:
      return token === "]" ? `that is a trailing comma, ${Cure.Strict}` : explainWord(token);
    case Expected.Value:
    case Expected.ValueOrClose:
      return explainWord(token);
    case Expected.Container:
      return "containerRoot is set";
    default:
      return undefined;
  }
}

function explainWord(word: string): string | undefined {
  if (/^(NaN|-?Infinity)$/.test(word)) {
    return Cure.SpecialFloats;
  }
  if (/^(true|false|null)$/i.test(word)) return Cure.LowerCase;
  if (word === "undefined") return "JSON has null for that";
  return /^\p{L}/u.test(word) ? "a string needs double quotes" : undefined;
}

const NUMBER_MISTAKES: readonly (readonly [RegExp, string])[] = [
  [/^\+/, "a number cannot start with a plus sign"],
  [/^-?0x/i, "JSON has no hexadecimal numbers"],
  [/^-?\./, "a decimal point needs a digit before it"],
  [/^-?\d+\.(\D|$)/, "a decimal point needs a digit after it"],
  [/^-(\D|$)/, "a minus sign needs a digit after it"],
  [/^-?[\d.]+e[+-]?(\D|$)$/i, "an exponent needs a digit"],
  [/^-?0\d+(\.\d+)?(e[+-]?\d+)?$/i, `that is a leading zero, ${Cure.Strict}`],
];

export function explainNumber(word: string): string | undefined {
  return NUMBER_MISTAKES.find(([pattern]) => pattern.test(word))?.[1];
}

// Guesses why input is not JSON, from the token at fault. In each table the first match is used.

import { asJSON5, Hint, type Note } from "./hints";

/* eslint-disable no-control-regex */

/** What the grammar wants next, as messages and `expected` put it. */
export const enum Expected {
  Value = "a value",
  ValueOrClose = "a value or ']'",
  ValueAfterComma = "a value after ','",
  Container = "an object or an array",
  KeyOrClose = "a key or '}'",
  KeyAfterComma = "a key after ','",
  Colon = "':'",
  CommaOrBracket = "',' or ']'",
  CommaOrBrace = "',' or '}'",
  ClosingQuote = `'"'`,
  End = "the end of the input",
}

type Causes = readonly (readonly [sign: RegExp, note: Note])[];

const EVENT_STREAM = "this looks like a server-sent event; parse what follows each 'data:'";
const SCRIPT = "this looks like JavaScript; JSON is the value alone";
const CRASH = "a crash during a write leaves such zeros";
const SINGLE_QUOTES =
  "JSON needs double quotes, not the single quotes of JavaScript or Python's repr";
const BARE_KEY = "a key needs double quotes";
const NO_SPACE = "JSON does not count that character as space";
const GUARD = "this looks like a prefix that a server puts before JSON; remove it first";

/** Hints for control characters, which apply inside a string too. */
const STRAY_CONTROLS: Causes = [
  [/^[\x1b\x9b]/, "this looks like a terminal's colour code; save the output without colours"],
  [/^\0/, `${CRASH}, and so does binary data, or UTF-16 or UTF-32 read in another encoding`],
  [/^\x1e/, "a record separator stands here, so the record before it was cut short"],
];

/** Hints for tokens that have the same likely cause anywhere between values. */
const STRAY_TOKENS: Causes = [
  [/^'/, [SINGLE_QUOTES, Hint.JSON5]],
  [/^[bu]'/, "that is Python's repr; JSON has double quotes and no prefix"],
  [/^[‘’“”„«»]/, "JSON needs straight double quotes, not typographic ones"],
  [/^None(?![\w$.+-])/, "that is Python's repr; JSON has null"],
  [
    /^<(think|thinking|thought|reasoning)$/,
    "this looks like a model's reasoning; the JSON follows its closing tag",
  ],
  [/^([<=>|])\1{6}/, "this looks like the marker of a merge conflict; resolve that first"],
  [/^</, "this looks like HTML or XML, not JSON"],
  [/^`/, "this looks like a Markdown code fence"],
  [/^#/, "a comment cannot start with #"],
  [/^\\/, "a backslash belongs in a string; the text may have been escaped once too often"],
  [/^\/[/*]/, Hint.StrictComment],
  [/^[\f\v]/, Hint.StrictSpace],
  [/^\x1f/, "this looks like gzip data; decompress it first"],
  [/^\ufffd/, "this may be binary data, or UTF-16 or UTF-32 read in another encoding"],
  [/^\ufeff/, ["a byte order mark may only start the input", Hint.JSON5]],
  [/^\s/, [NO_SPACE, Hint.JSON5]],
  [/^\u200b/, NO_SPACE],
];

/** Hints for the marks and separators that stand before or between whole documents. */
const MARKS: Causes = [
  [/^\x1e/, Hint.RecordSeparator],
  [/^\ufeff/, Hint.JoinedFiles],
  // How a mark starts in Latin-1, Windows-1250, code page 437 and GBK, and one of UTF-16 in Latin-1.
  [
    /^[ïď∩锘ÿþ]/,
    "this may be a byte order mark that was decoded in the wrong encoding; pass the bytes",
  ],
];

/** Hints for text that is wrapped around a document, such as HTTP headers or a script. */
const WRAPPERS: Causes = [
  [/^((data|event|id|retry):|:)/, EVENT_STREAM],
  [/^(\)|&|(while|for)[( ]|throw )/, GUARD],
  [
    /^(HTTP(?![\w$.+-])|(GET|POST|PUT|PATCH) )/,
    "this looks like HTTP headers; the JSON starts after the first blank line",
  ],
  [/^(https?|file):/, "this looks like a URL; pass its content"],
  [/^[\w-]+:/, "this looks like an HTTP header or YAML; an object needs braces and quoted keys"],
  [/^(function[( ]|(var|let|const|export|import|return)[\s{])/, SCRIPT],
  [
    /^(typeof |[\w$.]*\()/,
    "this looks like JSONP, a JavaScript call; parse what is inside the parentheses",
  ],
  [/^((window|self|globalThis|module|exports)[.[]|[\w$.]+=)/, SCRIPT],
  [/^%/, "this may be percent-encoded; decode it first"],
  [
    /^(?!(true?|fals?e?|null?|NaN|None|Infinity|undefined) )[a-z_$][\w$.+-]* /i,
    "a string needs double quotes, and prose or JavaScript around a document must go",
  ],
];

/** Hints for text after a complete document, such as another one or the `;` of a script. */
const SEQUELS: Causes = [
  [/^([[{"\d-]|(true|false|null)(?![\w$.+-]))/, Hint.SeveralDocuments],
  [/^;/, SCRIPT],
  [/^&/, GUARD],
];

/** Hints for words in brackets, such as `[object Object]`, which pass for the start of an array. */
const BRACKETED: Causes = [
  [/^object /, "an object was turned into a string, as in [object Object]; use stringify"],
  [/^(Object|Array|Circular)[\] ]/, "this looks like what console.log prints; use stringify"],
  [/^DONE]/, "[DONE] ends a stream of server-sent events, and is not JSON"],
];

/** Every number of JSON5. */
export const JSON5_NUMBER =
  /^[+-]?(?:NaN|Infinity|0[xX][\da-fA-F]+|(?:(?:0|[1-9]\d*)(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?)$/;

const NUMBER_MISTAKES: Causes = [
  [/^\+/, "a number cannot start with a plus sign"],
  [/^-?0x/i, "JSON has no hexadecimal numbers"],
  [/^-?\./, "a decimal point needs a digit before it"],
  [/^-?\d+\.(\D|$)/, "a decimal point needs a digit after it"],
  [/^-(\D|$)/, "a minus sign needs a digit after it"],
  [/^-?[\d.]+e[+-]?(\D|$)$/i, "an exponent needs a digit"],
  [/^-?0\d+(\.\d+)?(e[+-]?\d+)?$/i, Hint.StrictZero],
];

function lookUp(causes: Causes, text: string): Note | undefined {
  return causes.find(([sign]) => sign.test(text))?.[1];
}

/** Why `token`, with the text `next` after it, may stand where `expected` belongs. */
export function explainToken(token: string, next: string, expected: string): Note | undefined {
  const text = token + next;
  const stray = lookUp(STRAY_CONTROLS, text) ?? lookUp(STRAY_TOKENS, text);
  if (stray !== undefined) return stray;
  switch (expected) {
    case Expected.End:
      return lookUp(SEQUELS, text);
    case Expected.KeyAfterComma:
    case Expected.KeyOrClose:
      if (/^[\p{L}\p{Nl}_$]/u.test(token)) return asJSON5(BARE_KEY);
      if (/^\p{N}/u.test(token)) return BARE_KEY;
      return token === "}" ? Hint.StrictComma : undefined;
    case Expected.ValueAfterComma:
      return token === "]" ? Hint.StrictComma : explainWord(token);
    case Expected.ValueOrClose:
      return lookUp(BRACKETED, text) ?? explainWord(token);
    case Expected.Value:
      return explainWord(token);
    case Expected.Container:
      return "containerRoot is set";
    default:
      return undefined;
  }
}

/** Returns a more exact cause, if there is one, for a token that stands outside every container. */
export function explainAtRoot(token: string, next: string, expected: string): Note | undefined {
  if (expected === Expected.End) return lookUp(MARKS, token);
  if (expected !== Expected.Value && expected !== Expected.Container) return undefined;
  return lookUp(MARKS, token) ?? lookUp(WRAPPERS, token + next);
}

function explainWord(word: string): Note | undefined {
  if (/^(NaN|-?Infinity)$/.test(word)) return asJSON5(Hint.SpecialFloats);
  if (/^(true|false|null)$/i.test(word)) return Hint.LowerCase;
  if (word === "undefined") return "JSON has null for that";
  return /^\p{L}/u.test(word) ? "a string needs double quotes" : undefined;
}

export function explainNumber(word: string): Note | undefined {
  const note = lookUp(NUMBER_MISTAKES, word);
  return typeof note === "string" && JSON5_NUMBER.test(word) ? asJSON5(note) : note;
}

export function explainControl(character: string): Note | undefined {
  return character === "\0" ? CRASH : lookUp(STRAY_CONTROLS, character);
}

import { engineStringify } from "../text/engine-json";
import { hex } from "../text/units";
import { Expected, explainAtRoot, explainControl, explainNumber, explainToken } from "./causes";
import { JSONParseException, mismatchError, type ParseCode } from "./exceptions";
import { asJSON5, Hint, type Note } from "./hints";
import type { Place } from "./place";
import { clip, quote, type Found } from "./wording";

/** A syntax error that has no line or path yet. */
export interface SyntaxFault {
  readonly code: ParseCode;
  /** An index into the text that was scanned. */
  readonly at: number;
  readonly expected: string;
  readonly found: Found;
  readonly note?: Note | undefined;
  /** Replaces `note` if the fault turns out to lie outside every container. */
  readonly noteAtRoot?: Note | undefined;
  /** Replaces `note` if bad bytes turn out to lie in a string. */
  readonly noteInString?: Note | undefined;
  /** Replaces a `note` that gives a value away. */
  readonly redactedNote?: Note | undefined;
}

export function syntaxError(fault: SyntaxFault, place: Place): JSONParseException {
  const { code, expected, found } = fault;
  const note = noteOf(fault, place);
  const error = mismatchError(JSONParseException, code, place, expected, found, note);
  return Object.assign(error, { expected });
}

/** The one of a fault's notes that suits its place. */
export function noteOf(fault: SyntaxFault, place: Place): Note | undefined {
  return (
    (place.redact ? fault.redactedNote : undefined) ??
    (place.path.length === 0 ? fault.noteAtRoot : undefined) ??
    fault.note
  );
}

export function unexpectedEnd(at: number, expected: string): SyntaxFault {
  return { code: "unexpected-end", at, expected, found: Expected.End };
}

/** A root number or literal after a record separator ends at `at`, with no space behind it. */
export function cutRecord(at: number): SyntaxFault {
  return {
    code: "unexpected-end",
    at,
    expected: "space after the value",
    found: "none",
    note: "the record may have been cut short (RFC 7464)",
  };
}

/** `token` is a bare word, or else one character. `next` is the unit after a word, the name after `<`, or the rest of a run such as `=======`. */
export function unexpectedToken(
  at: number,
  expected: string,
  token: string,
  next: string,
): SyntaxFault {
  // A comment after the value is a form that strict parsing refuses, and no further data.
  const isTrailing = expected === Expected.End && token !== "//" && token !== "/*";
  return {
    code: isTrailing ? "trailing-data" : "unexpected-token",
    at,
    expected,
    found: foundToken(token),
    note: explainToken(token, next, expected),
    noteAtRoot: explainAtRoot(token, next, expected),
  };
}

export function invalidNumber(at: number, word: string): SyntaxFault {
  const found = { shown: showToken(word), redacted: "a malformed one" };
  return { code: "invalid-number", at, expected: "a number", found, note: explainNumber(word) };
}

export function invalidEscape(at: number, escape: string): SyntaxFault {
  const advice = "write a backslash as \\\\";
  // JSON5 reads any other unknown escape too, but by dropping the backslash, as from a Windows path.
  const isJSON5 = /^\\['0vx\n\r\u2028\u2029]/.test(escape);
  const note = isJSON5 ? asJSON5(advice) : advice;
  return {
    code: "invalid-string",
    at,
    expected: "an escape",
    found: { shown: `'${escape}'`, redacted: "a malformed one" },
    note: escape.startsWith("\\u") ? `\\u takes four hexadecimal digits; ${advice}` : note,
    redactedNote: advice,
  };
}

export function rawControlCharacter(at: number, character: string): SyntaxFault {
  const advice = "close the string, or escape it";
  const escaped = `${advice} as ${engineStringify(character).slice(1, -1)}`;
  const cause = explainControl(character);
  const isJSON5 = character !== "\n" && character !== "\r";
  const note = cause === undefined ? escaped : `${escaped}; ${cause}`;
  return {
    code: "invalid-string",
    at,
    expected: `text or '"'`,
    found: {
      shown: `the control character ${showToken(character)}`,
      redacted: "a control character",
    },
    note: isJSON5 && cause === undefined ? asJSON5(note) : note,
    redactedNote: advice,
  };
}

/** The key is shown under `redact` too, since it is part of the path. */
export function duplicateKey(at: number, key: string): SyntaxFault {
  const found = `the duplicate key ${quote(key)}`;
  return { code: "duplicate-key", at, expected: "a new key", found };
}

/** A fault in the bytes. It stands right after the text that was decoded before it. */
export function invalidEncoding(expected: string, found: Found, note?: Note): SyntaxFault {
  return { code: "invalid-encoding", at: 0, expected, found, note };
}

/** Returns the fault for bad bytes that stand where the grammar wanted `expected`. */
export function badBytesWhere(expected: string, fault: SyntaxFault): SyntaxFault {
  if (expected !== Expected.ClosingQuote) return fault;
  return { ...fault, note: fault.noteInString ?? fault.note };
}

/** Rewords an error of parsing for a text that is one line of JSON Lines. Any other is returned as it is. */
export function inTermsOfLines(error: unknown): unknown {
  if (!(error instanceof JSONParseException) || !error.facts) return error;
  const { code, facts } = error;
  const reworded = (found: string, note: Hint): JSONParseException =>
    syntaxError({ code, at: 0, expected: facts.expected, found, note }, error as Place);
  // A line that ends inside a string was cut short, since no string has a raw line break.
  if (facts.found === Expected.End && facts.expected !== Expected.ClosingQuote)
    return reworded("the end of the line", Hint.SpansLines);
  return facts.note === Hint.SeveralDocuments ? reworded(facts.found, Hint.SharesLine) : error;
}

/** JSON's own punctuation is no value. Anything else may be a piece of one. */
function foundToken(token: string): Found {
  const shown = showToken(token);
  if (/^([[\]{}:,"]|\/[/*])$/.test(token)) return shown;
  return { shown, redacted: /^[\w$.+-]/.test(token) ? "a word" : "another character" };
}

function showToken(token: string): string {
  if (token === '"') return "a string";
  if (token === "'") return `"'"`;
  const point = token.codePointAt(0)!;
  if (point > 0x20 && point < 0x7f) return `'${clip(token)}'`;
  const name = `U+${hex(point, 4)}`;
  return /[\p{C}\p{Z}\p{M}]/u.test(token) ? name : `'${token}' (${name})`;
}

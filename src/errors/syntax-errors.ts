import { hex } from "../text/units";
import { JSONParseException, type ParseCode } from "./exceptions";
import type { JSONLocation } from "./place";
import { clip, mismatch, quote } from "./wording";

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
  End = "the end of the input",
}

/** A syntax error that has no line or path yet. */
export interface Fault {
  readonly code: ParseCode;
  /** An index into the text that was scanned. */
  readonly at: number;
  readonly expected: string;
  readonly found: string;
  readonly cause?: string | undefined;
}

export function syntaxError(fault: Fault, location: JSONLocation): JSONParseException {
  const detail = mismatch(fault.expected, location.path, fault.found, fault.cause);
  return new JSONParseException(fault.code, detail, location, fault.expected);
}

export function unexpectedEnd(at: number, expected: string): Fault {
  return { code: "unexpected-end", at, expected, found: Expected.End };
}

/** `token` is a bare word, or else one character. */
export function unexpectedToken(
  at: number,
  expected: string,
  token: string,
  cause?: string,
): Fault {
  // A comment after the value is a form that strict parsing refuses, and no further data.
  const isTrailing = expected === Expected.End && token !== "//" && token !== "/*";
  const code = isTrailing ? "trailing-data" : "unexpected-token";
  return { code, at, expected, found: describeToken(token), cause };
}

export function invalidNumber(at: number, word: string, cause: string | undefined): Fault {
  return { code: "invalid-number", at, expected: "a number", found: describeToken(word), cause };
}

export function invalidEscape(at: number, escape: string): Fault {
  const cause = escape.startsWith("\\u")
    ? "\\u takes four hexadecimal digits"
    : "write a backslash as \\\\";
  return { code: "invalid-string", at, expected: "an escape", found: `'${escape}'`, cause };
}

export function rawControlCharacter(at: number, character: string): Fault {
  const found = `the control character ${describeToken(character)}`;
  const cause = `close the string, or escape it as ${JSON.stringify(character).slice(1, -1)}`;
  return { code: "invalid-string", at, expected: `text or '"'`, found, cause };
}

export function duplicateKey(at: number, key: string): Fault {
  const found = `the duplicate key ${quote(key)}`;
  return { code: "duplicate-key", at, expected: "a new key", found };
}

/** A fault in the bytes. It stands right after the text that was decoded before it. */
export function invalidEncoding(expected: string, found: string, cause?: string): Fault {
  return { code: "invalid-encoding", at: 0, expected, found, cause };
}

function describeToken(token: string): string {
  if (token === '"') return "a string";
  if (token === "'") return `"'"`;
  const point = token.codePointAt(0)!;
  if (point > 0x20 && point < 0x7f) return `'${clip(token)}'`;
  const name = `U+${hex(point, 4)}`;
  return /[\p{C}\p{Z}\p{M}]/u.test(token) ? name : `'${token}' (${name})`;
}

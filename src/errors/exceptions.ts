import type { HintWording, Note } from "./hints";
import type { Path, Place } from "./place";
import { escapeControls, mismatch, wordFound, type Found } from "./wording";

/** The codes of {@link JSONParseException}. */
export type ParseCode =
  | "unexpected-end"
  | "unexpected-token"
  | "trailing-data"
  | "invalid-string"
  | "invalid-number"
  | "invalid-encoding"
  | "duplicate-key";

/** The codes of {@link JSONKindException}. */
export type KindCode =
  "wrong-type" | "missing-key" | "unknown-key" | "index-out-of-range" | "invalid-value";

/** The codes of all exceptions. */
export type ErrorCode =
  | ParseCode
  | KindCode
  | "out-of-range"
  | "too-deep"
  | "too-large"
  | "not-finite"
  | "cycle"
  | "unsupported-value";

/** One complaint of a Standard Schema: the schema's own issue, with our path and position. */
export type SchemaIssue = Place & { readonly message: string };

/** @internal Names the class in a way that the ESM and CommonJS builds share. */
export const FAMILY: unique symbol = /* @__PURE__ */ Symbol.for("std-json.exception");

/** The code of an exception that is made from a message alone, if that is not `invalid-value`. */
const DEFAULT_CODES: Readonly<Record<string, ErrorCode>> = {
  JSONParseException: "unexpected-token",
  ConvException: "out-of-range",
};

/** What a message was made from, so that the command can word it in its own terms. */
export interface Facts {
  readonly expected: string;
  readonly found: string;
  readonly note: Note | undefined;
}

/**
 * Every failure on data. This class itself has the codes `too-deep`, `too-large`,
 * `not-finite`, `cycle` and `unsupported-value`.
 */
export class JSONException extends Error {
  /** What went wrong, for a program to test. */
  readonly code: ErrorCode;
  /** The way from the root to the value at fault. */
  readonly path: Path;
  /** The `filename` option of the call that read the source. */
  readonly filename: string | undefined;
  /** UTF-16 units from the start of the source, if there is one. */
  readonly offset: number | undefined;
  /** The line in the source, from 1. */
  readonly line: number | undefined;
  /** The column in the source, from 1. */
  readonly column: number | undefined;
  /** The whole bad line, in an exception that `values` gives to `onError`. It is not enumerable. */
  declare readonly lineText?: string;
  /** @internal It is not enumerable. */
  declare readonly facts?: Facts;

  /**
   * An exception of your own, as in D. Its code is `invalid-value`; for a `JSONParseException`
   * `unexpected-token`, and for a `ConvException` `out-of-range`.
   */
  constructor(message: string);
  /** The message is `detail`, after `filename:line:column: ` where `place` has them. */
  constructor(code: ErrorCode, detail: string, place?: Place);
  constructor(first: string, detail?: string, place: Place = { path: [] }) {
    super(detail === undefined ? first : escapeControls(formatPlace(place) + detail));
    // An assignment would fail where `Error.prototype` is frozen.
    defineField(this, "name", this[FAMILY], true);
    this.code =
      detail === undefined ? (DEFAULT_CODES[this.name] ?? "invalid-value") : (first as ErrorCode);
    this.path = place.path;
    this.filename = place.filename;
    this.offset = place.offset;
    this.line = place.line;
    this.column = place.column;
    // Until its stack is first read, V8 keeps each frame's `this`, and with it the document.
    void this.stack;
  }

  /** @internal */
  get [FAMILY](): string {
    return "JSONException";
  }

  /** @internal Makes `instanceof` hold across builds. A user's subclass keeps the usual test. */
  static override [Symbol.hasInstance](item: unknown): boolean {
    if (Function.prototype[Symbol.hasInstance].call(this, item)) return true;
    const family = (item as Partial<JSONException> | null | undefined)?.[FAMILY];
    if (family === undefined || !Object.hasOwn(this.prototype, FAMILY)) return false;
    return this === JSONException || family === this.prototype[FAMILY];
  }
}

/**
 * The input is not JSON.
 *
 * A number or a literal that the end of the input cuts short is `unexpected-end` inside a container,
 * and a bad token as the root.
 */
export class JSONParseException extends JSONException {
  declare readonly code: ParseCode;
  /** What would have been right at that place, such as `"':'"`. */
  readonly expected: string;

  /** An exception of your own, with the code `unexpected-token`. */
  constructor(message: string);
  /** The message is `detail`, after `filename:line:column: ` where `place` has them. */
  constructor(code: ParseCode, detail: string, place?: Place, expected?: string);
  constructor(first: string, detail?: string, place?: Place, expected = "") {
    super(first as ParseCode, detail!, place);
    this.expected = expected;
  }

  /** @internal */
  override get [FAMILY](): string {
    return "JSONParseException";
  }
}

/** A value is not of the kind or shape that was asked for. */
export class JSONKindException extends JSONException {
  declare readonly code: KindCode;
  /** Every complaint of the Standard Schema that was given to `as`; otherwise empty. */
  readonly issues: readonly SchemaIssue[];

  /** An exception of your own, with the code `invalid-value`. */
  constructor(message: string);
  /** The message is `detail`, after `filename:line:column: ` where `place` has them. */
  constructor(code: KindCode, detail: string, place?: Place, issues?: readonly SchemaIssue[]);
  constructor(first: string, detail?: string, place?: Place, issues: readonly SchemaIssue[] = []) {
    super(first as KindCode, detail!, place);
    this.issues = issues;
  }

  /** @internal */
  override get [FAMILY](): string {
    return "JSONKindException";
  }
}

/** A number does not fit the type that was asked for. */
export class ConvException extends JSONException {
  declare readonly code: "out-of-range";

  /** @internal */
  override get [FAMILY](): string {
    return "ConvException";
  }
}

/** Makes an exception that says what was expected and what was found, less any value that `place` hides. */
export function mismatchError<Code extends ErrorCode, T extends JSONException>(
  Class: new (code: Code, detail: string, place: Place) => T,
  code: Code,
  place: Place,
  expected: string,
  found: Found,
  note?: Note,
): T {
  const facts: Facts = { expected, found: wordFound(found, place.redact), note };
  const path = place.isUnknown ? undefined : place.path;
  const error = new Class(code, mismatch(expected, path, facts.found, note), place);
  return defineHidden(error, "facts", facts);
}

/** Adds a property that logs and `JSON.stringify` leave out. */
export function defineHidden<T extends Error>(error: T, name: string, value: unknown): T {
  return defineField(error, name, value, false);
}

function defineField<T>(error: T, name: string, value: unknown, enumerable: boolean): T {
  // An inherited `get` or `set` would count.
  const descriptor = { __proto__: null, value, writable: true, enumerable, configurable: true };
  return Object.defineProperty(error, name, descriptor);
}

/** The message of `error` as it would be with other facts, or other words for its hint. */
export function reword(error: JSONException, facts: Facts, hints: HintWording): string {
  return formatPlace(error) + mismatch(facts.expected, error.path, facts.found, facts.note, hints);
}

/** The message of `error`, without the position at its start. */
export function detailOf(error: JSONException): string {
  return error.message.slice(escapeControls(formatPlace(error)).length);
}

function formatPlace({ filename, line, column }: Place | JSONException): string {
  if (line === undefined) return "";
  return `${filename === undefined ? "" : `${filename}:`}${line}:${column}: `;
}

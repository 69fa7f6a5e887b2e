import type { Path, Place } from "./place";
import { escapeControls } from "./wording";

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
export type Issue = Place & { readonly message: string };

/** Names the class in a way that the ESM and CommonJS builds share. */
const FAMILY: unique symbol = /* @__PURE__ */ Symbol.for("std-json.exception");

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

  /** The message is `detail`, after `filename:line:column: ` where `place` has them. */
  constructor(code: ErrorCode, detail: string, place: Place = { path: [] }) {
    super(escapeControls(formatPlace(place) + detail));
    this.name = this[FAMILY];
    this.code = code;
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

/** The input is not JSON. */
export class JSONParseException extends JSONException {
  declare readonly code: ParseCode;
  /** What would have been right at that place, such as `"':'"`. */
  readonly expected: string;

  /** The message is `detail`, after `filename:line:column: ` where `place` has them. */
  constructor(code: ParseCode, detail: string, place?: Place, expected = "") {
    super(code, detail, place);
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
  readonly issues: readonly Issue[];

  /** The message is `detail`, after `filename:line:column: ` where `place` has them. */
  constructor(code: KindCode, detail: string, place?: Place, issues: readonly Issue[] = []) {
    super(code, detail, place);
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

function formatPlace({ filename, line, column }: Place): string {
  if (line === undefined) return "";
  return `${filename === undefined ? "" : `${filename}:`}${line}:${column}: `;
}

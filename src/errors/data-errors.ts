import {
  ConvException,
  defineHidden,
  JSONException,
  JSONKindException,
  JSONParseException,
  mismatchError,
  type SchemaIssue,
  type KindCode,
} from "./exceptions";
import type { Note } from "./hints";
import { findNearKey } from "./near-key";
import type { Place } from "./place";
import { clip, formatPath, ofLength, quote, type Found } from "./wording";

export function kindError(
  code: KindCode,
  place: Place,
  expected: string,
  found: Found,
  note?: Note,
): JSONKindException {
  return mismatchError(JSONKindException, code, place, expected, found, note);
}

/** The message suggests one of `others`, the keys that the object does have, if it looks like `key`. */
export function missingKey(
  place: Place,
  key: string,
  { note, others = [] }: { note?: string | undefined; others?: Iterable<string> } = {},
): JSONKindException {
  const near = findNearKey(key, others);
  const suggestion = near === undefined ? undefined : `did you mean ${quote(near)}?`;
  const notes = [note, suggestion].filter(Boolean).join("; ");
  return kindError("missing-key", place, `the key ${quote(key)}`, "an object without it", notes);
}

export function missingIndex(
  place: Place,
  index: number,
  length: number,
  note?: Note,
): JSONKindException {
  return kindError("index-out-of-range", place, `the index ${index}`, ofLength(length), note);
}

/** Someone else's message may quote the input at any length. */
const LONGEST_REASON = 200;
const REDACTED_REASON = "a schema or a callback refused it";

/**
 * A schema or a conversion of the caller's has refused a value, for its own `reason`.
 * That, the issues and the cause may all quote the value, so `redact` replaces them.
 */
export function refusedValue(
  place: Place,
  reason: string,
  issues: readonly SchemaIssue[] = [],
  options?: { readonly cause: unknown },
): JSONKindException {
  const { redact } = place;
  const shown = redact ? REDACTED_REASON : clip(reason, LONGEST_REASON);
  const more = issues.length > 1 ? ` (and ${issues.length - 1} more)` : "";
  const detail = `invalid value at ${formatPath(place.path)}: ${shown}${more}`;
  const kept = redact ? issues.map((issue) => redactIssue(issue)) : issues;
  const error = new JSONKindException("invalid-value", detail, place, kept);
  return options && !redact ? defineHidden(error, "cause", options.cause) : error;
}

/** What the caller's own code has thrown may quote the data, so `redact` replaces it. */
export function redactThrown(error: unknown, place: Place): unknown {
  return place.redact ? refusedValue(place, REDACTED_REASON) : error;
}

/** A schema's issue may have any other field, such as zod's `input`. */
const FIELDS_WITHOUT_VALUES = ["code", "path", "filename", "offset", "line", "column", "span"];

/** Only the code and the place of an issue, with a message that holds no value. */
export function redactIssue(issue: SchemaIssue, message = REDACTED_REASON): SchemaIssue {
  const fields = Object.entries(issue).filter(([name]) => FIELDS_WITHOUT_VALUES.includes(name));
  return { ...Object.fromEntries(fields), path: issue.path, message };
}

/** Here a plain `found` is a number's spelling, and so a value. */
export function outOfRange(
  place: Place,
  expected: string,
  found: Found,
  note?: Note,
): ConvException {
  const number = typeof found === "string" ? { shown: found, redacted: "another number" } : found;
  return mismatchError(ConvException, "out-of-range", place, expected, number, note);
}

export function unsupportedValue(place: Place, found: Found, note?: Note): JSONException {
  const expected = "data that JSON can hold";
  return mismatchError(JSONException, "unsupported-value", place, expected, found, note);
}

/** Two keys of a `Map`, such as 1 and "1", have one spelling. */
export function collidingKeys(place: Place, key: string): JSONException {
  const found = `two that are both written as ${quote(key)}`;
  return mismatchError(JSONParseException, "duplicate-key", place, "distinct keys in a Map", found);
}

export function loneSurrogate(place: Place): JSONException {
  return unsupportedValue(place, "a lone surrogate", "RFC 8785 forbids it");
}

export function notFinite(place: Place, value: number, note?: Note): JSONException {
  const found = { shown: String(value), redacted: "one that is not" };
  return mismatchError(JSONException, "not-finite", place, "a finite number", found, note);
}

export function cycle(place: Place): JSONException {
  const found = "a cycle: the value contains itself";
  return mismatchError(JSONException, "cycle", place, "a tree", found);
}

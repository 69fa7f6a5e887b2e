import {
  ConvException,
  JSONException,
  JSONKindException,
  type Issue,
  type KindCode,
} from "./exceptions";
import type { Place } from "./place";
import { clip, formatPath, mismatch, quote } from "./wording";

export function kindError(
  code: KindCode,
  place: Place,
  expected: string,
  found: string,
  cure?: string,
): JSONKindException {
  return new JSONKindException(code, mismatch(expected, place.path, found, cure), place);
}

export function missingKey(place: Place, key: string, note?: string): JSONKindException {
  return kindError("missing-key", place, `the key ${quote(key)}`, "an object without it", note);
}

/** Someone else's message may quote the input at any length. */
const LONGEST_REASON = 200;

/** A schema or a conversion of the caller's has refused a value, for its own `reason`. */
export function refusedValue(
  place: Place,
  reason: string,
  issues: readonly Issue[] = [],
): JSONKindException {
  const more = issues.length > 1 ? ` (and ${issues.length - 1} more)` : "";
  const detail = `invalid value at ${formatPath(place.path)}: ${clip(reason, LONGEST_REASON)}${more}`;
  return new JSONKindException("invalid-value", detail, place, issues);
}

export function outOfRange(
  place: Place,
  expected: string,
  found: string,
  cure?: string,
): ConvException {
  return new ConvException("out-of-range", mismatch(expected, place.path, found, cure), place);
}

export function unsupportedValue(place: Place, found: string, cure?: string): JSONException {
  const detail = mismatch("data that JSON can hold", place.path, found, cure);
  return new JSONException("unsupported-value", detail, place);
}

export function loneSurrogate(place: Place): JSONException {
  return unsupportedValue(place, "a lone surrogate", "RFC 8785 forbids it");
}

export function notFinite(place: Place, value: number, cure?: string): JSONException {
  const detail = mismatch("a finite number", place.path, String(value), cure);
  return new JSONException("not-finite", detail, place);
}

export function cycle(place: Place): JSONException {
  const detail = mismatch("a tree", place.path, "a cycle: the value contains itself");
  return new JSONException("cycle", detail, place);
}

import { ConvException, JSONException, JSONKindException, type KindCode } from "./exceptions";
import type { Place } from "./place";
import { mismatch } from "./wording";

export function kindError(
  code: KindCode,
  place: Place,
  expected: string,
  found: string,
  cure?: string,
): JSONKindException {
  return new JSONKindException(code, mismatch(expected, place.path, found, cure), place);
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

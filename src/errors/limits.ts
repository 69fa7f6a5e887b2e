import { JSONException, mismatchError } from "./exceptions";
import { Hint, type Note } from "./hints";
import type { Locator, Place } from "./place";

/** The longest string in V8. Offsets on the tape have room for no more, on any engine. */
export const LONGEST_STRING = 2 ** 29 - 24;
/** Turning digits into a bigint or a `Decimal` takes more than linear time. */
export const LONGEST_NUMBER = 10_000;
/** The digits of a `Decimal`, written out, are about as many as its exponent says. */
export const LARGEST_EXPONENT = 10_000;
/** The most entries in a V8 `Map`. */
export const LARGEST_MAP = 2 ** 24;

/** With no `maxDepth`, a walk that keeps its own stack must still end before the heap does. */
export const DEEPEST_NESTING = 250_000;

export function tooDeep(place: Place, maxDepth: number): JSONException {
  const expected = `a depth of at most ${maxDepth}`;
  return mismatchError(JSONException, "too-deep", place, expected, "more", Hint.MaxDepth);
}

export function outOfStack(place: Place): JSONException {
  const expected = "nesting that the engine's stack can hold";
  return mismatchError(JSONException, "too-deep", place, expected, "deeper nesting");
}

/** Turns the engine's stack overflow into `too-deep`, and leaves any other error as it is. */
export function asTooDeep(error: unknown, place: Locator): unknown {
  return isStackOverflow(error) ? outOfStack(place()) : error;
}

export function isStackOverflow(error: unknown): boolean {
  const message = String((error as Partial<Error> | null | undefined)?.message);
  // This is no RegExp, since V8 aborts the process if it compiles one with no stack left.
  return message.startsWith("Maximum call stack") || message.startsWith("too much recursion");
}

/** `limit` reads as "10000 characters in a number". Without a `note` it cannot be raised. */
export function tooLarge(
  place: Place,
  limit: string,
  note: Note = "this limit cannot be raised",
): JSONException {
  return mismatchError(JSONException, "too-large", place, `at most ${limit}`, "more", note);
}

export function tooLong(place: Place, maxLength: number): JSONException {
  const note = maxLength < LONGEST_STRING ? "raise maxLength" : Hint.LongestString;
  return tooLarge(place, `${maxLength} UTF-16 units at once`, note);
}

export function outputTooLong(): JSONException {
  const limit = `${LONGEST_STRING} UTF-16 units of output, the engine's longest string,`;
  return tooLarge({ path: [] }, limit, "write it in chunks, with writeJSON, toChars or reformat");
}

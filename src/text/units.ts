import { Char } from "./char";
import { engineParse } from "./engine-json";

/**
 * `text.charCodeAt(at)`. V8 has more kinds of string than a call site can
 * remember, and would then look the method up again for every unit.
 */
export function unitAt(text: string, at: number): number {
  return String.prototype.charCodeAt.call(text, at);
}

/** `text.slice(start, end)`, for the same reason. */
export function sliceOf(text: string, start: number, end: number): string {
  return String.prototype.slice.call(text, start, end);
}

export function isDigit(unit: number): boolean {
  return unit >= Char.Zero && unit <= Char.Nine;
}

export function isHighSurrogate(unit: number): boolean {
  return unit >= Char.FirstSurrogate && unit < Char.FirstLowSurrogate;
}

export function isLowSurrogate(unit: number): boolean {
  return unit >= Char.FirstLowSurrogate && unit <= Char.LastSurrogate;
}

/** The whole character at `at`: one unit, or a surrogate pair. */
export function characterAt(text: string, at: number): string {
  return String.fromCodePoint(text.codePointAt(at)!);
}

/** V8 copies a shorter slice, and makes a longer one point into its parent. */
export const SHORTEST_SHARED_SLICE = 13;

/** A slice that does not keep the rest of `text` alive. */
export function ownSlice(text: string, start: number, end: number): string {
  const slice = sliceOf(text, start, end);
  return end - start < SHORTEST_SHARED_SLICE ? slice : (" " + slice).slice(1);
}

/** The same for a whole string, which may itself be a slice. */
export function ownCopy(text: string): string {
  return ownSlice(text, 0, text.length);
}

/** `value` in upper-case hexadecimal, with at least `width` digits. */
export function hex(value: number, width: number): string {
  return value.toString(16).toUpperCase().padStart(width, "0");
}

/** The content of a checked string whose quotes are at `start` and `end - 1`. It owns its characters. */
export function decodeString(text: string, start: number, end: number, escaped: boolean): string {
  return escaped ? engineParse(sliceOf(text, start, end)) : ownSlice(text, start + 1, end - 1);
}

/**
 * The engine's one copy of a string that names a property. It owns its characters, compares with
 * another such copy by reference, and is the only kind with which a property is found quickly.
 */
export function intern(text: string): string {
  // Without a prototype the object is a dictionary, so the key makes no hidden class.
  const holder: Record<string, true> = Object.create(null);
  holder[text] = true;
  return Object.keys(holder)[0]!;
}

/** The engine keeps the subject of the last match of any regular expression alive, until the next. */
export function forgetLastMatch(): void {
  // A bundler would drop `/^/.test("")`, as having no effect.
  RegExp.prototype.test.call(/^/, "");
}

import { engineStringify } from "../text/engine-json";
import { hex, isHighSurrogate, ownSlice, unitAt } from "../text/units";
import { dataProperty } from "./data-property";
import { LIBRARY_HINTS, type HintWording, type Note } from "./hints";
import type { Path, Step } from "./place";

/** The one shape of a message: `expected string at $.name, found integer 42; a hint`. */
export function mismatch(
  expected: string,
  path: Path | undefined,
  found: string,
  note?: Note,
  hints: HintWording = LIBRARY_HINTS,
): string {
  const ending = wordNote(note, hints);
  return `expected ${expected}${path ? ` at ${formatPath(path)}` : ""}, found ${found}${ending}`;
}

function wordNote(note: Note | undefined, hints: HintWording): string {
  if (typeof note === "object") return wordNote(note[0], hints) + hints[note[1]];
  return typeof note === "number" ? hints[note] : note ? `; ${note}` : "";
}

/** Two ways to name something that was found: with its value, and for `redact` without. */
export interface FoundValue {
  readonly shown: string;
  readonly redacted: string;
}

/** What an error site found. A plain string holds no value of the data. */
export type Found = string | FoundValue;

/** `integer 42`, or only `integer`. `value` has been clipped or quoted. */
export function foundValue(kind: string, value: string): FoundValue {
  return { shown: `${kind} ${value}`, redacted: kind };
}

/** Puts more words around both forms. */
export function mapFound(found: Found, phrase: (words: string) => string): Found {
  if (typeof found === "string") return phrase(found);
  return { shown: phrase(found.shown), redacted: phrase(found.redacted) };
}

export function wordFound(found: Found, redact?: boolean): string {
  if (typeof found === "string") return found;
  return redact ? found.redacted : found.shown;
}

/** Any JavaScript value, as a message names it. */
export function foundItem(item: unknown): Found {
  switch (typeof item) {
    case "string":
      return foundValue("string", quote(item));
    case "number":
    case "bigint":
      return foundValue(typeof item, clip(String(item)));
    case "boolean":
      return { shown: String(item), redacted: "boolean" };
    case "function":
    case "symbol":
      return `a ${typeof item}`;
    case "object":
      return item === null ? "null" : describeObject(item);
    default:
      return "undefined";
  }
}

/** {@link foundItem} for what is no data, such as a descriptor's literal. */
export function describeItem(item: unknown): string {
  return wordFound(foundItem(item));
}

function describeObject(item: object): string {
  if (Array.isArray(item)) return "an array";
  const constructor = dataProperty(Object.getPrototypeOf(item), "constructor");
  const name = dataProperty(Object(constructor), "name");
  const isNamed = typeof name === "string" && name !== "" && name !== "Object";
  return isNamed ? `an instance of ${clip(name)}` : "an object";
}

export function ofLength(length: number): string {
  return `an array of length ${length}`;
}

/** A message shows this many steps from each end of a longer path. */
const STEPS_AT_EACH_END = 12;

/** A path as messages show it: `$.users[3]["first name"]`. */
export function formatPath(path: Path): string {
  if (path.length <= 2 * STEPS_AT_EACH_END) return "$" + formatSteps(path);
  const first = formatSteps(path.slice(0, STEPS_AT_EACH_END));
  return `$${first}…${formatSteps(path.slice(-STEPS_AT_EACH_END))}`;
}

function formatSteps(path: Path): string {
  return path.map(formatStep).join("");
}

function formatStep(step: Step): string {
  if (typeof step === "number") return `[${step}]`;
  const isName = step.length <= CLIP_LENGTH && /^[\p{L}_][\p{L}\p{N}_]*$/u.test(step);
  return isName ? `.${step}` : `[${quote(step)}]`;
}

/** The most units of the input that a message quotes. */
export const CLIP_LENGTH = 40;

/** Controls, line separators, lone surrogates, and the marks that hide or reorder text. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069\u200b\u200e\u200f\ufeff]/gu;

/** Makes text safe for a terminal and for a log of one line. */
export function escapeControls(text: string): string {
  return text.replace(UNPRINTABLE, (character) => {
    const unit = unitAt(character, 0);
    const short = engineStringify(character).slice(1, -1);
    return short.length === 2 ? short : `\\u${hex(unit, 4)}`;
  });
}

/** The start of `text`, in a string that shares no memory with it. */
export function clip(text: string, length = CLIP_LENGTH): string {
  let end = Math.min(text.length, length);
  if (end < text.length && isHighSurrogate(unitAt(text, end - 1))) end--;
  return ownSlice(text, 0, end) + (end < text.length ? "…" : "");
}

/** Input as a message shows it: clipped, escaped, and between double quotes. */
export function quote(text: string): string {
  return `"${escapeControls(clip(text).replace(/["\\]/g, "\\$&"))}"`;
}

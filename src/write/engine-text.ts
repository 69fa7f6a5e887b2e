// When text from the engine's `JSON.stringify` can be used, and how it is turned into ours.

import type { Classifier } from "../data/classifier";
import { Char } from "../text/char";
import { forgetLastMatch, sliceOf, unitAt } from "../text/units";
import { isFixedOrder } from "./key-lists";
import { Escapes } from "./quoting-output";
import type { Style } from "./write-options";

/** In a copy, this string stands for a value that the engine cannot write, such as a bigint or `1.0`. */
export const HOLE = "\x7f";

/** The engine indents by at most ten characters, and none of these needs an escape. */
const ENGINE_INDENT = /^[ \t]{1,10}$/;

/** Whether a writer with this style and classifier may have the engine write for it. */
export function suitsEngine(style: Style, classifier: Classifier): boolean {
  const { indent, spaced, escapes, compareKeys } = style;
  if (spaced || escapes & Escapes.NonAscii) return false;
  if (classifier.seesScalars || !isFixedOrder(compareKeys)) return false;
  // The engine would ask the copies themselves for `toJSON`.
  return (indent === undefined || ENGINE_INDENT.test(indent)) && !("toJSON" in Array.prototype);
}

/** The engine moves a key that is an index to the front. Under `canonical`, a lone surrogate is an error. */
const UNSUITABLE_KEY = /^\d+$|\p{Cs}/u;

/** Whether a copy may have this key. */
export function isKeptByEngine(key: string): boolean {
  return key !== HOLE && !UNSUITABLE_KEY.test(key);
}

/** The engine's text starts at the left margin. This moves its later lines `depth` levels in. */
export function indentLines(text: string, indent: string | undefined, depth: number): string {
  if (indent === undefined || depth === 0) return text;
  return replaceEach(text, "\n", `\n${indent.repeat(depth)}`);
}

/** Gives the engine's text these escapes, and fills its holes in order from the front of `holes`, removing those it uses. */
export function respell(text: string, escapes: number, holes?: string[]): string {
  // The search for a long escape comes first, since each escaped slash would interrupt it.
  if (escapes & Escapes.AsInD && text.includes("\\u")) text = withUpperCaseEscapes(text);
  if (escapes & Escapes.Slash) text = replaceEach(text, "/", "\\/");
  return escapes & Escapes.AsInD || holes?.length ? replaceDeletes(text, escapes, holes) : text;
}

/** Fills the holes, and escapes each other DEL character if the style does so, as D's does. */
function replaceDeletes(text: string, escapes: number, holes: string[] | undefined): string {
  let result = "";
  let from = 0;
  let filled = 0;
  for (let at = text.indexOf(HOLE); at >= 0; at = text.indexOf(HOLE, at + 1)) {
    if (holes && isWholeString(text, at)) {
      result += sliceOf(text, from, at - 1) + holes[filled++]!;
      from = at + 2;
    } else if (escapes & Escapes.AsInD) {
      result += `${sliceOf(text, from, at)}\\u007F`;
      from = at + 1;
    }
  }
  if (from === 0) return text;
  holes?.splice(0, filled);
  return result + sliceOf(text, from, text.length);
}

/** Whether the unit at `at` is all of a string. A quote before it opens that, unless it is escaped. */
function isWholeString(text: string, at: number): boolean {
  const isQuoted = unitAt(text, at - 1) === Char.Quote && unitAt(text, at + 1) === Char.Quote;
  return isQuoted && (at < 2 || unitAt(text, at - 2) !== Char.Backslash);
}

/** An escaped backslash is matched too, so that a `u` after it is not taken for an escape. */
function withUpperCaseEscapes(text: string): string {
  const result = text.replace(/\\\\|\\u(.{4})/g, (escape, digits?: string) =>
    digits ? `\\u${digits.toUpperCase()}` : escape,
  );
  forgetLastMatch();
  return result;
}

/** Replaces each occurrence of one unit, about a fifth faster than `replaceAll`. */
function replaceEach(text: string, unit: string, replacement: string): string {
  let result = "";
  let from = 0;
  for (let at = text.indexOf(unit); at >= 0; at = text.indexOf(unit, from)) {
    result += sliceOf(text, from, at) + replacement;
    from = at + 1;
  }
  return from === 0 ? text : result + sliceOf(text, from, text.length);
}

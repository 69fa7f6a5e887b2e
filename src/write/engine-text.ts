// Has the engine write a copy of some data, and mends what it spells in another way than we do.

import { Char } from "../text/char";
import { engineStringify } from "../text/engine-json";
import { forgetLastMatch, sliceOf, unitAt } from "../text/units";
import { Escapes } from "./quoting-output";
import type { Style } from "./write-options";

/** In a copy, this string stands for a value that the engine cannot write, such as a bigint or `1.0`. */
export const HOLE = "\x7f";

/** The engine indents by at most ten characters, and none of these needs an escape. */
const ENGINE_INDENT = /^[ \t]{1,10}$/;

/** Whether the engine's text can be mended into this style. */
export function suitsEngine({ indent, spaced, escapes }: Style): boolean {
  if (spaced || escapes & Escapes.NonAscii) return false;
  // The engine would ask the copies themselves for `toJSON`.
  return (indent === undefined || ENGINE_INDENT.test(indent)) && !("toJSON" in Array.prototype);
}

/** The engine moves a key that is an index to the front. Under `canonical`, a lone surrogate is an error. */
const UNSUITABLE_KEY = /^\d+$|\p{Cs}/u;

/** Whether a copy may have this key. */
export function isKeptByEngine(key: string): boolean {
  return key !== HOLE && !UNSUITABLE_KEY.test(key);
}

/** Writes copies, and keeps the texts of their holes until then. */
export class EngineWriter {
  /** In the order of the output. */
  private readonly holes: string[] = [];

  constructor(protected readonly style: Style) {}

  /** What to put in a copy, for `text` to stand there in the output. */
  hole(text: string): string {
    this.holes.push(text);
    return HOLE;
  }

  /** The text of a copy that stands `depth` levels deep. */
  textOf(copy: unknown, depth: number): string {
    return this.mend(engineStringify(copy, undefined, this.style.indent), depth);
  }

  /** The same without the brackets, and without the line break before the closing one. */
  itemsOf(copy: object, depth: number): string {
    const { indent } = this.style;
    const text = engineStringify(copy, undefined, indent);
    return this.mend(sliceOf(text, 1, indent === undefined ? -1 : -2), depth);
  }

  private mend(text: string, depth: number): string {
    const { indent, escapes } = this.style;
    if (indent !== undefined && depth > 0)
      text = replaceEach(text, "\n", `\n${indent.repeat(depth)}`);
    return respell(text, escapes, this.holes);
  }
}

/** Gives the engine's text these escapes, and fills its holes with the first of `holes`, which it takes out. */
export function respell(text: string, escapes: number, holes?: string[]): string {
  // The search for a long escape comes first, since each escaped slash would interrupt it.
  if (escapes & Escapes.AsInD && text.includes("\\u")) text = withUpperCaseEscapes(text);
  if (escapes & Escapes.Slash) text = replaceEach(text, "/", "\\/");
  return escapes & Escapes.AsInD || holes?.length ? replaceDeletes(text, escapes, holes) : text;
}

/** A DEL that is no hole is part of a string, where D escapes it. */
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

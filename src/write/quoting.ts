// How a string is escaped. The kernel's writer takes its table from here.

import { Build } from "../text/build";
import { Char } from "../text/char";
import { engineStringify } from "../text/engine-json";
import { hex, sliceOf, unitAt } from "../text/units";

/** What is escaped beyond the quote, the backslash, controls and lone surrogates. */
export const enum Escapes {
  /** Nothing more, and lower-case hexadecimal digits: `JSON.stringify` and RFC 8785. */
  Minimal = 0,
  /** DEL too, and upper-case digits. The two below come only with this one. */
  AsInD = 1,
  Slash = 2,
  NonAscii = 4,
}

/** Each character with a short escape, and then the letter of that. */
const SHORT_ESCAPES = ['""', "\\\\", "\bb", "\ff", "\nn", "\rr", "\tt"];
/** Up to this length, a loop tells soonest that a string needs no escape; and up to the next, a pattern. */
const LONGEST_FOR_LOOP = Build.HasLowThresholds ? 2 : 12;
const LONGEST_FOR_PATTERN = Build.HasLowThresholds ? 6 : 400;

export class Quoter {
  /** For each UTF-16 unit, the letter after the backslash that stands for it, or 0. Surrogates have `u`, paired or not. */
  readonly letters: Uint8Array = new Uint8Array(1 << 16)
    .fill(Char.LowerU, 0, Char.Space)
    .fill(Char.LowerU, Char.FirstSurrogate, Char.LastSurrogate + 1);
  readonly hexDigits: string;
  /** Matches text in which nothing but slashes is escaped. */
  private readonly plain: RegExp;

  constructor(private readonly escapes: number) {
    const { letters } = this;
    if (escapes & Escapes.AsInD) letters[Char.Delete] = Char.LowerU;
    if (escapes & Escapes.Slash) letters[Char.Slash] = Char.Slash;
    if (escapes & Escapes.NonAscii) letters.fill(Char.LowerU, Char.FirstNonAscii);
    for (const pair of SHORT_ESCAPES) letters[unitAt(pair, 0)] = unitAt(pair, 1);
    this.hexDigits = escapes & Escapes.AsInD ? "0123456789ABCDEF" : "0123456789abcdef";
    let escaped = escapes & Escapes.NonAscii ? "\\x80-\\uffff" : "\\ud800-\\udfff";
    for (let unit = 0; unit < Char.FirstNonAscii; unit++) {
      if (letters[unit] !== 0 && unit !== Char.Slash) escaped += `\\x${hex(unit, 2)}`;
    }
    this.plain = new RegExp(`^[^${escaped}]*$`);
  }

  /**
   * The content of a JSON string, without the quotes, which a caller can often join to other text.
   * `text` must be short enough to grow sixfold; `Output.writeString` takes any.
   */
  escape(text: string): string {
    const { length } = text;
    if (length <= LONGEST_FOR_LOOP) {
      const { letters } = this;
      let at = 0;
      while (at < length && letters[unitAt(text, at)] === 0) at++;
      if (at === length) return text;
    }
    return this.escapeSlowly(text);
  }

  quote(text: string): string {
    return `"${this.escape(text)}"`;
  }

  /** Elements with commas between them. They must be scalars that the engine spells as we do, or arrays of those. */
  spellElements(elements: unknown[]): string {
    return this.respell(sliceOf(engineStringify(elements), 1, -1), 0);
  }

  private escapeSlowly(text: string): string {
    if (text.length > LONGEST_FOR_PATTERN || !this.plain.test(text))
      return this.respell(sliceOf(engineStringify(text), 1, -1), text.length);
    return this.escapes & Escapes.Slash ? withEscapedSlashes(text) : text;
  }

  /** Adds to the engine's text what D escapes differently. At `plainLength`, the engine has escaped nothing. */
  private respell(quoted: string, plainLength: number): string {
    const { escapes } = this;
    if (escapes === Escapes.Minimal) return quoted;
    if (quoted.length > plainLength && quoted.includes("\\u"))
      quoted = quoted.replace(/\\\\|\\u(.{4})/g, withUpperCaseDigits);
    if (escapes & Escapes.NonAscii) quoted = quoted.replace(/[\x7f-\uffff]+/g, asLongEscapes);
    else if (quoted.includes("\x7f")) quoted = quoted.replaceAll("\x7f", asLongEscapes);
    return escapes & Escapes.Slash ? withEscapedSlashes(quoted) : quoted;
  }
}

/** An escaped backslash is matched too, so that a `u` after it is not taken for an escape. */
function withUpperCaseDigits(escape: string, digits?: string): string {
  return digits ? `\\u${digits.toUpperCase()}` : escape;
}

function asLongEscapes(text: string): string {
  let escapes = "";
  for (let at = 0; at < text.length; at++) escapes += `\\u${hex(unitAt(text, at), 4)}`;
  return escapes;
}

/** This is about a fifth faster than `replaceAll`. */
function withEscapedSlashes(text: string): string {
  let result = "";
  let from = 0;
  for (let at = text.indexOf("/"); at >= 0; at = text.indexOf("/", at + 1)) {
    result = result + sliceOf(text, from, at) + "\\";
    from = at;
  }
  return result === "" ? text : result + sliceOf(text, from, text.length);
}

const quoters = /* @__PURE__ */ new Map<number, Quoter>();

/** `escapes` is a combination of {@link Escapes}. */
export function quoterFor(escapes: number): Quoter {
  if (!quoters.has(escapes)) quoters.set(escapes, new Quoter(escapes));
  return quoters.get(escapes)!;
}

/** RFC 8785 forbids one. */
export function hasLoneSurrogate(text: string): boolean {
  return /\p{Cs}/u.test(text);
}

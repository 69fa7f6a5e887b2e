// Where a string, a comment or a piece of junk ends in damaged text. Nothing here reports a fault.

import {
  Comment,
  commentAt,
  findCommentEnd,
  isLineBreak,
  isWordUnit,
  skipSpace,
} from "../parse/scan";
import { Char } from "../text/char";
import type { ScannedText } from "../text/unit-array";
import { isDigit } from "../text/units";
import { closerFor, isClosingBracket } from "./context";

/** The characters that open a string. */
export const QUOTES = `"'‘’“”„`;

const CLOSING_FENCE = /`{3,}[ \t]*$/my;

const enum Curly {
  LeftSingle = 0x2018,
  RightSingle = 0x2019,
  LeftDouble = 0x201c,
  RightDouble = 0x201d,
  LowDouble = 0x201e,
}

/** The same number for all quotes that close one another's strings, and 0 for what is no quote. */
export function quoteKind(unit: number): number {
  if (unit === Char.Quote || unit === Char.Apostrophe) return unit;
  if (unit === Curly.LeftSingle || unit === Curly.RightSingle) return Curly.LeftSingle;
  return unit >= Curly.LeftDouble && unit <= Curly.LowDouble ? Curly.LeftDouble : 0;
}

/** Space of any kind, a control character, or a character of no width. */
export function isInvisible(unit: number): boolean {
  if (unit < Char.Delete) return unit <= Char.Space;
  return /[\s\p{Cc}\p{Cf}]/u.test(String.fromCharCode(unit));
}

/** A letter or a digit of any script, or one of `+ - . _ $`. */
export function isNameUnit(unit: number): boolean {
  if (unit < Char.FirstNonAscii) return isWordUnit(unit);
  return quoteKind(unit) === 0 && !isInvisible(unit);
}

/** The result of a search for a string's next quote, which holds for any line break from `from` to `quote`. */
interface QuoteSearch {
  readonly from: number;
  readonly quote: number;
  readonly closes: boolean;
}

export class LooseText implements ScannedText {
  /** The last search for each kind of quote. Without them, many open strings would take quadratic time. */
  private readonly searches = new Map<number, QuoteSearch>();

  constructor(
    readonly text: string,
    readonly units: Uint16Array,
  ) {}

  /** Finds the quote that closes the string at `start`, or else the end of its line or of the text. */
  findStringEnd(start: number): number {
    const kind = quoteKind(this.units[start]!);
    const stop = this.findQuote(start + 1, kind, true);
    if (!isLineBreak(this.units[stop]!)) return stop;
    let search = this.searches.get(kind);
    if (!search || stop < search.from || stop > search.quote) {
      const quote = this.findQuote(stop, kind, false);
      this.searches.set(kind, (search = { from: stop, quote, closes: this.endsValue(quote) }));
    }
    return search.closes ? search.quote : stop;
  }

  private findQuote(at: number, kind: number, stopsAtLineEnd: boolean): number {
    const { units } = this;
    const isSingle = kind === Char.Apostrophe || kind === Curly.LeftSingle;
    for (const { length } = this.text; at < length; at++) {
      const unit = units[at]!;
      if (quoteKind(unit) === kind && !(isSingle && this.isWithinWord(at))) return at;
      if (stopsAtLineEnd && isLineBreak(unit)) return at;
      if (unit === Char.Backslash && !isLineBreak(units[at + 1]!)) at++;
    }
    return this.text.length;
  }

  /** Whether the quote at `at` stands between letters, as in `'it's'`. The one after a Python prefix, as in `b'x'`, does not count. */
  private isWithinWord(at: number): boolean {
    const { text, units } = this;
    const isPrefixed = "bu".includes(text[at - 1]!) && !isNameUnit(units[at - 2] ?? 0);
    return !isPrefixed && /^\p{L}.\p{L}$/u.test(text.slice(at - 1, at + 2));
  }

  /** Whether a line of nothing but backticks starts at `at`. */
  isClosingFence(at: number): boolean {
    if (this.units[at] !== Char.Backtick || !isLineBreak(this.units[at - 1]!)) return false;
    CLOSING_FENCE.lastIndex = at;
    return CLOSING_FENCE.test(this.text);
  }

  /** Whether the token at `at` starts a line, and is indented less than the line that has `previousEnd`. */
  isOutdented(at: number, previousEnd: number): boolean {
    const { units } = this;
    let lineStart = at;
    while (units[lineStart - 1] === Char.Space || units[lineStart - 1] === Char.Tab) lineStart--;
    if (!isLineBreak(units[lineStart - 1]!)) return false;
    let previousStart = previousEnd;
    while (previousStart > 0 && !isLineBreak(units[previousStart - 1]!)) previousStart--;
    return at - lineStart < skipSpace(units, previousStart) - previousStart;
  }

  /** Whether there is a quote at `at`, and after it what may follow a value. */
  private endsValue(at: number): boolean {
    const { length } = this.text;
    if (at === length) return false;
    const next = skipSpace(this.units, at + 1);
    const unit = this.units[next]!;
    return next === length || unit === Char.Comma || isClosingBracket(unit);
  }

  /** The end of the comment at `at`, which is `at` if there is none, and -1 if it is never closed. */
  findAnyCommentEnd(at: number): number {
    const { text, units } = this;
    let comment = units[at] === Char.Slash ? commentAt(text, at) : Comment.None;
    // `#fff` is more likely a value.
    if (units[at] === Char.Hash && !isNameUnit(units[at + 1]!)) comment = Comment.Line;
    if (comment === Comment.None) return at;
    if (comment === Comment.Block) return findCommentEnd(text, at + 2, comment);
    const end = findCommentEnd(text, at, comment);
    return end < 0 ? text.length : end;
  }

  /** Moves past a whole string, or else one unit. */
  private skipStringOrUnit(at: number): number {
    const kind = quoteKind(this.units[at]!);
    if (kind === 0 || (kind !== Char.Quote && this.isWithinWord(at))) return at + 1;
    const end = this.findStringEnd(at);
    return quoteKind(this.units[end]!) === 0 ? end : end + 1;
  }

  /** The `//` of a URL starts no comment. */
  private skipCommentStringOrUnit(at: number): number {
    const isURL = this.units[at] === Char.Colon && isWordUnit(this.units[at - 1]!);
    if (isURL && this.text.startsWith("://", at)) return at + 3;
    const end = this.findAnyCommentEnd(at);
    return end === at ? this.skipStringOrUnit(at) : end < 0 ? this.text.length : end;
  }

  /** The end of the token at `at`, to be shown to a user. */
  findTokenEnd(at: number): number {
    if (at === this.text.length) return at;
    let end = at;
    while (isNameUnit(this.units[end]!)) end++;
    return end > at ? end : this.skipStringOrUnit(at);
  }

  /**
   * The end of what looks meant as one value, such as `yes`, `- 5`, `https://a.b/c` or `Date(1, 2)`.
   * It is left out whole, so that no part of it passes for data.
   */
  findJunkEnd(at: number): number {
    const { units } = this;
    const isSign = units[at] === Char.Minus || units[at] === Char.Plus;
    if (isSign && units[at + 1] === Char.Space && isDigit(units[at + 2]!)) at += 2;
    let brackets = 0;
    let parentheses = 0;
    do {
      const unit = units[at]!;
      if (closerFor(unit) !== undefined) brackets++;
      else if (isClosingBracket(unit)) brackets--;
      else if (unit === Char.OpenParenthesis) parentheses++;
      else if (unit === Char.CloseParenthesis && parentheses > 0) parentheses--;
      at = brackets > 0 ? this.skipCommentStringOrUnit(at) : this.skipStringOrUnit(at);
    } while (at < this.text.length && (brackets > 0 || !this.endsJunk(at, parentheses > 0)));
    return at;
  }

  private endsJunk(at: number, isInParentheses: boolean): boolean {
    const unit = this.units[at]!;
    if (isClosingBracket(unit) || isLineBreak(unit)) return true;
    if (isInParentheses) return false;
    const next = this.units[at + 1]!;
    if (unit === Char.Colon) return !isNameUnit(next) && next !== Char.Slash;
    return unit === Char.Comma || isInvisible(unit);
  }

  /** By closing bracket, how many more of it than of its opener there are from `at` on. */
  countSurplusClosers(at: number): Record<number, number> {
    const surplus: Record<number, number> = { [Char.CloseBrace]: 0, [Char.CloseBracket]: 0 };
    for (
      ;
      at < this.text.length && !this.isClosingFence(at);
      at = this.skipCommentStringOrUnit(at)
    ) {
      const unit = this.units[at]!;
      const closer = closerFor(unit);
      if (closer !== undefined) surplus[closer]!--;
      else if (isClosingBracket(unit)) surplus[unit]!++;
    }
    return surplus;
  }
}

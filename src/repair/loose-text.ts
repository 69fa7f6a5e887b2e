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
import { closerFor, isClosingBracket } from "./context";

/** After a quote, the end of a key, or nothing but punctuation in the line. */
const NO_STRING = /":|^[ ,\]}]*[\n\r]/;
const CLOSING_FENCE = /`{3,}[ \t]*$/my;

/** A search that looks ahead may fail, and be made again a little further on. All of them together read the text at most this often. */
const SEARCHES_PER_UNIT = 16;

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

  /** The last string that was measured. A mend asks about it several times. */
  private lastStart = -1;
  private lastEnd = 0;
  private unitsToSearch: number;
  /** The start of the last line, if the text ends with a bracket. A comment there would take that with it. */
  private readonly closingLineStart: number;
  /** The words up to here have been found to be no bare key. */
  private noKey = { from: 0, upTo: 0 };

  constructor(
    readonly text: string,
    readonly units: Uint16Array,
  ) {
    this.unitsToSearch = SEARCHES_PER_UNIT * text.length;
    const trimmed = text.trimEnd();
    const endsWithBracket = isClosingBracket(units[trimmed.length - 1]!);
    this.closingLineStart = endsWithBracket ? trimmed.lastIndexOf("\n") + 1 : text.length;
  }

  /** Counts one unit of a search ahead. Gives false once searches have had their share, which keeps the reading linear. */
  maySearch(): boolean {
    return this.unitsToSearch-- > 0;
  }

  isQuote(at: number): boolean {
    return quoteKind(this.units[at]!) !== 0;
  }

  hasLineBreak(start: number, end: number): boolean {
    while (start < end && !isLineBreak(this.units[start]!)) start++;
    return start < end;
  }

  /** The end of a string whose content ends at `end`. */
  afterString(end: number): number {
    return this.isQuote(end) ? end + 1 : end;
  }

  /** Moves past space and comments, but not the `//` of a URL with a stray quote before it. */
  skipBlank(at: number): number {
    const { text, units } = this;
    for (;;) {
      while (isInvisible(units[at]!) && at < text.length) at++;
      const isURL = units[at] === Char.Slash && /^\w:"\/\/\w/.test(text.slice(at - 3, at + 3));
      const end = isURL ? at : this.findAnyCommentEnd(at);
      this.unitsToSearch -= (end < 0 ? text.length : end) - at;
      if (end <= at) return at;
      at = end;
    }
  }

  /** Whether a key with its colon starts at `at`. */
  isKeyAt(at: number): boolean {
    if (!this.isQuote(at)) return this.findBareKeyEnd(at) > at;
    const end = this.findStringEnd(at);
    return this.isQuote(end) && this.units[this.skipBlank(end + 1)] === Char.Colon;
  }

  /** The end of one or more words in a line that have a colon after them, or else `at`. They may lack only their opening quote. */
  findBareKeyEnd(at: number): number {
    const { units, noKey } = this;
    if (at >= noKey.from && at < noKey.upTo) return at;
    let end = at;
    for (let next = at; isKeyUnit(units, next) || units[next] === Char.Space; next++) {
      if (units[next] !== Char.Space) end = next + 1;
    }
    const colon = skipSpace(units, this.afterString(end));
    if (units[colon] === Char.Colon && !(colon === end && this.text.startsWith("//", end + 1)))
      return end;
    this.noKey = { from: at, upTo: end };
    return at;
  }

  /** Finds the quote that closes the string at `start`, or else the end of its line or of the text. */
  findStringEnd(start: number): number {
    if (start !== this.lastStart) this.lastEnd = this.searchStringEnd((this.lastStart = start));
    return this.lastEnd;
  }

  private searchStringEnd(start: number): number {
    const kind = quoteKind(this.units[start]!);
    const end = this.findOwnQuote(start, kind);
    if (kind === Char.Quote) return this.isQuote(end) ? end : this.findPathEnd(start, end);
    if (this.isFollowedWell(end)) return end;
    // A typographic quote may have its partner typed straight.
    const straight = this.findQuote(start + 1, Char.Quote, true, end);
    return straight < end && straight > start + 1 && this.isFollowedWell(straight) ? straight : end;
  }

  /** A string that seems open up to `end` may be a path whose last backslash hides its quote, as in `"C:\Users\",`. */
  private findPathEnd(start: number, end: number): number {
    const content = this.text.slice(start + 1, end);
    if (!content.includes('"')) return end;
    const [, path] = /^([^"]*)\\"[ ,\]}]*$/.exec(content) ?? [];
    const isPath = path?.replace(/\\(?:[\\/'bfnrt]|u[\da-fA-F]{4})/g, "").includes("\\");
    return isPath ? start + path!.length + 2 : end;
  }

  /** Whether the quote at `at` opens no string: what would be one has the start of a key in it or at its end. */
  isLoneQuote(at: number): boolean {
    const { text, units } = this;
    const end = this.findStringEnd(at);
    if (this.isFollowedWell(end)) return false;
    if (units[at] !== Char.Quote) return NO_STRING.test(text.slice(at + 1, end + 1));
    let before = at - 1;
    while (units[before]! <= Char.Space) before--;
    if (",:[{(".includes(text.charAt(before))) return false;
    const closesWord = before === at - 1 && this.isFollowedWell(at);
    return closesWord || (this.isQuote(end) && this.isKeyAt(end));
  }

  /** Whether there is a quote at `at`, and after it what may follow a key or a value. */
  isFollowedWell(at: number): boolean {
    if (!this.isQuote(at)) return false;
    const next = this.units[at + 1]!;
    if (next === Char.Slash) return commentAt(this.text, at + 1) !== Comment.None;
    return (
      next <= Char.Space || next === Char.Comma || next === Char.Colon || isClosingBracket(next)
    );
  }

  private findOwnQuote(start: number, kind: number): number {
    const stop = this.findQuote(start + 1, kind, true);
    if (!isLineBreak(this.units[stop]!)) return stop;
    let search = this.searches.get(kind);
    if (!search || stop < search.from || stop > search.quote) {
      const quote = this.findQuote(stop, kind, false);
      this.searches.set(kind, (search = { from: stop, quote, closes: this.endsValue(quote) }));
    }
    return search.closes ? search.quote : stop;
  }

  private findQuote(
    at: number,
    kind: number,
    stopsAtLineEnd: boolean,
    end = this.text.length,
  ): number {
    const { units } = this;
    const isSingle = kind === Char.Apostrophe || kind === Curly.LeftSingle;
    for (; at < end; at++) {
      const unit = units[at]!;
      if (quoteKind(unit) === kind && !(isSingle && this.isWithinWord(at))) return at;
      if (stopsAtLineEnd && isLineBreak(unit)) return at;
      if (unit === Char.Backslash && !isLineBreak(units[at + 1]!)) at++;
    }
    return end;
  }

  /** Whether the quote at `at` stands between letters, as in `'it's'`. The one after a Python prefix, as in `b'x'`, does not count. */
  private isWithinWord(at: number): boolean {
    const { text, units } = this;
    if (!isNameUnit(units[at + 1]!) || !isNameUnit(units[at - 1] ?? 0)) return false;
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
    const isHash = units[at] === Char.Hash && !isNameUnit(units[at + 1]!);
    if (isHash && at < this.closingLineStart && !/["',:[\]{}]/.test(text.charAt(at + 1)))
      comment = Comment.Line;
    if (comment === Comment.None) return at;
    if (comment === Comment.Block) return findCommentEnd(text, at + 2, comment);
    const end = findCommentEnd(text, at, comment);
    return end < 0 ? text.length : end;
  }

  /** Moves past a whole string, or else one unit. */
  private skipStringOrUnit(at: number): number {
    const kind = quoteKind(this.units[at]!);
    if (kind === 0 || (kind !== Char.Quote && this.isWithinWord(at)) || this.isLoneQuote(at))
      return at + 1;
    return this.afterString(this.findStringEnd(at));
  }

  /** The `//` of a URL starts no comment. */
  skipCommentStringOrUnit(at: number): number {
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
   * The end of what looks meant as one value, such as `yes`, `5 million`, `https://a.b/c` or
   * `Date(1, 2)`. It is left out whole, so that no part of it passes for data.
   */
  findJunkEnd(at: number): number {
    const { text, units } = this;
    for (const start = at; ;) {
      at = this.skipJunkPart(at, at === start && !isNameUnit(units[at - 1] ?? 0));
      let next = at;
      while (units[next] === Char.Space) next++;
      if (next === text.length || this.endsJunk(next, next > at)) return at;
      at = next;
    }
  }

  /** A bracket or a quote that is not closed as it should be is one more unit, so that it takes no later item with it. */
  private skipJunkPart(at: number, isFirst: boolean): number {
    const unit = this.units[at]!;
    if (unit === Char.OpenParenthesis || closerFor(unit) !== undefined)
      return this.findGroupEnd(at) ?? at + 1;
    if (quoteKind(unit) === 0) return at + 1;
    const next = this.skipStringOrUnit(at);
    const isString = !",]}".includes(this.text.charAt(at + 1)) && this.isFollowedWell(next - 1);
    return isFirst || isString ? next : at + 1;
  }

  private findGroupEnd(at: number): number | undefined {
    const { text } = this;
    const closers: string[] = [];
    while (at < text.length && this.maySearch()) {
      const character = text[at]!;
      if ("([{".includes(character)) closers.push(")]}"["([{".indexOf(character)]!);
      else if (")]}".includes(character) && closers.pop() !== character) break;
      const next = this.skipCommentStringOrUnit(at);
      if (closers.length === 0) return next;
      this.unitsToSearch -= next - at;
      at = next;
    }
    return undefined;
  }

  private endsJunk(at: number, isAfterSpace: boolean): boolean {
    const unit = this.units[at]!;
    if (unit === Char.Comma || isClosingBracket(unit) || isInvisible(unit)) return true;
    const next = this.units[at + 1]!;
    if (unit === Char.Colon) return !isNameUnit(next) && next !== Char.Slash;
    if (!isAfterSpace) return unit === Char.Quote && isNameUnit(next) && this.isKeyAt(at);
    if (this.isQuote(at)) return !/[,\]}]/.test(this.text.charAt(at + 1));
    return closerFor(unit) !== undefined || this.findAnyCommentEnd(at) !== at || this.isKeyAt(at);
  }
}

/** Keys such as `@scope/name` count too. */
function isKeyUnit(units: Uint16Array, at: number): boolean {
  const unit = units[at]!;
  if (unit === Char.Slash) return isNameUnit(units[at + 1]!);
  return isNameUnit(unit) || unit === Char.At;
}

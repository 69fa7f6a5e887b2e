import type { LineCounter } from "../errors/place";
import { Char } from "../text/char";
import { TextBuilder } from "../text/text-builder";
import { isDigit, unitAt } from "../text/units";
import { isClosingBracket } from "./context";
import { isInvisible, quoteKind } from "./loose-text";

/** How likely a candidate is to be the document. A later one in this list beats an earlier one. */
export const enum Rank {
  /** Prose in brackets, such as `{name}` or `[1]`. */
  None,
  /** In prose, with data but no clear start of JSON, such as `{name: 'Ada'}`. */
  Loose,
  Prose,
  First,
  Fenced,
}

/** The last token of a candidate. A string may start after those up to `String`. */
const enum Token {
  Brace,
  Bracket,
  /** The second bracket of `[[`. */
  InnerBracket,
  Comma,
  Colon,
  /** A colon after a word, as in `{id:` or `https:`. */
  BareColon,
  String,
  Other,
}

/**
 * An outermost bracket of an answer, and the text up to the one that closes it. It follows the
 * strings of JSON exactly, and those of prose or damaged text as well as it can.
 */
export class Candidate {
  readonly text = new TextBuilder();
  /** The brackets that are open. */
  depth = 1;
  /** The kind of quote that opened the present string, or 0 outside one. */
  quote = 0;
  /** A string has ended where none can, so what seems to lie outside a string may lie in one. */
  hasStrayQuote = false;
  private isEscaped = false;
  private last: Token;

  constructor(
    readonly position: LineCounter,
    readonly opener: string,
    public rank: Rank,
    /** The rank that it gets once it shows a clear start of JSON. */
    private readonly clearRank: Rank,
    /** It touches a name, as in `row["id"]`, so a string in it shows nothing. */
    isIndex: boolean,
  ) {
    this.last = isIndex ? Token.Other : opener === "{" ? Token.Brace : Token.Bracket;
  }

  /** Whether a slash here may open a comment. In prose it is more often part of a path or a URL. */
  allowsComment(isAfterSpace: boolean): boolean {
    return isAfterSpace || (this.rank !== Rank.None && this.last !== Token.BareColon);
  }

  /** Whether the last token is a string, with no token yet to show that it ended in the right place. */
  get isAfterString(): boolean {
    return this.last === Token.String;
  }

  /**
   * Reads the unit at `at`, and on from there. Gives the index where it stops: after the closing
   * bracket, or before what the finder must judge, which is a slash, a fence's mark or a misplaced token.
   * With `stopsAfterString` it also stops before the token that follows a string.
   */
  scan(text: string, at: number, stopsAfterString: boolean): number {
    const start = at;
    while (at < text.length && this.depth > 0) {
      if (this.quote !== 0) at = this.skipContent(text, at);
      if (at === text.length) break;
      const unit = unitAt(text, at);
      if (unit === Char.Slash && at > start) break;
      if (this.quote !== 0) {
        this.quote = 0;
        this.last = Token.String;
      } else if (unit > Char.Space) {
        const isDoubtful = this.isAfterString && (stopsAfterString || !mayFollowString(unit));
        if (at > start && (isDoubtful || isFenceMark(unit))) break;
        this.readToken(unit);
      }
      at++;
    }
    return at;
  }

  /** Moves to the end of the present string, or to a slash that may belong to a tag. */
  private skipContent(text: string, at: number): number {
    const start = at;
    const isJSON = this.quote === Char.Quote;
    if (this.isEscaped) at++;
    for (; at < text.length; at++) {
      const unit = unitAt(text, at);
      if (unit === Char.Backslash) at++;
      else if (isJSON ? unit === Char.Quote : this.endsOtherString(unit)) break;
      else if (unit === Char.Slash && at > start && opensTag(unitAt(text, at - 1))) break;
    }
    this.isEscaped = at > text.length;
    return Math.min(at, text.length);
  }

  /** The quote may have been an apostrophe of prose, so such a string ends with its line. */
  private endsOtherString(unit: number): boolean {
    return unit === Char.LineFeed || quoteKind(unit) === this.quote;
  }

  private readToken(unit: number): void {
    const { last } = this;
    if (this.rank < this.clearRank) this.rank = Math.max(this.rank, this.rankShownBy(unit));
    if (unit === Char.Comma) {
      this.last = Token.Comma;
    } else if (unit === Char.Colon) {
      this.last = last === Token.String ? Token.Colon : Token.BareColon;
    } else if (unit === Char.OpenBrace) {
      this.depth++;
      this.last = Token.Brace;
    } else if (unit === Char.OpenBracket) {
      this.depth++;
      this.last = last === Token.Bracket ? Token.InnerBracket : Token.Bracket;
    } else if (unit < Char.Delete || !isInvisible(unit)) {
      if (isClosingBracket(unit)) this.depth--;
      else if (last <= Token.String) this.quote = quoteKind(unit);
      this.last = Token.Other;
    }
  }

  /** What the token that starts with `unit` shows, after the last one. */
  private rankShownBy(unit: number): Rank {
    const { last, clearRank } = this;
    if (last <= Token.InnerBracket && unit === Char.Quote) return clearRank;
    if (last === Token.Brace && unit === Char.CloseBrace) return clearRank;
    // A word there that starts no literal is a link, as in `[[Home]]`.
    if (last === Token.InnerBracket && /[\d[\]{tfn-]/.test(String.fromCharCode(unit)))
      return clearRank;
    const isString = last <= Token.String && quoteKind(unit) !== 0;
    const isMember = last === Token.BareColon && this.opener === "{" && isDigit(unit);
    return isString || isMember ? Rank.Loose : Rank.None;
  }
}

/** Whether a slash after this unit may belong to a closing tag. */
export function opensTag(unit: number): boolean {
  return unit === Char.LessThan || unit === Char.OpenBracket;
}

export function isFenceMark(unit: number): boolean {
  return unit === Char.Backtick || unit === Char.Tilde;
}

export function mayFollowString(unit: number): boolean {
  return unit === Char.Comma || unit === Char.Colon || isClosingBracket(unit);
}

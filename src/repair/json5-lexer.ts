import { Hint, type Note } from "../errors/hints";
import { invalidEscape, noteOf, syntaxError, type SyntaxFault } from "../errors/syntax-errors";
import type { Rules } from "../parse/parse-options";
import {
  Comment,
  commentAt,
  findCommentEnd,
  isHexDigit,
  isLineBreak,
  measureEscape,
  skipWord,
} from "../parse/scan";
import { Char } from "../text/char";
import { characterAt, isDigit } from "../text/units";
import { diagnoseQuoted, Lexer } from "./lexer";
import { respellNumber } from "./numbers";

const IDENTIFIER_START = /[\p{L}\p{Nl}$_]/u;
const IDENTIFIER_PART = /[\p{L}\p{Nl}$_\p{Mn}\p{Mc}\p{Nd}\p{Pc}]|\u200c|\u200d/u;

/** The spellings of JSON5 1.0. The first fault is thrown. */
export class JSON5Lexer extends Lexer {
  constructor(text: string, rules: Rules) {
    // JSON5 has no `007` and no `True`.
    super(text, { ...rules, strict: true });
  }

  override report(_start: number, _end: number, diagnose: () => SyntaxFault): never {
    throw this.toError(diagnose());
  }

  toError(fault: SyntaxFault): Error {
    const { code, at, expected, found } = fault;
    const place = this.context.locate(at);
    const note = inTermsOfJSON5(noteOf(fault, place));
    return syntaxError({ code, at, expected, found, note }, place);
  }

  protected override skipOtherSpace(unit: number): boolean {
    const { text, units } = this;
    const comment = unit === Char.Slash ? commentAt(text, this.at) : Comment.None;
    if (comment === Comment.Line) {
      while (this.at < text.length && !isLineTerminator(units[this.at]!)) this.at++;
    } else if (comment === Comment.Block) {
      this.at = findCommentEnd(text, this.at + 2, comment);
      if (this.at < 0) this.reportUnclosedComment();
    } else if (/\s/.test(text[this.at]!)) {
      this.at++;
    } else {
      return false;
    }
    return true;
  }

  protected override copyOtherString(quote: number): boolean {
    if (quote !== Char.Quote && quote !== Char.Apostrophe) return false;
    const { units, output } = this;
    const { length } = this.text;
    output.addUnit(Char.Quote);
    for (this.at++; units[this.at] !== quote;) {
      const unit = units[this.at]!;
      if (this.at === length || isLineBreak(unit)) throw this.stringError(quote);
      if (unit === Char.Backslash) {
        this.copyEscape(quote);
      } else {
        output.addContent(unit);
        this.at++;
      }
    }
    this.at++;
    output.addUnit(Char.Quote);
    return true;
  }

  private copyEscape(quote: number): void {
    const { text, units, at, output } = this;
    const length = measureEscape(units, at);
    if (length > 0) return void this.copyUpTo(at + length);
    const unit = units[at + 1]!;
    const letter = text.charAt(at + 1);
    if (letter === "" || letter === "u") throw this.stringError(quote);
    if (letter === "x") return this.copyHexEscape();
    const isZero = unit === Char.Zero;
    if (isDigit(isZero ? units[at + 2]! : unit)) {
      throw this.escapeError(isZero ? 3 : 2, "JSON5 has no octal escapes");
    }
    this.at += unit === Char.Return && units[at + 2] === Char.LineFeed ? 3 : 2;
    if (isLineTerminator(unit)) return;
    output.addContent(isZero ? 0 : letter === "v" ? Char.VerticalTab : unit);
  }

  private copyHexEscape(): void {
    const { text, units, at } = this;
    if (!isHexDigit(units[at + 2]!) || !isHexDigit(units[at + 3]!)) {
      throw this.escapeError(4, "\\x takes two hexadecimal digits");
    }
    this.output.addContent(parseInt(text.slice(at + 2, at + 4), 16));
    this.at += 4;
  }

  private stringError(quote: number): Error {
    return this.toError(diagnoseQuoted(this, this.at, quote));
  }

  private escapeError(length: number, note: string): Error {
    const { text, at } = this;
    return this.toError({ ...invalidEscape(at, text.slice(at, at + length)), note });
  }

  protected override copyOtherWord(): boolean {
    const { at } = this;
    const end = skipWord(this.units, at);
    const number = respellNumber(this.text.slice(at, end), () => this.context.locate(at));
    if (number === undefined) return false;
    this.output.addText(number);
    this.at = end;
    return true;
  }

  /** An identifier has no escape but `\u`, so its text is also the content of a JSON string. */
  protected override copyBareKey(): boolean {
    let end = this.at;
    for (let length; (length = this.measureIdentifierPart(end)) > 0;) end += length;
    return end > this.at && this.quoteUpTo(end);
  }

  /** The length of the character or escape at `at`, or 0 if it may not stand there in a key. */
  private measureIdentifierPart(at: number): number {
    const { text, units } = this;
    const unit = units[at]!;
    const letter = unit | Char.CaseBit;
    if (letter >= Char.LowerA && letter <= Char.LowerZ) return 1;
    if (unit === Char.Colon || at === text.length) return 0;
    const isEscape = unit === Char.Backslash && measureEscape(units, at) === 6;
    const character = isEscape
      ? String.fromCharCode(parseInt(text.slice(at + 2, at + 6), 16))
      : characterAt(text, at);
    if (!(at === this.at ? IDENTIFIER_START : IDENTIFIER_PART).test(character)) return 0;
    return isEscape ? 6 : character.length;
  }
}

/** Advice on the forms and options of JSON would mislead a user of JSON5. */
function inTermsOfJSON5(note: Note | undefined): Note | undefined {
  if (typeof note === "string") return note.replace("needs double quotes", "needs quotes");
  return note === Hint.StrictZero ? "JSON5 has no leading zeros" : undefined;
}

/** JSON5 also ends a line at U+2028 and U+2029. */
function isLineTerminator(unit: number): boolean {
  return isLineBreak(unit) || unit === 0x2028 || unit === 0x2029;
}

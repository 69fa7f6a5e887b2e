import type { SyntaxFault } from "../errors/syntax-errors";
import type { Rules } from "../parse/parse-options";
import {
  BARE_FLOATS,
  isCutShort,
  isLenientSpace,
  measureEscape,
  scanWord,
  skipWord,
} from "../parse/scan";
import { Char } from "../text/char";
import type { FaultLog, LoggedFault } from "./fault-log";
import { diagnoseQuoted, Lexer } from "./lexer";
import { isInvisible, LooseText, quoteKind } from "./loose-text";
import { respellNumber } from "./numbers";
import type { StringEnd } from "./string-ends";

/** In a `#` comment, this shows that the mark may be damage, with data after it. */
const DATA = /"\s*:|[[\]{}]\s*,?\s*$|,\s*$/;
/** In a string or a comment that is not closed, this shows that it has taken later records with it. */
export const NEXT_RECORD = /[\]}]\s*,\s*[[{]/;
/** A string that lacks only its opening quote. */
const UNOPENED_STRING = /\p{L}[^"'\\,([\]{}\p{Cc}]{0,200}(?<! )(?=" *[,\]}\n\r])/uy;
/** A bare key with no colon, as in `{a 'b'}` or `{a = 1}`. */
const KEY_WITHOUT_COLON = /[\p{L}_$][\p{L}\d_$-]*(?= *=| +(?:["'‘“[{]|-?\d|true|false|null))/uy;

/** The spellings that `repair` mends. Each is reported to the log. */
export class TolerantLexer extends Lexer {
  readonly loose: LooseText;
  /** Where the last token ended, before {@link peek} moved on. */
  previousEnd = 0;
  /** Where the last scalar started. */
  scalarStart = 0;
  /** Where the last string that lacks its closing quote ended. */
  unclosedEnd = -1;
  /** Where the next string ends, if it is being read again to another end. */
  meantEnd: StringEnd | undefined = undefined;
  private readonly lenientRules: Rules;

  constructor(
    text: string,
    rules: Rules,
    readonly log: FaultLog,
  ) {
    super(text, rules);
    this.loose = new LooseText(text, this.units);
    this.lenientRules = { ...rules, strict: false };
  }

  override peek(): number {
    this.previousEnd = this.at;
    return super.peek();
  }

  override copyScalar(unit: number): boolean {
    this.scalarStart = this.at;
    return super.copyScalar(unit);
  }

  protected override copyJSONString(unit: number): boolean {
    return !this.meantEnd && super.copyJSONString(unit);
  }

  override report(
    start: number,
    end: number,
    diagnose: () => SyntaxFault,
  ): LoggedFault | undefined {
    const { log } = this;
    return log.wants(start) ? log.add(diagnose(), this.context.path(), end) : undefined;
  }

  /** Reports the text from `at` to `end`, or else the token there, as `parseJSON` would refuse it. */
  refuse(end?: number): LoggedFault | undefined {
    const { at, log } = this;
    if (!log.wants(at)) return undefined;
    return log.add(this.diagnose(), this.context.path(), end ?? this.loose.findTokenEnd(at));
  }

  protected override skipOtherSpace(unit: number): boolean {
    return this.skipComment(unit) || this.skipInvisible(unit);
  }

  private skipComment(unit: number): boolean {
    // Outside the document, a `#` is more likely a heading.
    if (unit !== Char.Slash && this.context.top === undefined) return false;
    const found = this.loose.findAnyCommentEnd(this.at);
    if (found === this.at) return false;
    const end = found < 0 ? this.text.length : found;
    if (unit !== Char.Slash || this.rules.strict) this.refuse(end);
    else if (found < 0) this.reportUnclosedComment();
    const mayBeData =
      found < 0 || (unit !== Char.Slash && DATA.test(this.text.slice(this.at, end)));
    if (mayBeData && this.context.top) this.log.markLoss();
    this.at = end;
    return true;
  }

  /** A run of invisible characters that `parseJSON` refuses is one mistake. */
  private skipInvisible(unit: number): boolean {
    if (!isInvisible(unit)) return false;
    let end = this.at + 1;
    if (this.rules.strict || !isLenientSpace(unit)) {
      while (end < this.text.length && isInvisible(this.units[end]!)) end++;
      this.refuse(end);
    }
    this.at = end;
    return true;
  }

  protected override copyOtherString(opener: number): boolean {
    const { loose, meantEnd } = this;
    if (quoteKind(opener) === 0) return false;
    if (opener !== Char.Quote && !meantEnd && loose.isLoneQuote(this.at)) return false;
    const end = meantEnd?.content ?? loose.findStringEnd(this.at);
    const next = meantEnd?.next ?? loose.afterString(end);
    if (opener !== Char.Quote) this.refuse(next);
    this.output.addUnit(Char.Quote);
    this.copyContent(end, quoteKind(opener));
    this.output.addUnit(Char.Quote);
    if (next === end && !meantEnd) {
      this.reportInString((this.unclosedEnd = end), end);
      if (NEXT_RECORD.test(this.text.slice(this.at, end))) this.log.markLoss();
    }
    this.at = next;
    this.meantEnd = undefined;
    return true;
  }

  /** All the unknown escapes of a string are one mistake, as in a Windows path, and so are its control characters. */
  private copyContent(end: number, kind: number): void {
    const { units, output } = this;
    const keepsBackslashes = this.hasUnknownEscape(end, kind);
    let escapes: LoggedFault | undefined;
    let controls: LoggedFault | undefined;
    for (let at = this.at + 1; at < end; at++) {
      const unit = units[at]!;
      if (unit !== Char.Backslash) {
        if (unit < Char.Space) controls = this.reportInString(at, at + 1, controls);
        output.addContent(unit);
        continue;
      }
      const next = at + 1 < end ? units[at + 1]! : 0;
      const length = measureEscape(units, at);
      const isOwnQuote = quoteKind(next) === kind;
      if (length < 0 && !isOwnQuote)
        escapes = this.reportInString(at, Math.min(at + 2, end), escapes);
      const isApostrophe = next === Char.Apostrophe && !keepsBackslashes;
      if (isOwnQuote || isApostrophe || next === Char.Quote || next === Char.Backslash) {
        output.addContent(units[++at]!);
      } else if (length > 0 && !keepsBackslashes) {
        output.copy(units, at, at + length);
        at += length - 1;
      } else {
        output.addContent(unit);
      }
    }
  }

  /** Whether the string at hand was written with no thought of escapes. One that the text's end cuts short does not show that. */
  private hasUnknownEscape(end: number, kind: number): boolean {
    const { units } = this;
    for (let at = this.at + 1; at < end; at++) {
      if (units[at] !== Char.Backslash) continue;
      const isKnown = measureEscape(units, at) > 0 || isCutShort(this, at);
      if (++at === end) return end < this.text.length;
      if (!isKnown && units[at] !== Char.Apostrophe && quoteKind(units[at]!) !== kind) return true;
    }
    return false;
  }

  /** Reports a fault inside the string at hand, or lengthens the `earlier` one of its kind. */
  private reportInString(at: number, end: number, earlier?: LoggedFault): LoggedFault | undefined {
    const quote = this.units[this.at]!;
    if (!earlier) return this.report(at, end, () => diagnoseQuoted(this, at, quote));
    earlier.end = end;
    return earlier;
  }

  protected override copyOtherWord(): boolean {
    const end = skipWord(this.units, this.at);
    const json = end > this.at ? this.respell(this.text.slice(this.at, end)) : undefined;
    // The text's end has cut off the digits of a number such as `12.`.
    const isCut = end === this.text.length && this.text.endsWith(".") && this.context.top;
    if (json === undefined) return this.copyUnopenedString();
    if (isCut) return false;
    this.refuse(end);
    this.output.addText(json);
    this.at = end;
    return true;
  }

  private copyUnopenedString(): boolean {
    UNOPENED_STRING.lastIndex = this.at;
    if (!this.context.top || !UNOPENED_STRING.test(this.text)) return false;
    const end = UNOPENED_STRING.lastIndex;
    this.refuse(end + 1);
    this.quoteUpTo(end);
    this.at++;
    return true;
  }

  /** Whether a number or a literal is at `at`, in any spelling. */
  isAtWordValue(): boolean {
    const end = skipWord(this.units, this.at);
    return end > this.at && this.respell(this.text.slice(this.at, end)) !== undefined;
  }

  private respell(word: string): string | undefined {
    const { at } = this;
    if (word === "None") return "null";
    if (scanWord(this.units, at, this.lenientRules, this) >= 0) return word;
    const number = respellNumber(word, () => this.context.locate(at));
    // Without `specialFloatLiterals`, a tree that held NaN or an infinity could not be written.
    return BARE_FLOATS.includes(number!) && !this.rules.specialFloats ? undefined : number;
  }

  protected override copyBareKey(): boolean {
    const { loose, at } = this;
    let end = loose.findBareKeyEnd(at);
    KEY_WITHOUT_COLON.lastIndex = at;
    if (end === at && KEY_WITHOUT_COLON.test(this.text)) end = KEY_WITHOUT_COLON.lastIndex;
    if (end === at) return false;
    this.refuse(loose.afterString(end));
    this.quoteUpTo(end);
    this.at = loose.afterString(end);
    return true;
  }
}

import type { SyntaxFault } from "../errors/syntax-errors";
import type { Rules } from "../parse/parse-options";
import {
  BARE_FLOATS,
  isLenientSpace,
  measureEscape,
  scanWord,
  skipSpace,
  skipWord,
} from "../parse/scan";
import { Char } from "../text/char";
import type { FaultLog, LoggedFault } from "./fault-log";
import { diagnoseQuoted, Lexer } from "./lexer";
import { isInvisible, isNameUnit, LooseText, quoteKind } from "./loose-text";
import { respellNumber } from "./numbers";

/** The spellings that `repair` mends. Each is reported to the log. */
export class TolerantLexer extends Lexer {
  readonly loose: LooseText;
  /** Where the last token ended, before {@link peek} moved on. */
  previousEnd = 0;
  /** Where the last scalar started. */
  scalarStart = 0;
  /** Where the last string that lacks its closing quote ended. */
  unclosedEnd = -1;
  private readonly lenientRules: Rules;
  /** The words from `at` up to here have been found to be no key. */
  private noKeyUpTo = 0;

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
    if (quoteKind(opener) === 0) return false;
    const end = this.loose.findStringEnd(this.at);
    const isClosed = quoteKind(this.units[end]!) !== 0;
    if (opener !== Char.Quote) this.refuse(isClosed ? end + 1 : end);
    this.output.addUnit(Char.Quote);
    this.copyContent(end, quoteKind(opener));
    this.output.addUnit(Char.Quote);
    if (!isClosed) this.reportInString((this.unclosedEnd = end), end);
    this.at = isClosed ? end + 1 : end;
    return true;
  }

  /** All the unknown escapes of a string are one mistake, as in a Windows path, and so are its control characters. */
  private copyContent(end: number, kind: number): void {
    const { units, output } = this;
    let escapes: LoggedFault | undefined;
    let controls: LoggedFault | undefined;
    for (let at = this.at + 1; at < end; at++) {
      const unit = units[at]!;
      const length = unit === Char.Backslash ? measureEscape(units, at) : 0;
      if (length > 0) {
        output.copy(units, at, at + length);
        at += length - 1;
      } else if (length < 0 && quoteKind(units[at + 1]!) === kind) {
        output.addContent(units[++at]!);
      } else {
        if (length < 0) escapes = this.reportInString(at, Math.min(at + 2, end), escapes);
        else if (unit < Char.Space) controls = this.reportInString(at, at + 1, controls);
        output.addContent(unit);
      }
    }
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
    if (json === undefined) return false;
    this.refuse(end);
    this.output.addText(json);
    this.at = end;
    return true;
  }

  private respell(word: string): string | undefined {
    const { at } = this;
    if (word === "None") return "null";
    if (scanWord(this.units, at, this.lenientRules, this) >= 0) return word;
    const number = respellNumber(word, () => this.context.locate(at));
    // Without `specialFloatLiterals`, a tree that held NaN or an infinity could not be written.
    return BARE_FLOATS.includes(number!) && !this.rules.specialFloats ? undefined : number;
  }

  /** A bare key is one or more words in a line, with a colon after them. */
  protected override copyBareKey(): boolean {
    const { units, at } = this;
    if (at < this.noKeyUpTo) return false;
    let end = at;
    for (let next = at; isKeyUnit(units, next) || units[next] === Char.Space; next++) {
      if (units[next] !== Char.Space) end = next + 1;
    }
    // The key may lack only its opening quote.
    const tokenEnd = quoteKind(units[end]!) === 0 ? end : end + 1;
    if (end === at || units[skipSpace(units, tokenEnd)] !== Char.Colon) {
      this.noKeyUpTo = end;
      return false;
    }
    this.refuse(tokenEnd);
    this.quoteUpTo(end);
    this.at = tokenEnd;
    return true;
  }
}

/** Keys such as `@scope/name` count too. */
function isKeyUnit(units: Uint16Array, at: number): boolean {
  const unit = units[at]!;
  if (unit === Char.Slash) return isNameUnit(units[at + 1]!);
  return isNameUnit(unit) || unit === Char.At;
}

import { Expected } from "../errors/causes";
import type { SyntaxFault } from "../errors/syntax-errors";
import { diagnoseToken } from "../parse/diagnose";
import { DocumentFinder, NOT_FOUND } from "../parse/document-finder";
import { isLineBreak, isWordUnit } from "../parse/scan";
import { Char } from "../text/char";
import { closerFor, isClosingBracket, type Closer } from "./context";
import type { LoggedFault } from "./fault-log";
import { END } from "./lexer";
import { quoteKind, QUOTES } from "./loose-text";
import { Reader } from "./reader";
import type { Checkpoint } from "./rewriting";
import type { TolerantLexer } from "./tolerant-lexer";

/** What the last token was, if it stood where a value was due. A fault after it may show that it was a key, or part of some junk. */
const enum LastToken {
  String,
  /** A number or a literal. */
  Word,
  /** A word that is no value, such as `yes`, and was skipped. */
  Junk,
  Other,
}

/**
 * Reads on past a token that does not fit. It reads as `parseJSON` does until then, so that the
 * first fault is that function's; where a fault shows that the token before it meant something
 * else, it reads that one again.
 *
 * Whether a bracket is missing, wrong or extra cannot be told where it stands, so the brackets of
 * the whole document are counted, once and only if one is in doubt.
 */
export class TolerantReader extends Reader<TolerantLexer> {
  /** The last fault. Text that is skipped while `isRecovering` is added to its span. */
  private fault: LoggedFault | undefined = undefined;
  /** No token since that fault has shown that the reading fits the grammar again. */
  private isRecovering = false;
  /** Where the last skipped text ended. It may have stood for a comma or a colon. */
  private skippedEnd = -1;
  /** Where the last key started in the input. */
  private lastKeyStart = 0;
  /** Where the last value started that had no colon before it. */
  private colonlessStart = -1;
  private last = LastToken.Other;
  private rootStart = 0;
  /** For `}` and `]`, how many more the document has than it needs, given the mends so far. {@link surplusOf} fills it. */
  private surplus: Record<number, number> | undefined = undefined;
  private readonly afterColon: Checkpoint = { length: 0, anchorWords: 0 };
  private readonly beforeRootCloser: Checkpoint = { length: 0, anchorWords: 0 };

  /** Gives false if there is no value. */
  read(): boolean {
    const { lexer } = this;
    const unit = lexer.peek();
    this.rootStart = lexer.at;
    return closerFor(unit) === undefined ? this.readWithoutBracket(unit) : this.readContainer();
  }

  /** The text is a scalar, an object that lacks its opening brace, or prose, perhaps with a document in it. */
  private readWithoutBracket(unit: number): boolean {
    const { lexer, context, output, rootStart } = this;
    const { text, log, rules } = lexer;
    const faultsBefore = log.entries.length;
    output.save(this.beforeItem);
    const isScalar = !rules.containerRoot && this.accept(unit);
    const isCleanScalar = isScalar && log.entries.length === faultsBefore && log.wants(lexer.at);
    const next = isScalar ? lexer.peek() : unit;
    if (isScalar && next === END) return true;
    const noContainer = (): SyntaxFault =>
      diagnoseToken(lexer, rootStart, Expected.Container, rules);
    if (rules.containerRoot) lexer.report(rootStart, text.length, noContainer);
    else lexer.refuse(text.length);

    const isKey = isScalar && quoteKind(unit) !== 0 && next === Char.Colon;
    const lacksBrace = isKey && this.surplusOf(Char.CloseBrace) > 0;
    const start = lacksBrace ? rootStart : findDocument(text, rootStart);
    if (start === NOT_FOUND && isCleanScalar) return true;
    // All that looked wrong in the prose is one mistake.
    log.entries.splice(faultsBefore + 1);
    const prose = log.entries[faultsBefore];
    if (prose) prose.end = start === NOT_FOUND ? text.length : Math.max(start, prose.fault.at + 1);
    if (start === NOT_FOUND) return false;
    log.readUpTo = prose?.fault.at ?? start;
    output.restore(this.beforeItem);
    context.expected = Expected.Value;
    lexer.at = this.rootStart = start;
    if (lacksBrace) this.supplyOpenBrace();
    else this.surplus = undefined;
    return this.readContainer();
  }

  private readContainer(): true {
    const { lexer, context } = this;
    if (!context.top) this.accept(lexer.peek());
    const root = context.top!;
    for (;;) {
      this.readToRootEnd();
      const unit = lexer.peek();
      if (unit === END) return true;
      if (unit !== Char.Comma || this.surplusOf(root.closer) <= 0) break;
      // An extra bracket has ended the root too soon.
      lexer.refuse();
      this.surplus![root.closer]!--;
      this.output.restore(this.beforeRootCloser);
      context.enter(root);
      context.expectComma();
    }
    lexer.refuse(lexer.text.trimEnd().length);
    return true;
  }

  protected override accept(unit: number): boolean {
    const { context } = this;
    const start = this.lexer.at;
    if (!super.accept(unit)) return false;
    this.last = context.expectsComma ? valueTokenFor(unit) : LastToken.Other;
    // A key ends a recovery only once its colon has come.
    if (context.expected === Expected.Colon) this.lastKeyStart = start;
    else this.isRecovering = false;
    return true;
  }

  protected override close(end: number): void {
    if (this.context.open.length === 1) this.output.save(this.beforeRootCloser);
    super.close(end);
  }

  protected override recover(unit: number): void {
    const { last } = this;
    this.last = LastToken.Other;
    if (unit === END || this.lexer.loose.isClosingFence(this.lexer.at)) this.recoverAtEnd();
    else if (last === LastToken.Word && this.continuesWord(unit)) this.dropLastWord();
    else if (this.isKeyAnElement(unit)) this.rereadKeyAsElement();
    else if (unit === Char.Comma) this.recoverAtComma();
    else if (unit === Char.Colon) this.recoverAtColon(last);
    else if (isClosingBracket(unit)) this.recoverAtCloser(unit);
    else if (unit === Char.Semicolon || unit === Char.Equals) this.skipWrongSeparator();
    else if (this.context.expectsValue) this.skipJunkValue();
    else if (this.context.expectsComma || this.context.isInMember) this.supplySeparator();
    else this.recoverAtKey(unit);
  }

  /** The text has ended, or the Markdown fence around the document has. */
  private recoverAtEnd(): void {
    const { lexer, context } = this;
    const { length } = lexer.text;
    // A string that ran to the end of its line may have taken the brackets with it.
    if (lexer.previousEnd !== lexer.unclosedEnd || lexer.at < length) lexer.refuse(length);
    lexer.at = length;
    this.dropUnfinishedMember();
    while (context.top) this.close(this.output.inputEnd);
  }

  /** Whether the token at hand touches the word before it, and is no punctuation that could follow a value. */
  private continuesWord(unit: number): boolean {
    const { at, previousEnd } = this.lexer;
    return (
      at === previousEnd && quoteKind(unit) === 0 && !",;[]{}`".includes(String.fromCharCode(unit))
    );
  }

  /** Leaves out all of `5%` or `12:30`, whose start was read as a value. */
  private dropLastWord(): void {
    const { lexer, context } = this;
    this.skip(lexer.loose.findJunkEnd(lexer.at));
    this.output.restore(this.beforeItem);
    context.top!.count--;
  }

  private recoverAtComma(): void {
    const lacksValue = this.context.expected === Expected.Value;
    this.skip(this.lexer.at + 1);
    this.dropUnfinishedMember();
    if (lacksValue) this.isRecovering = false;
  }

  /**
   * A colon after a string or junk shows that this was a key, if a missing bracket or a stray token
   * explains why no key was due. Any other colon is skipped.
   */
  private recoverAtColon(last: LastToken): void {
    const { lexer, context, output } = this;
    const top = context.top!;
    const lacksBrace = last === LastToken.String && this.surplusOf(Char.CloseBrace) > 0;
    const lacksBracket = (): boolean =>
      context.awaits(Char.CloseBrace) && this.surplusOf(Char.CloseBracket) < 0;
    const mayBeKey = last === LastToken.String || last === LastToken.Junk;
    const isKey = mayBeKey && (lacksBrace || top.isObject || lacksBracket());
    if (!isKey) return this.skip(lexer.at + 1);

    if (last === LastToken.String) {
      if (lexer.scalarStart !== this.colonlessStart) this.startFault();
      top.count--;
    }
    this.rereadFrom(lexer.scalarStart);
    output.restore(lacksBrace && top.isObject ? this.afterColon : this.beforeItem);
    if (lacksBrace) {
      if (!top.isObject) this.startItem();
      return this.supplyOpenBrace();
    }
    while (!context.top!.isObject) this.supplyCloser();
    context.expectItem();
  }

  private recoverAtCloser(unit: Closer): void {
    const { lexer, context } = this;
    const { closer } = context.top!;
    if (unit === closer) {
      // A value is missing, or the comma before it is one too many.
      if (this.isRecovering) this.extendFault(lexer.previousEnd);
      else this.reportMissing();
    } else if (context.awaits(unit) && this.surplusOf(unit) <= 0) {
      this.reportMissing();
    } else {
      const isWrong = this.surplusOf(closer) < 0;
      this.surplus![unit]!--;
      if (!isWrong) return this.skip(lexer.at + 1);
      this.startFault();
      this.surplus![closer]!++;
      unit = closer;
    }
    this.dropUnfinishedMember();
    while (context.top!.closer !== unit) this.supplyCloser();
    this.close(++lexer.at);
  }

  /** A key is due, and the token is none. If its object was never closed, it starts the next element of the array outside. */
  private recoverAtKey(unit: number): void {
    const { lexer } = this;
    const closer = closerFor(unit);
    if (this.isUnclosedElement()) {
      if (!this.isRecovering) this.startFault();
      this.supplyCloser();
      this.context.expectItem();
    } else if (closer !== undefined && this.surplusOf(closer) < 0) {
      this.surplus![closer]!++;
      this.skip(lexer.at + 1);
    } else {
      this.skip(lexer.loose.findJunkEnd(lexer.at));
      this.context.expectComma();
    }
  }

  private isUnclosedElement(): boolean {
    return this.context.open.at(-2)?.isObject === false && this.surplusOf(Char.CloseBrace) < 0;
  }

  /** Whether the last key, with this token after it, is rather a string in the array outside. */
  private isKeyAnElement(unit: number): boolean {
    if (this.context.expected !== Expected.Colon) return false;
    const endsElement =
      unit === Char.Comma || (unit === Char.CloseBracket && this.surplusOf(unit) <= 0);
    return endsElement && this.isUnclosedElement();
  }

  private rereadKeyAsElement(): void {
    if (!this.isRecovering) this.startFault();
    this.dropUnfinishedMember();
    this.rereadFrom(this.lastKeyStart);
    this.supplyCloser();
    this.context.expectItem();
  }

  private rereadFrom(start: number): void {
    const { lexer } = this;
    lexer.log.readUpTo = lexer.at;
    lexer.at = start;
  }

  /** Skips `;`, `=` or `=>`. */
  private skipWrongSeparator(): void {
    const { text, at } = this.lexer;
    // Directly after a key it stands for the colon, and so ends a recovery.
    if (this.context.expected === Expected.Colon && this.lexer.previousEnd !== this.skippedEnd)
      this.isRecovering = false;
    this.skip(at + (text.startsWith("=>", at) ? 2 : 1));
  }

  private skipJunkValue(): void {
    const { lexer } = this;
    this.skip(lexer.loose.findJunkEnd(lexer.at));
    this.dropUnfinishedMember();
    this.context.expectComma();
    // Junk of several tokens may have colons, and reading it again from each would take quadratic time.
    if (lexer.loose.findTokenEnd(lexer.scalarStart) !== lexer.at) return;
    this.last = LastToken.Junk;
    // Junk that ends its line has not taken the place of a comma, so a missing one is reported too.
    if (isLineBreak(lexer.units[lexer.at]!)) this.skippedEnd = -1;
  }

  private supplySeparator(): void {
    this.reportMissing();
    if (this.context.expectsComma) {
      if (this.lacksClosingLine()) this.supplyCloser();
      this.context.expectItem();
    } else {
      this.colonlessStart = this.lexer.at;
      this.addColon();
    }
  }

  /** Whether the comma that is missing went with a line such as `},`, as the indents show. */
  private lacksClosingLine(): boolean {
    const { lexer, context } = this;
    if (context.open.length === 1 || !lexer.loose.isOutdented(lexer.at, lexer.previousEnd))
      return false;
    return this.surplusOf(context.top!.closer) < 0;
  }

  protected override addColon(): void {
    super.addColon();
    this.output.save(this.afterColon);
  }

  private supplyOpenBrace(): void {
    this.surplus![Char.CloseBrace]!--;
    this.open(Char.CloseBrace, this.lexer.at);
  }

  private supplyCloser(): void {
    this.surplus![this.context.top!.closer]!++;
    this.close(this.output.inputEnd);
  }

  private dropUnfinishedMember(): void {
    if (!this.context.isInMember) return;
    this.output.restore(this.beforeItem);
    this.context.expectItem();
  }

  /** Reports the token at hand, or the text up to `end`, as a fault that {@link extendFault} may lengthen. */
  private startFault(end?: number): void {
    this.fault = this.lexer.refuse(end);
    this.isRecovering = true;
  }

  /** Reports that something is missing before the token at hand, unless the last fault explains that. */
  private reportMissing(): void {
    const { previousEnd, unclosedEnd } = this.lexer;
    if (previousEnd !== this.skippedEnd && previousEnd !== unclosedEnd) this.startFault();
  }

  /** Leaves out the text up to `end`. */
  private skip(end: number): void {
    if (this.isRecovering) this.extendFault(end);
    else this.startFault(end);
    this.lexer.at = this.skippedEnd = end;
  }

  private extendFault(end: number): void {
    if (this.fault) this.fault.end = Math.max(this.fault.end, end);
  }

  private surplusOf(closer: Closer): number {
    return (this.surplus ??= this.lexer.loose.countSurplusClosers(this.rootStart))[closer]!;
  }
}

/** `unit` starts the last token of a value. */
function valueTokenFor(unit: number): LastToken {
  if (isWordUnit(unit)) return LastToken.Word;
  return quoteKind(unit) !== 0 ? LastToken.String : LastToken.Other;
}

/** Finds the document that `extract` would. Only if there is none do single and curly quotes count too. */
function findDocument(text: string, from: number): number {
  const rest = text.slice(from);
  let start = new DocumentFinder().find(rest);
  if (start === NOT_FOUND) start = new DocumentFinder(QUOTES).find(rest);
  return start === NOT_FOUND ? NOT_FOUND : from + start;
}

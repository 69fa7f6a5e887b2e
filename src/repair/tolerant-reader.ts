import { Expected } from "../errors/causes";
import { JSONException } from "../errors/exceptions";
import type { SyntaxFault } from "../errors/syntax-errors";
import { diagnoseToken } from "../parse/diagnose";
import { isLineBreak, isWordUnit } from "../parse/scan";
import type { Document } from "../tape/document";
import { Char } from "../text/char";
import { isDigit } from "../text/units";
import { closerFor, isClosingBracket, type Closer } from "./context";
import { DocumentFinder, findDocument } from "./document-finder";
import type { LoggedFault } from "./fault-log";
import { END } from "./lexer";
import { quoteKind } from "./loose-text";
import { Reader } from "./reader";
import type { Checkpoint } from "./rewriting";
import { countSurplusClosers, findMeantEnd, Role } from "./string-ends";
import { NEXT_RECORD, type TolerantLexer } from "./tolerant-lexer";

/** Text after the document that goes on as data would: a value on its own, or a member. */
const MORE_DATA =
  /^[\s,;]*(?:"[^"\n]*"|-?\d[\d.e+-]*(?<!\.)|true|false|null) *(?:[\n\r,:\]}]|$)|^\s*, *['\w]+:/;

/** Junk such as `...` or a lone quote, which holds no data. */
const ONLY_PUNCTUATION = /^(?!.*[[{]|["'].)[\p{P}<=>|^`~+$ ]*$/u;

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
  /** The last string, while no more than a comma has followed it: its start in the input, or -1, and how the reading stood there. */
  private readonly lastString = { start: -1, expected: Expected.Value, length: 0, anchorWords: 0 };
  /** Where the document ended in the input, if a fence has cut it short. */
  private fenceStart: number | undefined = undefined;

  /** Gives `undefined` if there is no value. */
  read(): Document | undefined {
    const { output, rules, log } = this.lexer;
    if (!this.readRoot()) return undefined;
    try {
      // Where a bracket was in doubt, the members of two objects may have come into one.
      return output.toDocument(rules, this.surplus !== undefined);
    } catch (error) {
      if (!(error instanceof JSONException) || error.code !== "duplicate-key") throw error;
      log.markLoss(error.offset);
      return output.toDocument(rules);
    }
  }

  private readRoot(): boolean {
    const { lexer } = this;
    const unit = lexer.peek();
    this.rootStart = lexer.at;
    const start = findDocument(lexer.text);
    return start === lexer.at ? this.readContainer() : this.readOtherStart(unit, start);
  }

  /** The text is a scalar, an object that lacks its opening brace, or prose, perhaps with a document at `found`. */
  private readOtherStart(unit: number, found: number | undefined): boolean {
    const { lexer, context, output, rootStart } = this;
    const { text, log } = lexer;
    const faultsBefore = log.entries.length;
    const beforeRoot = { length: 0, anchorWords: 0 };
    output.save(beforeRoot);
    const isScalar = this.readToFirstFault(unit) && closerFor(unit) === undefined;
    const isCleanScalar = isScalar && log.entries.length === faultsBefore && log.wants(lexer.at);
    const next = lexer.peek();
    if (isScalar && next === END) return true;
    lexer.refuse(text.length);

    const isKey = isScalar && quoteKind(unit) !== 0 && next === Char.Colon;
    const lacksBrace = isKey && this.surplusOf(Char.CloseBrace) > 0;
    const start = lacksBrace ? rootStart : found;
    if (start === undefined && isCleanScalar && this.keepsRootScalar()) return true;
    // All that looked wrong in the prose is one mistake.
    log.entries.splice(faultsBefore + 1);
    const prose = log.entries[faultsBefore];
    if (prose) {
      prose.end = start === undefined ? text.length : Math.max(start, prose.fault.at + 1);
      prose.losesData = false;
    }
    if (start === undefined ? unit !== END : isKey && !lacksBrace) log.markLoss();
    if (start === undefined) return false;
    log.readUpTo = prose?.fault.at ?? start;
    output.restore(beforeRoot);
    while (context.top) context.pop();
    context.expected = Expected.Value;
    lexer.at = this.rootStart = start;
    if (lacksBrace) this.supplyOpenBrace();
    else this.surplus = undefined;
    return this.readContainer();
  }

  /** Reads as far as `parseJSON` would, so that the first issue is its fault. Gives true if a root has ended. */
  private readToFirstFault(unit: number): boolean {
    const { lexer, context, rootStart } = this;
    const { log, rules, text } = lexer;
    if (rules.containerRoot && closerFor(unit) === undefined) {
      const noContainer = (): SyntaxFault =>
        diagnoseToken(lexer, rootStart, Expected.Container, rules);
      lexer.report(rootStart, text.length, noContainer);
      return false;
    }
    const faults = log.entries.length;
    while (this.accept(unit) && context.top && log.entries.length === faults) unit = lexer.peek();
    return context.expected === Expected.End;
  }

  /** More text follows a scalar. It may be the rest of a string, or show that a number is only the start of something. */
  private keepsRootScalar(): boolean {
    const { lexer } = this;
    if (this.last === LastToken.Word && !this.isOnNewLine()) return false;
    if (!this.rereadString() || lexer.peek() !== END) lexer.log.markLoss();
    return true;
  }

  private readContainer(): true {
    const { lexer, context } = this;
    if (!context.top) this.accept(lexer.peek());
    const root = context.top!;
    for (;;) {
      this.readToRootEnd();
      const goesOn = lexer.peek() !== END && /[,"[\]{}]/.test(lexer.text[lexer.at]!);
      if (!goesOn || this.surplusOf(root.closer) <= 0) break;
      // An extra bracket has ended the root too soon.
      lexer.refuse();
      this.skippedEnd = lexer.at;
      this.surplus![root.closer]!--;
      this.output.restore(this.beforeRootCloser);
      context.enter(root);
      context.expectComma();
    }
    const end = this.fenceStart ?? lexer.previousEnd;
    const hasRest = lexer.at < lexer.text.length;
    if (hasRest) lexer.refuse(lexer.text.trimEnd().length);
    const hasProse =
      hasRest || this.fenceStart !== undefined || lexer.log.entries[0]!.fault.at < this.rootStart;
    if (hasProse && this.hasDataOutside(end)) lexer.log.markLoss();
    return true;
  }

  /** Whether the text around the document, which ends at `end`, has more of it or another one. */
  private hasDataOutside(end: number): boolean {
    const { text, loose } = this.lexer;
    const rest = text.slice(end);
    if (MORE_DATA.test(rest)) return true;
    const hasLostOpener = Object.values(countSurplusClosers(loose, end)).some((count) => count > 0);
    if (hasLostOpener && (/["\d]/.test(rest) || /^\s*[[{]/.test(text.slice(0, this.rootStart))))
      return true;
    // Damage could mislead the finder as to where the document ends, so it is given a sound one. The
    // mended text is needed only to tell whether another document is the same.
    if (!this.hasRival('{""}', rest)) return false;
    const json = this.output.toText();
    return this.hasRival(json.slice(0, -1).padEnd(end - this.rootStart - 1) + json.slice(-1), rest);
  }

  private hasRival(document: string, rest: string): boolean {
    const { rootStart } = this;
    const text = this.lexer.text.slice(0, rootStart) + document + rest;
    const { best, rival } = new DocumentFinder().read(text, true);
    return rival !== undefined || (best !== undefined && best.position.offset !== rootStart);
  }

  protected override accept(unit: number): boolean {
    const { context, lastString } = this;
    const start = this.lexer.at;
    const { expected } = context;
    if (unit === Char.Comma && this.last === LastToken.Word && this.splitsNumber()) return false;
    const { length, anchorWords } = this.output;
    if (!super.accept(unit)) return false;
    this.last = context.expectsComma || !context.top ? valueTokenFor(unit) : LastToken.Other;
    if (quoteKind(unit) !== 0) {
      lastString.start = start;
      lastString.expected = expected;
      lastString.length = length;
      lastString.anchorWords = anchorWords;
    } else if (unit !== Char.Comma) {
      lastString.start = -1;
    }
    // A key ends a recovery only once its colon has come.
    if (context.expected === Expected.Colon) this.lastKeyStart = start;
    else this.isRecovering = false;
    return true;
  }

  /** Whether the comma at hand stands between the digits of a member's value, as in `1,250.75`. */
  private splitsNumber(): boolean {
    const { units, at, loose } = this.lexer;
    if (!isDigit(units[at + 1]!) || !isDigit(units[at - 1]!) || !this.context.top!.isObject)
      return false;
    const endsObject = this.isUnclosedElement() && this.surplusOf(Char.CloseBracket) >= 0;
    return !endsObject && !loose.isKeyAt(at + 1);
  }

  /** The later value replaces the earlier one. */
  protected override reportDuplicate(at: number, key: string): void {
    super.reportDuplicate(at, key);
    this.lexer.log.markLoss();
  }

  protected override close(end: number): void {
    if (this.context.open.length === 1) this.output.save(this.beforeRootCloser);
    super.close(end);
  }

  protected override recover(unit: number): void {
    const { last } = this;
    this.last = LastToken.Other;
    if (this.rereadString()) return;
    if (unit === END || this.lexer.loose.isClosingFence(this.lexer.at)) this.recoverAtEnd();
    else if (last === LastToken.Word && this.continuesWord(unit)) this.dropLastWord(unit);
    else if (this.isKeyAnElement(unit)) this.rereadKeyAsElement();
    else if (unit === Char.Comma) this.recoverAtComma();
    else if (unit === Char.Colon) this.recoverAtColon(last);
    else if (isClosingBracket(unit)) this.recoverAtCloser(unit);
    else if (this.isWrongSeparator(unit)) this.skipWrongSeparator();
    else if (this.context.expectsValue) this.skipJunkValue();
    else if (this.context.expectsComma && this.isAtLoneQuote()) this.skipJunk();
    else if (this.context.expectsComma || this.context.isInMember) this.supplySeparator();
    else this.recoverAtKey(unit);
  }

  /** Reads the last string again, if the fault at hand shows that it was meant to end elsewhere. */
  private rereadString(): boolean {
    const { lexer, context, lastString } = this;
    const { start, expected } = lastString;
    if (start < 0) return false;
    lastString.start = -1;
    const { top } = context;
    const isKey = context.expected === Expected.Colon;
    const role = isKey ? Role.Key : top?.isObject ? Role.MemberValue : Role.Element;
    const end = findMeantEnd(lexer.loose, start, lexer.loose.findStringEnd(start), role);
    if (!end) return false;
    if (top && lexer.previousEnd !== lexer.unclosedEnd)
      this.startFault(Math.max(end.next, lexer.at));
    if (top && !isKey) top.count--;
    this.output.restore(lastString);
    context.expected = expected;
    this.rereadFrom(start);
    lexer.meantEnd = end;
    this.accept(lexer.units[start]!);
    lastString.start = -1;
    return true;
  }

  /** The text has ended, or the Markdown fence around the document has. */
  private recoverAtEnd(): void {
    const { lexer, context } = this;
    const { length } = lexer.text;
    // A string that ran to the end of its line may have taken the brackets with it.
    if (lexer.previousEnd !== lexer.unclosedEnd || lexer.at < length) lexer.refuse(length);
    if (lexer.at === length && this.mayHideRecords()) lexer.log.markLoss();
    if (lexer.at < length) this.fenceStart = lexer.at;
    lexer.at = length;
    this.dropUnfinishedMember();
    while (context.top) this.close(this.output.inputEnd);
  }

  /** Whether the root is open at the end only because a comment or a misread bracket has taken later items into one. */
  private mayHideRecords(): boolean {
    const { text, units, previousEnd } = this.lexer;
    const { open, top } = this.context;
    const endsAsRoot = units[previousEnd - 1] === open[0]!.closer;
    // A list of records whose `]` has closed an array inside one of them.
    const isInRecord = !open[0]!.isObject && top!.isObject;
    if (endsAsRoot && (isInRecord || this.surplus !== undefined)) return true;
    return NEXT_RECORD.test(text.slice(previousEnd));
  }

  /** Whether the token at hand belongs with the word before it, since it neither ends that item nor starts the next. */
  private continuesWord(unit: number): boolean {
    const { at, previousEnd, loose, units } = this.lexer;
    if (unit === Char.Comma) return true;
    if (isClosingBracket(unit) || unit === Char.Backtick || this.isOnNewLine()) return false;
    const touches = at === previousEnd;
    if (touches && isDigit(units[at - 1]!) && this.isAtLoneQuote()) return true;
    if (unit === Char.Semicolon || closerFor(unit) !== undefined || quoteKind(unit) !== 0) {
      const isInDigits = touches && isDigit(units[at + 1]!);
      return (
        isInDigits && this.context.top!.isObject && !loose.isKeyAt(at) && !loose.isKeyAt(at + 1)
      );
    }
    if (touches) return true;
    return this.context.top!.isObject ? !loose.isKeyAt(at) : !this.lexer.isAtWordValue();
  }

  private isAtLoneQuote(): boolean {
    const { loose, at } = this.lexer;
    return loose.isQuote(at) && loose.isLoneQuote(at);
  }

  private isOnNewLine(): boolean {
    const { loose, previousEnd, at } = this.lexer;
    return loose.hasLineBreak(previousEnd, at);
  }

  /** Leaves out all of `5%`, `12:30`, `5 million` or `1,250.75`, whose start was read as a value. */
  private dropLastWord(unit: number): void {
    const { context } = this;
    // For `parseJSON`, the fault comes only after the comma.
    if (unit === Char.Comma) super.accept(unit);
    this.skipJunk();
    this.markLoss();
    this.output.restore(this.beforeItem);
    context.top!.count--;
    context.expectComma();
  }

  private skipJunk(): void {
    const { lexer } = this;
    const start = lexer.at;
    this.skip(lexer.loose.findJunkEnd(start));
    if (!ONLY_PUNCTUATION.test(lexer.text.slice(start, lexer.at))) this.markLoss();
  }

  /** Says that the text just skipped may be data. */
  private markLoss(): void {
    this.lexer.log.markLoss(this.fault?.fault.at);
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
    // The member whose value this seemed to be has none.
    if (top.isObject && !lacksBrace) lexer.log.markLoss();
    this.rereadFrom(lexer.scalarStart);
    output.restore(lacksBrace && top.isObject ? this.afterColon : this.beforeItem);
    if (lacksBrace) {
      if (!top.isObject && top.count === 0 && this.surplusOf(Char.CloseBracket) < 0)
        return this.replaceOpenBracket();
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
    const startsNothing = lexer.units[lexer.at + 1] === Char.Comma && closer !== undefined;
    if (this.isUnclosedElement() && !startsNothing) {
      if (!this.isRecovering) this.startFault();
      this.supplyCloser();
      this.context.expectItem();
    } else if (closer !== undefined && this.surplusOf(closer) < 0) {
      this.surplus![closer]!++;
      this.skip(lexer.at + 1);
    } else {
      this.skipJunk();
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
    this.output.restore(this.beforeItem);
    this.rereadFrom(this.lastKeyStart);
    this.supplyCloser();
    this.context.expectItem();
  }

  private rereadFrom(start: number): void {
    const { lexer } = this;
    lexer.log.readUpTo = lexer.at;
    lexer.at = start;
  }

  private isWrongSeparator(unit: number): boolean {
    if (unit === Char.Semicolon || unit === Char.Equals) return true;
    const { text, at } = this.lexer;
    return (
      this.context.expected === Expected.Colon && /^[^\w"[{] ?[":[{]/.test(text.slice(at, at + 3))
    );
  }

  /** Skips `;`, `=`, `=>`, or a stray sign after a key. */
  private skipWrongSeparator(): void {
    const { text, at } = this.lexer;
    // Directly after a key it stands for the colon, and so ends a recovery.
    if (this.context.expected === Expected.Colon && this.lexer.previousEnd !== this.skippedEnd)
      this.isRecovering = false;
    this.skip(at + (text.startsWith("=>", at) ? 2 : 1));
  }

  private skipJunkValue(): void {
    const { lexer } = this;
    this.skipJunk();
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

  /** The `[` that was just written was meant as `{`. */
  private replaceOpenBracket(): void {
    const { output } = this;
    output.length--;
    this.context.pop();
    this.surplus![Char.CloseBracket]!++;
    this.supplyOpenBrace();
  }

  private supplyCloser(): void {
    this.surplus![this.context.top!.closer]!++;
    this.close(this.output.inputEnd);
  }

  private dropUnfinishedMember(): void {
    if (!this.context.isInMember) return;
    this.lexer.log.markLoss();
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
    return (this.surplus ??= countSurplusClosers(this.lexer.loose, this.rootStart))[closer]!;
  }
}

/** `unit` starts the last token of a value. */
function valueTokenFor(unit: number): LastToken {
  if (isWordUnit(unit)) return LastToken.Word;
  return quoteKind(unit) !== 0 ? LastToken.String : LastToken.Other;
}

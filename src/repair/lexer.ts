import { Expected } from "../errors/causes";
import type { SyntaxFault } from "../errors/syntax-errors";
import { diagnoseString, diagnoseToken, diagnoseValue, unclosedComment } from "../parse/diagnose";
import type { Rules } from "../parse/parse-options";
import { scanWord, skipSpace, skipStringBody, type WordResult } from "../parse/scan";
import { Tag } from "../tape/layout";
import { Char } from "../text/char";
import { UnitBuffer, type ScannedText } from "../text/unit-array";
import { Context } from "./context";
import { Rewriting } from "./rewriting";

/** What {@link Lexer.peek} gives at the end of the text. */
export const END = -1;

/** No user code runs during a reading, so one copy of the text serves all. */
let buffer: UnitBuffer | undefined;

/**
 * Moves over the input, and copies its keys and scalars to the rewriting as JSON. This class has
 * JSON's own spellings, and a subclass those of its dialect.
 */
export abstract class Lexer implements ScannedText, WordResult {
  readonly units: Uint16Array;
  readonly output: Rewriting;
  readonly context: Context;
  at = 0;
  tag = Tag.Null;
  flags = 0;

  constructor(
    readonly text: string,
    readonly rules: Rules,
  ) {
    this.units = (buffer ??= new UnitBuffer()).load(text);
    this.output = new Rewriting(text);
    this.context = new Context(text, rules, this.output);
  }

  /** Moves to the next token, and gives its first unit or {@link END}. */
  peek(): number {
    for (;;) {
      const unit = this.units[(this.at = skipSpace(this.units, this.at))]!;
      const isPrintable = unit > Char.Space && unit < Char.Delete;
      if (isPrintable && unit !== Char.Slash && unit !== Char.Hash) return unit;
      if (this.at === this.text.length) return END;
      if (!this.skipOtherSpace(unit)) return unit;
    }
  }

  /** Copies the key at `at`, and moves past it. Gives false, and stays, if none is there. */
  copyKey(unit: number): boolean {
    this.output.anchor(this.at);
    const isKey = this.copyJSONString(unit) || this.copyOtherString(unit) || this.copyBareKey();
    this.output.anchor(this.at);
    return isKey;
  }

  /** The same for a string, a number or a literal. */
  copyScalar(unit: number): boolean {
    this.output.anchor(this.at);
    const isScalar =
      this.copyJSONString(unit) ||
      this.copyOtherString(unit) ||
      this.copyJSONWord() ||
      this.copyOtherWord();
    this.output.anchor(this.at);
    return isScalar;
  }

  /** What `parseJSON` would say of the token at `at`. */
  diagnose(): SyntaxFault {
    const { at, rules, context } = this;
    return context.expectsValue
      ? diagnoseValue(this, at, context.expected, rules, context.top !== undefined)
      : diagnoseToken(this, at, context.expected, rules);
  }

  /** Logs or throws a fault that lies from `start` to `end`. */
  abstract report(start: number, end: number, diagnose: () => SyntaxFault): void;

  /** Moves past a comment, or space that JSON does not have. Gives false if neither is at `at`. */
  protected abstract skipOtherSpace(unit: number): boolean;
  protected abstract copyOtherString(unit: number): boolean;
  protected abstract copyOtherWord(): boolean;
  protected abstract copyBareKey(): boolean;

  protected reportUnclosedComment(): void {
    const { text } = this;
    this.report(text.length, text.length, () => unclosedComment(text));
  }

  protected copyJSONString(unit: number): boolean {
    if (unit !== Char.Quote) return false;
    const end = skipStringBody(this.units, this.at + 1);
    return this.units[end] === Char.Quote && this.copyUpTo(end + 1);
  }

  private copyJSONWord(): boolean {
    const end = scanWord(this.units, this.at, this.rules, this);
    return end >= 0 && this.copyUpTo(end);
  }

  protected copyUpTo(end: number): true {
    this.output.copy(this.units, this.at, end);
    this.at = end;
    return true;
  }

  /** Copies the text up to `end`, which needs no escape, as a string. */
  protected quoteUpTo(end: number): true {
    this.output.addUnit(Char.Quote);
    this.copyUpTo(end);
    this.output.addUnit(Char.Quote);
    return true;
  }
}

/** What `parseJSON` would say of a string that stops at `at`, but with the quote that opened this one. */
export function diagnoseQuoted(scanned: ScannedText, at: number, quote: number): SyntaxFault {
  const fault = diagnoseString(scanned, at);
  if (quote === Char.Quote) return fault;
  const name = quote === Char.Apostrophe ? `"'"` : "a closing quote";
  return { ...fault, expected: fault.expected.replace(Expected.ClosingQuote, name) };
}

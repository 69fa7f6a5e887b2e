import { Expected } from "../errors/causes";
import { DEEPEST_NESTING, outOfStack, tooDeep } from "../errors/limits";
import { duplicateKey } from "../errors/syntax-errors";
import { startsValue } from "../parse/scan";
import { Char } from "../text/char";
import { closerFor, type Closer, type Context } from "./context";
import { END, type Lexer } from "./lexer";
import type { Checkpoint, Rewriting } from "./rewriting";

/**
 * Follows the grammar over the tokens of a lexer, and writes the punctuation between them. A token
 * that does not fit goes to {@link recover}. It keeps its own stack, so that a recovery can close
 * any number of containers.
 */
export abstract class Reader<L extends Lexer = Lexer> {
  protected readonly context: Context;
  protected readonly output: Rewriting;
  /** The rewriting as it was before the last item that was begun. */
  protected readonly beforeItem: Checkpoint = { length: 0, anchorWords: 0 };

  constructor(
    protected readonly lexer: L,
    private readonly allowsTrailingComma: boolean,
  ) {
    this.context = lexer.context;
    this.output = lexer.output;
  }

  /** Deals with a token that {@link accept} has refused. It must throw, or bring the reading forward. */
  protected abstract recover(unit: number): void;

  /** Reads on until the root has ended. */
  protected readToRootEnd(): void {
    while (this.context.expected !== Expected.End) {
      const unit = this.lexer.peek();
      if (!this.accept(unit)) this.recover(unit);
    }
  }

  /** Reads the token that starts with `unit` if the grammar wants it. Otherwise it changes nothing. */
  protected accept(unit: number): boolean {
    const { context } = this;
    switch (context.expected) {
      case Expected.Colon:
        if (unit !== Char.Colon) return false;
        this.lexer.at++;
        this.addColon();
        return true;
      case Expected.Value:
        return this.acceptValue(unit);
      case Expected.CommaOrBrace:
      case Expected.CommaOrBracket:
        if (unit !== Char.Comma) return this.acceptCloser(unit);
        this.lexer.at++;
        context.expectItem();
        return true;
      case Expected.KeyOrClose:
      case Expected.ValueOrClose:
        return this.acceptCloser(unit) || this.acceptItem(unit);
      default:
        return (this.allowsTrailingComma && this.acceptCloser(unit)) || this.acceptItem(unit);
    }
  }

  private acceptItem(unit: number): boolean {
    const isObject = this.context.top!.isObject;
    this.startItem();
    if (isObject ? this.acceptKey(unit) : this.acceptValue(unit)) return true;
    this.output.restore(this.beforeItem);
    return false;
  }

  protected startItem(): void {
    this.output.save(this.beforeItem);
    if (this.context.top!.count > 0) this.output.addUnit(Char.Comma);
  }

  private acceptKey(unit: number): boolean {
    const { lexer, context, output } = this;
    const object = context.top!;
    const { at } = lexer;
    const keyStart = output.length;
    if (!lexer.copyKey(unit)) return false;
    object.keyStart = keyStart;
    object.keyEnd = output.length;
    object.key = undefined;
    context.expected = Expected.Colon;
    if (object.keys?.add(context.keyIn(object)) === false) this.reportDuplicate(at, object.key!);
    return true;
  }

  protected reportDuplicate(at: number, key: string): void {
    this.lexer.report(at, this.lexer.at, () => duplicateKey(at, key));
  }

  protected addColon(): void {
    this.output.addUnit(Char.Colon);
    this.context.expected = Expected.Value;
  }

  private acceptValue(unit: number): boolean {
    const { lexer, context } = this;
    const { maxDepth } = lexer.rules;
    if (context.open.length > maxDepth && startsValue(unit)) {
      throw tooDeep(context.locate(lexer.at), maxDepth);
    }
    const closer = closerFor(unit);
    if (closer !== undefined) this.open(closer, lexer.at++);
    else if (unit !== END && lexer.copyScalar(unit)) this.endValue();
    else return false;
    return true;
  }

  protected open(closer: Closer, start: number): void {
    const { context, output } = this;
    if (context.open.length === DEEPEST_NESTING) throw outOfStack(context.locate(start));
    output.anchor(start);
    output.addUnit(closer === Char.CloseBrace ? Char.OpenBrace : Char.OpenBracket);
    context.push(closer);
  }

  private acceptCloser(unit: number): boolean {
    if (unit !== this.context.top!.closer) return false;
    this.close(++this.lexer.at);
    return true;
  }

  /** Ends the innermost container at the offset `end` of the input. */
  protected close(end: number): void {
    const { context, output } = this;
    output.addUnit(context.top!.closer);
    output.anchor(end);
    context.pop();
    this.endValue();
  }

  private endValue(): void {
    const { context } = this;
    if (context.top) context.top.count++;
    context.expectComma();
  }
}

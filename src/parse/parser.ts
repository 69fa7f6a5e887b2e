import { Expected } from "../errors/causes";
import { asTooDeep, tooDeep } from "../errors/limits";
import { redacting, type JSONLocation } from "../errors/place";
import { duplicateKey, syntaxError, type SyntaxFault } from "../errors/syntax-errors";
import { isFloatLiteralAt } from "../number/numeral";
import { TapeBuilder, type StoredTape } from "../tape/builder";
import { endAt, startAt } from "../tape/cursor";
import { mapToInput, startOf, type Origin } from "../tape/document";
import { KeyTable } from "../tape/key-table";
import { Flag, Safe, Tag } from "../tape/layout";
import { Char } from "../text/char";
import { UnitBuffer, type ScannedText } from "../text/unit-array";
import { decodeString } from "../text/units";
import { diagnoseString, diagnoseToken, diagnoseValue, unclosedComment } from "./diagnose";
import type { Rules } from "./parse-options";
import {
  Comment,
  commentAt,
  findCommentEnd,
  isLenientSpace,
  scanWord,
  skipPlainText,
  skipSpace,
  skipStringBody,
  startsValue,
  type WordResult,
} from "./scan";

/** No user code runs during a parse, so one copy of the text serves all. */
let buffer: UnitBuffer | undefined;

/**
 * The recursive-descent parser in TypeScript. It reads what the kernel declines, writes the
 * same tape, and alone knows the lenient spellings of scalars and what is wrong with bad text.
 *
 * A `depth` is that of the value in hand, and so the length of its path.
 */
export class FallbackParser implements ScannedText, WordResult {
  tag = Tag.Null;
  flags = 0;
  readonly units: Uint16Array;
  private at = 0;
  private readonly builder = new TapeBuilder();
  /** The flags so far of the innermost open container. */
  private innerFlags = 0;
  /** For each open container, the index of its element, or `~slot` of its key. */
  private readonly steps: number[] = [];

  constructor(
    readonly text: string,
    private readonly rules: Rules,
    private readonly origin: Origin | undefined,
    /** The text is only the start of the input. */
    private readonly isCut: boolean,
  ) {
    this.units = (buffer ??= new UnitBuffer()).load(text);
  }

  parse(): StoredTape {
    try {
      this.parseRoot();
    } catch (error) {
      throw asTooDeep(error, () => this.locate(this.at, this.steps.length));
    }
    return this.builder.finish();
  }

  private parseRoot(): void {
    const unit = this.peek(0);
    if (this.rules.containerRoot && unit !== Char.OpenBrace && unit !== Char.OpenBracket) {
      throw this.unexpected(Expected.Container, 0);
    }
    this.parseValue(unit, Expected.Value, 0);
    this.peek(0);
    if (this.at < this.text.length) throw this.unexpected(Expected.End, 0);
  }

  private parseValue(unit: number, expected: Expected, depth: number): void {
    if (depth > this.rules.maxDepth && startsValue(unit)) {
      throw tooDeep(this.locate(this.at, depth), this.rules.maxDepth);
    }
    if (unit === Char.Quote) this.parseStringValue(depth);
    else if (unit === Char.OpenBrace) this.parseObject(depth);
    else if (unit === Char.OpenBracket) this.parseArray(depth);
    else this.parseWord(expected, depth);
  }

  private parseArray(depth: number): void {
    const outerFlags = this.innerFlags;
    const slot = this.open(Tag.Array);
    let count = 0;
    let expected = Expected.ValueOrClose;
    for (;;) {
      this.steps[depth] = count;
      let unit = this.peek(depth + 1);
      if (unit === Char.CloseBracket && this.mayClose(count)) break;
      this.parseValue(unit, expected, depth + 1);
      count++;
      unit = this.peek(depth);
      if (unit === Char.CloseBracket) break;
      if (unit !== Char.Comma) throw this.unexpected(Expected.CommaOrBracket, depth);
      this.at++;
      expected = Expected.ValueAfterComma;
    }
    this.close(slot, count, Safe.Elements, outerFlags);
  }

  private parseObject(depth: number): void {
    const outerFlags = this.innerFlags;
    const slot = this.open(Tag.Object);
    const keys = this.rules.uniqueKeys ? new KeyTable() : undefined;
    let count = 0;
    for (;;) {
      let unit = this.peek(depth);
      if (unit === Char.CloseBrace && this.mayClose(count)) break;
      if (unit !== Char.Quote) {
        throw this.unexpected(count === 0 ? Expected.KeyOrClose : Expected.KeyAfterComma, depth);
      }
      this.parseKey(keys, depth);
      if (this.peek(depth + 1) !== Char.Colon) throw this.unexpected(Expected.Colon, depth + 1);
      this.at++;
      this.parseValue(this.peek(depth + 1), Expected.Value, depth + 1);
      count++;
      unit = this.peek(depth);
      if (unit === Char.CloseBrace) break;
      if (unit !== Char.Comma) throw this.unexpected(Expected.CommaOrBrace, depth);
      this.at++;
    }
    this.close(slot, count, Safe.Members, outerFlags);
  }

  /** Whether a container may end where an item could start: at once, or after a trailing comma. */
  private mayClose(count: number): boolean {
    if (count === 0) return true;
    this.innerFlags |= Flag.Irregular;
    return !this.rules.strict;
  }

  private parseKey(keys: KeyTable | undefined, depth: number): void {
    const start = this.at;
    const flags = this.scanString(depth);
    const slot = this.push(Tag.String, start, flags);
    this.steps[depth] = ~slot;
    if (flags === Flag.Escaped || this.at - start > Safe.KeyLength)
      this.innerFlags |= Flag.Irregular;
    if (keys && !keys.add(this.keyAt(slot))) {
      throw this.fail(duplicateKey(start, this.keyAt(slot)), depth + 1);
    }
  }

  private parseStringValue(depth: number): void {
    const start = this.at;
    const flags = this.scanString(depth);
    if (this.rules.specialFloats && isFloatLiteralAt(this.text, start, this.at)) {
      this.innerFlags |= Flag.Irregular;
      this.push(Tag.Float, start, Flag.Irregular);
    } else {
      this.push(Tag.String, start, flags);
    }
  }

  /** Moves past a string, and gives its flags. */
  private scanString(depth: number): number {
    const { units } = this;
    const plainEnd = skipPlainText(units, this.at + 1);
    if (units[plainEnd] === Char.Quote) {
      this.at = plainEnd + 1;
      return 0;
    }
    const at = skipStringBody(units, plainEnd);
    if (units[at] !== Char.Quote) throw this.fail(diagnoseString(this, at), depth);
    this.at = at + 1;
    return Flag.Escaped;
  }

  private parseWord(expected: Expected, depth: number): void {
    const { at: start, rules } = this;
    const end = scanWord(this.units, start, rules, this);
    if (end < 0)
      throw this.fail(diagnoseValue(this, start, expected, rules, depth > 0 || this.isCut), depth);
    this.at = end;
    this.innerFlags |= this.flags;
    this.push(this.tag, start, this.flags);
  }

  /** Moves to the next token, and gives its first unit, which is 0 at the end. */
  private peek(depth: number): number {
    const unit = this.units[(this.at = skipSpace(this.units, this.at))]!;
    return unit === Char.Slash || unit < Char.Space ? this.peekLeniently(depth) : unit;
  }

  private peekLeniently(depth: number): number {
    const { units } = this;
    for (; ; this.at = skipSpace(units, this.at)) {
      const unit = units[this.at]!;
      if (this.rules.strict) return unit;
      if (isLenientSpace(unit)) this.at++;
      else if (unit !== Char.Slash || !this.skipComment(depth)) return unit;
      this.innerFlags |= Flag.Irregular;
    }
  }

  private skipComment(depth: number): boolean {
    const comment = commentAt(this.text, this.at);
    if (comment === Comment.None) return false;
    const end = findCommentEnd(this.text, this.at + 2, comment);
    if (end < 0 && comment === Comment.Block) throw this.fail(unclosedComment(this.text), depth);
    this.at = end < 0 ? this.text.length : end;
    return true;
  }

  /** Adds a scalar that ends at `this.at`, and gives its slot. */
  private push(tag: Tag, start: number, flags: number): number {
    return this.builder.addScalar(tag, start, this.at, flags);
  }

  private open(tag: Tag): number {
    this.innerFlags = 0;
    return this.builder.openContainer(tag, this.at++);
  }

  private close(slot: number, count: number, most: Safe, outerFlags: number): void {
    if (count > most) this.innerFlags |= Flag.Irregular;
    this.builder.closeContainer(slot, ++this.at, count, this.innerFlags);
    this.innerFlags |= outerFlags;
  }

  private keyAt(slot: number): string {
    const { tape } = this.builder;
    return decodeString(this.text, startAt(tape, slot), endAt(tape, slot), true);
  }

  private unexpected(expected: Expected, depth: number): Error {
    return this.fail(diagnoseToken(this, this.at, expected, this.rules), depth);
  }

  protected fail(fault: SyntaxFault, depth: number): Error {
    return syntaxError(fault, this.locate(fault.at, depth));
  }

  private locate(at: number, depth: number): JSONLocation {
    const steps = this.steps.slice(0, depth).map((step) => (step < 0 ? this.keyAt(~step) : step));
    const [input, offset] = mapToInput(this.text, at, this.origin);
    const position = startOf(this.origin).advance(input.slice(0, offset));
    const path = [...(this.origin?.path ?? []), ...steps];
    return redacting(position.toLocation(this.rules.filename, path), this.rules.redact);
  }
}

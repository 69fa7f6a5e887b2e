import { loneSurrogate } from "../../errors/data-errors";
import { JSONException } from "../../errors/exceptions";
import { runningJoiner, startJoiner, type Joiner, type JoinerEscapes } from "../../kernel/joiner";
import { JoinerLimit, JoinStep } from "../../kernel/joiner-map";
import type { Node } from "../../node/node";
import type { Walk } from "../../node/walk";
import { spell, type Numeral } from "../../number/numeral";
import { Char } from "../../text/char";
import { engineStringify } from "../../text/engine-json";
import { hex, sliceOf, unitAt } from "../../text/units";
import { formatNumber } from "../../write/number-text";
import { Size } from "../../write/output";
import { escapeLetters, Escapes, hexDigits, QuotingOutput } from "../../write/quoting-output";
import type { Style } from "../../write/write-options";
import { Writer } from "../../write/writer";
import type { Emitter, Fork } from "./emitters";

const patterns = /* @__PURE__ */ new Map<number, RegExp>();

/** Finds a unit that these escapes may change. Any surrogate counts, paired or not. */
function escapePattern(escapes: number): RegExp {
  let pattern = patterns.get(escapes);
  if (pattern === undefined) {
    const letters = escapeLetters(escapes);
    let plain = letters[Char.FirstNonAscii] === 0 ? "\\x80-\\ud7ff\\ue000-\\uffff" : "";
    for (let unit = 0; unit < Char.FirstNonAscii; unit++) {
      if (letters[unit] === 0) plain += `\\x${hex(unit, 2)}`;
    }
    patterns.set(escapes, (pattern = new RegExp(`[^${plain}]`)));
  }
  return pattern;
}

let hundredths: string[] | undefined;

/** `spell`, for a finite float. Prices and their like, with at most two places, take a fifth of its time here. */
export function spellFloat(value: number): string {
  const scaled = Math.round(value * 100);
  if (!(value > 0 && scaled < 2 ** 31 && scaled / 100 === value)) return spell(value, true);
  hundredths ??= Array.from({ length: 100 }, (_, part) => spell(part / 100, true).slice(1));
  const whole = (scaled / 100) | 0;
  return whole + hundredths[scaled - whole * 100]!;
}

/** Constant text of an encoder, or the joiner's step for it. */
export type Constant = string | number;

/**
 * Joins strings, where the core's writer copies units: most of typed data is whole strings that need
 * no escape, and the engine joins and searches those several times as fast as a loop reads them.
 */
export class TextEmitter implements Emitter {
  /** What has been written since the last chunk. */
  text = "";
  /** Whether the innermost container has an item yet. */
  hasItems = false;
  private chunks: string[] | undefined = undefined;
  /** Writes the strings that need escapes, and the values of `json`. */
  private output: QuotingOutput | undefined = undefined;
  private pattern: RegExp | undefined = undefined;
  /** The joiner whose steps it takes for constants, if any. */
  readonly joiner: Joiner | undefined = undefined;
  /** Only so that the read in {@link TextEmitter.cut} is not optimised away. */
  lastUnit = 0;

  constructor(
    private readonly style: Style,
    private readonly walk: Walk,
    /** The containers that {@link TextEmitter.begin} has opened, for the indent. */
    private level = 0,
  ) {}

  /** All of the text, as one string or in chunks. */
  finish(): string | string[] {
    return this.chunks ? [...this.chunks, this.text] : this.text;
  }

  close(): void {
    this.output?.close();
  }

  // Generated code writes through the next six. It holds the text itself, but for a call of the interpreter.

  pause(text: string): void {
    this.text = text;
  }

  resume(): string {
    return this.text;
  }

  withConstant(text: string, constant: Constant): string {
    return (text.length < Size.Chunk ? text : this.cut(text)) + constant;
  }

  /** Adds the content of a string, without its quotes. */
  withString(text: string, value: string): string {
    return this.isPlain(value) ? text + value : this.withEscaped(text, value);
  }

  withInteger(text: string, value: number): string {
    return text + value;
  }

  withVerbatim(text: string, piece: string): string {
    return text + piece;
  }

  /** Makes `text` a chunk, and gives the text to go on with. */
  protected cut(text: string): string {
    // Reading a unit makes the engine join the pieces now, before they outlive a garbage collection.
    this.lastUnit = unitAt(text, 0);
    (this.chunks ??= []).push(text);
    return "";
  }

  begin(isObject: boolean): void {
    this.text += isObject ? "{" : "[";
    this.hasItems = false;
    this.level++;
  }

  item(key?: string): void {
    const { spaced, indent } = this.style;
    if (this.text.length >= Size.Chunk) this.text = this.cut(this.text);
    if (this.hasItems) this.text += spaced ? ", " : ",";
    this.hasItems = true;
    if (indent !== undefined) this.breakLine(indent);
    if (key === undefined) return;
    this.string(key);
    this.text += spaced || indent !== undefined ? ": " : ":";
  }

  end(isObject: boolean): void {
    const { indent } = this.style;
    if (this.text.length >= Size.Chunk) this.text = this.cut(this.text);
    this.level--;
    if (indent !== undefined && this.hasItems) this.breakLine(indent);
    this.text += isObject ? "}" : "]";
    this.hasItems = true;
  }

  literal(value: boolean | null): void {
    this.text += value === null ? "null" : value ? "true" : "false";
  }

  string(value: string): void {
    const start = `${this.text}"`;
    this.text = `${this.isPlain(value) ? start + value : this.withEscaped(start, value)}"`;
  }

  private isPlain(value: string): boolean {
    const pattern = (this.pattern ??= escapePattern(this.style.escapes));
    return value.length < Size.Chunk && !pattern.test(value);
  }

  /** `text`, and after it the content of a string that is long or may need escapes. */
  protected withEscaped(text: string, value: string): string {
    if (this.style.escapes === Escapes.AsInD && value.length < Size.Chunk) {
      // The engine is twice as fast, and agrees on all but the long escapes.
      const quoted = engineStringify(value);
      if (!quoted.includes("\\u") && !quoted.includes("\x7f")) return text + sliceOf(quoted, 1, -1);
    }
    const output = this.openOutput();
    output.quote(value);
    if (output.sawLoneSurrogate && this.style.canonical) throw loneSurrogate(this.walk.place());
    return this.withOutput(text, output, '"'.length);
  }

  number(numeral: Numeral, isFloat: boolean): void {
    this.text += formatNumber(numeral, isFloat, this.style, this.walk);
  }

  node(node: Node): void {
    const output = this.openOutput();
    new Writer(this.style, undefined, { output, path: this.walk.path }).writeInside(node);
    this.text = this.withOutput(this.text, output, 0);
  }

  fork(): Fork {
    return new TextFork(this.style, this.walk, this.level, this);
  }

  adopt(value: unknown): void {
    if (value instanceof JSONException) throw value;
    if (typeof value === "string") {
      this.text += value;
      return;
    }
    this.text = this.cut(this.text);
    for (const chunk of value as string[]) this.chunks!.push(chunk);
  }

  openOutput(): QuotingOutput {
    return (this.output ??= new QuotingOutput(this.style.escapes));
  }

  /** `text`, and after it all that `output` holds but for `margin` units at each end. */
  private withOutput(text: string, output: QuotingOutput, margin: number): string {
    output.flush();
    const { chunks } = output;
    for (let i = 0; i < chunks.length; i++) {
      const chunk = chunks[i]!;
      const end = chunk.length - (i === chunks.length - 1 ? margin : 0);
      text += sliceOf(chunk, i === 0 ? margin : 0, end);
      if (text.length >= Size.Chunk) text = this.cut(text);
    }
    chunks.length = 0;
    return text;
  }

  private breakLine(indent: string): void {
    this.text += `\n${indent.repeat(this.level)}`;
  }
}

/**
 * Holds back what the style refuses, such as NaN, until the value is adopted. That does not make a
 * choice the wrong one: the next might leave the value out.
 */
class TextFork extends TextEmitter implements Fork {
  private error: JSONException | undefined = undefined;

  constructor(
    style: Style,
    walk: Walk,
    level: number,
    private readonly parent: TextEmitter,
  ) {
    super(style, walk, level);
  }

  take(): unknown {
    return this.error ?? this.finish();
  }

  override openOutput(): QuotingOutput {
    return this.parent.openOutput();
  }

  override string(value: string): void {
    this.holdingErrors(() => super.string(value));
  }

  override number(numeral: Numeral, isFloat: boolean): void {
    this.holdingErrors(() => super.number(numeral, isFloat));
  }

  override node(node: Node): void {
    this.holdingErrors(() => super.node(node));
  }

  override adopt(value: unknown): void {
    this.holdingErrors(() => super.adopt(value));
  }

  private holdingErrors(emit: () => void): void {
    try {
      emit();
    } catch (error) {
      if (!(error instanceof JSONException)) throw error;
      this.error ??= error;
      const output = this.openOutput();
      output.flush();
      output.chunks.length = 0;
      output.sawLoneSurrogate = false;
    }
  }
}

/** Starts the joiner for later calls, if it serves these escapes. Gives true if it was not running before. */
export function startJoinerFor(escapes: number): boolean {
  const table = (): JoinerEscapes => ({
    letters: escapeLetters(escapes),
    hexDigits: hexDigits(escapes),
  });
  return escapes === Escapes.AsInD && startJoiner(table);
}

/** `mayUseCode` says that generated code may write to it. The caller must close it. */
export function openTextEmitter(style: Style, walk: Walk, mayUseCode: boolean): TextEmitter {
  const joiner = mayUseCode && style.escapes === Escapes.AsInD ? runningJoiner() : undefined;
  if (!joiner || joiner.isLent) return new TextEmitter(style, walk);
  return new ListingEmitter(style, walk, joiner);
}

const MOST_DIGITS_STEP = 2 ** (32 - JoinStep.Shift) - 1;

/**
 * Has generated code list steps for the joiner. `text` then holds only the strings, with no search for
 * escapes: that and the joining of the constants take most of a {@link TextEmitter}'s time.
 */
class ListingEmitter extends TextEmitter {
  private readonly steps: Int32Array;
  private count = 0;
  /** While the interpreter writes: how much of the text the steps take. The rest is finished JSON. */
  private listed = 0;

  constructor(
    style: Style,
    walk: Walk,
    override readonly joiner: Joiner,
  ) {
    super(style, walk);
    this.steps = joiner.steps;
    joiner.isLent = true;
  }

  override close(): void {
    this.joiner.isLent = false;
    super.close();
  }

  override finish(): string | string[] {
    if (this.count > 0) this.text = this.join(this.resume());
    return super.finish();
  }

  override pause(text: string): void {
    this.text = text;
    this.listed = text.length;
  }

  override resume(): string {
    return this.withRest(this.text);
  }

  override withConstant(text: string, constant: Constant): string {
    // No more than two other steps follow a constant, so this one check keeps them all in bounds.
    if (this.count >= JoinerLimit.Steps) text = this.flush(text);
    if (typeof constant === "string") return this.withVerbatim(text, constant);
    this.steps[this.count++] = constant;
    return text;
  }

  override withString(text: string, value: string): string {
    if (text.length + value.length > JoinerLimit.Strings) return this.withLongString(text, value);
    this.steps[this.count++] = (value.length << JoinStep.Shift) | JoinStep.Escaped;
    return text + value;
  }

  override withInteger(text: string, value: number): string {
    if (value < 0 || value > MOST_DIGITS_STEP) return this.withVerbatim(text, String(value));
    this.steps[this.count++] = (value << JoinStep.Shift) | JoinStep.Digits;
    return text;
  }

  override withVerbatim(text: string, piece: string): string {
    if (text.length + piece.length > JoinerLimit.Strings || this.count >= JoinerLimit.Steps) {
      text = this.flush(text);
      if (piece.length > JoinerLimit.Strings) return super.cut(piece);
    }
    this.steps[this.count++] = (piece.length << JoinStep.Shift) | JoinStep.Verbatim;
    return text + piece;
  }

  protected override cut(text: string): string {
    const rest = this.count > 0 ? this.join(this.withRest(text)) : text;
    this.listed = 0;
    return super.cut(rest);
  }

  private withLongString(text: string, value: string): string {
    text = this.flush(text);
    if (value.length <= JoinerLimit.Strings) return this.withString(text, value);
    this.listed = 0;
    return this.withRest(this.withEscaped(text, value));
  }

  /** Lists what the interpreter has added to the text. */
  private withRest(text: string): string {
    const { listed } = this;
    const length = text.length - listed;
    if (length === 0) return text;
    if (text.length > JoinerLimit.Strings || this.count >= JoinerLimit.Steps) {
      return this.withVerbatim(sliceOf(text, 0, listed), sliceOf(text, listed, text.length));
    }
    this.steps[this.count++] = (length << JoinStep.Shift) | JoinStep.Verbatim;
    return text;
  }

  private flush(text: string): string {
    return super.cut(this.join(text));
  }

  private join(text: string): string {
    const { count } = this;
    this.count = 0;
    return this.joiner.join(count, text);
  }
}

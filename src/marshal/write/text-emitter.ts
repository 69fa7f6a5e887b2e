import { loneSurrogate } from "../../errors/data-errors";
import { JSONException } from "../../errors/exceptions";
import type { Node } from "../../node/node";
import type { Walk } from "../../node/walk";
import type { Numeral } from "../../number/numeral";
import { Char } from "../../text/char";
import { engineStringify } from "../../text/engine-json";
import { hex, sliceOf, unitAt } from "../../text/units";
import { formatNumber } from "../../write/number-text";
import { Size } from "../../write/output";
import { escapeLetters, Escapes, QuotingOutput } from "../../write/quoting-output";
import type { Style } from "../../write/write-options";
import { Writer } from "../../write/writer";
import type { Emitter, Fork } from "./emitters";

/** Text is cut at this length. Most output is shorter, and so is never copied from chunks. */
export const CHUNK_UNITS = 1 << 16;
/** A loop checks a string of this length sooner than a pattern does. */
const LONGEST_FOR_LOOP = 10;

const patterns = /* @__PURE__ */ new Map<number, RegExp>();

/** Returns a pattern for text that these escapes leave as it is. No surrogate passes, paired or not. */
function plainPattern(escapes: number): RegExp {
  let pattern = patterns.get(escapes);
  if (pattern === undefined) {
    const letters = escapeLetters(escapes);
    let plain = letters[Char.FirstNonAscii] === 0 ? "\\x80-\\ud7ff\\ue000-\\uffff" : "";
    for (let unit = 0; unit < Char.FirstNonAscii; unit++) {
      if (letters[unit] === 0) plain += `\\x${hex(unit, 2)}`;
    }
    patterns.set(escapes, (pattern = new RegExp(`^[${plain}]*$`)));
  }
  return pattern;
}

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
  private letters: Uint8Array | undefined = undefined;
  private pattern: RegExp | undefined = undefined;
  /** Only so that the read in {@link TextEmitter.cut} is not optimised away. */
  lastUnit = 0;

  constructor(
    private readonly style: Style,
    private readonly walk: Walk,
  ) {}

  /** Returns all of the text, as one string or in chunks. */
  finish(): string | string[] {
    return this.chunks ? [...this.chunks, this.text] : this.text;
  }

  close(): void {
    this.output?.close();
  }

  /** Returns `text` with the content of a string after it, without the quotes. */
  withString(text: string, value: string): string {
    return this.isPlain(value) ? text + value : this.withEscaped(text, value);
  }

  private isPlain(value: string): boolean {
    const { length } = value;
    if (length > LONGEST_FOR_LOOP) {
      return length < Size.Chunk && (this.pattern ??= plainPattern(this.style.escapes)).test(value);
    }
    const letters = (this.letters ??= escapeLetters(this.style.escapes));
    for (let at = 0; at < length; at++) if (letters[value.charCodeAt(at)] !== 0) return false;
    return true;
  }

  /** Makes `text` a chunk, and returns the text to go on with. */
  cut(text: string): string {
    // Reading a unit makes the engine join the pieces now, before they outlive a garbage collection.
    this.lastUnit = unitAt(text, 0);
    (this.chunks ??= []).push(text);
    return "";
  }

  begin(isObject: boolean): void {
    this.text += isObject ? "{" : "[";
    this.hasItems = false;
  }

  item(key?: string): void {
    const { spaced, indent } = this.style;
    if (this.text.length >= CHUNK_UNITS) this.text = this.cut(this.text);
    if (this.hasItems) this.text += spaced ? ", " : ",";
    this.hasItems = true;
    if (indent !== undefined) this.breakLine(indent);
    if (key === undefined) return;
    this.string(key);
    this.text += spaced || indent !== undefined ? ": " : ":";
  }

  end(isObject: boolean): void {
    const { indent } = this.style;
    if (this.text.length >= CHUNK_UNITS) this.text = this.cut(this.text);
    if (indent !== undefined && this.hasItems) this.breakLine(indent);
    this.text += isObject ? "}" : "]";
    this.hasItems = true;
  }

  literal(value: boolean | null): void {
    this.text += value === null ? "null" : value ? "true" : "false";
  }

  string(value: string): void {
    this.text = `${this.withString(`${this.text}"`, value)}"`;
  }

  /** Does the work of `withString` for a string that is long or may need escapes. */
  private withEscaped(text: string, value: string): string {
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
    return new TextFork(this.style, this.walk, this);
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

  /** Returns `text`, and after it all that `output` holds but for `margin` units at each end. */
  private withOutput(text: string, output: QuotingOutput, margin: number): string {
    output.flush();
    const { chunks } = output;
    for (let i = 0; i < chunks.length; i++) {
      const chunk = chunks[i]!;
      const end = chunk.length - (i === chunks.length - 1 ? margin : 0);
      text += sliceOf(chunk, i === 0 ? margin : 0, end);
      if (text.length >= CHUNK_UNITS) text = this.cut(text);
    }
    chunks.length = 0;
    return text;
  }

  private breakLine(indent: string): void {
    this.text += `\n${indent.repeat(this.walk.depth)}`;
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
    private readonly parent: TextEmitter,
  ) {
    super(style, walk);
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

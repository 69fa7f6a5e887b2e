import { loneSurrogate } from "../../errors/data-errors";
import { JSONException } from "../../errors/exceptions";
import type { Node } from "../../node/node";
import type { Numeral } from "../../number/numeral";
import { Walk } from "../../node/walk";
import { Build } from "../../text/build";
import { sliceOf, unitAt } from "../../text/units";
import { formatNumber } from "../../write/number-text";
import { Output } from "../../write/output";
import { hasLoneSurrogate } from "../../write/quoting";
import type { Style } from "../../write/write-options";
import { Writer } from "../../write/writer";
import type { Emitter, Fork } from "./emitters";

/** Text is cut at this length. Most output is shorter, and so is never copied from chunks. */
export const CHUNK_UNITS = Build.HasLowThresholds ? 16 : 1 << 16;

export class TextEmitter implements Emitter {
  /** What has been written since the last chunk. */
  text = "";
  /** Whether the innermost container has an item yet. */
  hasItems = false;
  private chunks: string[] | undefined = undefined;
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

  /** Returns `text` with the content of a string after it, without the quotes. */
  withString(text: string, value: string): string {
    const { punctuation, canonical } = this.style;
    if (canonical && hasLoneSurrogate(value)) throw loneSurrogate(this.walk.place());
    if (value.length < CHUNK_UNITS) return text + punctuation.quoter.escape(value);
    const output = new Output();
    output.writeString(value, punctuation.quoter);
    return this.withOutput(text, output, '"'.length);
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
    const { isSpaced: spaced, indent } = this.style.punctuation;
    if (this.text.length >= CHUNK_UNITS) this.text = this.cut(this.text);
    if (this.hasItems) this.text += spaced ? ", " : ",";
    this.hasItems = true;
    if (indent !== undefined) this.breakLine(indent);
    if (key === undefined) return;
    this.string(key);
    this.text += spaced || indent !== undefined ? ": " : ":";
  }

  end(isObject: boolean): void {
    const { indent } = this.style.punctuation;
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

  number(numeral: Numeral, isFloat: boolean): void {
    this.text += formatNumber(numeral, isFloat, this.style, this.walk);
  }

  node(node: Node): void {
    const output = new Output();
    const walk = new Walk(this.walk.path, this.style.redact);
    new Writer(this.style, undefined, walk, output).writeInside(node);
    this.text = this.withOutput(this.text, output, 0);
  }

  fork(): Fork {
    return new TextFork(this.style, this.walk);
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

  /** Returns `text`, and after it all that `output` holds but for `margin` units at each end. */
  private withOutput(text: string, output: Output, margin: number): string {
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

  take(): unknown {
    return this.error ?? this.finish();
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
    }
  }
}

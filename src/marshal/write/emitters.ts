// Where the values go that a `ShapeWriter` has checked: into text, or into a tree.

import { loneSurrogate } from "../../errors/data-errors";
import type { Node } from "../../node/node";
import type { Walk } from "../../node/walk";
import { spell, type Numeral } from "../../number/numeral";
import { Tag } from "../../tape/layout";
import { Char } from "../../text/char";
import { hex, sliceOf, unitAt } from "../../text/units";
import { JSONValue } from "../../value/json-value";
import { formatNumber } from "../../write/number-text";
import { Size } from "../../write/output";
import { escapeLetters, Escapes, QuotingOutput } from "../../write/quoting-output";
import type { Style } from "../../write/write-options";
import { Writer } from "../../write/writer";

export interface Emitter {
  begin(isObject: boolean): void;
  /** Comes before each element, and with its key before each member. */
  item(key?: string): void;
  end(isObject: boolean): void;
  literal(value: boolean | null): void;
  string(text: string): void;
  number(numeral: Numeral, isFloat: boolean): void;
  node(node: Node): void;
}

const patterns = /* @__PURE__ */ new Map<number, RegExp>();

/** Finds a unit that these escapes may change. Any surrogate counts, paired or not. */
export function escapePattern(escapes: number): RegExp {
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

/**
 * Joins strings, where the core's writer copies units: most of typed data is whole strings that need
 * no escape, and the engine joins and searches those several times as fast as a loop reads them.
 */
export class TextEmitter implements Emitter {
  /** What has been written since the last chunk. Generated code holds it in a variable meanwhile. */
  text = "";
  /** Whether the innermost container has an item yet. */
  hasItems = false;
  private chunks: string[] | undefined = undefined;
  /** The containers that {@link TextEmitter.begin} has opened, for the indent. */
  private level = 0;
  /** Writes the strings that need escapes, and the values of `json`. */
  private output: QuotingOutput | undefined = undefined;
  private pattern: RegExp | undefined = undefined;
  /** Only so that the read in {@link TextEmitter.cut} is not optimised away. */
  lastUnit = 0;

  constructor(
    private readonly style: Style,
    private readonly walk: Walk,
  ) {}

  /** All of the text, as one string or in chunks. */
  finish(): string | string[] {
    this.output?.close();
    return this.chunks ? [...this.chunks, this.text] : this.text;
  }

  /** Makes `text` a chunk, and gives the text to go on with. */
  cut(text: string): string {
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
    const pattern = (this.pattern ??= escapePattern(this.style.escapes));
    const isPlain = value.length < Size.Chunk && !pattern.test(value);
    const start = `${this.text}"`;
    this.text = `${isPlain ? start + value : this.withEscaped(start, value)}"`;
  }

  /** `text`, and after it the content of a string that is long or may need escapes. */
  withEscaped(text: string, value: string): string {
    if (this.style.escapes === Escapes.AsInD && value.length < Size.Chunk) {
      // The engine is twice as fast, and agrees on all but the long escapes.
      const quoted = JSON.stringify(value);
      if (!quoted.includes("\\u") && !quoted.includes("\x7f")) return text + sliceOf(quoted, 1, -1);
    }
    const output = (this.output ??= new QuotingOutput(this.style.escapes));
    output.quote(value);
    if (output.sawLoneSurrogate && this.style.canonical) throw loneSurrogate(this.walk.place());
    return this.withOutput(text, output, '"'.length);
  }

  number(numeral: Numeral, isFloat: boolean): void {
    this.text += formatNumber(numeral, isFloat, this.style, this.walk);
  }

  node(node: Node): void {
    const output = (this.output ??= new QuotingOutput(this.style.escapes));
    new Writer(this.style, undefined, { output, path: this.walk.path }).writeInside(node);
    this.text = this.withOutput(this.text, output, 0);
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

export class TreeEmitter implements Emitter {
  /** The value that was finished last. In the end that is the root. */
  last: Node = new JSONValue();
  private readonly open: Node[] = [];
  private key = "";

  begin(isObject: boolean): void {
    this.add(isObject ? Tag.Object : Tag.Array, isObject ? new Map() : []);
    this.open.push(this.last);
  }

  item(key = ""): void {
    this.key = key;
  }

  end(): void {
    this.last = this.open.pop()!;
  }

  literal(value: boolean | null): void {
    this.add(value === null ? Tag.Null : value ? Tag.True : Tag.False, undefined);
  }

  string(text: string): void {
    this.add(Tag.String, text);
  }

  number(numeral: Numeral, isFloat: boolean): void {
    this.add(isFloat ? Tag.Float : Tag.Integer, numeral);
  }

  node(node: Node): void {
    const children = this.open.at(-1)?.content as Node[] | Map<string, Node> | undefined;
    if (Array.isArray(children)) children.push(node);
    else children?.set(this.key, node);
    this.last = node;
  }

  private add(tag: Tag, content: unknown): void {
    this.node(this.last.make(tag, content));
  }
}

// Where the values go that a `ShapeWriter` has checked: into text, or into a tree.

import { loneSurrogate } from "../../errors/data-errors";
import type { Node } from "../../node/node";
import type { Walk } from "../../node/walk";
import type { Numeral } from "../../number/numeral";
import { Tag } from "../../tape/layout";
import { Char } from "../../text/char";
import { JSONValue } from "../../value/json-value";
import { formatNumber } from "../../write/number-text";
import { Size } from "../../write/output";
import { QuotingOutput } from "../../write/quoting-output";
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

/** The buffer that was written last, which is mostly the next one too. */
let lastUnits: Uint16Array | undefined;
let lastView: DataView;

export class TextEmitter extends QuotingOutput implements Emitter {
  /** Whether the innermost container has an item yet. */
  hasItems = false;
  /** The output's units, for generated code, which writes four at a time. */
  readonly view: DataView;
  /** The containers that {@link TextEmitter.begin} has opened, for the indent. */
  private level = 0;

  constructor(
    readonly style: Style,
    private readonly walk: Walk,
  ) {
    super(style.escapes);
    if (lastUnits !== this.units) lastView = new DataView((lastUnits = this.units).buffer);
    this.view = lastView;
  }

  /** Makes room for at most `Size.Run` units, and gives the offset in {@link TextEmitter.view} to write them at. */
  reserve(count: number): number {
    if (this.length >= Size.Chunk) this.cut();
    const at = this.length;
    this.length = at + count;
    return at * 2;
  }

  begin(isObject: boolean): void {
    this.put(isObject ? Char.OpenBrace : Char.OpenBracket);
    this.hasItems = false;
    this.level++;
  }

  item(key?: string): void {
    const { spaced, indent } = this.style;
    if (this.hasItems) {
      this.put(Char.Comma);
      if (spaced) this.put(Char.Space);
    }
    this.hasItems = true;
    if (indent !== undefined) this.breakLine(indent, this.level);
    if (key === undefined) return;
    this.string(key);
    this.put(Char.Colon);
    if (spaced || indent !== undefined) this.put(Char.Space);
  }

  end(isObject: boolean): void {
    const { indent } = this.style;
    this.level--;
    if (indent !== undefined && this.hasItems) this.breakLine(indent, this.level);
    this.put(isObject ? Char.CloseBrace : Char.CloseBracket);
    this.hasItems = true;
  }

  literal(value: boolean | null): void {
    this.write(value === null ? "null" : value ? "true" : "false");
  }

  string(text: string): void {
    this.quote(text);
    if (this.sawLoneSurrogate && this.style.canonical) throw loneSurrogate(this.walk.place());
  }

  number(numeral: Numeral, isFloat: boolean): void {
    if (!isFloat && typeof numeral === "number") this.integer(numeral);
    else this.write(formatNumber(numeral, isFloat, this.style, this.walk));
  }

  /** Takes a safe integer, which every style spells alike. */
  integer(value: number): void {
    if (value >= 0 && value < 2 ** 31) this.writeDigits(value | 0);
    else this.write(String(value));
  }

  node(node: Node): void {
    new Writer(this.style, undefined, { output: this, path: this.walk.path }).writeInside(node);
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

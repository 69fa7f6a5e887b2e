import { loneSurrogate } from "../../errors/data-errors";
import { JSONException } from "../../errors/exceptions";
import { asTooDeep } from "../../errors/limits";
import type { Node } from "../../node/node";
import { Label } from "../../write/key-lists";
import { formatNumber, isUsualNumber, spellUsualNumber } from "../../write/number-text";
import { CHUNK_UNITS, Output } from "../../write/output";
import { hasLoneSurrogate, type Quoter } from "../../write/quoting";
import { toStyle, type Style } from "../../write/write-options";
import { Writer } from "../../write/writer";
import type { Codec, WireScalar } from "../codec/codec";
import {
  containerLabels,
  tableOf,
  type Container,
  type ContainerLabels,
  type LabelForms,
} from "./tables";
import { BaseWriting } from "./writing";

/** Returns an output that holds the text of data. */
export function writeText(codec: Codec, data: unknown, style: Style): Output {
  const writing = new TextWriting(style);
  idle.writing ??= new TextWriting(toStyle(undefined));
  try {
    writing.write(codec, data);
    return writing.finish();
  } catch (error) {
    throw asTooDeep(error, () => writing.walk.place());
  }
}

/** It holds no data. V8 drops the optimised code of the codecs once no object with these hidden classes is left. */
const idle: { writing?: TextWriting } = {};

const ROOT_LABEL: LabelForms = ["", '"', '"', '""'];
/** Deeper down, the codec's own loop serves, since it takes less of the stack. */
const DEEPEST_TABLE = 64;

/** Whether something has been assigned to `Object.prototype`, which could then pass for a field. */
function isPrototypePolluted(): boolean {
  for (const key in Object.prototype) return typeof key === "string";
  return false;
}

/** Each join costs time, so a label waits for its value, which picks the form that has the quotes around it. */
class TextWriting extends BaseWriting {
  /** The deepest level that is written from a table. */
  private readonly deepestTable: number;
  private output = new Output();
  private readonly quoter: Quoter;
  /** Those of the innermost container. */
  private labels: ContainerLabels;
  /** What comes before the next value. */
  private label = ROOT_LABEL;
  /** `Label.ClosesString` while the last value lacks its closing quote. */
  private owed = 0;
  /** The first value that the style has refused in the choice that is being tried. */
  private heldError: JSONException | undefined = undefined;

  constructor(style: Style) {
    super(style);
    this.quoter = style.punctuation.quoter;
    const takesTables = !style.canonical && !isPrototypePolluted();
    this.deepestTable = takesTables ? Math.min(style.maxDepth, DEEPEST_TABLE) : 0;
    this.labels = containerLabels.get(style.punctuation.at(0));
  }

  finish(): Output {
    if (this.owed) this.output.text += '"';
    return this.output;
  }

  scalar(wire: WireScalar): void {
    if (typeof wire === "string") return this.writeString(wire);
    try {
      this.add(this.spell(wire));
    } catch (error) {
      this.throwOrHold(error);
    }
  }

  node(node: Node): void {
    const { walk } = this;
    const { depth } = walk;
    this.add("");
    try {
      new Writer(this.style, undefined, walk, this.output).writeInside(node);
    } catch (error) {
      while (walk.depth > depth) walk.leave();
      this.throwOrHold(error);
    }
  }

  /** Like the core's loop, it keeps the text in a variable for as long as the values are scalars. */
  override writeTable(container: Container, data: object, length: number): boolean {
    const { output, quoter, walk } = this;
    const { separators } = this.labels;
    if (walk.depth > this.deepestTable || !separators.isKept || this.isChoosing) return false;
    const table = tableOf(container, separators);
    if (table.hasInheritedName) return false;
    const { rows } = table;
    let { text } = output;
    let owed = 0;
    let hasItems = false;
    for (let i = 0; i < length; i++) {
      const row = rows[i < rows.length ? i : rows.length - 1]!;
      const { field, label, scalar } = row;
      const value = field
        ? (data as Record<string, unknown>)[field.property]
        : (data as unknown[])[i];
      if (value === undefined && field) {
        if (row.isOptional || !container.writesUndefined!(this, field, data)) continue;
      }
      walk.step = field ? field.wireKey : i;
      // After an absent first field, the next one's label has a comma in place of the brace.
      const hasLabel = hasItems || i === 0;
      hasItems = true;
      const wire =
        value === null && row.takesNull
          ? null
          : value === undefined
            ? undefined
            : scalar?.toWire(this, value);
      if (wire !== undefined && hasLabel && text.length < CHUNK_UNITS) {
        if (typeof wire !== "string") {
          text = text + label[owed]! + this.spell(wire);
          owed = 0;
          continue;
        } else if (wire.length <= CHUNK_UNITS) {
          text = text + label[owed + Label.OpensString]! + quoter.escape(wire);
          owed = Label.ClosesString;
          continue;
        }
      }
      output.text = text;
      this.owed = owed;
      this.label = hasLabel ? label : this.writeKey(field!.wireKey);
      if (wire === undefined) this.write(row.codec, value);
      else this.scalar(wire);
      ({ text } = output);
      ({ owed } = this);
    }
    output.text = text;
    this.owed = owed;
    this.hasItems = hasItems;
    return true;
  }

  protected openContainer(): void {
    this.add("");
    this.takeLabelsAt(this.walk.depth);
  }

  protected openElement(): void {
    this.label = this.hasItems ? this.labels.between : this.labels.firstElement;
  }

  protected openMember(key: string): void {
    this.label = this.writeKey(key);
  }

  protected closeContainer(isObject: boolean): void {
    if (this.hasItems) {
      this.label = isObject ? this.labels.endOfObject : this.labels.endOfArray;
      this.add("");
    } else {
      this.output.text += isObject ? "{}" : "[]";
    }
    this.takeLabelsAt(this.walk.depth - 1);
  }

  protected apart(write: () => void): unknown {
    const { output, labels, label, owed, heldError } = this;
    this.output = new Output();
    this.label = ROOT_LABEL;
    this.owed = 0;
    this.heldError = undefined;
    try {
      write();
      const written = this.finish();
      // Millions of outcomes may be remembered, and a string takes a fraction of an output's memory.
      return this.heldError ?? (written.chunks.length === 0 ? written.text : written);
    } finally {
      this.output = output;
      this.labels = labels;
      this.label = label;
      this.owed = owed;
      this.heldError = heldError;
    }
  }

  protected adopt(written: unknown): void {
    if (typeof written === "string") return this.add(written);
    if (!(written instanceof Output)) return this.throwOrHold(written);
    this.add("");
    for (const chunk of written.chunks) this.output.write(chunk);
    this.output.write(written.text);
  }

  /** Adds the label that waits, and then `piece`. With `Label.OpensString`, that is the content of a string. */
  private add(piece: string, opens = 0): void {
    const { output } = this;
    const text = output.text + this.label[this.owed + opens]!;
    output.text = piece === "" ? text : text + piece;
    this.owed = opens && Label.ClosesString;
    if (output.text.length >= CHUNK_UNITS) output.flush();
  }

  private spell(wire: Exclude<WireScalar, string>): string {
    if (typeof wire === "boolean") return wire ? "true" : "false";
    if (wire === null) return "null";
    if (isUsualNumber(wire)) return spellUsualNumber(wire);
    if (typeof wire !== "object") return formatNumber(wire, false, this.style, this.walk);
    return formatNumber(wire.numeral, wire.isFloat, this.style, this.walk);
  }

  private writeString(value: string): void {
    if (this.style.canonical && hasLoneSurrogate(value))
      return this.throwOrHold(loneSurrogate(this.walk.place()));
    if (value.length <= CHUNK_UNITS) return this.add(this.quoter.escape(value), Label.OpensString);
    this.add("");
    this.output.writeString(value, this.quoter);
  }

  /** Returns the label of the member's value. */
  private writeKey(key: string): LabelForms {
    this.label = this.hasItems ? this.labels.between : this.labels.firstKey;
    this.writeString(key);
    return this.labels.afterKey;
  }

  /** On one line, they are the same at every depth. */
  private takeLabelsAt(depth: number): void {
    const { punctuation } = this.style;
    if (punctuation.indent && depth >= 0) this.labels = containerLabels.get(punctuation.at(depth));
  }

  /**
   * What the style refuses, such as NaN, is held back until the choice is adopted. It does not make
   * that choice the wrong one: the next might leave the value out.
   */
  private throwOrHold(error: unknown): void {
    if (!this.isChoosing || !(error instanceof JSONException)) throw error;
    this.heldError ??= error;
  }
}

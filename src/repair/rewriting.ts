import { LONGEST_STRING, tooLong } from "../errors/limits";
import { LineCounter } from "../errors/place";
import { parseText } from "../parse/parse-input";
import type { Rules } from "../parse/parse-options";
import type { Document, Original } from "../tape/document";
import { Char } from "../text/char";
import { engineParse, engineStringify } from "../text/engine-json";
import { textOfUnits, UnitArray } from "../text/unit-array";
import { unitAt } from "../text/units";

/** Indented text needs about one anchor for this many units. Growing the array costs more than a small text does to copy. */
const UNITS_PER_ANCHOR = 8;

/** How much of a {@link Rewriting} there was at some time. */
export interface Checkpoint {
  length: number;
  anchorWords: number;
}

/**
 * Compact JSON that is written token by token, with the place of each token in the input.
 * One map of offsets serves for the starts of values and for their ends: no value starts where
 * another ends, since a comma or a colon stands between them.
 */
export class Rewriting {
  length = 0;
  private buffer: UnitArray;
  /** Pairs of an offset in the JSON, in rising order, and what to add to it and to later ones to get the input's. */
  private anchors: Int32Array;
  /** How much of `anchors` is in use. It starts with the pair 0, 0. */
  anchorWords = 2;
  /** The distance in the last pair. */
  private distance = 0;

  constructor(private readonly input: string) {
    this.buffer = new UnitArray(input.length);
    this.anchors = new Int32Array(2 * (1 + Math.floor(input.length / UNITS_PER_ANCHOR)));
  }

  /** The input's offset for the end of the last token. */
  get inputEnd(): number {
    return this.length + this.distance;
  }

  /** Says that the JSON's present end stands for `offset` in the input. Call it before and after each token. */
  anchor(offset: number): void {
    const distance = offset - this.length;
    if (distance === this.distance) return;
    if (this.anchorWords === this.anchors.length) this.enlargeAnchors();
    this.anchors[this.anchorWords++] = this.length;
    this.anchors[this.anchorWords++] = this.distance = distance;
  }

  addUnit(unit: number): void {
    this.reserve(1)[this.length++] = unit;
  }

  addText(text: string): void {
    for (let at = 0; at < text.length; at++) this.addUnit(unitAt(text, at));
  }

  /** Adds one unit of a string's content, escaped if it must be. */
  addContent(unit: number): void {
    if (unit >= Char.Space && unit !== Char.Quote && unit !== Char.Backslash) this.addUnit(unit);
    else this.addText(engineStringify(String.fromCharCode(unit)).slice(1, -1));
  }

  copy(source: Uint16Array, start: number, end: number): void {
    const units = this.reserve(end - start);
    let { length } = this;
    for (let at = start; at < end; at++) units[length++] = source[at]!;
    this.length = length;
  }

  /** The content of the string that was written from `start` to `end`. */
  stringAt(start: number, end: number): string {
    return engineParse(textOfUnits(this.buffer.units, this.buffer.native, start, end));
  }

  save(checkpoint: Checkpoint): void {
    checkpoint.length = this.length;
    checkpoint.anchorWords = this.anchorWords;
  }

  /** Takes back all that was written since {@link save}. */
  restore({ length, anchorWords }: Checkpoint): void {
    this.length = length;
    this.anchorWords = anchorWords;
    this.distance = this.anchors[anchorWords - 1]!;
  }

  toText(): string {
    return this.buffer.toText(this.length);
  }

  /** Parses the JSON, with its places in the input. The reader has dealt with what `rules` refuse. */
  toDocument(rules: Rules, uniqueKeys = false): Document {
    const original = new AnchoredInput(this.input, this.anchors.slice(0, this.anchorWords));
    return parseText(
      this.toText(),
      { ...rules, strict: false, uniqueKeys, bareFloats: true },
      { position: new LineCounter(), path: [], original },
    );
  }

  private enlargeAnchors(): void {
    const larger = new Int32Array(2 * this.anchorWords);
    larger.set(this.anchors);
    this.anchors = larger;
  }

  private reserve(count: number): Uint16Array {
    const needed = this.length + count;
    if (needed > this.buffer.units.length) this.enlarge(needed);
    return this.buffer.units;
  }

  private enlarge(needed: number): void {
    if (needed > LONGEST_STRING) throw tooLong({ path: [] }, LONGEST_STRING);
    const larger = new UnitArray(Math.min(2 * needed, LONGEST_STRING));
    larger.units.set(this.buffer.units);
    this.buffer = larger;
  }
}

/** What a document keeps of its {@link Rewriting}. */
class AnchoredInput implements Original {
  constructor(
    readonly text: string,
    private readonly anchors: Int32Array,
  ) {}

  offsetOf(rewrittenOffset: number): number {
    const { anchors } = this;
    let low = 0;
    let high = anchors.length / 2 - 1;
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (anchors[2 * middle]! <= rewrittenOffset) low = middle;
      else high = middle - 1;
    }
    return rewrittenOffset + anchors[2 * low + 1]!;
  }
}

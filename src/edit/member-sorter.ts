// Orders the members of objects in checked text. A member's own text moves whole, and so do its
// comments. The rest of each gap stays where it is: commas, indents and blank lines.

import { endAt, isContainerAt, keyOf, startAt, ROOT } from "../tape/cursor";
import type { Document } from "../tape/document";
import { KeyTable } from "../tape/key-table";
import { readKey } from "../tape/keys";
import { TextBuilder } from "../text/text-builder";
import { sliceOf } from "../text/units";
import { compareCodePoints, sortIndexes, type KeyComparer } from "../write/key-order";
import { putComments, takeComments, type ItemGaps, type LineStarts } from "./comments";
import { indentAtEnd, lineEndIn } from "./detect-style";
import { readGap, textOfGap, type Gap } from "./gap";
import type { Surroundings } from "./gap-rules";
import { ItemSpans } from "./item-spans";

/** The text of a document whose root is an object, with the members of that in order. `indent` is that of its first line. */
export function sortRootMembers(document: Document, compare: KeyComparer, indent: string): string {
  return new MemberSorter(document, compare, false).run(indent);
}

/** The text of a document, with the members of every object in order by code point. */
export function sortAllMembers(document: Document): string {
  return new MemberSorter(document, compareCodePoints, true).run("");
}

class MemberSorter {
  private readonly output = new TextBuilder();

  constructor(
    private readonly document: Document,
    private readonly compare: KeyComparer,
    private readonly isDeep: boolean,
  ) {}

  run(indent: string): string {
    const { text, tape } = this.document;
    this.copy(0, startAt(tape, ROOT));
    if (isContainerAt(tape, ROOT)) this.writeContainer(ROOT, indent);
    else this.copy(startAt(tape, ROOT), endAt(tape, ROOT));
    this.copy(endAt(tape, ROOT), text.length);
    return this.output.take();
  }

  private writeContainer(slot: number, indent: string): void {
    const { document, output } = this;
    const items = new ContainerGaps(document, slot, indent);
    const order = items.isObject ? sortedOrder(items.keys(), this.compare) : undefined;
    this.copy(startAt(document.tape, slot), items.gapStart(0));
    // The next gap, if moving comments has changed it.
    let changed: Gap | undefined;
    for (let place = 0; place < items.count; place++) {
      const origin = order?.[place] ?? place;
      const [before, after] = items.exchangeComments(place, origin, changed) ?? [changed];
      output.append(before ? textOfGap(before) : items.gapText(place));
      this.writeItem(items, origin);
      changed = after;
    }
    output.append(changed ? textOfGap(changed) : items.gapText(items.count));
    this.copy(items.itemStart(items.count), endAt(document.tape, slot));
  }

  private writeItem(items: ContainerGaps, index: number): void {
    const { tape } = this.document;
    const value = items.slots[index]!;
    const descends = this.isDeep && isContainerAt(tape, value);
    this.copy(items.itemStart(index), descends ? startAt(tape, value) : endAt(tape, value));
    if (descends) this.writeContainer(value, items.indentOf(index));
  }

  private copy(start: number, end: number): void {
    this.output.append(sliceOf(this.document.text, start, end));
  }
}

/** For each place, the index of the key that belongs there. */
function sortedOrder(keys: readonly string[], compare: KeyComparer): number[] {
  const order = keys.map((_, index) => index);
  sortIndexes(order, keys, compare);
  return compare === compareCodePoints ? order : withRepeatsInOrder(order, keys);
}

/** The last of a repeated key gives its value, and a caller's function may not give 0 for equal keys. */
function withRepeatsInOrder(order: readonly number[], keys: readonly string[]): number[] {
  const firstUnplaced = new KeyTable();
  const nextRepeat = new Int32Array(keys.length);
  for (let index = keys.length - 1; index >= 0; index--) {
    nextRepeat[index] = firstUnplaced.get(keys[index]!) ?? index;
    firstUnplaced.set(keys[index]!, index);
  }
  return order.map((sorted) => {
    const index = firstUnplaced.get(keys[sorted]!)!;
    firstUnplaced.set(keys[sorted]!, nextRepeat[index]!);
    return index;
  });
}

/** The gaps of one container. Each is read when it is needed and not kept, so that a wide object takes little memory. */
class ContainerGaps extends ItemSpans {
  private lineStarts: LineStarts | undefined = undefined;

  constructor(
    document: Document,
    slot: number,
    private readonly outerIndent: string,
  ) {
    super(document, slot);
  }

  get count(): number {
    return this.slots.length;
  }

  gapText(index: number): string {
    return sliceOf(this.document.text, this.gapStart(index), this.itemStart(index));
  }

  keys(): string[] {
    return Array.from(this.slots, (slot) => readKey(this.document, keyOf(slot)));
  }

  indentOf(index: number): string {
    return indentAtEnd(this.gapText(index)) ?? this.outerIndent;
  }

  /**
   * The gaps around `place` once the member from `origin` has brought its comments there, or
   * `undefined` if no comment moves. `changed` is the first gap, if the member before has changed it.
   */
  exchangeComments(
    place: number,
    origin: number,
    changed: Gap | undefined,
  ): Surroundings | undefined {
    if (origin === place || !(this.isNearComment(place) || this.isNearComment(origin)))
      return undefined;
    const gaps = this.gapsAround(place, changed);
    // The comments around a colon move within the member's text.
    const around = takeComments(gaps, "", true)?.rest ?? gaps.around;
    const arriving = takeComments(this.gapsAround(origin), "", true)?.comments;
    if (!arriving) return around;
    return putComments({ ...gaps, around }, arriving, (this.lineStarts ??= this.findLineStarts()));
  }

  private isNearComment(index: number): boolean {
    return this.gapText(index).includes("/") || this.gapText(index + 1).includes("/");
  }

  private gapsAround(index: number, before = this.gap(index)): ItemGaps {
    return { around: [before, this.gap(index + 1)], hasNext: index + 1 < this.count };
  }

  private gap(index: number): Gap {
    return readGap(this.document.text, this.gapStart(index), this.itemStart(index), false);
  }

  /** A comment needs a line only if it had one, so some gap gives the example. */
  private findLineStarts(): LineStarts {
    const { outerIndent, count } = this;
    let index = 0;
    while (index < count && lineEndIn(this.gapText(index)) === undefined) index++;
    const indent = index < count ? this.indentOf(index) : outerIndent;
    return { lineEnd: lineEndIn(this.gapText(index)) ?? "\n", indent, outerIndent };
  }
}

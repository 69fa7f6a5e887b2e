import type { Step } from "../errors/place";
import type { Visits } from "../node/node";
import { countAt, slotAfter } from "../tape/cursor";
import type { Document } from "../tape/document";
import { Layout } from "../tape/layout";
import { readKey } from "../tape/scalars";
import { Char } from "../text/char";
import type { KeySorter } from "./key-order";

/** What a frame asks of the writer. A method gives true if the frame must return to it now. */
export interface ItemWriter {
  readonly sorter: KeySorter;
  writeData(frame: Frame, item: unknown): boolean;
  writeEntry(frame: Frame, document: Document, slot: number): boolean;
}

/** A container that is being written. It remembers how far it has come, so the writer can pause. */
export abstract class Frame {
  /** The key or index of the item in hand. */
  step: Step = -1;
  hasItems = false;

  constructor(
    /** The JavaScript container; `undefined` for one on a tape. */
    readonly holder: unknown,
    readonly closer: Char,
  ) {}

  /** Writes further items. Gives true if there are no more. */
  abstract resume(writer: ItemWriter): boolean;

  /** Writing has stopped early. */
  abandon(): void {}
}

export class ArrayFrame extends Frame {
  private readonly length: number;
  private next = 0;

  constructor(private readonly items: readonly unknown[]) {
    super(items, Char.CloseBracket);
    this.length = items.length;
  }

  resume(writer: ItemWriter): boolean {
    while (this.next < this.length) {
      this.step = this.next;
      if (writer.writeData(this, this.items[this.next++])) return false;
    }
    return true;
  }
}

export class SequenceFrame extends Frame {
  private readonly iterator: Iterator<unknown>;

  constructor(items: Iterable<unknown>) {
    super(items, Char.CloseBracket);
    this.iterator = items[Symbol.iterator]();
  }

  resume(writer: ItemWriter): boolean {
    for (let next = this.iterator.next(); !next.done; next = this.iterator.next()) {
      this.step = (this.step as number) + 1;
      if (writer.writeData(this, next.value)) return false;
    }
    return true;
  }

  override abandon(): void {
    this.iterator.return?.();
  }
}

/** A plain object, or a `Map` whose values are given beside its keys. */
export class MembersFrame extends Frame {
  private readonly order: readonly number[];
  private next = 0;

  constructor(
    holder: object,
    private readonly keys: readonly string[],
    private readonly values: readonly unknown[] | undefined,
    sorter: KeySorter,
  ) {
    super(holder, Char.CloseBrace);
    this.order = sorter.order(keys, false);
  }

  resume(writer: ItemWriter): boolean {
    const { keys, values, order } = this;
    const object = this.holder as Record<string, unknown>;
    while (this.next < order.length) {
      const index = order[this.next++]!;
      const key = (this.step = keys[index]!);
      if (writer.writeData(this, values ? values[index] : object[key])) return false;
    }
    return true;
  }
}

/** The nodes that stand in for some of the entries of a container on a tape. */
export type Visited = Visits["children"] | undefined;

export class TapeArrayFrame extends Frame {
  private next: number;
  private readonly end: number;

  constructor(
    private readonly document: Document,
    slot: number,
    private readonly visited: Visited,
  ) {
    super(undefined, Char.CloseBracket);
    this.next = slot + Layout.ContainerWords;
    this.end = slotAfter(document.tape, slot);
  }

  resume(writer: ItemWriter): boolean {
    const { document } = this;
    while (this.next < this.end) {
      const slot = this.next;
      this.next = slotAfter(document.tape, slot);
      this.step = (this.step as number) + 1;
      const node = this.visited?.[this.step];
      if (node ? writer.writeData(this, node) : writer.writeEntry(this, document, slot))
        return false;
    }
    return true;
  }
}

export class TapeObjectFrame extends Frame {
  private readonly keys: string[];
  private readonly slots: number[];
  private readonly order: readonly number[];
  private next = 0;

  constructor(
    private readonly document: Document,
    container: number,
    private readonly visited: Visited,
    sorter: KeySorter,
  ) {
    super(undefined, Char.CloseBrace);
    const count = countAt(document.tape, container);
    this.keys = new Array(count);
    this.slots = new Array(count);
    for (let i = 0, slot = container + Layout.ContainerWords; i < count; i++) {
      this.keys[i] = readKey(document, slot);
      this.slots[i] = slot + Layout.ScalarWords;
      slot = slotAfter(document.tape, slot + Layout.ScalarWords);
    }
    this.order = sorter.order(this.keys, true);
  }

  resume(writer: ItemWriter): boolean {
    const { document, keys, slots, order } = this;
    while (this.next < order.length) {
      const index = order[this.next++]!;
      this.step = keys[index]!;
      const node = this.visited?.[index];
      if (node ? writer.writeData(this, node) : writer.writeEntry(this, document, slots[index]!))
        return false;
    }
    return true;
  }
}

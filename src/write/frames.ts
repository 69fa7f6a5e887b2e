import type { Step } from "../errors/place";
import type { ChildCache } from "../node/child-cache";
import type { Node } from "../node/node";
import { countAt, firstElement, nextElement } from "../tape/cursor";
import type { Document } from "../tape/document";
import { occurrencesIn, type Occurrences } from "../tape/members";
import { preload } from "../tape/unit-cache";
import { Char } from "../text/char";
import type { KeyList, KeySorter } from "./key-lists";

/** What a frame asks of the writer. A method gives true if the frame must return to it now. */
export interface ItemWriter {
  writeData(frame: Frame, step: Step, item: unknown): boolean;
  /** Writes at least one more element, and perhaps many. */
  writeElements(frame: ArrayFrame): boolean;
  writeEntry(frame: Frame, step: Step, document: Document, slot: number): boolean;
}

/** A container that is being written. It remembers how far it has come, so the writer can pause. */
export abstract class Frame {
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
  constructor(
    readonly items: readonly unknown[],
    readonly length: number,
    public next = 0,
  ) {
    super(items, Char.CloseBracket);
  }

  resume(writer: ItemWriter): boolean {
    while (this.next < this.length) {
      if (writer.writeElements(this)) return false;
    }
    return true;
  }
}

export class SequenceFrame extends Frame {
  private readonly iterator: Iterator<unknown>;
  private next = 0;

  constructor(items: Iterable<unknown>) {
    super(items, Char.CloseBracket);
    this.iterator = items[Symbol.iterator]();
  }

  resume(writer: ItemWriter): boolean {
    for (let drawn = this.iterator.next(); !drawn.done; drawn = this.iterator.next()) {
      if (writer.writeData(this, this.next++, drawn.value)) return false;
    }
    return true;
  }

  override abandon(): void {
    this.iterator.return?.();
  }
}

/** A plain object, or a `Map` whose values are given beside its keys. */
export class MembersFrame extends Frame {
  constructor(
    holder: object,
    private readonly list: KeyList,
    private readonly values: readonly unknown[] | undefined,
    private next = 0,
  ) {
    super(holder, Char.CloseBrace);
  }

  resume(writer: ItemWriter): boolean {
    const { values } = this;
    const { keys, order } = this.list;
    const object = this.holder as Record<string, unknown>;
    while (this.next < order.length) {
      const index = order[this.next++]!;
      const key = keys[index]!;
      if (writer.writeData(this, key, values ? values[index] : object[key])) return false;
    }
    return true;
  }
}

/** A container on a tape. A child that it has handed out is written in place of its entry. */
abstract class TapeFrame extends Frame {
  protected next = 0;

  constructor(
    protected readonly document: Document,
    private readonly cache: ChildCache<Node> | undefined,
    closer: Char,
  ) {
    super(cache, closer);
  }

  protected writeChild(writer: ItemWriter, step: Step, index: number, slot: number): boolean {
    const node = this.cache?.known(index);
    if (node) return writer.writeData(this, step, node);
    return writer.writeEntry(this, step, this.document, slot);
  }
}

export class TapeArrayFrame extends TapeFrame {
  private readonly length: number;
  private slot: number;

  constructor(document: Document, array: number, cache: ChildCache<Node> | undefined) {
    super(document, cache, Char.CloseBracket);
    this.length = countAt(document.tape, array);
    this.slot = firstElement(array);
    preload(document, array);
  }

  resume(writer: ItemWriter): boolean {
    while (this.next < this.length) {
      const { slot } = this;
      const index = this.next++;
      this.slot = nextElement(this.document.tape, slot);
      if (this.writeChild(writer, index, index, slot)) return false;
    }
    return true;
  }
}

export class TapeObjectFrame extends TapeFrame {
  private readonly members: Occurrences;
  private readonly order: readonly number[];

  constructor(
    document: Document,
    object: number,
    cache: ChildCache<Node> | undefined,
    sorter: KeySorter,
  ) {
    super(document, cache, Char.CloseBrace);
    this.members = occurrencesIn(document, object);
    this.order = sorter.listOf(this.members.keys, true).order;
    preload(document, object);
  }

  resume(writer: ItemWriter): boolean {
    const { keys, slots } = this.members;
    while (this.next < this.order.length) {
      const index = this.order[this.next++]!;
      if (this.writeChild(writer, keys[index]!, index, slots[index]!)) return false;
    }
    return true;
  }
}

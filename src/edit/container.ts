// The edited text, as a tree that exists only where edits have reached. All else is a span of
// the base text (see versions.ts), or of the text that an edit wrote.

import type { Step } from "../errors/place";
import { IndexedList } from "../patch/indexed-list";
import { endAt, keyOf, startAt } from "../tape/cursor";
import type { Document } from "../tape/document";
import { KeyTable } from "../tape/key-table";
import { isKey, readKey } from "../tape/keys";
import { Build } from "../text/build";
import { readGap, type Gap } from "./gap";
import type { Surroundings } from "./gap-rules";
import { ItemSpans } from "./item-spans";
import type { Journal } from "./journal";

/** The text of one value. */
export interface Fragment {
  /** What an edit wrote; `undefined` for a value that was read. */
  readonly written: string | undefined;
  /** Written text is parsed only once something looks inside it. */
  document: Document | undefined;
  slot: number;
  container: Container | undefined;
}

export function parsedFragment(document: Document, slot: number): Fragment {
  return { written: undefined, document, slot, container: undefined };
}

export function writtenFragment(written: string): Fragment {
  return { written, document: undefined, slot: 0, container: undefined };
}

/** The root, an element, a member, or the closing bracket, which has only a gap. */
export class Item {
  /** The gap before it, once that has been read or changed. */
  gap: Gap | undefined = undefined;
  /** The key of a new or renamed member. */
  key: { readonly name: string; readonly quoted: string } | undefined = undefined;
  /** The text between a new member's key and its value. */
  colon = "";

  constructor(
    readonly owner: Container | undefined,
    readonly id: number,
    /** The ids of its neighbours, in a ring that the closing bracket completes. */
    public previous: number,
    public next: number,
    public value: Fragment,
  ) {}
}

/** An array or an object that an edit has reached. */
export class Container extends ItemSpans {
  /** Whether anything in it, at any depth, may differ from its text. */
  isEdited = false;
  /** The number of its items now, with repeated keys counted each time. */
  length: number;
  /**
   * By id, the items that have been reached. The neighbours of one that came or went are among them.
   * The ids of those that were read come first, then the bracket's, then new ones.
   */
  private readonly items: (Item | undefined)[];
  private readonly members: MemberIndex | undefined;
  /** The elements' ids by index. It is made when one comes or goes: until then an index is an id. */
  private order: IndexedList<number> | undefined = undefined;

  constructor(
    document: Document,
    slot: number,
    /** The item whose value this is. */
    readonly holder: Item,
    readonly isInBase: boolean,
  ) {
    super(document, slot);
    const count = (this.length = this.slots.length);
    this.items = new Array<Item | undefined>(count + 1).fill(undefined);
    this.members = this.isObject ? new MemberIndex(document, this.slots) : undefined;
  }

  /** The closing bracket. */
  get end(): Item {
    return this.item(this.slots.length);
  }

  /** The id of the first item, or of the bracket if there is none. */
  get firstId(): number {
    return this.items[this.slots.length]?.next ?? 0;
  }

  reached(id: number): Item | undefined {
    return this.items[id];
  }

  /** The values of the items that have been reached. */
  *reachedValues(): Generator<Fragment> {
    for (const item of this.items) if (item) yield item.value;
  }

  item(id: number): Item {
    const known = this.items[id];
    if (known) return known;
    const count = this.slots.length;
    const value = parsedFragment(this.document, id < count ? this.slots[id]! : this.slot);
    const item = new Item(this, id, id === 0 ? count : id - 1, id === count ? 0 : id + 1, value);
    return (this.items[id] = item);
  }

  find(step: Step): Item | undefined {
    let id = NO_ITEM;
    if (typeof step === "string") id = this.members?.find(step) ?? NO_ITEM;
    else if (!this.members && step >= 0 && step < this.length) id = this.order?.at(step) ?? step;
    return id === NO_ITEM ? undefined : this.item(id);
  }

  /** The items in their present order. */
  *[Symbol.iterator](): Generator<Item> {
    for (let item = this.item(this.firstId); item !== this.end; item = this.item(item.next))
      yield item;
  }

  nameOf({ id, key }: Item): string {
    return key?.name ?? readKey(this.document, keyOf(this.slots[id]!));
  }

  /** A member and those before it that have its key. */
  occurrencesOf(last: Item): Item[] {
    const found = [last];
    for (let id = last.id; (id = this.members?.earlierThan(id) ?? NO_ITEM) !== NO_ITEM;) {
      found.push(this.item(id));
    }
    return found;
  }

  gapBefore(item: Item): Gap {
    const { id } = item;
    const { text } = this.document;
    return (item.gap ??= readGap(text, this.gapStart(id), this.itemStart(id), this.isInBase));
  }

  gapAfter(item: Item): Gap {
    return this.gapBefore(this.item(item.next));
  }

  /** The text between a member's key and its value. */
  colonOf({ id, colon }: Item): string {
    if (!this.members || id >= this.slots.length) return colon;
    const { text, tape } = this.document;
    return text.slice(endAt(tape, keyOf(this.slots[id]!)), startAt(tape, this.slots[id]!));
  }

  /** Puts a new item before `next`. Its `step` is its key, or the index that it gets. */
  add(step: Step, next: Item, value: Fragment, gaps: Surroundings, journal: Journal): Item {
    const previous = this.item(next.previous);
    const item = new Item(this, this.items.length, previous.id, next.id, value);
    item.gap = gaps[0];
    journal.perform(
      () => this.items.push(item),
      () => this.items.pop(),
    );
    if (typeof step === "string") {
      this.setKey(step, item.id, journal);
    } else {
      const order = this.elementOrder();
      journal.perform(
        () => order.insert(step, item.id),
        () => order.remove(step),
      );
    }
    journal.assign(previous, "next", item.id);
    this.link(item, next, gaps[1], journal);
    journal.assign<Container, "length">(this, "length", this.length + 1);
    return item;
  }

  /** Takes an item out, and leaves `gap` in its place. A member's key is dropped with {@link setKey}. */
  drop(item: Item, step: Step, gap: Gap, journal: Journal): void {
    if (typeof step === "number") {
      const order = this.elementOrder();
      journal.perform(
        () => order.remove(step),
        () => order.insert(step, item.id),
      );
    }
    this.link(this.item(item.previous), this.item(item.next), gap, journal);
    journal.assign(this.items, item.id, undefined);
    journal.assign<Container, "length">(this, "length", this.length - 1);
  }

  /** Makes a key lead to the item with this id, or to none. */
  setKey(key: string, id: number, journal: Journal): void {
    const members = this.members!;
    const old = members.find(key);
    journal.perform(
      () => members.set(key, id),
      () => members.set(key, old),
    );
  }

  private link(previous: Item, next: Item, gap: Gap, journal: Journal): void {
    journal.assign(previous, "next", next.id);
    journal.assign(next, "previous", previous.id);
    journal.assign(next, "gap", gap);
  }

  private elementOrder(): IndexedList<number> {
    return (this.order ??= new IndexedList(this.slots.length, (id) => id));
  }
}

/** Frees the containers in a value that hold no edit. They are made again when an edit reaches them. */
export function prune(root: Fragment): void {
  const pending = [root];
  for (let value; (value = pending.pop());) {
    if (!value.container?.isEdited) value.container = undefined;
    else for (const inner of value.container.reachedValues()) pending.push(inner);
  }
}

// Finds the members of an object by key, as edits come and go. An item is known by
// its id, which for one that was read is its place among those.

export const NO_ITEM = -1;

/** An object this small is scanned for each lookup. */
const MOST_SCANNED_MEMBERS = Build.HasLowThresholds ? 1 : 64;
/** A table of a larger one costs about as much as this many scans, and is made after them. */
const SCANS_BEFORE_TABLE = Build.HasLowThresholds ? 1 : 16;

/** The ids of an object's members, with every occurrence of a repeated key. */
class MemberIndex {
  /** The keys that edits have added or taken away. */
  private changed: KeyTable | undefined = undefined;
  private scans = 0;
  /** For the keys as they were read: the last id of each, and for each id the one before it. */
  private lasts: KeyTable | undefined = undefined;
  private earlier: Int32Array | undefined = undefined;

  constructor(
    private readonly document: Document,
    private readonly slots: readonly number[] | Int32Array,
  ) {}

  /** The id of the last member with this key. */
  find(key: string): number {
    const changed = this.changed?.get(key);
    if (changed !== undefined) return changed;
    const { length } = this.slots;
    if (length > MOST_SCANNED_MEMBERS && this.scans++ === SCANS_BEFORE_TABLE) this.makeTable();
    return this.lasts ? (this.lasts.get(key) ?? NO_ITEM) : this.scan(key, length);
  }

  /** The id of the member before this one with the same key. A rename changes them all, so they stay alike. */
  earlierThan(id: number): number {
    const { document, slots, earlier } = this;
    if (id >= slots.length) return NO_ITEM;
    return earlier ? earlier[id]! : this.scan(readKey(document, keyOf(slots[id]!)), id);
  }

  set(key: string, id: number): void {
    (this.changed ??= new KeyTable()).set(key, id);
  }

  private scan(key: string, end: number): number {
    const { document, slots } = this;
    let id = end - 1;
    while (id >= 0 && !isKey(document, keyOf(slots[id]!), key)) id--;
    return id;
  }

  private makeTable(): void {
    const lasts = new KeyTable();
    const earlier = Int32Array.from(this.slots, (slot, id) => {
      const key = readKey(this.document, keyOf(slot));
      const last = lasts.get(key) ?? NO_ITEM;
      lasts.set(key, id);
      return last;
    });
    // The table is used only once it is whole, since filling it may throw.
    this.lasts = lasts;
    this.earlier = earlier;
  }
}

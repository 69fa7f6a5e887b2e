// Finds the members of an object by key, as edits come and go. An item is known by
// its id, which for one that was read is its place among those.

import { keyOf } from "../tape/cursor";
import type { Document } from "../tape/document";
import { KeyTable } from "../tape/key-table";
import { isKey, readKey } from "../tape/keys";

export const NO_ITEM = -1;

/** An object this small is scanned for each lookup. */
const MOST_SCANNED_MEMBERS = 64;
/** A table of a larger one costs about as much as this many scans, and is made after them. */
const SCANS_BEFORE_TABLE = 16;

/** The ids of an object's members, with every occurrence of a repeated key. */
export class MemberIndex {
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

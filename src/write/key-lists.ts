// Most objects have the keys of an earlier one. A trie remembers such lists, each with its order.

import { lastOfEachKey } from "../tape/members";
import { engineStringify } from "../text/engine-json";
import { intern } from "../text/units";
import { compareCodePoints, compareUnits, sortIndexes, type KeyComparer } from "./key-order";

/** The keys of an object as it has them, and the order in which they are written. */
export class KeyList {
  /** For `member-copiers.ts`: how often the list has been used, and the code generated for it. */
  uses = 0;
  memberCopier: unknown = undefined;
  private knownLabels: string[] | undefined = undefined;

  constructor(
    readonly keys: readonly string[],
    /** Indexes into `keys`. A repeated key comes once: at its first place, with its last index. */
    readonly order: readonly number[],
  ) {}

  /** Each key with its colon, as the engine spells it, in the order of writing. */
  get labels(): readonly string[] {
    return (this.knownLabels ??= this.order.map(
      (index) => `${engineStringify(this.keys[index])}:`,
    ));
  }
}

class Branch {
  list: KeyList | undefined = undefined;
  /** The child that was taken last, which mostly spares a lookup among the others. */
  last: Branch | undefined = undefined;
  children: Map<string, Branch> | undefined = undefined;

  constructor(readonly key: string) {}
}

/** V8 makes a dictionary of an object with more keys, and such an object is seldom a record. */
const MOST_KEYS = 127;
const LONGEST_KEY = 128;
/** A trie that holds more keys, in its branches and lists, starts again. That bounds it to a few megabytes. */
const MOST_HELD_KEYS = 1 << 15;

export class KeySorter {
  private root = new Branch("");
  private heldKeys = 0;

  constructor(readonly compare: KeyComparer | undefined) {}

  /** `mayRepeat` says that a key may occur twice, as on a tape. */
  listOf(keys: readonly string[], mayRepeat: boolean): KeyList {
    return this.find(keys) ?? new KeyList(keys, this.orderOf(keys, mayRepeat));
  }

  /** Each call adds at most one branch, so keys that never recur cost little, and only those that do get a list. */
  private find(keys: readonly string[]): KeyList | undefined {
    if (keys.length > MOST_KEYS) return undefined;
    let branch = this.root;
    for (let i = 0; i < keys.length; i++) {
      const key = keys[i]!;
      if (branch.last?.key !== key) {
        const child = branch.children?.get(key);
        if (child === undefined) return void this.grow(branch, key);
        branch.last = child;
      }
      branch = branch.last;
    }
    if (branch.list) return branch.list;
    this.hold(keys.length);
    return (branch.list = new KeyList(keys.map(intern), this.orderOf(keys, true)));
  }

  private grow(parent: Branch, key: string): void {
    if (key.length > LONGEST_KEY) return;
    const child = new Branch(intern(key));
    const { last } = parent;
    if (last) (parent.children ??= new Map([[last.key, last]])).set(child.key, child);
    parent.last = child;
    this.hold(1);
  }

  private hold(keys: number): void {
    if ((this.heldKeys += keys) <= MOST_HELD_KEYS) return;
    this.root = new Branch("");
    this.heldKeys = 0;
  }

  private orderOf(keys: readonly string[], mayRepeat: boolean): number[] {
    const order = mayRepeat ? lastOfEachKey(keys) : keys.map((_, index) => index);
    if (this.compare) sortIndexes(order, keys, this.compare);
    return order;
  }
}

const byCodePoints = /* @__PURE__ */ new KeySorter(compareCodePoints);
const byUnits = /* @__PURE__ */ new KeySorter(compareUnits);
const unsorted = /* @__PURE__ */ new KeySorter(undefined);

/** Whether an order is one of the library's. The caller's own may answer differently from call to call. */
export function isFixedOrder(compare: KeyComparer | undefined): boolean {
  return compare === compareCodePoints || compare === undefined || compare === compareUnits;
}

export function sorterFor(compare: KeyComparer | undefined): KeySorter {
  if (compare === compareCodePoints) return byCodePoints;
  if (compare === undefined) return unsorted;
  return compare === compareUnits ? byUnits : new KeySorter(compare);
}

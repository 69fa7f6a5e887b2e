// Most objects have the keys of an earlier one. A trie remembers such lists, each with its order and its labels.

import { lastOfEachKey } from "../tape/members";
import { Build } from "../text/build";
import { intern } from "../text/units";
import { compareCodePoints, compareUnits, sortIndexes, type KeyComparer } from "./key-order";
import type { Separators } from "./punctuation";
import { hasLoneSurrogate } from "./quoting";

/**
 * A label is all that comes before a member's value. Each key has four, at this many times its index:
 * a label may begin with the closing quote of the last value, and end with the opening quote of the next.
 * That spares two of the four pieces which a string would take.
 */
export const enum Label {
  OpensString = 1,
  ClosesString = 2,
  PerKey = 4,
}

/** The labels of keys that are written in this order. Each is in one piece, which is the quickest to copy. */
export function makeLabels(keys: readonly string[], separators: Separators): string[] {
  const { beforeFirst, between, afterKey, quoter } = separators;
  return keys.flatMap((key, index) => {
    const label = (index === 0 ? beforeFirst : between) + quoter.quote(key) + afterKey;
    return [label, `${label}"`, `"${label}`, `"${label}"`].map(intern);
  });
}

/** The keys of an object, in the order in which they are written. */
export class KeyList {
  private lastSeparators: Separators | undefined = undefined;
  private lastLabels: readonly string[] | undefined = undefined;
  private allLabels: Map<Separators, readonly string[]> | undefined = undefined;

  constructor(
    readonly keys: readonly string[],
    /** For each of those, its index among the object's own keys. A repeated key has that of its last occurrence. */
    readonly order: readonly number[],
    /** The sorter that remembers this list, if any does. */
    private readonly keeper?: KeySorter,
  ) {}

  /** See {@link Label}. There are none where they would serve only once. */
  labelsFor(separators: Separators): readonly string[] | undefined {
    if (separators === this.lastSeparators) return this.lastLabels;
    if (!this.keeper || !separators.isKept) return undefined;
    let labels = this.allLabels?.get(separators);
    if (labels === undefined) {
      labels = makeLabels(this.keys, separators);
      (this.allLabels ??= new Map()).set(separators, labels);
      this.keeper.hold(labels);
    }
    this.lastLabels = labels;
    this.lastSeparators = separators;
    return labels;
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
export const MOST_KEYS = Build.HasLowThresholds ? 3 : 127;
const LONGEST_KEY = Build.HasLowThresholds ? 4 : 128;
/** A trie that holds more, roughly, starts again. */
const MOST_HELD_BYTES = Build.HasLowThresholds ? 2048 : 1 << 22;
/** What a string takes beside its units, with its share of a branch or a list. */
const BYTES_PER_STRING = 64;

export class KeySorter {
  private root = new Branch("");
  private heldBytes = 0;

  constructor(readonly compare: KeyComparer | undefined) {}

  /** `mayRepeat` says that a key may occur twice, as on a tape. */
  listOf(keys: readonly string[], mayRepeat: boolean): KeyList {
    return this.find(keys) ?? this.makeList(keys, mayRepeat);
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
    this.hold(keys);
    return (branch.list = this.makeList(keys.map(intern), true, this));
  }

  /** A label is written with no check, so no key in the trie has a lone surrogate. */
  private grow(parent: Branch, key: string): void {
    if (key.length > LONGEST_KEY || hasLoneSurrogate(key)) return;
    const child = new Branch(intern(key));
    const { last } = parent;
    if (last) (parent.children ??= new Map([[last.key, last]])).set(child.key, child);
    parent.last = child;
    this.hold([key]);
  }

  hold(strings: readonly string[]): void {
    for (const { length } of strings) this.heldBytes += BYTES_PER_STRING + length;
    if (this.heldBytes <= MOST_HELD_BYTES) return;
    this.root = new Branch("");
    this.heldBytes = 0;
  }

  private makeList(keys: readonly string[], mayRepeat: boolean, keeper?: KeySorter): KeyList {
    const order = mayRepeat ? lastOfEachKey(keys) : keys.map((_, index) => index);
    if (this.compare) sortIndexes(order, keys, this.compare);
    return new KeyList(
      order.map((index) => keys[index]!),
      order,
      keeper,
    );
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

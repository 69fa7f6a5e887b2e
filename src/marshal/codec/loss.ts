// The rule by which `anyOf` chooses, in reading and in writing. Each choice that fits has a loss: the
// number of members that it leaves out, at every depth. The least loss wins, and among equals the first.

import { builtInName } from "../../data/built-ins";
import { listChildren } from "../../node/child-lists";
import { isNode, State, stateOf } from "../../node/node";
import { isContainerTag } from "../../tape/cursor";
import { Tag } from "../../tape/layout";
import { Build } from "../../text/build";
import { hidesContent } from "../write/properties";

/**
 * The bit of a loss that marks a lenient reading. It outweighs the members of any text, since
 * what only such a reading accepts may have been stored for another choice.
 */
export const LENIENT = 1 << 29;

/** Adds the losses of two readings. Several lenient ones weigh as much as one. */
export function addLosses(a: number, b: number): number {
  return a + b - (a & b & LENIENT);
}

/** The search for the best choice. It tries the likeliest first, and ends when no other can win. */
export class ChoiceSearch {
  /** The index of the best choice so far, or -1, and its loss. */
  best = -1;
  loss = Infinity;
  private current = -1;
  private leastLoss = 0;

  /** `leastLosses` has a lower bound for each choice, and `Infinity` for one that cannot fit. */
  constructor(private readonly leastLosses: readonly number[]) {}

  /** Returns the index of the next choice to try, or -1. */
  next(): number {
    const { leastLosses } = this;
    for (;;) {
      while (++this.current < leastLosses.length) {
        if (leastLosses[this.current] !== this.leastLoss) continue;
        return this.wouldWin(this.leastLoss) ? this.current : -1;
      }
      let least = Infinity;
      for (const loss of leastLosses) if (loss > this.leastLoss && loss < least) least = loss;
      if (least === Infinity) return -1;
      this.leastLoss = least;
      this.current = -1;
    }
  }

  /** Notes that the choice in hand fits, and returns whether it is the best so far. */
  fits(loss: number): boolean {
    if (!this.wouldWin(loss)) return false;
    this.best = this.current;
    this.loss = loss;
    return true;
  }

  private wouldWin(loss: number): boolean {
    return this.best < 0 || loss < this.loss || (loss === this.loss && this.current < this.best);
  }
}

/** A count that took fewer steps than this is made again instead of remembered. */
const LEAST_REMEMBERED_STEPS = Build.HasLowThresholds ? 2 : 64;

/** A container whose members are being counted. */
interface OpenCount {
  readonly counts: Map<unknown, number>;
  readonly key: unknown;
  readonly children: { readonly length: number; at(index: number): unknown };
  index: number;
  members: number;
  steps: number;
}

/**
 * Counts the members inside values that are left out, for the length of one call. Nested choices
 * leave out parts of the same value, so costly counts are remembered. No descriptor has checked such
 * a value: it may be cyclic, or deeper than the stack.
 */
export class MemberCounter {
  /** A parsed value gets a new node each time, so it is known by its document and its slot. */
  private readonly byDocument = new Map<unknown, Map<unknown, number>>();

  /** `value` is a node or JavaScript data. No getter is run. */
  countInside(value: unknown): number {
    const open: OpenCount[] = [];
    let total = this.enter(value, open);
    while (open.length > 0) {
      const count = open.at(-1)!;
      if (count.index < count.children.length) {
        count.members += this.enter(count.children.at(count.index++), open);
        continue;
      }
      open.pop();
      const isCostly = count.steps >= LEAST_REMEMBERED_STEPS;
      if (isCostly) count.counts.set(count.key, count.members);
      else count.counts.delete(count.key);
      const outer = open.at(-1);
      if (!outer) total = count.members;
      else outer.members += count.members;
      if (outer && !isCostly) outer.steps += count.steps;
    }
    return total;
  }

  /** Returns the count of a value if that is known. Otherwise it opens the value, and returns 0. */
  private enter(value: unknown, open: OpenCount[]): number {
    if (typeof value !== "object" || value === null) return 0;
    const node = isNode(value) ? value : undefined;
    if (node && !isContainerTag(node.tag)) return 0;
    const document = node && stateOf(node) === State.Lazy ? node.document : undefined;
    let counts = this.byDocument.get(document);
    if (!counts) this.byDocument.set(document, (counts = new Map()));
    const key = document ? node!.slot : value;
    const known = counts.get(key);
    if (known !== undefined) return known;
    // A way back to an open container finds this count, and so ends.
    counts.set(key, 0);
    const [children, areMembers] = node
      ? [listChildren(node), node.tag === Tag.Object]
      : childrenOfData(value);
    const { length } = children;
    open.push({ counts, key, children, index: 0, members: areMembers ? length : 0, steps: length });
    return 0;
  }
}

function childrenOfData(data: object): [children: readonly unknown[], areMembers: boolean] {
  if (Array.isArray(data)) return [data, false];
  if (!hidesContent(data)) return [memberValues(data, Object.keys(data)), true];
  const isCollection = ["Map", "Set"].includes(builtInName(data));
  return [isCollection ? [...(data as Iterable<unknown>)] : [], false];
}

/** Returns the values of the members that a layout leaves out of JavaScript data. */
export function undeclaredValues(
  { properties, prototype }: { properties: { has(property: string): boolean }; prototype: object },
  object: object,
): unknown[] {
  // A `Set` has a `size` and no keys, but an object of that field would lose its elements.
  if (prototype === Object.prototype && hidesContent(object)) return [object];
  const keys = Object.keys(object).filter((key) => !properties.has(key));
  return keys.length === 0 ? keys : memberValues(object, keys);
}

/** Returns the values of those own properties that count as members: all but the `undefined` ones. A getter gives null. */
function memberValues(object: object, keys: readonly string[]): unknown[] {
  return keys
    .map((key) => Object.getOwnPropertyDescriptor(object, key))
    .map((property) => (property?.get ? null : property?.value))
    .filter((value) => value !== undefined);
}

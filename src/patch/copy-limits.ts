// The option `maxCopied`. Each `copy` operation can double a value, so a short patch could fill any
// heap: while it runs, or when its result is converted, cloned or written.

import { checkOptions, wrongArgument } from "../errors/arguments";
import { tooLarge } from "../errors/limits";
import type { Locator } from "../errors/place";
import { listChildren } from "../node/child-lists";
import { EditCheck } from "../node/edits";
import { numeralOf, stringOf } from "../node/getters";
import { State, stateOf, type Node } from "../node/node";
import {
  countAt,
  endAt,
  firstMember,
  isContainerAt,
  isContainerTag,
  isNumberTag,
  keyOf,
  nextEntry,
  nextMember,
  slotAfter,
  startAt,
  tagAt,
} from "../tape/cursor";
import type { Document } from "../tape/document";
import { readKey } from "../tape/keys";
import { Tag } from "../tape/layout";
import { Build } from "../text/build";
import { Char } from "../text/char";
import { isHighSurrogate, isLowSurrogate, unitAt } from "../text/units";
import { copyNode } from "../value/copy";
import { NodeBudget } from "../value/packer";

export const DEFAULT_MAX_COPIED = 10_000_000;
/** A few values can be much text, so `maxCopied` also allows only this many units for each. */
export const UNITS_PER_COPIED_VALUE = 4;
export const RAISE_MAX_COPIED = "raise maxCopied";

/** The most text that copies may add. A `maxCopied` below the default lowers only the count of values, and not this. */
export function copiedUnitsFor(maxCopied: number): number {
  return Math.max(maxCopied, DEFAULT_MAX_COPIED) * UNITS_PER_COPIED_VALUE;
}

export function toMaxCopied(options: { maxCopied?: number | undefined } = {}): number {
  const { maxCopied = DEFAULT_MAX_COPIED } = checkOptions(options);
  if (maxCopied === Infinity || (Number.isInteger(maxCopied) && maxCopied >= 0)) return maxCopied;
  throw wrongArgument("maxCopied", "a whole number", maxCopied);
}

/** The most heap that a part of a value takes in V8, as plain data or as text. */
const enum Bytes {
  /** Its place in the container. */
  Value = 10,
  /** The head of a string or a key, or the box of a number that is no small integer. */
  Box = 16,
  Container = 56,
  /** A key's entry in a hash table. */
  Member = 40,
  /** A key such as "7" gives its object a store of elements too. */
  IndexKey = 200,
  Unit = 2,
}

/** An integer of this many characters needs no box. */
const LONGEST_SMALL_INTEGER = 9;

/** Copies may take this many bytes of heap, for each of {@link copiedUnitsFor}. */
const BYTES_PER_COPIED_UNIT = 3;

/** Counts what one patch copies, in a tree or in the editor. */
export class CopyCounter {
  values = 0;
  private bytes = 0;
  /** The first copy counts only as values: it at most doubles what the caller has given, however large that is. */
  private isFirst = true;

  constructor(private readonly maxCopied: number) {}

  /** @throws `JSONException` `too-large`, placed at `locate`. */
  count(node: Node, locate: Locator): void {
    const { maxCopied } = this;
    this.add(node, new EditCheck());
    if (this.isFirst) this.bytes = 0;
    this.isFirst = false;
    const mostBytes = copiedUnitsFor(maxCopied) * BYTES_PER_COPIED_UNIT;
    if (this.values > maxCopied)
      throw tooLarge(locate(), `${maxCopied} copied values`, RAISE_MAX_COPIED);
    if (this.bytes > mostBytes)
      throw tooLarge(locate(), `${mostBytes} bytes of memory for copies`, RAISE_MAX_COPIED);
  }

  private add(node: Node, edits: EditCheck): void {
    const { tag } = node;
    if (edits.isUnedited(node)) return this.addTape(node.document!, node.slot);
    this.values++;
    this.bytes += Bytes.Value;
    if (tag === Tag.String) this.addScalar(tag, stringOf(node));
    if (isNumberTag(tag)) this.addScalar(tag, String(numeralOf(node)));
    if (!isContainerTag(tag)) return;
    this.bytes += Bytes.Container;
    const children = listChildren(node);
    const { keys = [] } = children;
    for (const key of keys) this.addScalar(Tag.String, key);
    this.addMembers(keys.length, keys);
    for (let i = 0; i < children.length; i++) this.add(children.at(i), edits);
  }

  private addTape(document: Document, slot: number): void {
    const { text, tape } = document;
    let values = 1;
    for (let at = slot, end = slotAfter(tape, at); at < end; at = nextEntry(tape, at)) {
      const count = isContainerAt(tape, at) ? countAt(tape, at) : 0;
      values += count;
      if (this.isFirst) continue;
      if (isContainerAt(tape, at)) {
        this.bytes += Bytes.Container;
        if (tagAt(tape, at) === Tag.Object) this.addMembers(count, possibleIndexKeys(document, at));
      } else {
        this.addScalar(tagAt(tape, at), text, startAt(tape, at), endAt(tape, at));
      }
    }
    this.values += values;
    this.bytes += values * Bytes.Value;
  }

  /** Counts a value or a key, and its text as that is written, with escapes. */
  private addScalar(tag: Tag, text: string, start = 0, end = text.length): void {
    let units = end - start;
    if (tag !== Tag.Integer || units > LONGEST_SMALL_INTEGER) this.bytes += Bytes.Box;
    for (let at = start; at < end; at++) {
      const unit = unitAt(text, at);
      if (unit === Char.Slash || unit === Char.Quote || unit === Char.Backslash) units++;
      else if (unit < Char.Space || isHighSurrogate(unit) || isLowSurrogate(unit)) units += 5;
    }
    this.bytes += units * Bytes.Unit;
  }

  /** `keys` has at least those that are indexes. */
  private addMembers(count: number, keys: readonly string[]): void {
    const indexes = keys.filter((key) => /^\d+$/.test(key));
    this.bytes += count * Bytes.Member + indexes.length * Bytes.IndexKey;
  }
}

/** The keys of an object that start with a digit or an escape. Reading the others would take most of the time. */
function possibleIndexKeys(document: Document, object: number): string[] {
  const { text, tape } = document;
  const keys: string[] = [];
  for (
    let left = countAt(tape, object), at = firstMember(object);
    left > 0;
    left--, at = nextMember(tape, at)
  ) {
    const unit = unitAt(text, startAt(tape, keyOf(at)) + 1);
    if (unit === Char.Backslash || (unit >= Char.Zero && unit <= Char.Nine))
      keys.push(readKey(document, keyOf(at)));
  }
  return keys;
}

/** Once a patch has copied this many nodes, it packs each further copy. */
const MOST_COPIED_NODES = Build.HasLowThresholds ? 2 : 100_000;
/** A tree may take this many times the units that the editor may, which holds its text several times. */
const TREE_FACTOR = 2;
/** A node counts as this many units of text. */
const UNITS_PER_NODE = 160;

/**
 * Makes one patch's copies in a tree. A node takes 60 to 300 bytes of heap, so large copies stay on
 * tapes. Its methods throw `too-large` once the tree takes too much memory for them.
 */
export class BoundedCopier {
  /** The memory for copies, in units of text. */
  private readonly mostUnits: number;
  private copiedValues = 0;
  private readonly budget = new NodeBudget(MOST_COPIED_NODES, () => this.checkMemory());
  /** The children of the containers that have been opened since the first copy. */
  private openedNodes = 0;

  constructor(maxCopied: number) {
    this.mostUnits = copiedUnitsFor(maxCopied) * TREE_FACTOR;
  }

  /** `copiedValues` is how many the patch has copied, with those in `node`. */
  copy(node: Node, copiedValues: number): Node {
    this.copiedValues = copiedValues;
    this.budget.spend(1, 0);
    return copyNode(node, this.budget);
  }

  /** Call it before a container is edited. That makes a node for each child on a tape, and the container may be a copy. */
  countOpening(container: Node): void {
    if (this.copiedValues === 0 || stateOf(container) !== State.Lazy) return;
    this.openedNodes += countAt(container.document!.tape, container.slot);
    this.checkMemory();
  }

  private checkMemory(): void {
    const nodes = this.budget.nodes + Math.min(this.openedNodes, this.copiedValues);
    if (this.budget.packedUnits + nodes * UNITS_PER_NODE <= this.mostUnits) return;
    const limit = `as much memory for copies as ${this.mostUnits} UTF-16 units take`;
    throw tooLarge({ path: [] }, limit, RAISE_MAX_COPIED);
  }
}

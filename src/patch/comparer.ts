// Equality and hashes for a diff, which asks about the same values at each level.

import { cacheOf } from "../node/child-cache";
import { listElements, listMembers } from "../node/child-lists";
import { areEqualNodes, haveEqualChildren, spellExactly } from "../node/deep";
import { isUnvisited } from "../node/edits";
import { doubleOf, isPlainNumber, numeralOf, stringOf } from "../node/getters";
import { nodeAt, State, stateOf, type Node } from "../node/node";
import { childSlots, isContainerTag, isNumberTag } from "../tape/cursor";
import type { Document } from "../tape/document";
import { Tag } from "../tape/layout";
import { Build } from "../text/build";
import { unitAt } from "../text/units";
import type { Matcher } from "./align";
import { TextComparer } from "./text-comparer";

/** A hash that took this many steps is kept, so that no level of a deep value is hashed many times. */
const FEWEST_STEPS_KEPT = Build.HasLowThresholds ? 2 : 64;
/** Hashing this many units of a string counts as a step. */
const UNITS_PER_STEP = 64;

/** Compares the values of one diff, and keeps what it would otherwise find again at each level. */
export class Comparer {
  readonly texts = new TextComparer();
  private readonly hashes = new NodeMap<number>();
  private hashSteps = 0;
  /** Maps an old container to the new one that it was last found to differ from. */
  private readonly unequal = new NodeMap<Node>();

  /** With `roundsFloats`, a new JavaScript number equals an old float whose nearest double it is. */
  constructor(private readonly roundsFloats: boolean) {}

  areEqualScalars(before: Node, after: Node): boolean {
    const mayBeRounded = this.roundsFloats && before.tag === Tag.Float && isNumberTag(after.tag);
    const isRounded = mayBeRounded && nearestDouble(before) === numeralOf(after);
    return isRounded || areEqualNodes(before, after);
  }

  readonly areEqual = (before: Node, after: Node): boolean => {
    if (this.texts.areWrittenAlike(before, after)) return true;
    if (!isContainerTag(before.tag)) return this.areEqualScalars(before, after);
    if (before.tag !== after.tag || isSameValue(this.unequal.get(before), after)) return false;
    if (haveEqualChildren(before, after, this.areEqual)) return true;
    this.unequal.set(before, after);
    return false;
  };

  /** A hash for lining values up. It never decides equality, since in rare cases equal values differ in it. */
  hashOf(node: Node): number {
    this.hashSteps++;
    if (node.tag === Tag.String) return this.hashText(stringOf(node));
    if (!isContainerTag(node.tag)) return this.hashScalar(node);
    const known = this.hashes.get(node);
    if (known !== undefined) return known;
    const stepsBefore = this.hashSteps;
    let hash: number = node.tag;
    const parts = this.hashChildren(node);
    for (const part of parts) hash = node.tag === Tag.Array ? mix(hash, part) : (hash + part) | 0;
    if (this.hashSteps - stepsBefore >= FEWEST_STEPS_KEPT) {
      this.hashes.set(node, hash);
      this.hashSteps = stepsBefore;
    }
    return hash;
  }

  /** The hash of each element, or of each member with its key. A scalar has none. */
  hashChildren(node: Node): number[] {
    const parts: number[] = [];
    if (node.tag === Tag.Array) {
      const elements = listElements(node);
      for (let i = 0; i < elements.length; i++) parts.push(this.hashOf(elements.at(i)));
    } else if (node.tag === Tag.Object) {
      const members = listMembers(node);
      for (let i = 0; i < members.length; i++) {
        parts.push(mix(this.hashText(members.keys[i]!), this.hashOf(members.at(i))));
      }
    }
    return parts;
  }

  private hashScalar(node: Node): number {
    if (!isNumberTag(node.tag)) return node.tag;
    const value = nearestDouble(node);
    // Ids past 2^53 that lie close together have one nearest double.
    if (node.tag !== Tag.Float && !Number.isSafeInteger(value)) {
      return this.hashText(String(numeralOf(node)));
    }
    double.setFloat64(0, value + 0);
    return mix(mix(Tag.Float, double.getInt32(0)), double.getInt32(4));
  }

  /** FNV-1a, over UTF-16 units. */
  private hashText(text: string): number {
    this.hashSteps += text.length / UNITS_PER_STEP;
    let hash = 0x811c9dc5;
    for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ unitAt(text, at), 0x01000193);
    return mix(Tag.String, hash);
  }
}

/** One side of a diff of two arrays. It gives the elements in any order, and keeps no node for one on a tape. */
export class ComparedArray {
  readonly length: number;
  private readonly slots: Int32Array | undefined = undefined;
  private readonly nodes: Node[] = [];
  /** The hashes that have been asked for, and 0 for the others. */
  private hashes: Int32Array | undefined = undefined;

  constructor(
    readonly node: Node,
    private readonly comparer: Comparer,
  ) {
    const elements = listElements(node);
    this.length = elements.length;
    if (stateOf(node) === State.Lazy) this.slots = childSlots(node.document!.tape, node.slot);
    else for (let i = 0; i < this.length; i++) this.nodes.push(elements.at(i));
  }

  at(index: number): Node {
    const { node, slots } = this;
    if (!slots) return this.nodes[index]!;
    return cacheOf(node)?.known(index) ?? nodeAt(node, slots[index]!);
  }

  hashAt(index: number): number {
    const hashes = (this.hashes ??= new Int32Array(this.length));
    return (hashes[index] ||= this.comparer.hashOf(this.at(index)));
  }

  hashesOf(start: number, end: number): Int32Array {
    for (let i = start; i < end; i++) this.hashAt(i);
    return this.hashes!.subarray(start, end);
  }

  /** The hashes come first, since most elements that are asked about differ. */
  isEqualAt(index: number, after: ComparedArray, afterIndex: number): boolean {
    if (this.hashAt(index) !== after.hashAt(afterIndex)) return false;
    return this.comparer.areEqual(this.at(index), after.at(afterIndex));
  }

  /** The distinct hashes of an element's own children. */
  childHashesAt(index: number): Set<number> {
    return new Set(this.comparer.hashChildren(this.at(index)));
  }

  /** Tells whether an element here and one of `after` were written alike. */
  matchText(after: ComparedArray): Matcher {
    const { texts } = this.comparer;
    if (this.slots && after.slots && !this.node.cache && !after.node.cache) {
      return texts.matchElements(this.node, this.slots, after.node, after.slots);
    }
    return (i, j) => texts.areWrittenAlike(this.at(i), after.at(j));
  }
}

/** How much two sets of hashes have in common, from 0 to 1. */
export function shareInCommon(a: ReadonlySet<number>, b: ReadonlySet<number>): number {
  let common = 0;
  for (const hash of a) if (b.has(hash)) common++;
  return common / Math.max(a.size, b.size, 1);
}

/** For `comparableText`: a float as the JavaScript number that `toNative` makes of it. */
export function spellRounded(number: Node): string {
  return number.tag === Tag.Float ? String(nearestDouble(number)) : spellExactly(number);
}

export function nearestDouble(node: Node): number {
  return isPlainNumber(node) ? doubleOf(node) : Number(numeralOf(node));
}

const double = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

function mix(hash: number, part: number): number {
  const product = Math.imul(Math.imul(hash, 0x01000193) ^ part, 0x9e3779b1);
  return product ^ (product >>> 15);
}

/** An unvisited node is made anew each time it is read, and is known by its entry on the tape. */
function isSameValue(a: Node | undefined, b: Node): boolean {
  if (a === undefined || a === b) return a === b;
  return a.document === b.document && a.slot === b.slot && isUnvisited(a) && isUnvisited(b);
}

/** A map whose keys are the same where {@link isSameValue} says so. */
class NodeMap<T> {
  private readonly entries = new Map<Node | Document, Map<number, T>>();

  get(node: Node): T | undefined {
    return this.entries.get(ownerOf(node))?.get(node.slot);
  }

  set(node: Node, value: T): void {
    const owner = ownerOf(node);
    this.entries.set(owner, (this.entries.get(owner) ?? new Map()).set(node.slot, value));
  }
}

function ownerOf(node: Node): Node | Document {
  return isUnvisited(node) ? node.document! : node;
}

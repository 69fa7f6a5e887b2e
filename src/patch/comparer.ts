// Equality and hashes for a diff, which asks about the same values at each level.

import { listElements, listMembers } from "../node/child-lists";
import { areEqualNodes, haveEqualChildren } from "../node/deep";
import { isUnvisited } from "../node/edits";
import { doubleOf, isPlainNumber, numeralOf, stringOf } from "../node/getters";
import type { Node } from "../node/node";
import { isContainerTag, isNumberTag } from "../tape/cursor";
import type { Document } from "../tape/document";
import { Tag } from "../tape/layout";
import { unitAt } from "../text/units";
import { TextComparer } from "./text-comparer";

/** A hash that took this many steps is kept, so that no level of a deep value is hashed many times. */
const FEWEST_STEPS_KEPT = 64;
/** Of a longer string, only so many units are hashed. */
const MOST_HASHED_UNITS = 128;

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
    if (!isContainerTag(node.tag)) return hashScalar(node);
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
        parts.push(mix(hashText(members.keys[i]!), this.hashOf(members.at(i))));
      }
    }
    return parts;
  }
}

function nearestDouble(node: Node): number {
  return isPlainNumber(node) ? doubleOf(node) : Number(numeralOf(node));
}

const double = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

function hashScalar(node: Node): number {
  if (node.tag === Tag.String) return hashText(stringOf(node));
  if (!isNumberTag(node.tag)) return node.tag;
  const value = nearestDouble(node);
  // Ids past 2^53 that lie close together have one nearest double.
  if (node.tag !== Tag.Float && !Number.isSafeInteger(value)) {
    return hashText(String(numeralOf(node)));
  }
  double.setFloat64(0, value + 0);
  return mix(mix(Tag.Float, double.getInt32(0)), double.getInt32(4));
}

function hashText(text: string): number {
  const stride = 1 + Math.floor(text.length / MOST_HASHED_UNITS);
  let hash = text.length;
  for (let at = 0; at < text.length; at += stride) hash = (hash * 31 + unitAt(text, at)) | 0;
  return mix(Tag.String, hash);
}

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

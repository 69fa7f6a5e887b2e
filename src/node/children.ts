import { wrongArgument } from "../errors/arguments";
import { kindError, missingKey } from "../errors/data-errors";
import type { JSONKindException } from "../errors/exceptions";
import { LARGEST_MAP, LONGEST_ARRAY, tooLarge } from "../errors/limits";
import type { Path, Step } from "../errors/place";
import { ofLength } from "../errors/wording";
import { countAt, slotAfter } from "../tape/cursor";
import { isLongKey, LongKeyGuard } from "../tape/key-table";
import { Layout, Safe, Tag } from "../tape/layout";
import { readKey } from "../tape/scalars";
import { preload } from "../tape/unit-cache";
import { lookupOf } from "./child-cache";
import { wrongType } from "./getters";
import { isOpen, locatorOf, nodeAt, placeOf, visitedChildren, type Node } from "./node";

// Each takes a container whose tag has been checked. None of them opens it: for
// one that is not open, a list is a new one, with the children that `get` has made.

export function elementsOf<N extends Node>(node: N): N[] {
  if (isOpen(node)) return node.content as N[];
  const { tape } = node.source!;
  const count = countAt(tape, node.slot);
  if (count > LONGEST_ARRAY) throw tooLarge(placeOf(node), `${LONGEST_ARRAY} elements in an array`);
  const visited = visitedChildren(node);
  const elements = new Array<N>(count);
  for (let i = 0, slot = node.slot + Layout.ContainerWords; i < count; i++) {
    elements[i] = visited?.[i] ?? nodeAt(node, slot);
    slot = slotAfter(tape, slot);
  }
  return elements;
}

/** A `Map` gives a repeated key just what the contract does: its first place and its last value. */
export function membersOf<N extends Node>(node: N): Map<string, N> {
  if (isOpen(node)) return node.content as Map<string, N>;
  const source = node.source!;
  const count = countAt(source.tape, node.slot);
  if (count > LARGEST_MAP) throw tooLarge(placeOf(node), `${LARGEST_MAP} members in a Map`);
  const visited = visitedChildren(node);
  const members = new Map<string, N>();
  preload(source, node.slot);
  let guard: LongKeyGuard | undefined;
  for (let i = 0, slot = node.slot + Layout.ContainerWords; i < count; i++) {
    const key = readKey(source, slot);
    if (isLongKey(key)) (guard ??= new LongKeyGuard()).admit(key, locatorOf(node));
    slot += Layout.ScalarWords;
    members.set(key, visited?.[i] ?? nodeAt(node, slot));
    slot = slotAfter(source.tape, slot);
  }
  return members;
}

/** {@link membersOf}, for members that are to go into a plain object. */
export function plainMembersOf<N extends Node>(node: N, path: Path): Map<string, N> {
  const members = membersOf(node);
  if (members.size <= Safe.Members) return members;
  throw tooLarge(placeOf(node, path), `${Safe.Members} members in a plain object`);
}

export function lengthOf(node: Node): number {
  if (node.tag === Tag.Array) {
    return isOpen(node) ? (node.content as Node[]).length : countAt(node.source!.tape, node.slot);
  }
  return isOpen(node)
    ? (node.content as Map<string, Node>).size
    : lookupOf(node).distinctKeys(node);
}

/** The child at a key or an index. Any node will do, and gives `undefined` if it has no such child. */
export function childOf<N extends Node>(node: N, step: Step): N | undefined {
  const isKey = typeof step === "string";
  if (node.tag !== (isKey ? Tag.Object : Tag.Array)) return undefined;
  if (isOpen(node))
    return isKey ? (node.content as Map<string, N>).get(step) : (node.content as N[])[step];
  return isKey ? lookupOf(node).member(node, step) : lookupOf(node).element(node, step);
}

export function checkStep(step: Step): Step {
  if (typeof step === "string" || Number.isInteger(step)) return step;
  throw wrongArgument("a step", "a key or an integer index", step);
}

/** Follows a path. Where a step leads nowhere, this throws if `isRequired`, and else gives `undefined`. */
export function follow<N extends Node>(root: N, path: Path, isRequired: boolean): N | undefined {
  let node = root;
  for (let i = 0; i < path.length; i++) {
    const child = childOf(node, checkStep(path[i]!));
    if (child === undefined) {
      if (isRequired) throw noSuchChild(node, path[i]!, path.slice(0, i));
      return undefined;
    }
    node = child;
  }
  return node;
}

/** Says why `node`, which `path` leads to, has no child at `step`. */
export function noSuchChild(node: Node, step: Step, path?: Path, note?: string): JSONKindException {
  if (typeof step === "string") {
    if (node.tag !== Tag.Object) return wrongType(node, "object", path, note);
    return missingKey(placeOf(node, path), step, note);
  }
  if (node.tag !== Tag.Array) return wrongType(node, "array", path, note);
  const found = ofLength(lengthOf(node));
  return kindError("index-out-of-range", placeOf(node, path), `the index ${step}`, found, note);
}

// Looks up and opens the children of a container. Nodes that these functions give
// are the tree's own: the same place gives the same node.

import { wrongArgument } from "../errors/arguments";
import { kindError, missingIndex, missingKey } from "../errors/data-errors";
import type { JSONException, JSONKindException } from "../errors/exceptions";
import { LARGEST_MAP, tooLarge } from "../errors/limits";
import type { Path, Place, Step } from "../errors/place";
import type { Found } from "../errors/wording";
import { countAt, firstElement, firstMember, keyOf, nextElement, nextMember } from "../tape/cursor";
import { isLongKey, LongKeyGuard } from "../tape/key-table";
import { Safe, Tag } from "../tape/layout";
import { readKey } from "../tape/keys";
import { cacheOf, ChildCache } from "./child-cache";
import { describeNode } from "./getters";
import { checkNode, locatorOf, nodeAt, placeOf, type Node, type Trail } from "./node";

/** The live elements of an array, which from now on are its value. */
export function openElements<N extends Node>(node: N): N[] {
  if (node.content !== undefined) return node.content as N[];
  const { tape } = node.document!;
  const count = countAt(tape, node.slot);
  if (count > Safe.Elements) throw tooManyElements(node);
  const cache = cacheOf(node);
  const elements = new Array<N>(count);
  for (let i = 0, slot = firstElement(node.slot); i < count; i++, slot = nextElement(tape, slot)) {
    elements[i] = cache?.known(i) ?? nodeAt(node, slot);
  }
  node.cache = undefined;
  return (node.content = elements);
}

/** The live members of an object. `Map.set` gives a repeated key its first place and its last value. */
export function openMembers<N extends Node>(node: N): Map<string, N> {
  if (node.content !== undefined) return node.content as Map<string, N>;
  const document = node.document!;
  const { tape } = document;
  const count = countAt(tape, node.slot);
  if (count > LARGEST_MAP) throw tooManyMembers(node);
  const cache = cacheOf(node);
  const members = new Map<string, N>();
  let guard: LongKeyGuard | undefined;
  for (let i = 0, slot = firstMember(node.slot); i < count; i++, slot = nextMember(tape, slot)) {
    const key = readKey(document, keyOf(slot));
    if (isLongKey(key)) (guard ??= new LongKeyGuard()).admit(key, locatorOf(node));
    members.set(key, cache?.known(i) ?? nodeAt(node, slot));
  }
  node.cache = undefined;
  return (node.content = members);
}

export function tooManyElements(node: Node, at?: Trail): JSONException {
  return tooLarge(placeOf(node, at), `${Safe.Elements} elements in an array`);
}

export function tooManyMembers(node: Node): JSONException {
  return tooLarge(placeOf(node), `${LARGEST_MAP} members in a Map`);
}

/** The number of a container's elements, or of its distinct keys. */
export function lengthOf(node: Node): number {
  const { content } = node;
  if (node.tag === Tag.Array) {
    return content ? (content as Node[]).length : countAt(node.document!.tape, node.slot);
  }
  return content ? (content as Map<string, Node>).size : ensureCache(node).distinctKeys(node);
}

/** The child at a key or an index. Any node will do, and gives `undefined` if it has no such child. */
export function childOf<N extends Node>(node: N, step: Step): N | undefined {
  const { tag, content } = node;
  if (typeof step === "string") {
    if (tag !== Tag.Object) return undefined;
    if (content === undefined) return ensureCache(node).member(node, step);
    const member = (content as Map<string, N>).get(step);
    return member === undefined ? member : checkChild(member);
  }
  checkStep(step);
  if (tag !== Tag.Array) return undefined;
  if (content === undefined) return ensureCache(node).element(node, step);
  const elements = content as N[];
  return step >= 0 && step < elements.length ? checkChild(elements[step]!) : undefined;
}

function ensureCache<N extends Node>(node: N): ChildCache<N> {
  const { slot } = node;
  return (
    cacheOf(node) ?? (node.cache = new ChildCache<N>(slot, countAt(node.document!.tape, slot)))
  );
}

/** JavaScript can put anything into a live container. */
export function checkChild<N>(child: N): N {
  return checkNode(child, "each item of array or object (push() and set() take any data)");
}

export function checkStep(step: Step): Step {
  if (typeof step === "string" || Number.isInteger(step)) return step;
  throw wrongArgument("a step", "a key or an integer index", step);
}

/** Follows a path. Where a step leads nowhere, this throws if `isRequired`, and else gives `undefined`. */
export function follow<N extends Node>(root: N, path: Path, isRequired: boolean): N | undefined {
  let node = root;
  for (let i = 0; i < path.length; i++) {
    const child = childOf(node, path[i]!);
    if (child === undefined) {
      if (isRequired) throw cannotFollow(node, path, i);
      return undefined;
    }
    node = child;
  }
  return node;
}

/** Follows a path, and gives `undefined` at a missing child or a null. A step into any other wrong type throws. */
export function followOptional<N extends Node>(root: N, path: Path): N | undefined {
  let node: N | undefined = root;
  for (let i = 0; i < path.length; i++) {
    const step = checkStep(path[i]!);
    if (node && node.tag !== Tag.Null && node.tag !== containerTagFor(step))
      throw cannotFollow(node, path, i);
    node &&= childOf(node, step);
  }
  return node;
}

function containerTagFor(step: Step): Tag {
  return typeof step === "string" ? Tag.Object : Tag.Array;
}

/** The error for the step at `depth` of a path, which has led to `node`. */
export function cannotFollow(node: Node, path: Path, depth: number): JSONKindException {
  return noSuchChild(node, path[depth]!, depth === 0 ? undefined : path.slice(0, depth));
}

/** Says why `node`, which `at` leads to, has no child at `step`. */
export function noSuchChild(node: Node, step: Step, at?: Trail, note?: string): JSONKindException {
  return failedStep(NODES, node, step, placeOf(node, at), note);
}

/** What an error needs to know of a value, which may be a node or a value in edited text. */
export interface ValueFacts<Value> {
  tagOf(value: Value): Tag;
  lengthOf(array: Value): number;
  keysOf(object: Value): Iterable<string>;
  /** What a message says was found. It never reads all of a container. */
  describe(value: Value): Found;
}

const NODES: ValueFacts<Node> = {
  tagOf: ({ tag }) => tag,
  lengthOf,
  keysOf,
  describe: describeNode,
};

/** The error for a step that leads nowhere: `parent` is of the wrong type, or lacks that child. */
export function failedStep<Value>(
  facts: ValueFacts<Value>,
  parent: Value,
  step: Step,
  place: Place,
  note?: string,
): JSONKindException {
  const isKey = typeof step === "string";
  if (facts.tagOf(parent) !== containerTagFor(step))
    return kindError("wrong-type", place, isKey ? "object" : "array", facts.describe(parent), note);
  if (isKey) return missingKey(place, step, { note, others: facts.keysOf(parent) });
  return missingIndex(place, step, facts.lengthOf(parent), note);
}

/** An object's keys, one at a time, so that a caller which stops early pays for no more. */
export function* keysOf({ content, document, slot }: Node): Generator<string> {
  if (content) {
    for (const key of (content as Map<unknown, Node>).keys())
      if (typeof key === "string") yield key;
    return;
  }
  const { tape } = document!;
  let member = firstMember(slot);
  for (let left = countAt(tape, slot); left > 0; left--, member = nextMember(tape, member))
    yield readKey(document!, keyOf(member));
}

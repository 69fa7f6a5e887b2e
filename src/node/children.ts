// Looks up and opens the children of a container. Nodes that these functions give
// are the tree's own: the same place gives the same node.

import { wrongArgument } from "../errors/arguments";
import type { JSONException } from "../errors/exceptions";
import { LARGEST_MAP, tooLarge } from "../errors/limits";
import type { Step } from "../errors/place";
import { countAt, firstElement, firstMember, keyOf, nextElement, nextMember } from "../tape/cursor";
import { isLongKey, LongKeyGuard } from "../tape/key-table";
import { Safe, Tag } from "../tape/layout";
import { readKey } from "../tape/keys";
import { cacheOf, ChildCache } from "./child-cache";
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

/** Stores a child at a key, or at an index up to the length. Only a new one opens a lazy container. */
export function storeChild<N extends Node>(parent: N, step: Step, child: N): void {
  if (parent.content === undefined && childOf(parent, step) !== undefined) {
    const cache = ensureCache(parent);
    cache.replace(typeof step === "number" ? step : cache.index, child);
  } else if (typeof step === "number") {
    openElements(parent)[step] = child;
  } else {
    openMembers(parent).set(step, child);
  }
}

export function ensureCache<N extends Node>(node: N): ChildCache<N> {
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

// Looks up children as passing nodes, which the tree does not keep. See `child-lists.ts`.

import type { Step } from "../errors/place";
import { countAt, elementAt, firstMember, keyOf, nextMember } from "../tape/cursor";
import { isKey } from "../tape/keys";
import { Tag } from "../tape/layout";
import { seekMember } from "../tape/members";
import { cacheOf, MOST_SCANNED_CHILDREN } from "./child-cache";
import { childOf } from "./children";
import { nodeAt, State, stateOf, type Node } from "./node";

/** Like `childOf`, but a child that has not been handed out may come as a passing node. */
export function peekChild<N extends Node>(node: N, step: Step): N | undefined {
  if (node.tag !== (typeof step === "string" ? Tag.Object : Tag.Array)) return undefined;
  if (stateOf(node) !== State.Lazy) return childOf(node, step);
  const document = node.document!;
  const count = countAt(document.tape, node.slot);
  const cache = cacheOf(node);
  // A large container that is asked again and again needs the index that its cache makes.
  if (cache !== undefined && count > MOST_SCANNED_CHILDREN) return childOf(node, step);
  if (typeof step === "number") {
    if (step < 0 || step >= count) return undefined;
    return cache?.known(step) ?? nodeAt(node, elementAt(document.tape, node.slot, step));
  }
  const cursor = { index: 0, slot: firstMember(node.slot) };
  if (!seekMember(document, node.slot, step, cursor)) return undefined;
  return cache?.known(cursor.index) ?? nodeAt(node, cursor.slot);
}

/** The value of each occurrence of a key on the tape of an unedited node. */
export function peekOccurrences<N extends Node>(node: N, key: string): N[] {
  const values: N[] = [];
  if (node.tag !== Tag.Object) return values;
  const document = node.document!;
  const { tape } = document;
  let slot = firstMember(node.slot);
  for (let left = countAt(tape, node.slot); left > 0; left--, slot = nextMember(tape, slot)) {
    if (isKey(document, keyOf(slot), key)) values.push(nodeAt(node, slot));
  }
  return values;
}

// Takes values in and hands them out so that no edit reaches the caller's own.

import { cacheOf } from "../node/child-cache";
import { listElements, listMembers } from "../node/child-lists";
import { childOf, lengthOf } from "../node/children";
import { mapMembers } from "../node/deep";
import { EditCheck } from "../node/edits";
import { nodeAt, State, stateOf, Trait, traitsOf, withTraits, type Node } from "../node/node";
import { Walk } from "../node/walk";
import { countAt, isContainerAt, isContainerTag, nextEntry, slotAfter } from "../tape/cursor";
import { Tag } from "../tape/layout";
import { fromData } from "../value/from-data";
import { JSONValue } from "../value/json-value";

/** Anything that `new JSONValue` takes, as a node. The `JSONValue`s in it are used as they are. */
export function asNode(data: unknown, redact = false): JSONValue {
  return fromData(withTraits(new JSONValue(), redact ? Trait.Redact : 0), data ?? null);
}

/**
 * A copy that shares no node with `root`. What is unedited in it takes one new node on the same
 * tape. With `keepsArraysLazy`, a lazy array with an edited element stays on its tape too.
 */
export function copyNode<N extends Node>(root: N, keepsArraysLazy = false): N {
  if (!isContainerTag(root.tag)) return copyScalar(root);
  const walk = new Walk();
  const edits = new EditCheck();

  function copy(node: N): N {
    const { tag, document } = node;
    if (!isContainerTag(tag)) return copyScalar(node);
    if (edits.isUnedited(node)) return nodeAt(node, node.slot);
    if (keepsArraysLazy && tag === Tag.Array && stateOf(node) === State.Lazy)
      return copyLazyArray(node);
    const content = tag === Tag.Array ? walk.mapElements(node, copy) : mapMembers(node, walk, copy);
    if (document) return node.make(tag, content, document, node.slot);
    return withTraits(node.make(tag, content), traitsOf(node));
  }

  /** Only the elements that were handed out get nodes, since the array may have millions of others. */
  function copyLazyArray(array: N): N {
    const result = nodeAt(array, array.slot);
    const cache = cacheOf(array)!;
    walk.enter(array);
    for (let i = 0, length = lengthOf(array); i < length; i++) {
      const element = cache.known(i);
      if (!element) continue;
      walk.step = i;
      Object.assign(childOf(result, i)!, copy(element));
    }
    walk.leave();
    return result;
  }

  return walk.run(() => copy(root));
}

function copyScalar<N extends Node>(node: N): N {
  if (node.document) return nodeAt(node, node.slot);
  return withTraits(node.make(node.tag, node.content), traitsOf(node));
}

/** Visits each node that {@link copyNode} would make. One that `isOnTape` stands for all inside it. */
export function forEachNodeToCopy(
  root: Node,
  visit: (node: Node, isOnTape: boolean) => void,
): void {
  const edits = new EditCheck();

  function descend(node: Node): void {
    const isOnTape = edits.isUnedited(node);
    visit(node, isOnTape);
    if (isOnTape || !isContainerTag(node.tag)) return;
    const children = node.tag === Tag.Array ? listElements(node) : listMembers(node);
    for (let i = 0; i < children.length; i++) descend(children.at(i));
  }

  descend(root);
}

/** The value itself and all inside it. */
export function countValues(root: Node): number {
  let count = 0;
  forEachNodeToCopy(root, ({ document, slot }, isOnTape) => {
    count++;
    if (!isOnTape) return;
    const { tape } = document!;
    for (let at = slot, end = slotAfter(tape, slot); at < end; at = nextEntry(tape, at)) {
      if (isContainerAt(tape, at)) count += countAt(tape, at);
    }
  });
  return count;
}

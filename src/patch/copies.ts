import { listChildren } from "../node/child-lists";
import { EditCheck } from "../node/edits";
import { detachedNode, Trait, type Node } from "../node/node";
import { countAt, isContainerAt, isContainerTag, nextEntry, slotAfter } from "../tape/cursor";
import { Tag } from "../tape/layout";
import { fromData } from "../value/from-data";
import { JSONValue } from "../value/json-value";

/** Anything that `new JSONValue` takes, as a node. The `JSONValue`s in it are used as they are. */
export function asNode(data: unknown, redact = false, isOrdered = false): JSONValue {
  const traits = (redact ? Trait.Redact : 0) | (isOrdered ? Trait.Ordered : 0);
  return fromData(detachedNode(new JSONValue(), Tag.Null, undefined, traits), data ?? null);
}

/** The value itself and all inside it. */
export function countValues(node: Node, edits = new EditCheck()): number {
  let count = 1;
  if (!isContainerTag(node.tag)) return count;
  if (edits.isUnedited(node)) {
    const { tape } = node.document!;
    for (let at = node.slot, end = slotAfter(tape, at); at < end; at = nextEntry(tape, at)) {
      if (isContainerAt(tape, at)) count += countAt(tape, at);
    }
    return count;
  }
  const children = listChildren(node);
  for (let i = 0; i < children.length; i++) count += countValues(children.at(i), edits);
  return count;
}

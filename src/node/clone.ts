import { Tag } from "../tape/layout";
import { ownCopy } from "../text/units";
import { elementsOf, membersOf } from "./children";
import { isNumberTag } from "./getters";
import { numeralOf, stringOf, type Node } from "./node";
import { Walk } from "./walk";

/** A deep copy. Its strings are copied too, since one from a small document points into that. */
export function cloneNode<N extends Node>(root: N): N {
  const walk = new Walk();

  function copy(node: N): N {
    const { tag } = node;
    if (tag === Tag.Array) return node.make(tag, walk.mapElements(node, elementsOf(node), copy));
    if (tag === Tag.Object) {
      const members = new Map<string, N>();
      walk.eachMember(node, membersOf(node), (key, member) =>
        members.set(ownCopy(key), copy(member)),
      );
      return node.make(tag, members);
    }
    if (tag === Tag.String) return node.make(tag, ownCopy(stringOf(node)));
    return node.make(tag, isNumberTag(tag) ? numeralOf(node) : undefined);
  }

  return walk.run(() => copy(root));
}

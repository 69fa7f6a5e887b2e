import type { Step } from "../errors/place";
import { childOf, elementsOf, plainMembersOf } from "../node/children";
import { isContainerTag } from "../node/getters";
import { isUntouched, locatorOf, nodeAt, stringOf, type Node } from "../node/node";
import { Walk } from "../node/walk";
import { countAt, flagsAt, keyWordsIn, slotAfter } from "../tape/cursor";
import { textAt } from "../tape/document";
import { isLongKey, LongKeyGuard } from "../tape/key-table";
import { Flag, Layout, Tag } from "../tape/layout";
import { readKey } from "../tape/scalars";
import { defineMember } from "./built-ins";
import type { Data, DataObject, NumberPolicy } from "./native-options";

export function toNative(root: Node, policy: NumberPolicy): Data {
  return engineFlags(root, policy) === 0 ? parseWithEngine(root) : build(root, policy);
}

/** The flags of a container that `JSON.parse` may be given, or else {@link Flag.Irregular}. */
function engineFlags(node: Node, policy: NumberPolicy): number {
  const mayBeGiven = policy.agreesWithEngine && isContainerTag(node.tag) && isUntouched(node);
  return mayBeGiven ? flagsAt(node.source!.tape, node.slot) : Flag.Irregular;
}

/** Nothing builds plain data faster than `JSON.parse`. */
function parseWithEngine({ source, slot }: Node): Data {
  return JSON.parse(textAt(source!, slot));
}

function build(root: Node, policy: NumberPolicy): Data {
  const walk = new Walk();
  let guard: LongKeyGuard | undefined;

  function convert(node: Node): Data {
    switch (node.tag) {
      case Tag.Null:
        return null;
      case Tag.False:
      case Tag.True:
        return node.tag === Tag.True;
      case Tag.String:
        return stringOf(node);
      case Tag.Integer:
      case Tag.UInteger:
        return policy.integer(node, walk.path);
      case Tag.Float:
        return policy.float(node, walk.path);
    }
    if ((engineFlags(node, policy) & Flag.Irregular) === 0) {
      return mendLongNumbers(nodeAt(node, node.slot), parseWithEngine(node));
    }
    return node.tag === Tag.Array
      ? walk.mapElements(node, elementsOf(node), convert)
      : convertObject(node);
  }

  /** Replaces what `JSON.parse` may have rounded. The flags lead straight to those numbers. */
  function mendLongNumbers(node: Node, data: Data): Data {
    if (!isContainerTag(node.tag)) return convert(node);
    const source = node.source!;
    if (flagsAt(source.tape, node.slot) === 0) return data;
    const container = data as Record<Step, Data>;
    const keyWords = keyWordsIn(source.tape, node.slot);
    let slot = node.slot + Layout.ContainerWords + keyWords;
    for (let index = 0; index < countAt(source.tape, node.slot); index++) {
      if (flagsAt(source.tape, slot) & Flag.Long) {
        const step = keyWords ? readKey(source, slot - keyWords) : index;
        // A later member may have the same key.
        const child = keyWords ? childOf(node, step)! : nodeAt(node, slot);
        if (child.slot === slot) container[step] = mendLongNumbers(child, container[step]!);
      }
      slot = slotAfter(source.tape, slot) + keyWords;
    }
    return data;
  }

  function convertObject(node: Node): DataObject {
    const members = plainMembersOf(node, walk.path);
    const object: DataObject = {};
    walk.eachMember(node, members, (key, member) => {
      // The keys of all plain objects share one table in the engine, so one guard serves the whole walk.
      if (isLongKey(key)) (guard ??= new LongKeyGuard()).admit(key, locatorOf(node));
      defineMember(object, key, convert(member));
    });
    return object;
  }

  return walk.run(() => convert(root));
}

import {
  countAt,
  firstElement,
  firstMember,
  isContainerTag,
  keyOf,
  nextElement,
  nextMember,
} from "../tape/cursor";
import type { Document } from "../tape/document";
import { Tag } from "../tape/layout";
import { isKey } from "../tape/keys";
import { Build } from "../text/build";
import { cacheOf, type ChildCache } from "./child-cache";
import { State, stateOf, type Node } from "./node";

/** Below this, a node that has been read counts as edited, so that the check needs little stack. */
const DEEPEST_CHECK = Build.HasLowThresholds ? 1 : 512;

/**
 * Tells whether the tape still says all about a value, however much of it has been read. Work on
 * a whole value can then run over the tape. One check serves a walk, in time linear in what was read.
 */
export class EditCheck {
  /** The nodes on the way to each edit that has been found, which the walk will come to. */
  private edited: Set<Node> | undefined = undefined;

  isUnedited(node: Node, depth = 0): boolean {
    if (node.document === undefined) return false;
    if (isUnvisited(node) || !isContainerTag(node.tag)) return true;
    if (depth > DEEPEST_CHECK || this.edited?.has(node)) return false;
    const isUnedited =
      stateOf(node) === State.Lazy
        ? this.hasOwnChildren(cacheOf(node)!, depth + 1)
        : node.tag === Tag.Array
          ? this.hasOwnElements(node, depth + 1)
          : this.hasOwnMembers(node, depth + 1);
    if (!isUnedited && depth > 0) (this.edited ??= new Set()).add(node);
    return isUnedited;
  }

  private hasOwnChildren(cache: ChildCache<Node>, depth: number): boolean {
    return !cache.isEdited && cache.every((child) => this.isUnedited(child, depth));
  }

  private hasOwnElements(array: Node, depth: number): boolean {
    const document = array.document!;
    const elements = array.content as Node[];
    if (elements.length !== countAt(document.tape, array.slot)) return false;
    for (let i = 0, slot = firstElement(array.slot); i < elements.length; i++) {
      if (!this.standsAt(elements[i], document, slot, depth)) return false;
      slot = nextElement(document.tape, slot);
    }
    return true;
  }

  /** An opened object with a repeated key counts as edited. */
  private hasOwnMembers(object: Node, depth: number): boolean {
    const document = object.document!;
    const members = object.content as Map<string, Node>;
    if (members.size !== countAt(document.tape, object.slot)) return false;
    let slot = firstMember(object.slot);
    for (const [key, member] of members) {
      if (typeof key !== "string" || !isKey(document, keyOf(slot), key)) return false;
      if (!this.standsAt(member, document, slot, depth)) return false;
      slot = nextMember(document.tape, slot);
    }
    return true;
  }

  private standsAt(
    child: Node | undefined,
    document: Document,
    slot: number,
    depth: number,
  ): boolean {
    return child?.document === document && child.slot === slot && this.isUnedited(child, depth);
  }
}

/** Whether a node is lazy and has handed out no child. */
export function isUnvisited(node: Node): boolean {
  return node.cache === undefined && stateOf(node) === State.Lazy;
}

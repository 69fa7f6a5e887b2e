// Holds the elements of long arrays apart from their nodes while a patch inserts and removes them.

import { cacheOf } from "../node/child-cache";
import { openElements } from "../node/children";
import type { Node } from "../node/node";
import { isContainerTag } from "../tape/cursor";
import { IndexedList } from "./indexed-list";

/** Moving this many elements of an array costs about as much as one step in an {@link IndexedList}. */
const MOST_MOVED_ELEMENTS = 512;

/** While an array has a list here, its node is out of date. {@link settle} it before it is read. */
export class PendingArrays {
  private readonly lists = new Map<Node, IndexedList<Node>>();

  listOf(array: Node): IndexedList<Node> | undefined {
    return this.lists.get(array);
  }

  set(array: Node, index: number, element: Node): void {
    const list = this.lists.get(array);
    if (list) list.set(index, element);
    else openElements(array)[index] = element;
  }

  insert(array: Node, index: number, element: Node): void {
    const list = this.listForShift(array, index);
    if (list) list.insert(index, element);
    else openElements(array).splice(index, 0, element);
  }

  remove(array: Node, index: number): void {
    const list = this.listForShift(array, index);
    if (list) list.remove(index);
    else openElements(array).splice(index, 1);
  }

  /** Brings a value up to date, with all inside it. Other arrays keep their lists. */
  settle(value: Node): void {
    const waiting = [value];
    // It always gives true, so that `every` visits all.
    const add = (node: Node): boolean => !isContainerTag(node.tag) || waiting.push(node) > 0;
    while (this.lists.size > 0 && waiting.length > 0) {
      const node = waiting.pop()!;
      if (!isContainerTag(node.tag)) continue;
      this.writeBack(node);
      if (node.content) (node.content as Node[] | Map<string, Node>).forEach(add);
      else cacheOf(node)?.every(add);
    }
  }

  settleAll(): void {
    for (const array of this.lists.keys()) this.writeBack(array);
  }

  private writeBack(array: Node): void {
    const list = this.lists.get(array);
    if (list) array.content = list.toArray();
    this.lists.delete(array);
  }

  /** The array's list. It gets one if too many elements follow `index`. */
  private listForShift(array: Node, index: number): IndexedList<Node> | undefined {
    const elements = openElements(array);
    if (!this.lists.has(array) && elements.length - index > MOST_MOVED_ELEMENTS) {
      this.lists.set(array, new IndexedList(elements.length, (i) => elements[i]!));
    }
    return this.lists.get(array);
  }
}

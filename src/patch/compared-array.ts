import { cacheOf } from "../node/child-cache";
import { listElements } from "../node/child-lists";
import { nodeAt, State, stateOf, type Node } from "../node/node";
import { childSlots } from "../tape/cursor";
import type { Matcher } from "./align";
import type { Comparer } from "./comparer";

/** One side of a diff of two arrays. It gives the elements in any order, and keeps no node for one on a tape. */
export class ComparedArray {
  readonly length: number;
  private readonly slots: Int32Array | undefined = undefined;
  private readonly nodes: Node[] = [];
  /** The hashes that have been asked for, and 0 for the others. */
  private hashes: Int32Array | undefined = undefined;

  constructor(
    readonly node: Node,
    private readonly comparer: Comparer,
  ) {
    const elements = listElements(node);
    this.length = elements.length;
    if (stateOf(node) === State.Lazy) this.slots = childSlots(node.document!.tape, node.slot);
    else for (let i = 0; i < this.length; i++) this.nodes.push(elements.at(i));
  }

  at(index: number): Node {
    const { node, slots } = this;
    if (!slots) return this.nodes[index]!;
    return cacheOf(node)?.known(index) ?? nodeAt(node, slots[index]!);
  }

  hashAt(index: number): number {
    const hashes = (this.hashes ??= new Int32Array(this.length));
    return (hashes[index] ||= this.comparer.hashOf(this.at(index)));
  }

  hashesOf(start: number, end: number): Int32Array {
    for (let i = start; i < end; i++) this.hashAt(i);
    return this.hashes!.subarray(start, end);
  }

  /** The distinct hashes of an element's own children. */
  childHashesAt(index: number): Set<number> {
    return new Set(this.comparer.hashChildren(this.at(index)));
  }

  /** Tells whether an element here and one of `after` were written alike. */
  matchText(after: ComparedArray): Matcher {
    const { texts } = this.comparer;
    if (this.slots && after.slots && !this.node.cache && !after.node.cache) {
      return texts.matchElements(this.node, this.slots, after.node, after.slots);
    }
    return (i, j) => texts.areWrittenAlike(this.at(i), after.at(j));
  }
}

// Makes the copies of a tree's `copy` operations, in bounded memory. A node takes 60 to 300 bytes of
// heap, and the ten million that `maxCopied` allows would fill it. So large copies stay on tapes.

import { tooLarge } from "../errors/limits";
import { State, stateOf, type Node } from "../node/node";
import { countAt } from "../tape/cursor";
import { copyNode } from "../value/copy";
import { NodeBudget } from "../value/packer";
import { copiedUnitsFor, RAISE_MAX_COPIED } from "./copy-limits";

/** Once a patch has copied this many nodes, it packs each further copy. */
const MOST_COPIED_NODES = 100_000;
/** A tree may take this many times the units that the editor may, which holds its text several times. */
const TREE_FACTOR = 2;
/** A node counts as this many units of text. */
const UNITS_PER_NODE = 160;

/** Serves one patch. Its methods throw `too-large` once the copies take too much memory. */
export class BoundedCopier {
  /** The memory for copies, in units of text. */
  private readonly mostUnits: number;
  private copiedValues = 0;
  private readonly budget = new NodeBudget(MOST_COPIED_NODES, () => this.checkMemory());
  /** The children of the containers that have been opened since the first copy. */
  private openedNodes = 0;

  constructor(maxCopied: number) {
    this.mostUnits = copiedUnitsFor(maxCopied) * TREE_FACTOR;
  }

  /** `values` is the number of values in `node`, at any depth. */
  copy(node: Node, values: number): Node {
    this.copiedValues += values;
    this.budget.spend(1, 0);
    return copyNode(node, this.budget);
  }

  /** Call it before a container is edited. That makes a node for each child on a tape, and the container may be a copy. */
  countOpening(container: Node): void {
    if (this.copiedValues === 0 || stateOf(container) !== State.Lazy) return;
    this.openedNodes += countAt(container.document!.tape, container.slot);
    this.checkMemory();
  }

  private checkMemory(): void {
    const nodes = this.budget.nodes + Math.min(this.openedNodes, this.copiedValues);
    if (this.budget.packedUnits + nodes * UNITS_PER_NODE <= this.mostUnits) return;
    const limit = `as much memory for copies as ${this.mostUnits} UTF-16 units take`;
    throw tooLarge({ path: [] }, limit, RAISE_MAX_COPIED);
  }
}

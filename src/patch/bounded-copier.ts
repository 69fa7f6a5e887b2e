// Makes the copies of a tree's `copy` operations, in bounded memory. A node takes 60 to 300 bytes of
// heap, and the ten million that `maxCopied` allows would fill it. So large copies stay on tapes.

import { JSONException } from "../errors/exceptions";
import { tooLarge } from "../errors/limits";
import { isOrdered, State, stateOf, type Node } from "../node/node";
import { parseText } from "../parse/parse-input";
import { toRules } from "../parse/parse-options";
import { countAt } from "../tape/cursor";
import { TextBuilder } from "../text/text-builder";
import { rootOf } from "../value/json-value";
import { toChars } from "../write/to-json";
import { copyNode, forEachNodeToCopy } from "./copies";
import { copiedUnitsFor, RAISE_MAX_COPIED } from "./copy-limits";

/** Once a patch has copied this many nodes, it writes each further copy to a tape of its own. */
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
  private copiedNodes = 0;
  private packedUnits = 0;
  /** The children of the containers that have been opened since the first copy. */
  private openedNodes = 0;

  constructor(
    maxCopied: number,
    private readonly redact: boolean,
  ) {
    this.mostUnits = copiedUnitsFor(maxCopied) * TREE_FACTOR;
  }

  /** `values` is the number of values in `node`, at any depth. */
  copy(node: Node, values: number): Node {
    let nodes = 0;
    let preserveObjectOrder = false;
    forEachNodeToCopy(node, (each) => {
      nodes++;
      preserveObjectOrder ||= each.document?.settings.isOrdered ?? isOrdered(each);
    });
    this.copiedValues += values;
    const isMany = nodes > 1 && this.copiedNodes + nodes > MOST_COPIED_NODES;
    const packed = isMany ? this.pack(node, preserveObjectOrder) : undefined;
    if (packed) return packed;
    this.copiedNodes += nodes;
    this.checkMemory();
    return copyNode(node);
  }

  /** Call it before a container is edited. That makes a node for each child on a tape, and the container may be a copy. */
  countOpening(container: Node): void {
    if (this.copiedValues === 0 || stateOf(container) !== State.Lazy) return;
    this.openedNodes += countAt(container.document!.tape, container.slot);
    this.checkMemory();
  }

  private checkMemory(): void {
    const nodes = this.copiedNodes + Math.min(this.openedNodes, this.copiedValues);
    if (this.packedUnits + nodes * UNITS_PER_NODE <= this.mostUnits) return;
    const limit = `as much memory for copies as ${this.mostUnits} UTF-16 units take`;
    throw tooLarge({ path: [] }, limit, RAISE_MAX_COPIED);
  }

  /** The same value on a new tape; `undefined` if it holds NaN or an infinity, which no text does. */
  private pack(node: Node, preserveObjectOrder: boolean): Node | undefined {
    const text = new TextBuilder();
    try {
      for (const chunk of toChars(node, { keyOrder: "source", maxDepth: -1 })) {
        text.append(chunk);
        this.packedUnits += chunk.length;
        this.checkMemory();
      }
    } catch (error) {
      if (error instanceof JSONException && error.code === "not-finite") return undefined;
      throw error;
    }
    const rules = toRules({ preserveObjectOrder, redact: this.redact, maxDepth: -1 });
    return rootOf(parseText(text.take(), rules));
  }
}

// Deep copies. No edit of a copy reaches the original, nor the other way round.

import { Form, type Classifier } from "../data/classifier";
import { cacheOf } from "../node/child-cache";
import { checkChild, ensureCache } from "../node/children";
import { mapMembers } from "../node/deep";
import { EditCheck } from "../node/edits";
import { numeralOf, stringOf } from "../node/getters";
import { detachedNode, nodeAt, State, stateOf, traitsOf, type Node } from "../node/node";
import { Walk } from "../node/walk";
import { childSlots, countAt, isContainerTag, isNumberTag, keyOf } from "../tape/cursor";
import { readKey } from "../tape/keys";
import { Tag } from "../tape/layout";
import { ownCopy } from "../text/units";
import { NodeBudget, Packer, type NodeBuilder } from "./packer";

/** A copy that holds no reference to the source text, and so has no locations. */
export function cloneNode<N extends Node>(root: N): N {
  return new Copier(root, false, new NodeBudget()).run();
}

/**
 * A copy that keeps locations: what is unedited takes one new node on the same tape. With a
 * `budget`, what is edited is packed once that is spent, and has no locations then.
 */
export function copyNode<N extends Node>(root: N, budget = new NodeBudget(Infinity)): N {
  return new Copier(root, true, budget).run();
}

class Copier<N extends Node> implements NodeBuilder<N>, Classifier {
  item: unknown = undefined;
  readonly classifier = this;
  readonly copiesNodes = true;
  readonly walk = new Walk();
  private readonly edits = new EditCheck();

  constructor(
    readonly maker: N,
    private readonly sharesTapes: boolean,
    readonly budget: NodeBudget,
  ) {}

  run(): N {
    return this.walk.run(() => this.copy(this.maker));
  }

  classify(child: unknown): Form {
    this.item = checkChild(child);
    return Form.Node;
  }

  keysOf(): never[] {
    return [];
  }

  buildClassified(_form: Form, node: unknown): N {
    return this.copy(node as N);
  }

  private readonly copy = (node: N): N => {
    const { tag, document, slot } = node;
    if (this.sharesTapes && this.edits.isUnedited(node)) return nodeAt(node, slot);
    if (!isContainerTag(tag)) return this.make(node, this.scalarOf(node));
    const cache = this.sharesTapes && stateOf(node) === State.Lazy ? cacheOf(node) : undefined;
    const children = cache ? cache.countKnown() : countChildren(node);
    if (!this.budget.trySpend(children))
      return new Packer(this, traitsOf(node), Form.Node, node).pack();
    if (cache) return this.copyLazily(node);
    const content =
      tag === Tag.Array
        ? this.walk.mapElements(node, this.copy)
        : mapMembers(node, this.walk, this.copy);
    return this.sharesTapes && document
      ? node.make(tag, content, document, slot)
      : this.make(node, content);
  };

  private make(original: N, content: unknown): N {
    return detachedNode(original, original.tag, content, traitsOf(original));
  }

  /** A clone gets its own string, since one that is read from a small document keeps all of that alive. */
  private scalarOf(node: N): unknown {
    if (node.tag !== Tag.String) return isNumberTag(node.tag) ? numeralOf(node) : undefined;
    return this.sharesTapes ? stringOf(node) : ownCopy(stringOf(node));
  }

  /** Only the children that were handed out get nodes, since there may be millions of others. */
  private copyLazily(container: N): N {
    const { walk } = this;
    const document = container.document!;
    const result = nodeAt(container, container.slot);
    const members = container.tag === Tag.Object && childSlots(document.tape, container.slot);
    walk.enter(container);
    cacheOf(container)!.forEach((child, index) => {
      walk.step = members ? readKey(document, keyOf(members[index]!)) : index;
      ensureCache(result).replace(index, this.copy(child));
    });
    walk.leave();
    return result;
  }
}

/** Counts a repeated key each time, which takes no table of the keys. */
function countChildren({ content, document, slot }: Node): number {
  if (content === undefined) return countAt(document!.tape, slot);
  return Array.isArray(content) ? content.length : (content as Map<string, Node>).size;
}

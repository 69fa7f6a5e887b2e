// Runs a query's segments over a tree. The search is depth first, which gives the order of RFC 9535
// with no list of nodes between one segment and the next. It reads children as passing nodes.

import { cycle } from "../errors/data-errors";
import { asTooDeep, tooLarge } from "../errors/limits";
import type { Step } from "../errors/place";
import { lengthOf } from "../node/children";
import { placeOf, type Node } from "../node/node";
import { peekChild, peekOccurrences } from "../node/peek";
import { listAllChildren, listChildren, listElements, type ChildList } from "../node/child-lists";
import { Ancestors } from "../node/walk";
import { isContainerTag } from "../tape/cursor";
import { Tag } from "../tape/layout";
import type { Evaluator, Scope, Segment, Selector, Slice } from "./segments";

/** Segments such as `..*` and `[*,*]` multiply their input, so a short query could fill any heap. */
const MOST_SELECTED_NODES = 10_000_000;

/** A node that a search has come to, and the way there. */
export interface Match {
  /** May be a passing node. */
  readonly node: Node;
  /** The container's match; `undefined` where the search starts. */
  readonly parent: Match | undefined;
  readonly step: Step;
  /** The tree's own node for it, where that is known. */
  ownNode: Node | undefined;
}

/** How a search takes a repeated key. Queries inside filters always take it as the tree does. */
export const enum RepeatedKeys {
  /** As the tree: once, with its last value. */
  Last,
  /** As a stream: each occurrence. Only for a tree that is unedited. */
  Each,
}

/** Shows `onMatch` each node that the segments select from `start`. */
export function search(
  segments: readonly Segment[],
  start: Node,
  scope: Scope,
  onMatch: (match: Match) => void,
  repeatedKeys = RepeatedKeys.Last,
): void {
  const first: Match = { node: start, parent: undefined, step: 0, ownNode: start };
  try {
    new Search(segments, scope, onMatch, repeatedKeys).apply(0, first);
  } catch (error) {
    throw asTooDeep(error, () => placeOf(start));
  }
}

/** The steps from where the search started. */
export function pathOf(match: Match): Step[] {
  const steps: Step[] = [];
  for (let at = match; at.parent !== undefined; at = at.parent) steps.push(at.step);
  return steps.reverse();
}

/** A container that `..` is inside. */
interface Descent {
  readonly match: Match;
  readonly children: ChildList<Node>;
  next: number;
}

/** A method's `level` is the index of the segment that it works for. */
class Search {
  /** How many nodes each segment has selected. */
  private readonly counts: number[] = [];

  constructor(
    private readonly segments: readonly Segment[],
    private readonly scope: Scope,
    private readonly onMatch: (match: Match) => void,
    private readonly repeatedKeys: RepeatedKeys,
  ) {}

  /** Applies the segments from `level` on. */
  apply(level: number, match: Match): void {
    if (level === this.segments.length) return this.onMatch(match);
    if (!isContainerTag(match.node.tag)) return;
    if (level === this.counts.length) this.counts.push(0);
    if (this.segments[level]!.isDescendant) this.descend(level, match);
    else this.applySelectors(level, match);
  }

  /** Applies a segment's selectors to a container and to each one inside it, outer ones first. */
  private descend(level: number, outermost: Match): void {
    const descents: Descent[] = [];
    const ancestors = new Ancestors();
    const enter = (match: Match): void => {
      const { node } = match;
      // A container that has neither has handed out no child, and so is in no cycle.
      if (!ancestors.enter(node.content ?? node.cache)) throw cycle(placeOf(node, pathOf(match)));
      this.applySelectors(level, match);
      descents.push({ match, children: this.childrenOf(node), next: 0 });
    };
    enter(outermost);
    while (descents.length > 0) {
      const descent = descents[descents.length - 1]!;
      const { match, children } = descent;
      if (descent.next === children.length) {
        descents.pop();
        ancestors.leave();
      } else {
        const index = descent.next++;
        const child = children.at(index);
        if (isContainerTag(child.tag)) enter(matchIn(match, stepAt(match, children, index), child));
      }
    }
  }

  private applySelectors(level: number, container: Match): void {
    for (const selector of this.segments[level]!.selectors)
      this.applySelector(level, container, selector);
  }

  private applySelector(level: number, container: Match, selector: Selector): void {
    switch (selector.kind) {
      case "step":
        return this.selectStep(level, container, selector.step);
      case "wildcard":
        return this.selectChildren(level, container, undefined);
      case "filter":
        return this.selectChildren(level, container, selector.test);
      case "slice":
        return this.selectSlice(level, container, selector);
    }
  }

  private selectStep(level: number, container: Match, given: Step): void {
    const { node } = container;
    const step = stepFromStart(node, given);
    if (this.repeatedKeys === RepeatedKeys.Each && typeof step === "string") {
      for (const child of peekOccurrences(node, step)) this.select(level, container, step, child);
    } else {
      const child = peekChild(node, step);
      if (child !== undefined) this.select(level, container, step, child);
    }
  }

  private selectChildren(
    level: number,
    container: Match,
    test: Evaluator<boolean> | undefined,
  ): void {
    const children = this.childrenOf(container.node);
    for (let index = 0; index < children.length; index++) {
      const child = children.at(index);
      if (test === undefined || test(child, this.scope))
        this.select(level, container, stepAt(container, children, index), child);
    }
  }

  private selectSlice(level: number, container: Match, slice: Slice): void {
    if (container.node.tag !== Tag.Array) return;
    const elements = listElements(container.node);
    const { stride } = slice;
    const { first, count } = rangeOf(slice, elements.length);
    const at = (nth: number): Node => elements.at(first + nth * stride);
    // A tape can be read only forwards, so a slice that runs backwards is gathered first.
    const gathered =
      stride < 0 ? Array.from({ length: count }, (_, i) => at(count - 1 - i)) : undefined;
    for (let nth = 0; nth < count; nth++)
      this.select(level, container, first + nth * stride, gathered?.pop() ?? at(nth));
  }

  private select(level: number, container: Match, step: Step, child: Node): void {
    if (++this.counts[level]! > MOST_SELECTED_NODES) {
      const place = placeOf(container.node, pathOf(container));
      throw tooLarge(place, `${MOST_SELECTED_NODES} nodes from one segment of a query`);
    }
    this.apply(level + 1, matchIn(container, step, child));
  }

  private childrenOf(container: Node): ChildList<Node> {
    return this.repeatedKeys === RepeatedKeys.Each
      ? listAllChildren(container)
      : listChildren(container);
  }
}

function matchIn(parent: Match, step: Step, node: Node): Match {
  return { node, parent, step, ownNode: undefined };
}

function stepAt({ node }: Match, children: ChildList<Node>, index: number): Step {
  return node.tag === Tag.Array ? index : children.keys![index]!;
}

/** Turns an index that counts from the end of an array into one that counts from its start. */
export function stepFromStart(container: Node, step: Step): Step {
  const isFromEnd = typeof step === "number" && step < 0 && container.tag === Tag.Array;
  return isFromEnd ? step + lengthOf(container) : step;
}

/** The first index that a slice selects, and how many it selects (RFC 9535, section 2.3.4.2.2). */
function rangeOf({ start, end, stride }: Slice, length: number): { first: number; count: number } {
  const [least, most] = stride < 0 ? [-1, length - 1] : [0, length];
  const clamp = (index: number): number =>
    Math.min(Math.max(index < 0 ? index + length : index, least), most);
  const first = start === undefined ? (stride < 0 ? most : least) : clamp(start);
  const bound = end === undefined ? (stride < 0 ? least : most) : clamp(end);
  return { first, count: stride === 0 ? 0 : Math.max(0, Math.ceil((bound - first) / stride)) };
}

// A parsed query. Its terms are those of RFC 9535: a query is a list of segments, each of which
// applies its selectors to every node that the segment before it has selected.

import type { Path, Step } from "../errors/place";
import type { Node } from "../node/node";

export interface Query {
  readonly segments: readonly Segment[];
  /** A filter in it has a query that starts with `$`. */
  readonly usesRoot: boolean;
}

export interface Segment {
  /** It was written with `..`, and so applies to every value inside the node too. */
  readonly isDescendant: boolean;
  readonly selectors: readonly Selector[];
}

export type Selector =
  /** A name, or an index, which counts from the end if it is negative. */
  | { readonly kind: "step"; readonly step: Step }
  | { readonly kind: "wildcard" }
  | Slice
  | { readonly kind: "filter"; readonly test: Evaluator<boolean> };

export interface Slice {
  readonly kind: "slice";
  readonly start: number | undefined;
  readonly end: number | undefined;
  readonly stride: number;
}

/** A part of a filter. `current` is what `@` stands for. */
export type Evaluator<T> = (current: Node, scope: Scope) => T;

/** What filters share while a query runs on one document. */
export class Scope {
  private results: Map<Evaluator<unknown>, unknown> | undefined = undefined;

  constructor(readonly root: Node) {}

  /** The result of an evaluator that does not use `@`, which is worked out only once. */
  remember<T>(evaluate: Evaluator<T>): T {
    const results = (this.results ??= new Map());
    if (!results.has(evaluate)) results.set(evaluate, evaluate(this.root, this));
    return results.get(evaluate) as T;
  }
}

/** The steps of a singular query, which has one name or index in each segment; else `undefined`. */
export function singularSteps(segments: readonly Segment[]): Path | undefined {
  const steps: Step[] = [];
  for (const { isDescendant, selectors } of segments) {
    const selector = selectors[0]!;
    if (isDescendant || selectors.length > 1 || selector.kind !== "step") return undefined;
    steps.push(selector.step);
  }
  return steps;
}

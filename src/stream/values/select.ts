// What `select` asks for: which segments of its queries a stream follows, and which value it then holds.

import { checkType, wrongArgument } from "../../errors/arguments";
import type { Step } from "../../errors/place";
import { parseQuery } from "../../query/parse-query";
import type { Evaluator, Query, Segment } from "../../query/segments";

export interface Selection {
  readonly queries: readonly StreamedQuery[];
  /** Each match comes once, in the order of the text. Otherwise they come as the query gives them. */
  readonly isMerged: boolean;
}

/** A query, split into the segments that a stream can follow, and the rest, which run on a held value. */
export interface StreamedQuery {
  /** For each streamed segment, the key or index that it takes; `undefined` if it takes any. */
  readonly steps: readonly (readonly Step[] | undefined)[];
  /** What the value that those lead to must pass. */
  readonly test: Evaluator<boolean> | undefined;
  readonly rest: readonly Segment[];
}

/** Selects each root. */
export const ROOTS: Selection = {
  queries: [{ steps: [], test: undefined, rest: [] }],
  isMerged: false,
};

/** Selects nothing, so that the input is only checked. */
export const NOTHING: Selection = { queries: [], isMerged: false };

export function parseSelection(select: string | readonly string[] | undefined): Selection {
  if (select === undefined) return ROOTS;
  if (typeof select === "string") return selectionOf(parseQuery(select, "select"));
  if (!Array.isArray(select)) throw wrongArgument("select", "a string or an array of them", select);
  const queries = Array.from(select, (text: string, index) => {
    const name = `select[${index}]`;
    return splitForStream(parseQuery(checkType(text, "string", name), name));
  });
  return { queries, isMerged: true };
}

/** With `where`, only a root that passes it is searched. */
export function selectionOf(query: Query, where?: Evaluator<boolean>): Selection {
  const streamed = where ? { steps: [], test: where, rest: query.segments } : splitForStream(query);
  return { queries: [streamed], isMerged: false };
}

function splitForStream({ segments, usesRoot }: Query): StreamedQuery {
  const steps: (Step[] | undefined)[] = [];
  // A `$` in a filter may look anywhere in the root, so all of that is held.
  for (const { isDescendant, selectors } of usesRoot ? [] : segments) {
    if (isDescendant) break;
    const only = selectors.length === 1 ? selectors[0] : undefined;
    if (only?.kind === "filter") {
      return {
        steps: [...steps, undefined],
        test: only.test,
        rest: segments.slice(steps.length + 1),
      };
    }
    const taken = selectors.flatMap((selector) => (selector.kind === "step" ? selector.step : []));
    if (only?.kind === "wildcard") steps.push(undefined);
    else if (taken.length === selectors.length && picksOneChild(taken)) steps.push(taken);
    else break;
  }
  return { steps, test: undefined, rest: segments.slice(steps.length) };
}

/** Whether these are a name, an index from 0, or one of each, as for the `0` of a JSON Pointer. */
function picksOneChild(steps: readonly Step[]): boolean {
  const types = new Set(steps.map((step) => typeof step));
  return (
    types.size === steps.length && steps.every((step) => typeof step === "string" || step >= 0)
  );
}

/** Whether a query's matches are just the values that its streamed segments lead to. */
export function isWhollyStreamed({ test, rest }: StreamedQuery): boolean {
  return test === undefined && rest.length === 0;
}

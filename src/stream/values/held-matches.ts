import type { Step } from "../../errors/place";
import { nodeAt } from "../../node/node";
import { peekChild, peekOccurrences } from "../../node/peek";
import { listAllChildren } from "../../node/child-lists";
import { RepeatedKeys, search } from "../../query/search";
import { Scope } from "../../query/segments";
import { isContainerTag } from "../../tape/cursor";
import type { JSONValue } from "../../value/json-value";
import { isWhollyStreamed, type StreamedQuery } from "./select";

/** Gives the matches inside a value that a stream holds, one at a time. */
export class HeldMatches {
  private matches: Iterator<JSONValue, void> | undefined = undefined;

  constructor(private readonly isMerged: boolean) {}

  /** Starts on a value that each of `queries` has come to with its first `level` steps, and takes the first match. */
  find(held: JSONValue, level: number, queries: readonly StreamedQuery[]): JSONValue | undefined {
    const query = this.isMerged ? undefined : queries[0];
    if (query && level === query.steps.length && isWhollyStreamed(query)) return held;
    const matches = query ? matchesOf(query, held, level) : mergedMatches(queries, held, level);
    this.matches = matches?.[Symbol.iterator]();
    return this.take();
  }

  take(): JSONValue | undefined {
    const match = this.matches?.next().value;
    if (match) return match;
    this.matches = undefined;
    return undefined;
  }
}

/** The matches of one query. For a value that fails the filter, as most do, it gives `undefined` and spares an iterator. */
function matchesOf(
  query: StreamedQuery,
  node: JSONValue,
  level: number,
): Iterable<JSONValue, void> | undefined {
  const { steps, test, rest } = query;
  if (level < steps.length) return matchesInChildren(query, node, level);
  // A query that uses `$` has no streamed segments, so `node` is then the root.
  const scope = new Scope(node);
  if (test && !test(node, scope)) return undefined;
  const slots: number[] = [];
  search(rest, node, scope, (match) => slots.push(match.node.slot), RepeatedKeys.Each);
  return nodesAt(node, slots);
}

/** A line is held whole, but is followed as a stream would be, with no list of its matches. */
function* matchesInChildren(
  query: StreamedQuery,
  node: JSONValue,
  level: number,
): Generator<JSONValue, void> {
  for (const child of childrenAt(node, query.steps[level]))
    yield* matchesOf(query, child, level + 1) ?? [];
}

function* childrenAt(
  node: JSONValue,
  steps: readonly Step[] | undefined,
): Generator<JSONValue, void> {
  if (!isContainerTag(node.tag)) return;
  if (steps === undefined) {
    const children = listAllChildren(node);
    for (let i = 0; i < children.length; i++) yield children.at(i);
    return;
  }
  for (const step of steps) {
    const element = typeof step === "number" && peekChild(node, step);
    if (element) yield element;
    else if (typeof step === "string") yield* peekOccurrences(node, step);
  }
}

function mergedMatches(
  queries: readonly StreamedQuery[],
  held: JSONValue,
  level: number,
): Iterable<JSONValue, void> {
  const slots: number[] = [];
  for (const query of queries) {
    for (const { slot } of matchesOf(query, held, level) ?? []) slots.push(slot);
  }
  slots.sort((a, b) => a - b);
  return nodesAt(
    held,
    slots.filter((slot, i) => i === 0 || slot !== slots[i - 1]),
  );
}

function* nodesAt(held: JSONValue, slots: readonly number[]): Generator<JSONValue, void> {
  for (const slot of slots) yield nodeAt(held, slot);
}

import type { Step } from "../../errors/place";
import type { Piece } from "../../input/decoder";
import { listAllChildren } from "../../node/child-lists";
import { nodeAt } from "../../node/node";
import { peekChild, peekOccurrences } from "../../node/peek";
import { RepeatedKeys, search } from "../../query/search";
import { Scope } from "../../query/segments";
import { isContainerTag } from "../../tape/cursor";
import type { JSONValue } from "../../value/json-value";
import { Event, isValueStart, type Machine } from "../engine/machine";
import type { Producer } from "../engine/producer";
import { isWhollyStreamed, type Selection, type StreamedQuery } from "./select";
import { ValueTaker } from "./value-taker";

/** Gives each value that a selection matches, and checks all the rest. */
export class Matches implements Producer<JSONValue> {
  private readonly taker: ValueTaker;
  private readonly follower: QueryFollower;
  private readonly matches: HeldMatches;
  private isReading = false;

  constructor(
    private readonly machine: Machine,
    { queries, isMerged }: Selection,
  ) {
    this.taker = new ValueTaker(machine);
    this.follower = new QueryFollower(machine, this.taker, queries);
    this.matches = new HeldMatches(isMerged);
  }

  feed(piece: Piece): void {
    this.machine.scanner.feed(piece);
  }

  finish(): void {
    this.machine.scanner.finish();
  }

  take(): JSONValue | undefined {
    const { machine, taker, follower, matches } = this;
    let match = matches.take();
    while (match === undefined) {
      if (!this.isReading && !follower.advance()) return undefined;
      const held = this.isReading ? taker.resumeReading() : taker.read();
      this.isReading = held === undefined;
      if (held === undefined) return undefined;
      match = matches.find(held, machine.pathLength, follower.queriesOnPath());
    }
    return match;
  }
}

/** Moves a machine along the streamed segments of queries, and skips whatever is off them all. */
export class QueryFollower {
  /** For each query, how many steps of the current value's path it has taken. */
  private readonly depths: number[];
  private isSkipping = false;

  constructor(
    private readonly machine: Machine,
    private readonly taker: ValueTaker,
    private readonly queries: readonly StreamedQuery[],
  ) {
    this.depths = queries.map(() => 0);
  }

  /**
   * Moves to the start of the next value at which a query's streamed segments end. The caller must
   * then move to that value's end. Gives false if the machine needs more text, or the input is over.
   */
  advance(): boolean {
    const { machine, taker } = this;
    if (this.isSkipping && !taker.resumeSkipping()) return false;
    this.isSkipping = false;
    for (;;) {
      const event = machine.next();
      if (event === Event.Starved || event === Event.End) return false;
      if (!isValueStart(event)) continue;
      const level = machine.pathLength;
      const stepsLeft = this.takeStep(level);
      if (stepsLeft === 0) return true;
      this.isSkipping = stepsLeft === undefined && !taker.skipToDepth(level);
      if (this.isSkipping) return false;
    }
  }

  /** The queries that have come to the current value. */
  queriesOnPath(): readonly StreamedQuery[] {
    const { queries, depths, machine } = this;
    if (queries.length === 1) return queries;
    return queries.filter((_, index) => depths[index] === machine.pathLength);
  }

  /**
   * Has each query that came to the current value's container try the step to that value. Returns the
   * fewest streamed segments that one which came to the value has left; `undefined` if none came.
   */
  private takeStep(level: number): number | undefined {
    const { queries, depths, machine } = this;
    let fewest: number | undefined;
    for (let i = 0; i < queries.length; i++) {
      if (depths[i]! < level - 1) continue;
      const { steps } = queries[i]!;
      const wanted = level === 0 ? undefined : steps[level - 1];
      const isOnPath = wanted === undefined || wanted.includes(machine.stepAt(level - 1));
      depths[i] = isOnPath ? level : level - 1;
      if (isOnPath) fewest = Math.min(fewest ?? steps.length, steps.length - level);
    }
    return fewest;
  }
}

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

import type { Piece } from "../../input/decoder";
import type { JSONValue } from "../../value/json-value";
import { Event, isValueStart, type Machine } from "../engine/machine";
import type { Producer } from "../engine/producer";
import { HeldMatches } from "./held-matches";
import type { Selection, StreamedQuery } from "./select";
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

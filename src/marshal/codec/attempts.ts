// Tries the choices of an `anyOf`. Choices often share codecs, so the results of a choice that fails
// are kept for the later ones. Otherwise a callback would run twice on one value, and nested choices
// would take exponential time. Only costly results are kept: all of them would fill the heap.

import { Role, type Codec } from "./codec";
import { reachOf } from "./search";

/** What a codec made of a value. Its progress counts from where the codec began. */
export interface Outcome<Result> {
  readonly result: Result;
  readonly progress: number;
}

/** Work on fewer values than this, with no callback of its own, is done again instead of remembered. */
const LEAST_REMEMBERED_WORK = 64;
/** A lookup that misses compares its key with each costly one, so only this many are kept. */
const MOST_COSTLY_KEYS = 64;

interface Remembered<Result> extends Outcome<Result> {
  readonly shelf: Shelf<Result>;
  readonly key: unknown;
  /** The next spare outcome with this key, as for equal strings in several places. */
  next: Remembered<Result> | undefined;
}

/** The spare outcomes of one codec: those that failed choices have left. Each is used at most once. */
class Shelf<Result> {
  private readonly byKey = new Map<unknown, Remembered<Result>>();
  /** The latest keys whose outcomes took much work. An equal key may stand in for one of these. */
  private readonly costlyKeys = new Set<unknown>();

  put(outcome: Remembered<Result>): void {
    outcome.next = this.byKey.get(outcome.key);
    this.byKey.set(outcome.key, outcome);
  }

  take(key: unknown, areEqual?: KeyComparison): Remembered<Result> | undefined {
    let outcome = this.byKey.get(key);
    if (!outcome && areEqual) {
      for (const other of this.costlyKeys) {
        if (!this.byKey.has(other) || !areEqual(key, other)) continue;
        outcome = this.byKey.get(other);
        break;
      }
    }
    if (outcome?.next) this.byKey.set(outcome.key, outcome.next);
    else if (outcome) this.byKey.delete(outcome.key);
    return outcome;
  }

  noteCostly(key: unknown): void {
    const { costlyKeys } = this;
    if (costlyKeys.add(key).size > MOST_COSTLY_KEYS) {
      costlyKeys.delete(costlyKeys.values().next().value);
    }
  }
}

type KeyComparison = (a: unknown, b: unknown) => boolean;

/** The state of an `anyOf` that has several choices for a value, shared with all those inside it. */
export class Attempts<Result> {
  /** The interpreter counts the values that it visits here. The work inside a remembered outcome is taken off again. */
  work = 0;
  /** The choices that will be tried if those in progress fail, the next one last. */
  private readonly waiting: Codec[] = [];
  /** The remembered outcomes that are part of the choices in progress. */
  private readonly inUse: Remembered<Result>[] = [];
  private readonly shelves = new Map<Codec, Map<unknown, Shelf<Result>>>();

  /** `rankOf` says how far a choice got, and gives `Infinity` for one that fits. */
  constructor(
    private readonly rankOf: (outcome: Outcome<Result>) => number,
    private readonly areEqual?: KeyComparison,
  ) {}

  /** Returns the outcome of the first choice that fits, or else of the one that got furthest. */
  choose(choices: readonly Codec[], attempt: (choice: Codec) => Outcome<Result>): Outcome<Result> {
    const { waiting, inUse } = this;
    const [outerWaiting, outerInUse] = [waiting.length, inUse.length];
    for (let i = choices.length - 1; i >= 0; i--) waiting.push(choices[i]!);
    let best: Outcome<Result> | undefined;
    while (waiting.length > outerWaiting) {
      const outcome = attempt(waiting.pop()!);
      if (!best || this.rankOf(outcome) > this.rankOf(best)) best = outcome;
      if (this.rankOf(outcome) === Infinity) break;
      while (inUse.length > outerInUse) inUse.at(-1)!.shelf.put(inUse.pop()!);
    }
    waiting.length = outerWaiting;
    return best!;
  }

  /** Whether an earlier choice may have left an outcome of this codec, or a later one may need it. */
  isShared(codec: Codec): boolean {
    return codec.role !== Role.Scalar && (this.shelves.has(codec) || this.isAwaited(codec));
  }

  /** Returns the spare outcome for the value that `scope` and `key` identify. Without one, it calls `attempt`. */
  once(
    codec: Codec,
    scope: unknown,
    key: unknown,
    attempt: () => Outcome<Result>,
  ): Outcome<Result> {
    const { work } = this;
    const spare = this.shelves.get(codec)?.get(scope)?.take(key, this.areEqual);
    const outcome = spare ?? attempt();
    const isCostly = this.work - work >= LEAST_REMEMBERED_WORK;
    const isCallback = codec.role === Role.Callback;
    if (!(spare || isCostly || isCallback) || !this.isAwaited(codec)) return outcome;

    const shelf = this.shelfOf(codec, scope);
    if (isCostly) {
      shelf.noteCostly(key);
      this.work = work;
    }
    const { result, progress } = outcome;
    this.inUse.push(spare ?? { result, progress, shelf, key, next: undefined });
    return outcome;
  }

  /** Whether a choice that has yet to be tried may use this codec. */
  private isAwaited(codec: Codec): boolean {
    return this.waiting.some((choice) => {
      const { codecs, isComplete } = reachOf(choice);
      return !isComplete || codecs.has(codec);
    });
  }

  private shelfOf(codec: Codec, scope: unknown): Shelf<Result> {
    let byScope = this.shelves.get(codec);
    if (!byScope) this.shelves.set(codec, (byScope = new Map()));
    let shelf = byScope.get(scope);
    if (!shelf) byScope.set(scope, (shelf = new Shelf()));
    return shelf;
  }
}

// Tries the choices of an `anyOf`. Choices often share codecs, so the results of each choice
// are kept for the later ones. Otherwise a callback would run twice on one value, and nested choices
// would take exponential time. Only costly results are kept: all of them would fill the heap.

import { Build } from "../../text/build";
import { Role, type Candidates, type Codec } from "./codec";
import { ChoiceSearch } from "./loss";
import { reachOf } from "./search";

/** What a codec made of a value. Its progress and its loss count from where the codec began. */
export interface Outcome<Result> {
  readonly result: Result;
  readonly progress: number;
  readonly loss: number;
}

/** Work on fewer values than this, with no callback of its own, is done again instead of remembered. */
const LEAST_REMEMBERED_WORK = Build.HasLowThresholds ? 2 : 64;
/** A lookup that misses compares its key with each costly one, so only this many are kept. */
const MOST_COSTLY_KEYS = Build.HasLowThresholds ? 2 : 64;

interface Remembered<Result> extends Outcome<Result> {
  readonly spares: Spares<Result>;
  readonly key: unknown;
  /** The next spare outcome with this key, as for equal strings in several places. */
  next: Remembered<Result> | undefined;
}

/** The spare outcomes of one codec: those that earlier choices have left. Each is used at most once. */
class Spares<Result> {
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

  /** Takes this very outcome back, if it is still spare. */
  remove(outcome: Remembered<Result>): void {
    let before = this.byKey.get(outcome.key);
    if (before === outcome) return void this.take(outcome.key);
    while (before && before.next !== outcome) before = before.next;
    if (before) before.next = outcome.next;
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
  /** The choices that may be tried after those in progress. */
  private readonly waiting: Codec[] = [];
  /** The remembered outcomes that are part of the choices in progress. */
  private readonly inUse: Remembered<Result>[] = [];
  private readonly sparesByCodec = new Map<Codec, Map<unknown, Spares<Result>>>();

  /** `rankOf` says how far a choice got, and gives `Infinity` for one that fits. */
  constructor(
    private readonly rankOf: (outcome: Outcome<Result>) => number,
    private readonly areEqual?: KeyComparison,
  ) {}

  /** Returns the outcome of the best choice that fits, or else of the one that got furthest. */
  choose(
    { choices, leastLosses }: Candidates,
    attempt: (choice: Codec) => Outcome<Result>,
  ): Outcome<Result> {
    const { waiting, inUse } = this;
    const [outerWaiting, outerInUse] = [waiting.length, inUse.length];
    for (let i = choices.length - 1; i >= 0; i--) waiting.push(choices[i]!);
    const search = new ChoiceSearch(leastLosses);
    let best: Outcome<Result> | undefined;
    let usedByBest: Remembered<Result>[] = [];
    for (let index = search.next(); index >= 0;) {
      // The order of those that wait does not matter, so the last fills the gap.
      waiting[waiting.lastIndexOf(choices[index]!)] = waiting[waiting.length - 1]!;
      waiting.pop();
      const outcome = attempt(choices[index]!);
      const rank = this.rankOf(outcome);
      const fitsBest = rank === Infinity && search.fits(outcome.loss);
      if (fitsBest || !best || rank > this.rankOf(best)) best = outcome;
      index = search.next();
      if (fitsBest) usedByBest = index < 0 ? [] : inUse.slice(outerInUse);
      if (fitsBest && index < 0) break;
      while (inUse.length > outerInUse) inUse.at(-1)!.spares.put(inUse.pop()!);
    }
    // What the best choice has lent to later ones must not serve an equal value elsewhere too.
    for (const outcome of usedByBest) {
      outcome.spares.remove(outcome);
      inUse.push(outcome);
    }
    while (waiting.length > outerWaiting) waiting.pop();
    return best!;
  }

  /** Whether an earlier choice may have left an outcome of this codec, or a later one may need it. */
  isShared(codec: Codec): boolean {
    return codec.role !== Role.Scalar && (this.sparesByCodec.has(codec) || this.isAwaited(codec));
  }

  /** Returns the spare outcome for the value that `scope` and `key` identify. Without one, it calls `attempt`. */
  once(
    codec: Codec,
    scope: unknown,
    key: unknown,
    attempt: () => Outcome<Result>,
  ): Outcome<Result> {
    const { work } = this;
    const spare = this.sparesByCodec.get(codec)?.get(scope)?.take(key, this.areEqual);
    const outcome = spare ?? attempt();
    const isCostly = this.work - work >= LEAST_REMEMBERED_WORK;
    const isCallback = codec.role === Role.Callback;
    if (!(spare || isCostly || isCallback) || !this.isAwaited(codec)) return outcome;

    const spares = this.sparesOf(codec, scope);
    if (isCostly) {
      spares.noteCostly(key);
      this.work = work;
    }
    const { result, progress, loss } = outcome;
    this.inUse.push(spare ?? { result, progress, loss, spares, key, next: undefined });
    return outcome;
  }

  /** Whether a choice that has yet to be tried may use this codec. */
  private isAwaited(codec: Codec): boolean {
    return this.waiting.some((choice) => {
      const { codecs, isComplete } = reachOf(choice);
      return !isComplete || codecs.has(codec);
    });
  }

  private sparesOf(codec: Codec, scope: unknown): Spares<Result> {
    let byScope = this.sparesByCodec.get(codec);
    if (!byScope) this.sparesByCodec.set(codec, (byScope = new Map()));
    let spares = byScope.get(scope);
    if (!spares) byScope.set(scope, (spares = new Spares()));
    return spares;
  }
}

// Matches text against the states of a pattern. It follows all possible states at once and never
// backtracks, so a character costs at most one step for each state, whatever the pattern. `RegExp`
// takes exponential time for `(a+)+b`, and a pattern may come from a stranger, or from the data.

import { tooLarge } from "../errors/limits";
import type { Locator } from "../errors/place";
import { Build } from "../text/build";
import { readPattern, type State } from "./pattern";

/** The states that are possible after some text, and the sets that further characters have led to. */
interface StateSet {
  readonly states: readonly State[];
  readonly isAccepting: boolean;
  readonly successors: Map<number, StateSet>;
  /** Whether a text may end here, once that has been asked. */
  acceptsEnd: boolean | undefined;
}

// A step is one visit to a state. It leaves at most some 16 bytes behind, so steps count memory too.

/** Making a state or a set counts as this many steps. */
const STEPS_PER_OBJECT = 16;
/** All states and sets are dropped after this many steps. */
const MOST_REMEMBERED_STEPS = Build.HasLowThresholds ? 100 : 4_000_000;
/** A character of a text or a pattern pays for this many steps, so that time is linear in the data. */
const STEPS_PER_CHARACTER = 1000;
/** It pays for this many more for each character of the query, whose author may write a long pattern. */
const STEPS_PER_QUERY_CHARACTER = 4;
/** Matching may run this far ahead of what has been paid for. Any pattern can make all of its states with that. */
const MOST_SPARE_STEPS = 20_000_000;

/** Runs all the patterns of one query, which so share one limit on time and one on memory. */
export class PatternMatcher {
  /** The first set of each pattern, for `match` and for `search`. One that is not valid has no states. */
  private readonly wholeStarts = new Map<string, StateSet>();
  private readonly partStarts = new Map<string, StateSet>();
  private readonly sets = new Map<string, StateSet>();
  private readonly stepsPerCharacter: number;
  private spareSteps = MOST_SPARE_STEPS;
  private rememberedSteps = 0;
  private stateCount = 0;
  private visitCount = 0;

  constructor(queryLength: number) {
    this.stepsPerCharacter = STEPS_PER_CHARACTER + STEPS_PER_QUERY_CHARACTER * queryLength;
  }

  /**
   * Whether the pattern matches all of the text or, unless `isWhole`, a part of it.
   *
   * @throws `JSONException` `too-large`, placed at `locate`.
   */
  matches(pattern: string, text: string, isWhole: boolean, locate: Locator): boolean {
    let set = this.startOf(pattern, isWhole, locate);
    for (let at = 0; at < text.length; at++) {
      if (set.isAccepting && !isWhole) return true;
      if (set.states.length === 0) return false;
      const codePoint = text.codePointAt(at)!;
      if (codePoint > 0xffff) at++;
      this.spareSteps += this.stepsPerCharacter;
      set = set.successors.get(codePoint) ?? this.advance(set, codePoint, locate);
    }
    if (set.isAccepting) return true;
    if (set.acceptsEnd === undefined) {
      const waiting = set.states.filter(({ needs }) => needs === "end");
      set.acceptsEnd = this.reachableFrom(waiting, text === "", true, locate).some(isAccepting);
    }
    return set.acceptsEnd;
  }

  private startOf(pattern: string, isWhole: boolean, locate: Locator): StateSet {
    const starts = isWhole ? this.wholeStarts : this.partStarts;
    let set = starts.get(pattern);
    if (set === undefined) {
      this.spareSteps += (pattern.length + 1) * this.stepsPerCharacter;
      this.spend(pattern.length * STEPS_PER_OBJECT, locate);
      const first = readPattern(pattern, isWhole, locate);
      // A first set stays out of `sets`, since `$^` holds at its end and at that of no later set.
      set = this.newSet(this.reachableFrom(first ? [first] : [], true, false, locate), locate);
      starts.set(pattern, set);
    }
    return set;
  }

  private advance(set: StateSet, codePoint: number, locate: Locator): StateSet {
    const moved: State[] = [];
    for (const state of set.states) {
      if (typeof state.needs === "function" && state.needs(codePoint)) moved.push(state.next[0]!);
    }
    this.spend(set.states.length + STEPS_PER_OBJECT, locate);
    const states = this.reachableFrom(moved, false, false, locate);
    const key = states.map(({ id }) => id).join();
    const successor = this.sets.get(key) ?? this.newSet(states, locate);
    this.sets.set(key, successor);
    set.successors.set(codePoint, successor);
    return successor;
  }

  private newSet(states: readonly State[], locate: Locator): StateSet {
    this.spend(STEPS_PER_OBJECT, locate);
    const successors = new Map<number, StateSet>();
    return { states, isAccepting: states.some(isAccepting), successors, acceptsEnd: undefined };
  }

  /** Follows every move that takes no character, and returns the states at which the moves stop. It uses up `waiting`. */
  private reachableFrom(
    waiting: State[],
    isAtStart: boolean,
    isAtEnd: boolean,
    locate: Locator,
  ): State[] {
    const visit = ++this.visitCount;
    const stops: State[] = [];
    let steps = 0;
    for (let state; (state = waiting.pop()); steps++) {
      if (state.lastVisit === visit) continue;
      state.lastVisit = visit;
      if (state.id === 0) {
        state.id = ++this.stateCount;
        steps += STEPS_PER_OBJECT;
      }
      const { needs } = state;
      const canMove = needs === "start" ? isAtStart : needs === "end" ? isAtEnd : !needs;
      if (canMove) for (const following of state.next) waiting.push(following);
      else stops.push(state);
    }
    this.spend(steps, locate);
    return stops;
  }

  private spend(steps: number, locate: Locator): void {
    this.spareSteps = Math.min(this.spareSteps, MOST_SPARE_STEPS) - steps;
    if (this.spareSteps < 0) {
      const limit = `${this.stepsPerCharacter} steps of a pattern for each character`;
      throw tooLarge(locate(), limit, "use a pattern with fewer repetitions");
    }
    if ((this.rememberedSteps += steps) <= MOST_REMEMBERED_STEPS) return;
    this.rememberedSteps = 0;
    for (const remembered of [this.wholeStarts, this.partStarts, this.sets]) remembered.clear();
  }
}

function isAccepting({ needs }: State): boolean {
  return needs === "accept";
}

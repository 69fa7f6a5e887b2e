// Matches text against the states of a pattern. It follows all possible states at once and never
// backtracks, so a character costs at most one step for each state, whatever the pattern. `RegExp`
// takes exponential time for `(a+)+b`, and a pattern may come from a stranger, or from the data.

/** A state of a nondeterministic automaton, as in Thompson's construction. */
export interface State {
  readonly id: number;
  /** What it takes to go on: one of these characters, a place in the text, or nothing. */
  readonly needs: ((codePoint: number) => boolean) | "start" | "end" | undefined;
  /** The states that follow. It is empty only for the accepting state. */
  readonly next: State[];
}

/** The states that are possible after some text, and the sets that further characters have led to. */
interface StateSet {
  readonly states: readonly State[];
  readonly isAccepting: boolean;
  readonly successors: Map<number, StateSet>;
}

/** The remembered sets are dropped once they hold this many states and successors, which is a few megabytes. */
const MOST_REMEMBERED = 100_000;

export class Automaton {
  private readonly sets = new Map<string, StateSet>();
  /** How many states and successors `sets` holds. */
  private remembered = 0;
  private initial: StateSet | undefined = undefined;

  /** Unless `isWhole`, text is accepted as soon as the accepting state is reached. */
  constructor(
    private readonly start: State,
    private readonly isWhole: boolean,
  ) {}

  accepts(text: string): boolean {
    let set = (this.initial ??= this.setOf(reachableFrom([this.start], true, false)));
    for (let at = 0; at < text.length; at++) {
      if (set.isAccepting && !this.isWhole) return true;
      if (set.states.length === 0) return false;
      const codePoint = text.codePointAt(at)!;
      if (codePoint > 0xffff) at++;
      set = set.successors.get(codePoint) ?? this.advance(set, codePoint);
    }
    if (set.isAccepting) return true;
    const waiting = set.states.filter(({ needs }) => needs === "end");
    return waiting.length > 0 && reachableFrom(waiting, text === "", true).some(isAccepting);
  }

  private advance(set: StateSet, codePoint: number): StateSet {
    if (this.remembered++ > MOST_REMEMBERED) {
      this.sets.clear();
      this.remembered = 0;
      this.initial = undefined;
    }
    const moved: State[] = [];
    for (const { needs, next } of set.states) {
      if (typeof needs === "function" && needs(codePoint)) moved.push(next[0]!);
    }
    const successor = this.setOf(reachableFrom(moved, false, false));
    set.successors.set(codePoint, successor);
    return successor;
  }

  private setOf(states: readonly State[]): StateSet {
    const key = states.map(({ id }) => id).join();
    let set = this.sets.get(key);
    if (set === undefined) {
      set = { states, isAccepting: states.some(isAccepting), successors: new Map() };
      this.sets.set(key, set);
      this.remembered += states.length;
    }
    return set;
  }
}

function isAccepting({ next }: State): boolean {
  return next.length === 0;
}

/** Follows every move that takes no character, and returns the states at which the moves stop. */
function reachableFrom(states: State[], isAtStart: boolean, isAtEnd: boolean): State[] {
  const seen = new Set(states);
  const stops: State[] = [];
  // A `Set` also iterates over what is added on the way.
  for (const state of seen) {
    const { needs, next } = state;
    const canMove = needs === "start" ? isAtStart : needs === "end" ? isAtEnd : !needs;
    if (!canMove || isAccepting(state)) stops.push(state);
    else for (const following of next) seen.add(following);
  }
  return stops;
}

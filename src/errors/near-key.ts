/** A search looks at this many keys, so that a miss in a huge object stays cheap. */
const MOST_CANDIDATES = 1000;
/** Shorter keys are too often a slip apart by chance, as `x` and `y` are. */
const SHORTEST_MISTYPED_KEY = 3;
/** Keys whose lengths differ by more are not compared, so that long keys stay cheap too. */
const MOST_SEPARATORS = 16;

/**
 * The candidate that may be a misspelling of `key`: one that differs only in case and in the
 * separators of its words, as `userID` does from `user_id`, or else by one slip of the finger.
 */
export function findNearKey(key: string, candidates: Iterable<string>): string | undefined {
  const wanted = key.toLowerCase();
  const wantedLetters = withoutSeparators(wanted);
  let mistyped: string | undefined;
  let count = 0;
  for (const candidate of candidates) {
    if (count++ === MOST_CANDIDATES) break;
    if (candidate === key || Math.abs(candidate.length - key.length) > MOST_SEPARATORS) continue;
    const lowerCase = candidate.toLowerCase();
    if (withoutSeparators(lowerCase) === wantedLetters) return candidate;
    if (mistyped === undefined && isOneSlipApart(wanted, lowerCase)) mistyped = candidate;
  }
  return mistyped;
}

function withoutSeparators(key: string): string {
  return key.replace(/\B_|\b[- ]\b/g, "");
}

/** A slip adds, drops or replaces one character, or swaps two neighbours. */
function isOneSlipApart(a: string, b: string): boolean {
  if (Math.max(a.length, b.length) < SHORTEST_MISTYPED_KEY) return false;
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const matchAfter = (ours: number, theirs: number): boolean =>
    a.slice(at + ours) === b.slice(at + theirs);
  const isSwap = a[at] === b[at + 1] && a[at + 1] === b[at] && matchAfter(2, 2);
  return isSwap || matchAfter(1, 1) || matchAfter(1, 0) || matchAfter(0, 1);
}

/** A typed array costs more to make than a small document costs to parse, so small tapes share one. */
const POOL_WORDS = 4096;
const LONGEST_POOLED_TAPE = POOL_WORDS / 8;

let pool: Int32Array | undefined;
let used = POOL_WORDS;

/** A finished tape: its array, and the slot of its root there. */
export interface StoredTape {
  readonly tape: Int32Array;
  readonly root: number;
}

/** Copies a tape out of the scratch space where it was written. */
export function storeTape(scratch: Int32Array, start: number, words: number): StoredTape {
  if (words > LONGEST_POOLED_TAPE) return { tape: scratch.slice(start, start + words), root: 0 };
  if (used + words > POOL_WORDS) {
    pool = new Int32Array(POOL_WORDS);
    used = 0;
  }
  const tape = pool!;
  const root = used;
  for (let i = 0; i < words; i++) tape[root + i] = scratch[start + i]!;
  used += words;
  return { tape, root };
}

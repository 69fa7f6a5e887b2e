import { LineCounter, type Path } from "../errors/place";
import { sliceOf } from "../text/units";
import { endAt, startAt } from "./cursor";

/** Where a document starts in a larger input. */
export interface Origin {
  readonly position: LineCounter;
  readonly path: Path;
}

/** A counter of one's own, at the start of a document. */
export function startOf(origin: Origin | undefined): LineCounter {
  return origin?.position.copy() ?? new LineCounter();
}

/** What earlier calls for a location have worked out. */
export interface LocationCache {
  /** The position at every so many units of the text. */
  readonly checkpoints: LineCounter[];
  /** The slots of the children of large containers. */
  readonly children: Map<number, Int32Array>;
}

/** Checked text and its tape. Neither ever changes. */
export class Document {
  locations: LocationCache | undefined = undefined;
  /** Stands for this document where a reference would keep it alive. It is made on first need. */
  identity: object | undefined = undefined;

  constructor(
    readonly text: string,
    /** Small documents share one array, so the root need not be at slot 0. */
    readonly tape: Int32Array,
    readonly root: number,
    readonly filename: string | undefined,
    readonly origin: Origin | undefined,
  ) {}
}

/** An entry as it was written. The string may keep the whole text alive. */
export function textAt({ text, tape }: Document, slot: number): string {
  return sliceOf(text, startAt(tape, slot), endAt(tape, slot));
}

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

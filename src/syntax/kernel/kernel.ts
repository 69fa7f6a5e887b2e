import type { Rules } from "../options";
import { storeTape, type StoredTape } from "../tape-pool";
import { Layout } from "../tape";
import { Instance } from "./instance";
import { Address } from "./memory-map";

// The kernel answers with a tape or with "no", and never says why. No user code
// runs between a call and the copying of its tape, so one instance serves all.

/** Deeper text goes to the twin. The engine's stack holds several times as many frames. */
const DEEPEST = 2048;
/** WebAssembly memory cannot shrink, so an instance that grew past 16 MB is dropped after use. */
const MOST_WORDS_KEPT = 1 << 22;

let instance: Instance | undefined;
let isUnavailable = false;
/** Names the text that is loaded, for one who will come back to it; 0 for none. */
let loadedTicket = 0;
let lastTicket = 0;

/** The tape of a whole text, if it is strict JSON and the kernel can read it under `rules`. */
export function kernelTape(text: string, rules: Rules): StoredTape | undefined {
  const tape = run(text, 0, 0, rules.maxDepth, rules) === text.length ? copyTape() : undefined;
  dropIfLarge();
  return tape;
}

/** The most units by which the kernel stops short of the end of a cut token: `\u123`. */
const LONGEST_CUT_TOKEN = 5;

/** Whether the kernel finds nothing wrong with the start of an input, but that it ends. */
export function kernelAcceptsStart(text: string, rules: Rules): boolean {
  const end = run(text, 0, 0, rules.maxDepth, rules);
  const reached = end === -1 ? instance!.words[Address.StuckAt / 4]! + LONGEST_CUT_TOKEN : end;
  dropIfLarge();
  return reached >= text.length;
}

/** A name for a text in which {@link kernelMeasure} will be asked about many values. */
export function newTicket(): number {
  return ++lastTicket;
}

/** The length of the value at `offset`, or -1. {@link copyTape} then has its tape. */
export function kernelMeasure(
  text: string,
  ticket: number,
  offset: number,
  maxDepth: number,
  rules: Rules,
): number {
  if (run(text, ticket, offset, maxDepth, rules) < 0) return -1;
  return instance!.words[instance!.tapeStart / 4 + Layout.End]! >>> Layout.Shift;
}

export function copyTape(): StoredTape {
  const { words, tapeStart } = instance!;
  return storeTape(words, tapeStart / 4, words[Address.TapeWords / 4]!);
}

const NOT_RUN = -2;

function run(text: string, ticket: number, offset: number, maxDepth: number, rules: Rules): number {
  if (isUnavailable || rules.specialFloats || rules.uniqueKeys) return NOT_RUN;
  try {
    instance ??= new Instance();
    if (ticket === 0 || ticket !== loadedTicket) instance.load(text);
    loadedTicket = ticket;
    return instance.parse(offset, Math.min(maxDepth, DEEPEST));
  } catch {
    // An instance that ran out of memory or stack is replaced. If none can be made, none is tried again.
    isUnavailable = instance === undefined;
    drop();
    return NOT_RUN;
  }
}

function dropIfLarge(): void {
  if (instance !== undefined && instance.words.length > MOST_WORDS_KEPT) drop();
}

function drop(): void {
  instance = undefined;
  loadedTicket = 0;
}

import type { Rules } from "../options";
import { Layout } from "../tape";
import { storeTape, type StoredTape } from "../tape-pool";
import { after, kernel, release, type Instance } from "./instance";
import { Address, Capacity } from "./memory-map";

// The kernel answers with a tape or with "no", and never says why.

/** The tape of a whole text, if it is strict JSON and the kernel can read it under `rules`. */
export function kernelTape(text: string, rules: Rules): StoredTape | undefined {
  const tape = run(text, 0, 0, rules.maxDepth, rules) === text.length ? copyTape() : undefined;
  release();
  return tape;
}

/** What may be left where the kernel stops in a token that the end has cut: `fals`, `\u123`, or nothing. */
const CUT_TOKEN = /^\\?\w{0,4}$/;

/** Whether the kernel finds nothing wrong with the start of an input, but that it ends. */
export function kernelAcceptsStart(text: string, rules: Rules): boolean {
  const end = run(text, 0, 0, rules.maxDepth, rules);
  const stuck = end === -1 ? kernel()!.words[Address.StuckAt / 4]! : undefined;
  release();
  return stuck === undefined ? end === text.length : CUT_TOKEN.test(text.slice(stuck, stuck + 6));
}

let lastTicket = 0;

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
  const { words, tapeStart } = kernel()!;
  return words[tapeStart / 4 + Layout.End]! >>> Layout.Shift;
}

export function copyTape(): StoredTape {
  const { words, tapeStart } = kernel()!;
  return storeTape(words, tapeStart / 4, words[Address.TapeWords / 4]!);
}

const NOT_RUN = -2;

/** Parses one value at `offset`. Gives the distance to the next token, or -1 for "no". */
function run(text: string, ticket: number, offset: number, maxDepth: number, rules: Rules): number {
  const instance = rules.specialFloats || rules.uniqueKeys ? undefined : kernel();
  if (!instance) return NOT_RUN;
  try {
    if (ticket === 0 || ticket !== instance.ticket) load(instance, text);
    instance.ticket = ticket;
    const end = instance.exports.parse(
      Address.Text + offset,
      instance.tapeStart,
      Math.min(maxDepth, Capacity.Depth),
    );
    if (instance.words.length === 0) instance.view();
    return end;
  } catch {
    release(true);
    return NOT_RUN;
  }
}

function load(instance: Instance, text: string): void {
  const { length } = text;
  instance.tapeStart = after(Address.Text + length);
  // Most tapes are smaller than their text, so this spares the kernel from growing.
  instance.reserve(instance.tapeStart + length);
  if (length <= Capacity.Inbox) return loadBlock(instance, text, length, Address.Text);
  for (let at = 0; at < length; at += Capacity.Inbox) {
    const end = Math.min(length, at + Capacity.Inbox);
    loadBlock(instance, text.slice(at, end), end - at, Address.Text + at);
  }
}

function loadBlock(
  { native, bytes, exports }: Instance,
  block: string,
  length: number,
  to: number,
): void {
  if (native) {
    native.ucs2Write(block, Address.Inbox, length * 2);
    exports.narrowUtf16(to, length);
  } else {
    // Half of a surrogate pair becomes U+FFFD here, which is still one unit outside ASCII.
    exports.narrowUtf8(
      to,
      new TextEncoder().encodeInto(block, bytes.subarray(Address.Inbox)).written,
    );
  }
}

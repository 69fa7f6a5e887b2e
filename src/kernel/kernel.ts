import type { Rules } from "../parse/parse-options";
import { endAt, flagsAt } from "../tape/cursor";
import { storeTape, type StoredTape } from "../tape/document";
import { Layout } from "../tape/layout";
import { after, kernel, release, type Instance } from "./instance";
import { Address, Capacity } from "./memory-map";

// The kernel answers with a tape or with "no", and never says why.

/**
 * The tape of a whole text, if it is strict JSON and the kernel can read it under `rules`.
 * With `isForEngine`, a root that has no flags comes alone, since `JSON.parse` will read what is inside it.
 */
export function kernelTape(
  text: string,
  rules: Rules,
  isForEngine = false,
): StoredTape | undefined {
  const tape =
    run(text, 0, 0, rules.maxDepth, rules) === text.length ? copyTape(isForEngine) : undefined;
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
  return endAt(words, tapeStart >>> 2);
}

export function copyTape(isForEngine = false): StoredTape {
  const { words, tapeStart } = kernel()!;
  const root = tapeStart >>> 2;
  const isRootEnough = isForEngine && flagsAt(words, root) === 0;
  return storeTape(
    words,
    root,
    isRootEnough ? Layout.ContainerWords : words[Address.TapeWords / 4]!,
  );
}

const NOT_RUN = -2;

/** Parses one value at `offset`. Gives the distance to the next token, or -1 for "no". */
function run(text: string, ticket: number, offset: number, maxDepth: number, rules: Rules): number {
  const instance = rules.specialFloats || rules.uniqueKeys ? undefined : kernel();
  if (!instance) return NOT_RUN;
  try {
    const depth = Math.min(maxDepth, Capacity.Depth);
    const isLoaded = ticket !== 0 && ticket === instance.ticket;
    const end = isLoaded
      ? instance.exports.parse(Address.Text + offset, instance.tapeStart, depth)
      : loadAndParse(instance, text, offset, depth);
    instance.ticket = ticket;
    if (instance.words.length === 0) instance.view();
    return end;
  } catch {
    release(true);
    return NOT_RUN;
  }
}

let encoder: InstanceType<typeof TextEncoder> | undefined;

function loadAndParse(instance: Instance, text: string, offset: number, maxDepth: number): number {
  const { length } = text;
  const tapeStart = (instance.tapeStart = after(Address.Text + length));
  // Most tapes are smaller than their text, so this spares the kernel from growing.
  instance.reserve(tapeStart + length);
  const { native, bytes, exports } = instance;
  if (native && offset === 0 && length <= Capacity.Inbox) {
    native.ucs2Write(text, Address.Inbox, length * 2);
    return exports.parseInbox(length, tapeStart, maxDepth);
  }
  // An empty text is one block too, for the zero that ends it.
  for (let at = 0; at === 0 || at < length; at += Capacity.Inbox) {
    const block = text.slice(at, at + Capacity.Inbox);
    if (native) {
      exports.narrowUtf16(
        Address.Text + at,
        native.ucs2Write(block, Address.Inbox, block.length * 2) / 2,
      );
    } else {
      // Half of a surrogate pair becomes U+FFFD here, which is still one unit outside ASCII.
      encoder ??= new TextEncoder();
      const { written } = encoder.encodeInto(block, bytes.subarray(Address.Inbox));
      exports.narrowUtf8(Address.Text + at, written);
    }
  }
  return exports.parse(Address.Text + offset, tapeStart, maxDepth);
}

/** Decoding takes three bytes of the kernel's memory for each one of input. */
const MOST_DECODED_BYTES = 1 << 26;

/**
 * The text of valid UTF-8, or `undefined` for "no". Node 20's `TextDecoder` takes as long
 * as `JSON.parse` once a text leaves ASCII. Browsers have no `Buffer`, and a fast decoder.
 */
export function kernelDecode(input: Uint8Array): string | undefined {
  const { length } = input;
  const instance = length <= MOST_DECODED_BYTES ? kernel() : undefined;
  if (!instance?.native) return undefined;
  try {
    const { exports } = instance;
    const end = Address.Text + length;
    const output = after(end);
    instance.reserve(output + 2 * length);
    instance.bytes.set(input, Address.Text);
    instance.bytes[end] = 0;
    if (exports.measureAscii(Address.Text, length) === length)
      return instance.native.latin1Slice(Address.Text, end);
    const units = exports.decodeUtf8(Address.Text, length, output);
    return units < 0 ? undefined : instance.native.ucs2Slice(output, output + 2 * units);
  } catch {
    return release(true);
  } finally {
    release();
  }
}

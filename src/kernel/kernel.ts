// The kernel's facade. Each call is complete in itself. The kernel knows only the usual case of
// each job, and for the rest it declines without saying why: the caller then does the job in TypeScript.

import type { StoredTape } from "../tape/builder";
import { endAt, slotAfter, startAt } from "../tape/cursor";
import { Document, type DocumentSettings, type Origin } from "../tape/document";
import { Build } from "../text/build";
import { Char } from "../text/char";
import { textOfUnits } from "../text/unit-array";
import { unitAt } from "../text/units";
import { WRITER } from "./binary.generated";
import {
  after,
  dropIfLarge,
  dropInstance,
  sharedInstance,
  type Instance,
  type WriterExports,
} from "./instance";
import { storeWithKeyIds } from "./key-ids";
import { instanceFor, KernelRules, parseAt, parseWhole, REFUSED, repeatsAKey } from "./load";
import { Address, Capacity } from "./memory-map";

export type { KernelRules };

/**
 * A tape and its text, where they lie in the kernel's memory. Unless the rules are strict, the text
 * may have comments and trailing commas, but every scalar is spelled as in RFC 8259.
 */
export interface LentTape {
  /** The tape, whose first entry is at the slot `root`. */
  readonly words: Int32Array;
  readonly root: number;
  /**
   * The text starts at {@link LENT_TEXT} in these two. It has one byte for each UTF-16 unit: ASCII
   * as it is, and any other unit as some byte from 0x80 up. 64 bytes past its end may be read.
   */
  readonly bytes: Uint8Array;
  readonly view: DataView;
}

export const LENT_TEXT: number = Address.Text;

/**
 * Parses a whole text, and gives what `read` makes of its tape. `read` must not keep the tape,
 * call the kernel or run user code, since the next call overwrites it.
 */
export function lendTape<T>(
  text: string,
  rules: KernelRules,
  read: (lent: LentTape, text: string) => T,
  utf8?: Uint8Array,
): T | undefined {
  const instance = parseWhole(text, rules, utf8);
  return instance && read(instance, text);
}

/** The check of `uniqueKeys`, for the `read` of a tape that was lent without it. */
export function mayRepeatAKey(lent: LentTape, text: string): boolean {
  try {
    return repeatsAKey(lent as Instance, text, 0);
  } catch {
    dropInstance();
    return true;
  }
}

/** Parses a whole text. `utf8` may hold the same text, which is then quicker to load. */
export function kernelDocument(
  text: string,
  rules: KernelRules & DocumentSettings,
  origin?: Origin,
  utf8?: Uint8Array,
): Document | undefined {
  const instance = parseWhole(text, rules, utf8);
  if (!instance) return undefined;
  const document = new Document(text, storeWithKeyIds(instance, 0), rules, origin);
  instance.owner = document.identity;
  return document;
}

/** What may be left where the kernel stops in a token that the end has cut: `fals`, `\u123`, or nothing. */
const CUT_TOKEN = /^\\?\w{0,4}$/;

/** Whether the kernel finds nothing wrong with the start of an input, except that it ends. */
export function kernelAcceptsStart(text: string, rules: KernelRules): boolean {
  const instance = instanceFor(rules);
  if (!instance) return false;
  const end = parseAt(instance, text, 0, rules, rules.maxDepth);
  dropIfLarge(instance);
  if (end !== REFUSED) return end === text.length;
  const stuck = instance.words[Address.StuckAt / 4]!;
  return CUT_TOKEN.test(text.slice(stuck, stuck + 6));
}

/** A text in which many values will be parsed. It is copied to the kernel again only after another call. */
export class KernelText {
  /** Stands for the text in the kernel, which must not keep it alive. */
  private readonly identity = [];

  constructor(
    private readonly text: string,
    private readonly rules: KernelRules,
  ) {}

  /** The length of the value that starts at `offset`, or -1. */
  measure(offset: number, maxDepth: number): number {
    const instance = this.run(offset, maxDepth);
    return instance ? endAt(instance.words, instance.root) : -1;
  }

  /** The tape of the value that starts at `offset`. Its offsets count from there. */
  parse(offset: number, maxDepth: number): StoredTape | undefined {
    const instance = this.run(offset, maxDepth);
    return instance && storeWithKeyIds(instance, offset);
  }

  private run(offset: number, maxDepth: number): Instance | undefined {
    const instance = instanceFor(this.rules);
    if (!instance) return undefined;
    const end = parseAt(instance, this.text, offset, this.rules, maxDepth, this.identity);
    return end >= 0 ? instance : undefined;
  }
}

/** How the kernel writes. */
export interface KernelStyle {
  /** Keys are sorted by code point, or else keep their order. */
  readonly isSorted: boolean;
  /** Only spaces or only tabs; `undefined` for output on one line. */
  readonly indent: string | undefined;
  /** For each ASCII unit, and then one entry for all others, the letter of its escape or 0. */
  readonly letters: Uint8Array;
  readonly hexDigits: string;
  readonly maxDepth: number;
}

/** The room for output, in bytes. More would make the instance too large to keep. */
const MOST_OUTPUT = Build.HasLowThresholds ? 128 : 1 << 23;

/** The text of a container that stands `depth` levels deep in the output, unless the kernel declines. */
export function kernelWrite(
  { text, tape }: Document,
  slot: number,
  depth: number,
  style: KernelStyle,
): string | undefined {
  const instance = sharedInstance();
  if (!instance) return undefined;
  const start = startAt(tape, slot);
  const length = endAt(tape, slot) - start;
  const words = slotAfter(tape, slot) - slot;
  const tapeStart = after(Address.Text + 2 * length);
  const outStart = after(tapeStart + 4 * words);
  // There is room for all to become long escapes, or for some deep indents.
  const outEnd = outStart + Math.min(16 * length + Capacity.Page, MOST_OUTPUT);
  try {
    // A member has at least five units, and takes six bytes while its key is sorted.
    instance.reserve(outEnd + 2 * length);
    const { native, units } = instance;
    const writer = (instance.writer ??= instance.start<WriterExports>(WRITER));
    if (native) native.ucs2Write(text.slice(start, start + length), Address.Text, 2 * length);
    else for (let i = 0; i < length; i++) units[Address.Text / 2 + i] = unitAt(text, start + i);
    const entries = Array.isArray(tape)
      ? tape.slice(slot, slot + words)
      : tape.subarray(slot, slot + words);
    instance.words.set(entries, tapeStart / 4);
    loadStyle(instance, style);
    const maxDepth = Math.min(style.maxDepth, Capacity.Depth);
    const end = writer.rewrite(tapeStart, Address.Text, outStart, outEnd, depth, maxDepth);
    return end === 0 ? undefined : outputText(instance, outStart / 2, end / 2);
  } catch {
    dropInstance();
    return undefined;
  }
}

let decoder: InstanceType<typeof TextDecoder> | undefined;

/** Without `Buffer`, a `TextDecoder` takes half the time of `textOfUnits`, but refuses lone surrogates. */
function outputText({ units, native }: Instance, start: number, end: number): string {
  if (native) return textOfUnits(units, native, start, end);
  try {
    decoder ??= new TextDecoder("utf-16le", { fatal: true, ignoreBOM: true });
    return decoder.decode(units.subarray(start, end));
  } catch {
    return textOfUnits(units, undefined, start, end);
  }
}

function loadStyle(instance: Instance, style: KernelStyle): void {
  const { isSorted, indent, letters, hexDigits } = style;
  const indentUnit = indent === undefined ? 0 : unitAt(indent || " ", 0);
  instance.writer!.setLayout(isSorted, indentUnit, indent?.length ?? 0);
  if (instance.letters === letters) return;
  instance.bytes.set(letters.subarray(0, Char.FirstNonAscii + 1), Address.Letters);
  instance.bytes.set(
    Array.from(hexDigits, (digit) => unitAt(digit, 0)),
    Address.HexDigits,
  );
  instance.letters = letters;
}

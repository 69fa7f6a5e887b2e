// Has the kernel write a plan, and lends that out. `layout.ts` says what a plan is.

import { UTF8 } from "../../input/encodings";
import { PLANNER } from "../../kernel/binary.generated";
import {
  after,
  dropIfLarge,
  dropInstance,
  sharedInstance,
  type Instance,
} from "../../kernel/instance";
import { parseWhole, type KernelRules } from "../../kernel/load";
import { Address, Capacity } from "../../kernel/memory-map";
import { endAt, flagsAt, isContainerAt, slotAfter, startAt } from "../../tape/cursor";
import { textAt, type Document } from "../../tape/document";
import { Flag } from "../../tape/layout";
import { Build } from "../../text/build";
import { Cell, Powers, Shapes } from "./layout";

/** A plan, where it lies in the kernel's memory. The text starts at `LENT_TEXT`. */
export interface LentPlan {
  readonly words: Int32Array;
  readonly doubles: Float64Array;
  readonly bytes: Uint8Array;
  /** The index of the first cell. */
  readonly root: number;
  /** The text of the batch, or nothing if there is none. */
  readonly batch: string;
  /** Whether the plan is likely to be faster than `JSON.parse`. This speaks only for a small text. */
  readonly isGain: boolean;
  /** Room for the reader to keep something for each shape. It holds `null` for a new one. */
  readonly shapes: unknown[];
  /** The keys of a shape, as they were written, each with a comma after it. */
  keysOf(shape: number): string;
  /** The string of the ASCII between two addresses. It owns its characters. */
  asciiAt(start: number, end: number): string;
  /** The string of a cell of the kind `Escaped`, unless it has a long escape. */
  unescapeAt(start: number): string | undefined;
  wordAt(address: number): number;
}

/** Must not keep the plan, call the kernel or run user code. */
type PlanReader<T> = (plan: LentPlan, text: string) => T;

/** Parses a whole text that holds a container, and gives what `read` makes of its plan. */
export function planText<T>(text: string, rules: KernelRules, read: PlanReader<T>): T | undefined {
  const instance = parseWhole(text, rules);
  return instance && lendPlan(instance, instance.root, text, read);
}

const CHECKED_TEXT: KernelRules = {
  strict: true,
  specialFloats: false,
  uniqueKeys: false,
  containerRoot: false,
  maxDepth: Capacity.Depth,
};

/** The same for a container in a document. It is parsed again, unless the kernel still has the document's tape. */
export function planEntry<T>(document: Document, slot: number, read: PlanReader<T>): T | undefined {
  const { text, tape } = document;
  const instance = sharedInstance(text.length);
  if (instance?.owner && instance.owner === document.identity) {
    return lendPlan(instance, instance.root + slot, text, read);
  }
  // Loading a value of a stream would push out the stream's window, to be loaded again for the next value.
  if (document.origin) return undefined;
  // An irregular container may hold a special float, which the kernel would take for a string.
  if (flagsAt(tape, slot) & Flag.Irregular) return undefined;
  const span = textAt(document, slot);
  // Parsing a large text again, in fresh memory, costs more than a plan saves.
  const bytes = 2 * span.length + 4 * (slotAfter(tape, slot) - slot);
  return bytes < Capacity.KeptPages * Capacity.Page
    ? planText(span, CHECKED_TEXT, read)
    : undefined;
}

function lendPlan<T>(
  instance: Instance,
  slot: number,
  text: string,
  read: PlanReader<T>,
): T | undefined {
  if (!isContainerAt(instance.words, slot)) return undefined;
  try {
    if (!((instance.planner ??= new Planner(instance)) as Planner).plan(slot)) return undefined;
  } catch {
    dropInstance();
    return undefined;
  }
  return read(instance.planner as Planner, text);
}

interface PlannerExports {
  plan(entry: number, start: number): number;
  unescape(at: number): number;
}

/** A full table of shapes is given up after so much more text, which pays for learning them all again. */
const UNITS_BEFORE_RELEARNING = Build.HasLowThresholds ? 4096 : 1 << 26;

class Planner implements LentPlan {
  words!: Int32Array;
  doubles!: Float64Array;
  bytes!: Uint8Array;
  root = 0;
  readonly shapes: unknown[] = new Array(Shapes.Entries).fill(null);
  private readonly exports: PlannerExports;
  private batchStart = 0;
  private batchEnd = 0;
  private unitsWhileFull = 0;

  constructor(private readonly instance: Instance) {
    this.exports = instance.start(PLANNER);
    // Loads the first 64 bits of each power of ten. Times 2^512, even the least has more than that.
    for (let i = 0, scaled = 1n << 512n; i < Powers.Count; i++, scaled *= 10n) {
      const power = scaled / 10n ** BigInt(Powers.Least);
      const leading = power >> BigInt(power.toString(2).length - 64);
      instance.view.setBigUint64(Address.Powers + 8 * i, leading, true);
    }
  }

  /** Overwrites the tape at `slot` with its plan. Gives false if the planner refuses. */
  plan(slot: number): boolean {
    const { instance } = this;
    const { words } = instance;
    if (instance.bytes[Address.ShapesAreFull]) {
      this.unitsWhileFull += endAt(words, slot) - startAt(words, slot);
      if (this.unitsWhileFull > UNITS_BEFORE_RELEARNING) dropInstance();
    }
    instance.owner = undefined;
    this.root = (slot * 4) / Cell.Bytes;
    this.batchStart = after(slotAfter(words, instance.root) * 4);
    this.batchEnd = this.exports.plan(slot * 4, this.batchStart);
    instance.followGrowth();
    if (this.words !== instance.words) {
      ({ words: this.words, bytes: this.bytes } = instance);
      this.doubles = new Float64Array(this.words.buffer);
      dropIfLarge(instance);
    }
    return this.batchEnd > 0;
  }

  get batch(): string {
    return this.batchEnd === this.batchStart ? "" : this.asciiAt(this.batchStart, this.batchEnd);
  }

  get isGain(): boolean {
    return this.bytes[Address.PlanGains] === 1;
  }

  keysOf(shape: number): string {
    const at = Address.Shapes + shape * Shapes.EntryBytes;
    return this.asciiAt(this.wordAt(at + Shapes.KeysStart), this.wordAt(at + Shapes.KeysEnd));
  }

  asciiAt(start: number, end: number): string {
    const { native, bytes } = this.instance;
    return native ? native.latin1Slice(start, end) : UTF8.decode(bytes.subarray(start, end))!;
  }

  unescapeAt(start: number): string | undefined {
    const end = this.exports.unescape(start);
    return end === 0 ? undefined : this.asciiAt(Address.Inbox, end);
  }

  wordAt(address: number): number {
    return this.instance.view.getInt32(address, true);
  }
}

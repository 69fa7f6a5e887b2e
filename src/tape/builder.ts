import { Build } from "../text/build";
import { slotAfter, type Tape } from "./cursor";
import { KeyId, Layout, type Tag } from "./layout";

/** The string of each key id that has been read. An id past its end has no name. */
export type KeyNames = (string | undefined)[];

export function newKeyNames(): KeyNames {
  // A hole would show what a polluted prototype has at its index.
  return new Array<undefined>(KeyId.Count).fill(undefined);
}

/** A finished tape, and the names for its ids. */
export interface StoredTape {
  readonly tape: Tape;
  readonly keyNames: KeyNames;
}

/** The names of a tape that has no ids. */
const NO_KEY_NAMES: KeyNames = [];

/** Up to this many words, a plain array is quicker to make than a typed one. */
const LONGEST_PLAIN_TAPE = Build.HasLowThresholds ? 8 : 500;

/** Copies the value at `slot` out of the scratch space where it was written. */
export function storeTape(scratch: Int32Array, slot: number, keyNames = NO_KEY_NAMES): StoredTape {
  const words = slotAfter(scratch, slot) - slot;
  if (words > LONGEST_PLAIN_TAPE) {
    // Unlike `slice`, this does not clear the new memory first.
    return { tape: new Int32Array(scratch.subarray(slot, slot + words)), keyNames };
  }
  const tape = new Array<number>(words);
  for (let i = 0; i < words; i += Layout.ScalarWords) {
    tape[i] = scratch[slot + i]!;
    tape[i + 1] = scratch[slot + i + 1]!;
  }
  return { tape, keyNames };
}

const SMALLEST_SCRATCH = Build.HasLowThresholds ? 8 : 1024;
const LARGEST_KEPT_SCRATCH = Build.HasLowThresholds ? 32 : 1 << 20;
/** No user code runs while a tape is built, so one scratch array serves all. */
let keptScratch: Int32Array | undefined;

/** Writes a tape, entry by entry. `assembly/entries.ts` does the same for the kernel. */
export class TapeBuilder {
  /** The entries so far. An open container's are not yet valid. */
  tape: Int32Array = keptScratch ?? new Int32Array(SMALLEST_SCRATCH);
  private words = 0;

  /** Gives the new entry's slot. */
  addScalar(tag: Tag, start: number, end: number, flags: number): number {
    const slot = this.words;
    if (slot + Layout.ContainerWords > this.tape.length) this.grow();
    this.tape[slot] = (start << Layout.Shift) | tag;
    this.tape[slot + Layout.End] = (end << Layout.Shift) | flags;
    this.words = slot + Layout.ScalarWords;
    return slot;
  }

  /** Gives the slot to close. */
  openContainer(tag: Tag, start: number): number {
    const slot = this.addScalar(tag, start, start, 0);
    this.words = slot + Layout.ContainerWords;
    return slot;
  }

  closeContainer(slot: number, end: number, count: number, flags: number): void {
    const { tape } = this;
    tape[slot + Layout.End] = (end << Layout.Shift) | flags;
    tape[slot + Layout.Size] = this.words - slot;
    tape[slot + Layout.Count] = count;
  }

  finish(): StoredTape {
    if (this.tape.length <= LARGEST_KEPT_SCRATCH) keptScratch = this.tape;
    return storeTape(this.tape, 0);
  }

  private grow(): void {
    const larger = new Int32Array(this.tape.length * 2);
    larger.set(this.tape);
    this.tape = larger;
  }
}

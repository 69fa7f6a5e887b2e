import { Build } from "../text/build";
import { ownSlice, SHORTEST_SHARED_SLICE, sliceOf } from "../text/units";
import { endAt, flagsAt, startAt, tagAt, type Tape } from "./cursor";
import { Tag } from "./layout";
import { readString } from "./scalars";

/** A string may keep this many units of its text alive, as one from a small document does. */
const BLOCK_UNITS = Build.HasLowThresholds ? 48 : 1024;
/** A block with fewer strings costs more time and memory than their own copies. */
const FEWEST_SERVED = Build.HasLowThresholds ? 2 : 5;
/** After such a block, this many strings go without one. */
const BACKOFF = Build.HasLowThresholds ? 1 : 32;

/**
 * Reads the strings of one text. Giving each its own copy would take a third of a decoder's time,
 * so strings that lie close together are slices of one small copy.
 */
export class StringReader {
  private block: string;
  private blockStart = 0;
  private blockEnd = 0;
  /** The strings that are slices of the block. */
  private served = FEWEST_SERVED;
  /** The strings that are to get a copy each before there is another block. */
  private backoff = FEWEST_SERVED;

  constructor(
    readonly text: string,
    readonly tape: Tape,
  ) {
    this.block = text;
    if (text.length <= BLOCK_UNITS) this.blockEnd = text.length;
  }

  /** Gives nothing for another kind of value. It is quickest if the slots come in the order of the text. */
  stringAt(slot: number): string | undefined {
    const { tape, blockStart } = this;
    if (tagAt(tape, slot) !== Tag.String) return undefined;
    const start = startAt(tape, slot) + 1;
    const end = endAt(tape, slot) - 1;
    if (flagsAt(tape, slot) !== 0) return readString(this, slot);
    if (end - start < SHORTEST_SHARED_SLICE) return sliceOf(this.text, start, end);
    if (start < blockStart || end > this.blockEnd) return this.outsideBlock(start, end);
    this.served++;
    return sliceOf(this.block, start - blockStart, end - blockStart);
  }

  private outsideBlock(start: number, end: number): string {
    if (this.served < FEWEST_SERVED) this.backoff = BACKOFF;
    this.served = FEWEST_SERVED;
    if (this.backoff-- > 0 || end - start > BLOCK_UNITS) return ownSlice(this.text, start, end);
    this.served = 1;
    this.blockStart = start;
    this.blockEnd = Math.min(this.text.length, start + BLOCK_UNITS);
    this.block = ownSlice(this.text, start, this.blockEnd);
    return sliceOf(this.block, 0, end - start);
  }
}

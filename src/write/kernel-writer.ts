import { after, kernel, release, type Instance } from "../kernel/instance";
import { Address, Capacity } from "../kernel/memory-map";
import { endAt, slotAfter, startAt } from "../tape/cursor";
import type { Document } from "../tape/document";
import { Char } from "../text/char";
import { unitAt } from "../text/units";
import { compareCodePoints } from "./key-order";
import type { Output } from "./output";
import { escapeLetters, hexDigits } from "./quoting-output";
import type { Style } from "./write-options";

/** A smaller container costs more to hand over than to write. */
const FEWEST_UNITS = 96;
/** A larger one is left to the frames, which hand over its children. So `toChars` stays lazy, and the kernel small. */
const MOST_UNITS = 1 << 18;
/** After a refusal the frames offer each child, so what is refused deep down would be tried at every level. */
const MOST_REFUSALS = 32;
/** The kernel repeats one character, and `stringify` may indent by any text. */
const PLAIN_INDENT = /^( *|\t*)$/;

/** Has the kernel write the unopened containers of one output, which it does several times as fast as the frames. */
export class KernelWriter {
  private refusals: number;

  constructor(
    private readonly style: Style,
    private readonly output: Output,
  ) {
    const { compareKeys = compareCodePoints, indent = "" } = style;
    const isKnown = compareKeys === compareCodePoints && !style.spaced && PLAIN_INDENT.test(indent);
    this.refusals = isKnown ? 0 : MOST_REFUSALS;
  }

  /** Gives false, and writes nothing, for "no". */
  write(document: Document, slot: number, depth: number): boolean {
    const length = endAt(document.tape, slot) - startAt(document.tape, slot);
    if (length < FEWEST_UNITS || length > MOST_UNITS || this.refusals === MOST_REFUSALS)
      return false;
    const instance = kernel();
    try {
      if (instance && this.run(instance, document, slot, depth)) return true;
    } catch {
      release(true);
    }
    this.refusals++;
    return false;
  }

  private run(instance: Instance, { text, tape }: Document, slot: number, depth: number): boolean {
    const { indent, compareKeys, escapes, maxDepth } = this.style;
    const start = startAt(tape, slot);
    const length = endAt(tape, slot) - start;
    const entries = tape.subarray(slot, slotAfter(tape, slot));
    const tapeStart = after(Address.Text + 2 * length);
    const outStart = after(tapeStart + entries.byteLength);
    // There is room for all to become long escapes, or for some deep indents. A key takes a word while it is sorted.
    const outEnd = outStart + 16 * length + Capacity.Page;
    instance.reserve(outEnd + length);

    const { exports, native, units } = instance;
    if (native) native.ucs2Write(text.slice(start, start + length), Address.Text, 2 * length);
    else for (let i = 0; i < length; i++) units[Address.Text / 2 + i] = unitAt(text, start + i);
    instance.words.set(entries, tapeStart / 4);
    loadEscapes(instance, escapes);
    exports.setLayout(
      compareKeys !== undefined,
      indent === undefined ? 0 : unitAt(indent || " ", 0),
      indent?.length ?? 0,
    );
    const end = exports.rewrite(
      tapeStart,
      Address.Text,
      outStart,
      outEnd,
      depth,
      Math.min(maxDepth, Capacity.Depth),
    );
    if (end !== 0) this.output.copy(units, outStart / 2, end / 2);
    return end !== 0;
  }
}

function loadEscapes(instance: Instance, escapes: number): void {
  const letters = escapeLetters(escapes);
  if (instance.letters === letters) return;
  instance.letters = letters;
  instance.bytes.set(letters.subarray(0, Char.FirstNonAscii + 1), Address.Letters);
  instance.bytes.set(
    Array.from(hexDigits(escapes), (digit) => unitAt(digit, 0)),
    Address.HexDigits,
  );
}

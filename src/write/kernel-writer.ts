import { kernelWrite, type KernelStyle } from "../kernel/kernel";
import { endAt, startAt } from "../tape/cursor";
import type { Document } from "../tape/document";
import { Build } from "../text/build";
import { isFixedOrder } from "./key-lists";
import type { Output } from "./output";
import type { Style } from "./write-options";

/** A smaller container costs more to hand over than to write. */
const FEWEST_UNITS = Build.HasLowThresholds ? 4 : 96;
/** A larger one is left to the frames, which hand over its children. So `toChars` stays lazy, and the kernel small. */
const MOST_UNITS = Build.HasLowThresholds ? 64 : 1 << 20;
/** After a refusal the frames offer each child, so what is refused deep down would be tried at every level. */
const MOST_REFUSALS = Build.HasLowThresholds ? 2 : 32;
/** The kernel repeats one character, and `stringify` may indent by any text. */
const PLAIN_INDENT = /^( *|\t*)$/;

export function suitsKernel({ tape }: Document, container: number): boolean {
  const length = endAt(tape, container) - startAt(tape, container);
  return length >= FEWEST_UNITS && length <= MOST_UNITS;
}

/** Has the kernel write the unedited containers of one output, which it does several times as fast as the frames. */
export class KernelWriter {
  private readonly sorted: KernelStyle;
  private readonly inOrder: KernelStyle;
  private refusals: number;

  constructor(
    private readonly style: Style,
    private readonly output: Output,
  ) {
    const { compareKeys, canonical, maxDepth, punctuation } = style;
    const { indent, isSpaced, quoter } = punctuation;
    const { letters, hexDigits } = quoter;
    // The kernel declines keys whose order by unit is not that by code point, so it serves both.
    const isPlainLayout = indent === undefined ? !isSpaced : PLAIN_INDENT.test(indent);
    const isKnown = isFixedOrder(compareKeys) && !canonical && isPlainLayout;
    this.refusals = isKnown ? 0 : MOST_REFUSALS;
    this.sorted = { isSorted: true, indent, letters, hexDigits, maxDepth };
    this.inOrder = { isSorted: false, indent, letters, hexDigits, maxDepth };
  }

  /** Gives false, and writes nothing, if the kernel declines. */
  write(document: Document, slot: number, depth: number, isSorted: boolean): boolean {
    if (this.refusals === MOST_REFUSALS) return false;
    // The kernel would drop the marks of a packed text.
    if (this.style.packs && document.settings.isPacked) return false;
    const style = isSorted ? this.sorted : this.inOrder;
    const text = kernelWrite(document, slot, depth, style);
    if (text === undefined) this.refusals++;
    else this.output.write(text);
    return text !== undefined;
  }
}

import { escapeControls } from "../../errors/wording";
import { fit, widthOf } from "./terminal";

/** A stream finds a fault in its last piece or two, unless it is at the start of a very long token. */
const LEAST_KEPT = 1 << 18;
/** JSON Lines are parsed a line at a time, so there a fault may lie as far back as the line's start. */
const LONGEST_KEPT_LINE = 1 << 24;
/** A source that trickles must not make the list of pieces long. */
const SHORTEST_PIECE = 4096;

/** The end of the text decoded so far. Excerpts come from it, since a pipe cannot be read twice. */
export class RecentText {
  /** The pieces of text that are kept. They run from the offset `start` to the offset `end`. */
  private pieces: string[] = [];
  private start = 0;
  private end = 0;
  private lineStart = 0;

  constructor(private readonly keepsLine: boolean) {}

  /** Adds text that is about to be parsed. All before it has been. */
  add(text: string): void {
    const { pieces } = this;
    const wanted = this.keepsLine ? Math.min(this.end - this.lineStart, LONGEST_KEPT_LINE) : 0;
    const keptFrom = this.end - Math.max(wanted, LEAST_KEPT);
    while (pieces.length > 0 && this.start + pieces[0]!.length <= keptFrom) {
      this.start += pieces.shift()!.length;
    }
    const isLastShort = (pieces.at(-1)?.length ?? Infinity) < SHORTEST_PIECE;
    pieces.push(isLastShort ? pieces.pop() + text : text);
    // The line starts inside this piece, so keeping the piece keeps the line.
    if (this.keepsLine && /[\n\r]/.test(text)) this.lineStart = this.end;
    this.end += text.length;
  }

  /** Goes back to earlier text, which starts at `offset`, if that has been dropped. */
  recall(text: string, offset: number): void {
    if (offset >= this.start) return;
    this.pieces = [text];
    this.start = offset;
    this.end = offset + text.length;
  }

  has(offset: number): boolean {
    return offset >= this.start && offset <= this.end;
  }

  /** What is still kept of the text between two offsets. */
  slice(from: number, to: number): string {
    let text = "";
    let at = this.start;
    for (const piece of this.pieces) {
      if (at < to) text += piece.slice(Math.max(0, from - at), to - at);
      at += piece.length;
    }
    return text;
  }
}

/** With the margin and two ellipses, an excerpt stays within 80 columns. */
const COLUMNS_BEFORE = 44;
const COLUMNS_AFTER = 30;
/** The units taken on each side of a fault. That is more than an excerpt shows, so that a surrogate pair cut at the far end is not shown. */
const UNITS_READ = 128;
const MARGIN = "  ";

/** Two lines: the text around a fault, and a caret under it. Empty if that text is gone. */
export function excerptAt(recent: RecentText, offset: number, column: number): string {
  if (!recent.has(offset)) return "";
  const before = recent.slice(offset - Math.min(column - 1, UNITS_READ), offset);
  const cellsBefore = cellsOf(before).reverse();
  const shownBefore = fit(cellsBefore, COLUMNS_BEFORE).reverse();
  const isStartClipped = shownBefore.length < cellsBefore.length || before.length < column - 1;
  const lead = MARGIN + (isStartClipped ? "…" : "") + shownBefore.join("");

  const cellsAfter = cellsOf(recent.slice(offset, offset + UNITS_READ).split(/[\n\r]/, 1)[0]!);
  const shownAfter = fit(cellsAfter, COLUMNS_AFTER);
  const rest = shownAfter.join("") + (shownAfter.length < cellsAfter.length ? "…" : "");
  return `${(lead + rest).trimEnd()}\n${" ".repeat(widthOf(lead))}^\n`;
}

/** Each character as it is shown, so that clipping splits no escape. */
function cellsOf(text: string): string[] {
  return Array.from(text, escapeControls);
}

import { Char } from "../text/char";
import { unitAt } from "../text/units";
import type { Path } from "./path";
import type { JSONLocation } from "./place";

/** Follows offset, line and column through text that is shown to it piece by piece. */
export class LineCounter {
  offset = 0;
  line = 1;
  private lineStart = 0;
  /** The last unit was CR, so an LF that opens the next piece ends no further line. */
  private afterReturn = false;

  get column(): number {
    return this.offset - this.lineStart + 1;
  }

  advance(piece: string): this {
    const length = piece.length;
    if (length === 0) return this;
    let lastBreak = -1;
    for (let at = piece.indexOf("\n"); at >= 0; at = piece.indexOf("\n", at + 1)) {
      const endsCrlf = at === 0 ? this.afterReturn : unitAt(piece, at - 1) === Char.Return;
      if (!endsCrlf) this.line++;
      lastBreak = at;
    }
    for (let at = piece.indexOf("\r"); at >= 0; at = piece.indexOf("\r", at + 1)) {
      this.line++;
      if (at > lastBreak) lastBreak = at;
    }
    if (lastBreak >= 0) this.lineStart = this.offset + lastBreak + 1;
    this.afterReturn = unitAt(piece, length - 1) === Char.Return;
    this.offset += length;
    return this;
  }

  copy(): LineCounter {
    const copy = new LineCounter();
    copy.offset = this.offset;
    copy.line = this.line;
    copy.lineStart = this.lineStart;
    copy.afterReturn = this.afterReturn;
    return copy;
  }

  toLocation(filename: string | undefined, path: Path): JSONLocation {
    return { filename, offset: this.offset, line: this.line, column: this.column, path };
  }
}

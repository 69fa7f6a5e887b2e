import { isLenientSpace, isLineBreak } from "../../parse/scan";
import { Char } from "../../text/char";
import type { ScannedText } from "../../text/unit-array";
import type { SpaceObserver } from "../engine/scanner";

/** Records whether the space between tokens had a line break or a blank line, until it is cleared. */
export class LineBreaks implements SpaceObserver {
  hasLineBreak = false;
  hasBlankLine = false;
  /** The last line break in the current run of space, which may go on in the next piece. */
  private lastBreak = 0;

  constructor(private readonly findsBlankLines: boolean) {}

  note(scanned: ScannedText, start: number, end: number): void {
    if (this.findsBlankLines) return this.findBlankLine(scanned, start, end);
    for (let at = start; at < end && !this.hasLineBreak; at++) {
      this.hasLineBreak = isLineBreak(scanned.units[at]!);
    }
  }

  private findBlankLine({ text, units }: ScannedText, start: number, end: number): void {
    for (let at = start; at < end; at++) {
      const unit = units[at]!;
      if (isLineBreak(unit)) {
        const endsCrlf = unit === Char.LineFeed && this.lastBreak === Char.Return;
        this.hasBlankLine ||= this.lastBreak !== 0 && !endsCrlf;
        this.hasLineBreak = true;
        this.lastBreak = unit;
      } else if (this.lastBreak !== 0) {
        // An LF can no longer be the second half of a CRLF.
        this.lastBreak = Char.LineFeed;
      }
    }
    if (end < text.length && !isLenientSpace(units[end]!)) this.lastBreak = 0;
  }

  clear(): void {
    this.hasLineBreak = this.hasBlankLine = false;
  }
}

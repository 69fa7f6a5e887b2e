import { notFinite } from "../../errors/data-errors";
import { Hint } from "../../errors/hints";
import { tooLarge } from "../../errors/limits";
import type { Locator } from "../../errors/place";
import { BARE_FLOATS, isLenientSpace, isLineBreak } from "../../parse/scan";
import { Flag } from "../../tape/layout";
import { readNumeral } from "../../tape/scalars";
import { Char } from "../../text/char";
import type { ScannedText } from "../../text/unit-array";
import { sliceOf } from "../../text/units";
import { Output } from "../../write/output";
import { punctuationFor, type Punctuation } from "../../write/punctuation";
import {
  Event,
  EVENT_KINDS,
  isContainerEnd,
  isContainerStart,
  type Machine,
} from "../engine/machine";
import type { Scanner, SpaceObserver } from "../engine/scanner";

/** How the formatter lays out its input. */
export interface FormatStyle {
  readonly multipleValues: boolean;
  /** Without an indent, each root is one line. */
  readonly indent?: string | undefined;
  /** Needs an `indent`. */
  readonly keepsComments?: boolean;
  /** Keeps blank lines between items. */
  readonly preserve?: boolean;
  readonly normalize: boolean;
  /** `normalize` leaves a bare `NaN` or infinity as it is, instead of refusing it. */
  readonly keepsSpecialFloats?: boolean;
  /** Is told of each token that is written in a spelling which strict JSON lacks. */
  readonly onLenientSpelling?: (() => void) | undefined;
}

interface HeldComment {
  readonly text: string;
  /** The units that stood before it on its line. */
  readonly column: number;
  readonly startsLine: boolean;
  readonly followsBlankLine: boolean;
}

/** Comments that follow one another are held until the next token, so they need a limit. */
const MOST_COMMENTS_IN_A_ROW = 250_000;
const LONGEST_RUN_OF_COMMENTS = 1 << 25;
/** Moving many lines far to the right could multiply the output. Past this much space, comments in a row stay as they are. */
const MOST_SPACE_FOR_MOVING = 1 << 25;

/** Writes a machine's events again, with new space between them. Every line ends with LF. */
export class Printer {
  readonly output = new Output();
  private readonly indent: string | undefined;
  private readonly margins: Punctuation;
  private readonly lineBreaks: LineBreaks;
  /** The last event that was no comment. Before the first root, there is none. */
  private previous: Event | undefined = undefined;
  /** The comments since `previous`. Whether a comma comes before them is known only at the next event. */
  private comments: HeldComment[] = [];
  private heldLength = 0;
  private spaceForMoving = 0;
  private isEmpty = true;
  /** The current line so far: this many indents, and then this many units. */
  private lineDepth = 0;
  private lineLength = 0;

  /** `locate` gives the place of the machine's current event. */
  constructor(
    private readonly machine: Machine,
    private readonly style: FormatStyle,
    private readonly locate: Locator,
  ) {
    this.indent = style.indent;
    this.margins = punctuationFor(style.indent ?? "", false, 0);
    this.lineBreaks = new LineBreaks(style.preserve === true);
    if (style.keepsComments) machine.scanner.spaceObserver = this.lineBreaks;
  }

  /** Writes the event on which the machine stands. */
  write(event: Event): void {
    const { scanner } = this.machine;
    if (event === Event.Comment) return this.holdComment();
    const spelling = isLenientSpelling(scanner, event) ? this.respell(event) : undefined;

    if (this.previous === Event.Key) this.writeAfterKey();
    else this.writeBetweenItems(event);
    const token = spelling ?? sliceOf(scanner.text, scanner.start, scanner.at);
    this.output.write(token);
    this.lineLength += token.length;
    this.previous = event;
    this.isEmpty = false;
    this.lineBreaks.clear();
  }

  /** What to write in place of a number or a literal, if anything. */
  private respell(event: Event): string | undefined {
    const { scanner } = this.machine;
    const isKept =
      this.style.keepsSpecialFloats &&
      BARE_FLOATS.includes(scanner.text.slice(scanner.start, scanner.at));
    if (this.style.normalize && !isKept) return strictSpelling(scanner, event, this.locate);
    this.style.onLenientSpelling?.();
    return undefined;
  }

  private holdComment(): void {
    const { comments, lineBreaks } = this;
    const { scanner } = this.machine;
    if (comments.length === MOST_COMMENTS_IN_A_ROW || this.heldLength > LONGEST_RUN_OF_COMMENTS) {
      const limit = `${MOST_COMMENTS_IN_A_ROW} comments or ${LONGEST_RUN_OF_COMMENTS} units of them in a row`;
      throw tooLarge(scanner.locateFault(scanner.start), limit, Hint.ManyComments);
    }
    const text = scanner.text.slice(scanner.start, scanner.at).replace(/\r\n?/g, "\n");
    const column = text.includes("\n") ? scanner.positionOf(scanner.start).column - 1 : 0;
    this.heldLength += text.length;
    comments.push({
      text,
      column,
      startsLine: lineBreaks.hasLineBreak,
      followsBlankLine: lineBreaks.hasBlankLine,
    });
    lineBreaks.clear();
  }

  private takeComments(): HeldComment[] {
    this.heldLength = 0;
    this.spaceForMoving = MOST_SPACE_FOR_MOVING;
    return this.comments.splice(0);
  }

  private writeAfterKey(): void {
    this.put(":");
    if (this.indent === undefined) return;
    this.put(" ");
    if (this.comments.length === 0) return;
    for (const comment of this.takeComments()) {
      this.writeComment(comment);
      if (comment.text.startsWith("//")) this.breakLine(this.machine.pathLength, false);
      else this.put(" ");
    }
  }

  private writeBetweenItems(event: Event): void {
    const { previous, lineBreaks } = this;
    const depth = this.machine.pathLength;
    const isClose = isContainerEnd(event);
    const followsItem = previous !== undefined && !isContainerStart(previous);
    if (followsItem && !isClose && depth > 0) this.put(",");
    const hasComments = this.comments.length > 0;
    if (hasComments) {
      const endsLine = lineBreaks.hasLineBreak || event === Event.End;
      this.writeComments(followsItem, endsLine, isClose ? depth + 1 : depth);
    }
    if (event === Event.End) return;
    const followsContent = followsItem || hasComments;
    const startsLine =
      this.indent === undefined ? depth === 0 && !isClose : followsContent || !isClose;
    if (startsLine) this.breakLine(depth, lineBreaks.hasBlankLine && followsContent && !isClose);
  }

  /** Writes the held comments. One that ended an item's line stays on it, and each other gets its own line. */
  private writeComments(followsItem: boolean, endsLine: boolean, depth: number): void {
    const comments = this.takeComments();
    const firstOnNewLine = comments.findIndex((comment) => comment.startsLine);
    const onItemsLine = firstOnNewLine >= 0 ? firstOnNewLine : endsLine ? comments.length : 0;
    comments.forEach((comment, index) => {
      if (followsItem && index < onItemsLine) this.put(" ");
      else this.breakLine(depth, comment.followsBlankLine && (followsItem || index > 0));
      this.writeComment(comment);
    });
  }

  private writeComment({ text, column }: HeldComment): void {
    const lines = text.split("\n");
    const indentation = this.indent!.length * this.lineDepth;
    this.spaceForMoving -= (lines.length - 1) * (indentation + this.lineLength + 1);
    if (lines.length > 1 && this.spaceForMoving >= 0) {
      moveLines(lines, column, this.indent!.repeat(this.lineDepth) + " ".repeat(this.lineLength));
    }
    this.output.write(lines.join("\n"));
    if (lines.length > 1) this.lineDepth = this.lineLength = 0;
    this.lineLength += lines.at(-1)!.length;
    this.isEmpty = false;
  }

  private put(character: string): void {
    this.output.text += character;
    this.lineLength++;
  }

  private breakLine(depth: number, leavesBlankLine: boolean): void {
    if (this.isEmpty) return;
    if (leavesBlankLine) this.output.text += "\n";
    this.output.write(this.margins.at(depth).afterLast);
    this.lineDepth = depth;
    this.lineLength = 0;
  }
}

/** Whether the scanner's last token is a number or a literal that strict JSON spells otherwise, or lacks. */
export function isLenientSpelling({ flags, units, start }: Scanner, event: Event): boolean {
  // The strings that stand for special floats are irregular too, but they are strict JSON.
  return event <= Event.Float && (flags & Flag.Irregular) !== 0 && units[start] !== Char.Quote;
}

/** The scanner's last token, a number or a literal in a lenient form, as strict JSON spells it. */
export function strictSpelling(scanner: Scanner, event: Event, locate: Locator): string {
  if (event <= Event.True) return EVENT_KINDS[event as Event.True];
  const numeral = readNumeral(scanner.text, scanner.start, scanner.at, scanner.flags);
  if (typeof numeral === "number") throw notFinite(locate(), numeral, Hint.NotNormalizable);
  return String(numeral);
}

/**
 * Moves the later lines of a block comment along with its first, which stood
 * at `oldColumn` and now follows `margin`. If that would push a line off the
 * left edge, the leftmost line goes under the comment's start instead.
 */
function moveLines(lines: string[], oldColumn: number, margin: string): void {
  // A blank line has -1, and stays as it is.
  const indents = lines.map((line, index) => (index === 0 ? -1 : line.search(/[^ \t]/)));
  const least = indents.reduce((a, b) => (b < 0 ? a : Math.min(a, b)), Infinity);
  const anchor = margin.length + least >= oldColumn ? oldColumn : least;
  indents.forEach((indent, index) => {
    if (indent < 0) return;
    const dropped = Math.min(indent, anchor);
    lines[index] = margin.slice(0, margin.length - anchor + dropped) + lines[index]!.slice(dropped);
  });
}

/** Records whether the space between tokens had a line break or a blank line, until it is cleared. */
class LineBreaks implements SpaceObserver {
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

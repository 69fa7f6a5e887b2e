import { Hint } from "../errors/hints";
import { tooLarge } from "../errors/limits";
import { Char } from "../text/char";
import { Output } from "../write/output";
import { Event, isContainerEnd, isContainerStart } from "./kinds";
import type { Machine } from "./machine";

interface HeldComment {
  readonly text: string;
  readonly startsLine: boolean;
}

/** Comments that follow one another are held until the next token, so they need a limit. */
const MOST_COMMENTS_IN_A_ROW = 250_000;
const LONGEST_RUN_OF_COMMENTS = 1 << 25;

/** Writes a machine's events again, spelled as they were, with new space between them. */
export class Layout {
  readonly output = new Output();
  /** The last event that was no comment. Before the first root, there is none. */
  private previous: Event | undefined = undefined;
  /** The comments since then. Whether a comma comes before them is known only at the next event. */
  private comments: HeldComment[] = [];
  private heldLength = 0;
  private isEmpty = true;

  /** With no `indent`, each root is one line. */
  constructor(
    private readonly machine: Machine,
    private readonly indent: string | undefined,
  ) {}

  /** Writes the event on which the machine stands. */
  write(event: Event): void {
    const { output, machine } = this;
    const { scanner } = machine;
    const startsLine = scanner.sawLineBreak;
    scanner.sawLineBreak = false;
    if (event === Event.Comment) return this.hold(startsLine);

    if (this.previous === Event.Key) this.writeAfterKey();
    else this.writeBetweenItems(event, startsLine);
    output.copy(scanner.units, scanner.start, scanner.at);
    this.previous = event;
    this.isEmpty = false;
  }

  private hold(startsLine: boolean): void {
    const { scanner } = this.machine;
    const text = scanner.text.slice(scanner.start, scanner.at).replace(/\r\n?/g, "\n");
    if (
      this.comments.length === MOST_COMMENTS_IN_A_ROW ||
      this.heldLength > LONGEST_RUN_OF_COMMENTS
    ) {
      const limit = `${MOST_COMMENTS_IN_A_ROW} comments or ${LONGEST_RUN_OF_COMMENTS} units of them in a row`;
      throw tooLarge(scanner.locateFault(scanner.start), limit, Hint.ManyComments);
    }
    this.heldLength += text.length;
    this.comments.push({ text, startsLine });
  }

  private takeComments(): HeldComment[] {
    this.heldLength = 0;
    return this.comments.splice(0);
  }

  private writeAfterKey(): void {
    const { output } = this;
    output.put(Char.Colon);
    if (this.indent === undefined) return;
    output.put(Char.Space);
    if (this.comments.length === 0) return;
    for (const { text } of this.takeComments()) {
      output.write(text);
      if (text.startsWith("//")) this.breakLine(this.machine.pathLength);
      else output.put(Char.Space);
    }
  }

  private writeBetweenItems(event: Event, startsLine: boolean): void {
    const { previous } = this;
    const depth = this.machine.pathLength;
    const isClose = isContainerEnd(event);
    const followsItem = previous !== undefined && !isContainerStart(previous);
    if (followsItem && !isClose && depth > 0) this.output.put(Char.Comma);
    const hasComments = this.comments.length > 0;
    if (hasComments) {
      this.writeComments(
        followsItem,
        startsLine || event === Event.End,
        isClose ? depth + 1 : depth,
      );
    }
    if (event === Event.End) return;
    if (depth === 0 && !isClose) this.breakLine(0);
    else if (this.indent !== undefined && (!isClose || followsItem || hasComments))
      this.breakLine(depth);
  }

  /** Those that ended the line of the item before them stay on it. Each other gets a line. */
  private writeComments(followsItem: boolean, endsLine: boolean, depth: number): void {
    const comments = this.takeComments();
    const firstOnNewLine = comments.findIndex((comment) => comment.startsLine);
    const onItemsLine = firstOnNewLine >= 0 ? firstOnNewLine : endsLine ? comments.length : 0;
    comments.forEach(({ text }, index) => {
      if (followsItem && index < onItemsLine) this.output.put(Char.Space);
      else this.breakLine(depth);
      this.output.write(text);
      this.isEmpty = false;
    });
  }

  private breakLine(depth: number): void {
    if (!this.isEmpty) this.output.breakLine(this.indent ?? "", depth);
  }
}

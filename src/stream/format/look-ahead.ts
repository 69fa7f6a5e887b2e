// Layout that follows the input: its line ends, and its indent. Nothing can be written until the
// input has shown them.

import { JSONException } from "../../errors/exceptions";
import type { Piece } from "../../input/decoder";
import type { Rules } from "../../parse/parse-options";
import { isLineBreak } from "../../parse/scan";
import { Char } from "../../text/char";
import type { ScannedText } from "../../text/unit-array";
import { toIndent, WIDEST_INDENT } from "../../write/write-options";
import { Event, Machine } from "../engine/machine";
import type { Producer } from "../engine/producer";
import type { SpaceObserver } from "../engine/scanner";

/** The input is held back for at most this many units. Then it is taken to have the default layout. */
const LONGEST_LOOK_AHEAD = 1 << 24;

/** Holds the input back until it shows its spacing, a line end or an indent, and then passes it to a producer that uses that. */
abstract class LookAhead implements Producer<string> {
  private inner: Producer<string> | undefined = undefined;
  private pieces: Piece[] = [];
  private passedPieces = 0;
  private heldLength = 0;
  private mustFinish = false;

  /** Looks for the spacing in the next piece. It is not called again once it has found it. */
  protected abstract find(text: string): string | undefined;
  /** `spacing` is `undefined` if the input has not shown it. */
  protected abstract start(spacing: string | undefined): Producer<string>;

  feed(piece: Piece): void {
    this.pieces.push(piece);
    if (this.inner) return;
    const isText = typeof piece === "string";
    const spacing = isText ? this.find(piece) : undefined;
    const mayWait = isText && (this.heldLength += piece.length) <= LONGEST_LOOK_AHEAD;
    if (spacing !== undefined || !mayWait) this.inner = this.start(spacing);
  }

  finish(): void {
    this.inner ??= this.start(undefined);
    this.mustFinish = true;
  }

  take(): string | undefined {
    const { inner } = this;
    if (!inner) return undefined;
    for (;;) {
      const chunk = inner.take();
      if (chunk !== undefined || !this.passNext(inner)) return chunk;
    }
  }

  /** Gives false if nothing is left to pass on. */
  private passNext(inner: Producer<string>): boolean {
    if (this.passedPieces < this.pieces.length) {
      inner.feed(this.pieces[this.passedPieces++]!);
      return true;
    }
    this.pieces = [];
    this.passedPieces = 0;
    if (!this.mustFinish) return false;
    this.mustFinish = false;
    inner.finish();
    return true;
  }
}

/** Gives the output of another producer, with the line end of the input's first line in place of LF. */
export class LineEndKeeper extends LookAhead {
  private lineEnd = "\n";
  /** The first line break is a CR at the end of a piece, so an LF may yet follow. */
  private endsInReturn = false;

  constructor(private readonly producer: Producer<string>) {
    super();
  }

  override take(): string | undefined {
    const chunk = super.take();
    return this.lineEnd === "\n" ? chunk : chunk?.replaceAll("\n", this.lineEnd);
  }

  protected override find(text: string): string | undefined {
    if (this.endsInReturn) return text.startsWith("\n") ? "\r\n" : "\r";
    const at = text.search(/[\r\n]/);
    if (at < 0) return undefined;
    if (text[at] === "\n") return "\n";
    this.endsInReturn = true;
    return at + 1 < text.length ? this.find(text[at + 1]!) : undefined;
  }

  protected override start(lineEnd: string | undefined): Producer<string> {
    this.lineEnd = lineEnd ?? (this.endsInReturn ? "\r" : "\n");
    return this.producer;
  }
}

/**
 * Makes a producer for the indent of the input's first indented line. Blank lines do not count,
 * nor do those inside a comment, so it takes a machine to find that line.
 */
export class IndentKeeper extends LookAhead implements SpaceObserver {
  private readonly machine: Machine;
  /** The space that starts the current line, until a token follows it. */
  private margin: string | undefined = "";
  private indent: string | undefined = undefined;

  constructor(
    rules: Rules,
    private readonly producerFor: (indent: string) => Producer<string>,
  ) {
    super();
    this.machine = new Machine(rules, { multipleValues: true });
    this.machine.scanner.spaceObserver = this;
  }

  note({ text, units }: ScannedText, start: number, end: number): void {
    for (let at = start; at < end; at++) {
      if (isLineBreak(units[at]!)) this.margin = "";
      else if (this.margin !== undefined && this.margin.length < WIDEST_INDENT)
        this.margin += text[at];
    }
    if (units[end]! <= Char.Space) return;
    if (this.margin) this.indent ??= this.margin;
    this.margin = undefined;
  }

  protected override find(text: string): string | undefined {
    const { machine } = this;
    try {
      machine.scanner.feed(text);
      while (this.indent === undefined && machine.next() !== Event.Starved);
      return this.indent;
    } catch (error) {
      if (!(error instanceof JSONException)) throw error;
      // The producer meets this fault too, after the output that comes before it.
      return this.indent ?? toIndent();
    }
  }

  protected override start(indent = toIndent()): Producer<string> {
    return this.producerFor(indent);
  }
}

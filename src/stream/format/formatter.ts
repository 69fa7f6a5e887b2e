import type { Piece } from "../../input/decoder";
import type { Rules } from "../../parse/parse-options";
import type { Origin } from "../../tape/document";
import { Event, Machine } from "../engine/machine";
import type { Producer } from "../engine/producer";
import { Printer, type FormatStyle } from "./printer";

/** Gives the input again in chunks, with a new layout. What came before a fault is given before the error. */
export class Formatter implements Producer<string> {
  private readonly machine: Machine;
  private readonly printer: Printer;
  /** All that was fed has been laid out. */
  private isIdle = true;
  private failure: { readonly error: unknown } | undefined = undefined;

  /** `origin` says where the text starts in a larger input. */
  constructor(rules: Rules, style: FormatStyle, origin?: Origin) {
    const { multipleValues, keepsComments = false } = style;
    const machine = (this.machine = new Machine(rules, { multipleValues, keepsComments, origin }));
    this.printer = new Printer(machine, style, () => machine.locate());
  }

  feed(piece: Piece): void {
    this.machine.scanner.feed(piece);
    this.isIdle = false;
  }

  finish(): void {
    this.machine.scanner.finish();
    this.isIdle = false;
  }

  take(): string | undefined {
    const { output } = this.printer;
    try {
      while (!this.isIdle && output.chunks.length === 0) this.step();
    } catch (error) {
      this.failure = { error };
      this.isIdle = true;
      output.close();
    }
    if (output.chunks.length === 0 && this.failure) throw this.failure.error;
    return output.chunks.shift();
  }

  private step(): void {
    const { printer } = this;
    const event = this.machine.next();
    if (event === Event.Starved) printer.output.flush();
    else printer.write(event);
    if (event === Event.End) printer.output.close();
    this.isIdle = event === Event.Starved || event === Event.End;
  }
}

/** The input is held back until its first line ends. Past this many units it is taken to have LF. */
const LONGEST_AWAITED_LINE = 1 << 24;

/** Gives the output of another producer, with the line end of the input's first line in place of LF. */
export class LineEndKeeper implements Producer<string> {
  private lineEnd: string | undefined = undefined;
  private pieces: Piece[] = [];
  private passedPieces = 0;
  private heldLength = 0;
  /** The first line break is a CR at the end of a piece, so an LF may yet follow. */
  private endsInReturn = false;
  private mustFinish = false;

  constructor(private readonly inner: Producer<string>) {}

  feed(piece: Piece): void {
    this.pieces.push(piece);
    this.lineEnd ??= typeof piece === "string" ? this.findLineEnd(piece) : this.lastLineEnd();
  }

  finish(): void {
    this.lineEnd ??= this.lastLineEnd();
    this.mustFinish = true;
  }

  take(): string | undefined {
    const { inner, lineEnd } = this;
    if (lineEnd === undefined) return undefined;
    for (;;) {
      const chunk = inner.take();
      if (chunk !== undefined) return lineEnd === "\n" ? chunk : chunk.replaceAll("\n", lineEnd);
      if (!this.passNext()) return undefined;
    }
  }

  private findLineEnd(text: string): string | undefined {
    if (this.endsInReturn) return text.startsWith("\n") ? "\r\n" : "\r";
    const at = text.search(/[\r\n]/);
    this.heldLength += at < 0 ? text.length : at;
    if (this.heldLength > LONGEST_AWAITED_LINE || text[at] === "\n") return "\n";
    if (at < 0) return undefined;
    this.endsInReturn = true;
    return at + 1 < text.length ? this.findLineEnd(text[at + 1]!) : undefined;
  }

  private lastLineEnd(): string {
    return this.endsInReturn ? "\r" : "\n";
  }

  /** Gives false if nothing is left to pass on. */
  private passNext(): boolean {
    if (this.passedPieces < this.pieces.length) {
      this.inner.feed(this.pieces[this.passedPieces++]!);
      return true;
    }
    this.pieces = [];
    this.passedPieces = 0;
    if (!this.mustFinish) return false;
    this.mustFinish = false;
    this.inner.finish();
    return true;
  }
}

import { LONGEST_STRING, tooLong } from "../errors/limits";
import { LineCounter, redacting, type JSONLocation, type Path } from "../errors/place";
import { syntaxError, type Fault } from "../errors/syntax-errors";
import type { Piece } from "../input/decoder";
import type { Rules } from "../parse/parse-options";
import type { Origin } from "../tape/document";
import { TextBuilder } from "../text/text-builder";
import { UnitRoom, type ScannedText } from "../text/unit-array";
import { ownSlice } from "../text/units";

/** The units in a piece of a stream: few enough that a window is cheap to copy and to drop. */
export const PIECE_SIZE = 1 << 16;

/** Whoever follows the grammar in a window. */
export interface WindowOwner {
  /** The path of what is being read now. */
  pendingPath(): Path;
  /** Indexes into the text are about to lose their meaning. */
  beforeSlide(): void;
}

/**
 * The part of a stream that is in memory. The input runs: what has been dropped,
 * then `held`, which is the start of an unfinished token, then `text`.
 */
export class Window implements ScannedText {
  private readonly room = new UnitRoom();
  text = "";
  units = this.room.load("");
  /** The index in `text` of the first unit that has not been scanned. */
  at = 0;
  /** No more text will come. */
  isFinal = false;
  /** Changes whenever `text` does. */
  version = 0;
  /** The bad bytes that ended the input. */
  protected badBytes: Fault | undefined = undefined;
  protected readonly held = new TextBuilder();
  /** The offset in the input of `held`, or else of `text`. */
  private base = 0;
  /** Moves only forward, and never past the start of the current token. */
  private readonly lines = new LineCounter();
  /** The start of the value that is being kept, and what has been dropped of it. */
  private captureOrigin: Origin | undefined = undefined;
  private readonly captured = new TextBuilder();

  constructor(
    readonly rules: Rules,
    private readonly owner: WindowOwner,
  ) {}

  /** Takes the next piece, once a scan has said that it needs one. */
  feed(piece: Piece): void {
    if (typeof piece !== "string") {
      this.badBytes = piece;
      return this.finish();
    }
    if (this.held.length === 0) this.dropScanned();
    this.setText(this.text + piece);
  }

  finish(): void {
    this.isFinal = true;
  }

  /** The index that a position was last worked out for. */
  protected get lastLocated(): number {
    return this.lines.offset - this.base;
  }

  offsetOf(index: number): number {
    return this.base + index;
  }

  /** `index` may not lie before one that was asked about earlier. */
  positionOf(index: number): LineCounter {
    return this.lines.advance(this.text.slice(this.lastLocated, index));
  }

  locate(index: number, path: Path): JSONLocation {
    const { filename, redact } = this.rules;
    return redacting(this.positionOf(index).toLocation(filename, path), redact);
  }

  /** Keeps the text from `origin` on, however far the window slides. */
  startCapture(origin: Origin): void {
    this.captureOrigin = origin;
  }

  /** The kept text, up to what has been scanned. */
  endCapture(): string {
    this.checkCapture(this.offsetOf(this.at));
    const rest = ownSlice(this.text, this.captureIndex(), this.at);
    this.captureOrigin = undefined;
    return this.captured.take(rest);
  }

  /** The exception for a fault in `text`. Where the input ended with bad bytes, they are the end's cause. */
  fail(fault: Fault): Error {
    const isEnd = fault.code === "unexpected-end";
    return syntaxError(isEnd ? (this.badBytes ?? fault) : fault, this.locateFault(fault.at));
  }

  /** Where a fault in what is being read now lies. A kept value that got too long before the fault showed comes first. */
  locateFault(index: number): JSONLocation {
    this.checkCapture(this.offsetOf(Math.max(index, this.at)));
    return this.locate(index, this.owner.pendingPath());
  }

  /** Throws if a value that is being kept is too long by the time it reaches `offset`. */
  private checkCapture(offset: number): void {
    const origin = this.captureOrigin;
    const { maxLength, filename } = this.rules;
    if (origin === undefined || offset - origin.position.offset <= maxLength) return;
    throw tooLong(origin.position.toLocation(filename, origin.path), maxLength);
  }

  /** Throws if the token at `at`, or the held one, is too long by the time it reaches `end`. */
  protected checkToken(end: number): void {
    const { maxLength } = this.rules;
    if (this.held.length + end - this.at <= maxLength) return;
    throw this.tokenTooLong(end);
  }

  /** The same, and for the value around the token too. A fault is reported only if neither is too long before it. */
  protected checkLengths(end: number): void {
    this.checkToken(end);
    this.checkCapture(this.offsetOf(this.held.length + end));
  }

  /** Sets aside an unfinished token, which is sound up to `end`, so that it is not scanned again. */
  protected hold(end: number): void {
    this.checkLengths(end);
    const length = end - this.at;
    if (this.held.length === 0) this.dropScanned();
    this.held.append(this.text.slice(0, length));
    this.setText(this.text.slice(length));
  }

  /** Puts the held start of a token back before `text`. Gives its length, by which indexes move. */
  protected rejoin(): number {
    const { length } = this.held;
    if (length + this.text.length > LONGEST_STRING) throw this.tokenTooLong(this.text.length);
    this.setText(this.held.take(this.text));
    return length;
  }

  private tokenTooLong(end: number): Error {
    this.checkCapture(this.offsetOf(this.held.length + end));
    return tooLong(this.locateFault(this.at), this.rules.maxLength);
  }

  private setText(text: string): void {
    this.text = text;
    this.units = this.room.load(text);
    this.version++;
  }

  /** The caller then sets the text, for the units to follow. */
  private dropScanned(): void {
    const { text, at } = this;
    this.owner.beforeSlide();
    if (this.captureOrigin !== undefined) {
      this.checkCapture(this.offsetOf(at));
      this.captured.append(text.slice(this.captureIndex(), at));
    }
    this.positionOf(at);
    this.base += at;
    this.text = text.slice(at);
    this.at = 0;
  }

  private captureIndex(): number {
    return Math.max(0, this.captureOrigin!.position.offset - this.base);
  }
}

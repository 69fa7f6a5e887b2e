import { LONGEST_STRING, tooLong } from "../../errors/limits";
import { redacting, type JSONLocation, type LineCounter, type Path } from "../../errors/place";
import { badBytesWhere, syntaxError, type SyntaxFault } from "../../errors/syntax-errors";
import type { Piece } from "../../input/decoder";
import type { Rules } from "../../parse/parse-options";
import { startOf, type Origin } from "../../tape/document";
import { Build } from "../../text/build";
import { TextBuilder } from "../../text/text-builder";
import { UnitBuffer, type ScannedText } from "../../text/unit-array";
import { ownSlice, sliceOf } from "../../text/units";

/** The units in a piece of a stream: few enough that a window is cheap to copy and to drop. */
export const PIECE_SIZE = Build.HasLowThresholds ? 16 : 1 << 16;

/** An unfinished token that is shorter than this is scanned again, which is faster with the small chunks of the benchmark's partial values. */
const SHORTEST_HELD_TOKEN = Build.HasLowThresholds ? 2 : 12;

/** What a window needs from the code that follows the grammar in it. */
export interface WindowOwner {
  /** The path of what is being read now. */
  pendingPath(): Path;
  /** The scanned text is about to be dropped, so indexes into it must be used now. */
  beforeSlide(): void;
}

/**
 * The part of a stream that is in memory. The input runs: what has been dropped,
 * then `held`, which is the start of an unfinished token, then `text`.
 */
export class Window implements ScannedText {
  private readonly buffer = new UnitBuffer();
  text = "";
  units = this.buffer.load("");
  /** The index in `text` of the first unit that has not been scanned. */
  at = 0;
  /** No more text will come. */
  isFinal = false;
  /** Changes whenever `text` does. */
  version = 0;
  /** The bad bytes that ended the input. */
  protected badBytes: SyntaxFault | undefined = undefined;
  protected readonly held = new TextBuilder();
  /** What was last added to `held`. */
  private lastHeld = "";
  /** The length of the unfinished token, as far as it is known to be sound. */
  private soundLength = 0;
  /** The offset in the input of `held`, or else of `text`. */
  private base: number;
  /** Moves only forward, and never past the start of the current token. */
  private readonly lines: LineCounter;
  /** The start of the value that is being kept, and what has been dropped of it. */
  private captureOrigin: Origin | undefined = undefined;
  private readonly captured = new TextBuilder();

  constructor(
    readonly rules: Rules,
    private readonly owner: WindowOwner,
    private readonly origin?: Origin,
  ) {
    this.lines = startOf(origin);
    this.base = this.lines.offset;
  }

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
    const wholePath = this.origin ? [...this.origin.path, ...path] : path;
    return redacting(this.positionOf(index).toLocation(filename, wholePath), redact);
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

  /** The exception for a fault in `text`. If bad bytes ended the input too early, it blames them. */
  fail(fault: SyntaxFault): Error {
    const badBytes = fault.code === "unexpected-end" ? this.badBytes : undefined;
    const cause = badBytes ? badBytesWhere(fault.expected, badBytes) : fault;
    return syntaxError(cause, this.locateFault(fault.at));
  }

  /** The place of a fault at `index`. Throws instead if a kept value got too long before it. */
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

  /** {@link checkToken} and {@link checkCapture}, whose errors come before a fault at `end`. */
  protected checkLengths(end: number): void {
    this.checkToken(end);
    this.checkCapture(this.offsetOf(this.held.length + end));
  }

  /** The unfinished token from its unit `from` on. All before the last piece must have been asked for. */
  unfinishedFrom(from: number): string {
    const { at, soundLength, lastHeld } = this;
    if (this.held.length === 0) return sliceOf(this.text, at + from, at + soundLength);
    return sliceOf(lastHeld, lastHeld.length - (soundLength - from), lastHeld.length);
  }

  /** Notes an unfinished token, which is sound up to `end`. A long one is set aside, so that it is not scanned again. */
  protected hold(end: number): void {
    this.checkLengths(end);
    const length = end - this.at;
    this.soundLength = this.held.length + length;
    if (this.soundLength < SHORTEST_HELD_TOKEN) return;
    if (this.held.length === 0) this.dropScanned();
    this.lastHeld = this.text.slice(0, length);
    this.held.append(this.lastHeld);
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
    this.units = this.buffer.load(text);
    this.version++;
  }

  /** Leaves `units` out of date, so the caller must then call {@link setText}. */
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

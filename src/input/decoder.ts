import { wrongArgument } from "../errors/arguments";
import { Hint } from "../errors/hints";
import { invalidEncoding, type SyntaxFault } from "../errors/syntax-errors";
import { Char } from "../text/char";
import { isHighSurrogate, unitAt } from "../text/units";
import { asBytes } from "./chunks";
import { badUnit, cutCharacter, sniffEncoding, UTF8, validEnd, type Encoding } from "./encodings";

/** Text, or bytes that are not text. Text is never empty, and never cut inside a surrogate pair. */
export type Piece = string | SyntaxFault;

/** The text that a piece counts as in positions: bad bytes are one unit, and a refused mark is none. */
export function textOf(piece: Piece): string {
  if (typeof piece === "string") return piece;
  return piece.note === Hint.StrictEncoding ? "" : "\ufffd";
}

const NO_BYTES = /* @__PURE__ */ new Uint8Array(0);

/** Turns chunks, wherever they are cut, into the same text. It drops or refuses a byte order mark. */
export class ChunkDecoder {
  /** Known once the first two bytes have come. */
  encoding: Encoding | undefined = undefined;
  /** The input started with a byte order mark. */
  hasMark = false;
  /** The start of a character, copied, since a source may use its buffer again. */
  private heldBytes: Uint8Array = NO_BYTES;
  private heldSurrogate = "";
  private atStart = true;
  private isFirstBytePassed = false;

  /** A piece comes from at most `pieceSize` units or bytes, and the few that were held back. */
  constructor(
    private readonly strict: boolean,
    private readonly pieceSize: number,
  ) {}

  /** The pieces are made as they are drawn, and must all be drawn before the next call. */
  decode(chunk: unknown): IterableIterator<Piece> {
    const content = typeof chunk === "string" ? chunk : asBytes(chunk);
    if (content === undefined) throw wrongArgument("each chunk", "a string or a Uint8Array", chunk);
    return this.decodeInParts(content);
  }

  private *decodeInParts(chunk: string | Uint8Array): Generator<Piece, void> {
    const { pieceSize } = this;
    if (typeof chunk === "string") {
      if (chunk !== "" && this.heldBytes.length > 0) yield* this.decodeBytes(NO_BYTES, true);
      for (let at = 0; at < chunk.length; at += pieceSize) {
        yield* this.pass(chunk.slice(at, at + pieceSize));
      }
      return;
    }
    for (let at = 0; at < chunk.length; at += pieceSize) {
      yield* this.decodeBytes(chunk.subarray(at, at + pieceSize), false);
    }
  }

  *finish(): Generator<Piece, void> {
    if (this.heldBytes.length > 0) yield* this.decodeBytes(NO_BYTES, true);
    if (this.heldSurrogate !== "") yield this.heldSurrogate;
  }

  private *decodeBytes(fresh: Uint8Array, isLast: boolean): Generator<Piece, void> {
    let bytes = this.heldBytes.length === 0 ? fresh : concat(this.heldBytes, fresh);
    if (this.isFirstBytePassed) {
      this.isFirstBytePassed = false;
      this.encoding = sniffEncoding(bytes[0], bytes[1]);
      bytes = bytes.subarray(this.encoding.unitSize);
      if (bytes.length === 0) return this.hold(bytes, 0);
    } else if (!this.encoding) {
      if (bytes.length < 2 && !isLast && this.atStart) return yield* this.holdFirstByte(bytes);
      this.encoding = this.atStart ? sniffEncoding(bytes[0], bytes[1]) : UTF8;
      if (this.strict && this.encoding !== UTF8) yield refused(this.encoding.name);
    }
    const { encoding } = this;
    const last = encoding.lastStart(bytes);
    const end = last + encoding.measure(bytes, last) > bytes.length ? last : bytes.length;
    const text = encoding.decode(end === bytes.length ? bytes : bytes.subarray(0, end));
    yield* text === undefined
      ? this.decodeDamaged(encoding, bytes.subarray(0, end))
      : this.pass(text);
    if (isLast && end < bytes.length) yield cutCharacter(encoding, bytes.subarray(end));
    this.hold(bytes, isLast ? bytes.length : end);
  }

  /** The second byte tells the encoding. But a first one in ASCII is the same character in any, so it need not wait. */
  private *holdFirstByte(bytes: Uint8Array): Generator<Piece, void> {
    const first = bytes[0]!;
    this.hold(bytes, 0);
    this.isFirstBytePassed = !this.strict && first > 0 && first < Char.FirstNonAscii;
    if (this.isFirstBytePassed) yield* this.pass(String.fromCharCode(first));
  }

  private *decodeDamaged(encoding: Encoding, bytes: Uint8Array): Generator<Piece, void> {
    for (let at = 0; at < bytes.length;) {
      const end = validEnd(encoding, bytes, at);
      yield* this.pass(encoding.decode(bytes.subarray(at, end))!);
      at = end + encoding.unitSize;
      if (end < bytes.length) yield badUnit(encoding, bytes, end);
    }
  }

  private hold(bytes: Uint8Array, from: number): void {
    this.heldBytes = from === bytes.length ? NO_BYTES : Uint8Array.from(bytes.subarray(from));
  }

  private *pass(fresh: string): Generator<Piece, void> {
    if (fresh === "") return;
    let text = this.heldSurrogate + fresh;
    if (this.atStart && unitAt(text, 0) === Char.ByteOrderMark) {
      if (this.strict && (this.encoding ?? UTF8) === UTF8) yield refused("a byte order mark");
      this.hasMark = true;
      text = text.slice(1);
    }
    this.atStart = false;
    this.heldSurrogate = isHighSurrogate(unitAt(text, text.length - 1)) ? text.slice(-1) : "";
    if (this.heldSurrogate !== "") text = text.slice(0, -1);
    if (text !== "") yield text;
  }
}

function refused(found: string): SyntaxFault {
  return invalidEncoding("UTF-8 with no byte order mark", found, Hint.StrictEncoding);
}

function concat(first: Uint8Array, second: Uint8Array): Uint8Array {
  const both = new Uint8Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

/** Takes decoded pieces, each once it has used up the one before. */
export interface PieceConsumer {
  feed(piece: Piece): void;
  /** Is called once, after the last piece. */
  finish?(): void;
}

export interface FeederOptions {
  /** Refuses a byte order mark, and any encoding but UTF-8. */
  readonly strict: boolean;
  /** The most units or bytes that go into one piece. */
  readonly pieceSize: number;
  /** Is shown all the pieces of a chunk before the first is fed. */
  readonly preview?: (pieces: readonly Piece[]) => void;
}

/** Decodes chunks and feeds the pieces to a consumer. Every reader of chunks goes through this. */
export class Feeder {
  readonly decoder: ChunkDecoder;
  private readonly preview: FeederOptions["preview"];
  private pieces: Iterator<Piece, void> | undefined = undefined;
  /** The input has ended, and the consumer has yet to be told. */
  private mustFinish = false;

  constructor(
    private readonly consumer: PieceConsumer,
    { strict, pieceSize, preview }: FeederOptions,
  ) {
    this.decoder = new ChunkDecoder(strict, pieceSize);
    this.preview = preview;
  }

  /** Takes the next chunk, once all of the last has been fed. What is no chunk is a `TypeError`, and changes nothing. */
  add(chunk: unknown): void {
    this.queue(this.decoder.decode(chunk));
  }

  /** Says that no more chunks will come. */
  end(): void {
    this.queue(this.decoder.finish());
    this.mustFinish = true;
  }

  /** Gives the consumer one piece, or the end of the input. Returns false if there is nothing to give. */
  feedNext(): boolean {
    const piece = this.pieces?.next().value;
    if (piece !== undefined) {
      this.consumer.feed(piece);
      return true;
    }
    if (!this.mustFinish) return false;
    this.mustFinish = false;
    this.consumer.finish?.();
    return true;
  }

  feedAll(): void {
    while (this.feedNext());
  }

  private queue(pieces: IterableIterator<Piece>): void {
    if (this.preview) {
      const all = [...pieces];
      this.preview(all);
      pieces = all.values();
    }
    this.pieces = pieces;
  }
}

import { ChunkDecoder, type Piece } from "./decoder";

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

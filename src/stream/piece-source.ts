import { chunksOf, type JSONInput } from "../input/chunks";
import { Decoder, type Piece } from "../input/decoder";
import type { Rules } from "../parse/parse-options";
import { PIECE_SIZE } from "./window";

/** Whatever is given decoded pieces when it asks for them. */
export interface PieceConsumer {
  feed(piece: Piece): void;
  finish(): void;
}

/** Draws and decodes a synchronous input, one piece at a time. */
export class PieceSource {
  /** `undefined` once it has ended, failed or been closed. */
  private chunks: Iterator<unknown> | undefined;
  private readonly decoder: Decoder;
  private pieces: Iterator<Piece> | undefined = undefined;

  constructor(input: JSONInput, rules: Rules) {
    this.chunks = chunksOf(input)[Symbol.iterator]();
    this.decoder = new Decoder(rules.strict, PIECE_SIZE);
  }

  /** Gives the consumer one more piece, or else finishes it. */
  supply(consumer: PieceConsumer): void {
    for (;;) {
      const piece = this.pieces?.next();
      if (piece && !piece.done) return consumer.feed(piece.value);
      const { chunks } = this;
      if (!chunks) return consumer.finish();
      // An iterator that throws has closed itself.
      this.chunks = undefined;
      const chunk = chunks.next();
      if (!chunk.done) this.chunks = chunks;
      this.pieces = chunk.done ? this.decoder.finish() : this.decoder.decode(chunk.value);
    }
  }

  close(): void {
    const { chunks } = this;
    this.chunks = this.pieces = undefined;
    chunks?.return?.();
  }

  /** As in a `for…of`, the failure that ends the reading counts for more than one in closing. */
  closeAfterFailure(): void {
    try {
      this.close();
    } catch {
      // The caller throws the first error.
    }
  }
}

import { Decoder, type Piece } from "../input/decoder";
import { resultsOf, type Producer } from "../stream/drive";
import { PIECE_SIZE } from "../stream/window";
import type { Sink } from "./io/sink";
import type { RecentText } from "./report/recent-text";

/** Output is gathered up to what a pipe holds, since a write for each match would be most of the work. */
const BATCH_SIZE = 1 << 16;

/** Moves one input through a producer to a sink, no faster than the sink takes it. */
export class Pump {
  hasOutput = false;
  private readonly decoder: Decoder;
  private batch = "";
  private isLineOpen = false;

  constructor(
    strict: boolean,
    private readonly producer: Producer<string>,
    private readonly recent: RecentText,
    private readonly sink: Sink,
  ) {
    this.decoder = new Decoder(strict, PIECE_SIZE);
  }

  /** All the output that the chunk allows is written, so that a live source is followed promptly. */
  async push(chunk: Uint8Array): Promise<void> {
    await this.pass([...this.decoder.decode(chunk)], false);
    await this.flush();
  }

  async finish(): Promise<void> {
    await this.pass([...this.decoder.finish()], true);
    await this.endLine();
  }

  private async pass(pieces: readonly Piece[], isLast: boolean): Promise<void> {
    // All at once, so that an excerpt can show what follows a bad byte.
    this.recent.add(pieces.map((piece) => (typeof piece === "string" ? piece : "\ufffd")).join(""));
    for (const text of resultsOf(pieces, this.producer, isLast)) {
      // A huge string must not be joined to another: the two may pass the engine's limit.
      if (this.batch.length + text.length > BATCH_SIZE) await this.flush();
      this.batch += text;
    }
  }

  /** Writes what is left. After a fault too it ends the line, so that what follows starts its own. */
  async endLine(): Promise<void> {
    if (this.batch === "" ? this.isLineOpen : !this.batch.endsWith("\n")) this.batch += "\n";
    await this.flush();
  }

  private async flush(): Promise<void> {
    const { batch } = this;
    if (batch === "") return;
    this.batch = "";
    this.hasOutput = true;
    this.isLineOpen = !batch.endsWith("\n");
    await this.sink.write(batch);
  }
}

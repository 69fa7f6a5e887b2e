import { textOf } from "../input/decoder";
import { encodeText, UTF8 } from "../input/encodings";
import type { Rules } from "../parse/parse-options";
import { Pipeline, type Producer } from "../stream/engine/producer";
import type { Destination } from "./io/destinations";
import type { RecentText } from "./report/excerpt";

/** Output is gathered up to what a pipe holds, since a write for each match would be most of the work. */
export const BATCH_SIZE = 1 << 16;

/** Moves one input through a producer to a destination, no faster than the destination takes it. */
export class Pump {
  /** The producer has given something, if only an empty string. */
  hasResult = false;
  private hasWritten = false;
  private readonly pipeline: Pipeline<string>;
  private batch = "";
  private isLineOpen = false;

  constructor(
    { rules, recent }: { readonly rules: Rules; readonly recent: RecentText },
    producer: Producer<string>,
    private readonly destination: Destination,
    private readonly keepsEncoding: boolean,
  ) {
    // A chunk's text is noted all at once, so that an excerpt can show what follows a bad byte.
    this.pipeline = new Pipeline(rules, producer, (pieces) =>
      recent.add(pieces.map(textOf).join("")),
    );
  }

  /** All the output that the chunk allows is written, so that a live source is followed promptly. */
  async push(chunk: Uint8Array): Promise<void> {
    this.pipeline.add(chunk);
    await this.drain();
  }

  async finish(): Promise<void> {
    this.pipeline.end();
    await this.drain();
    // A file with nothing but a byte order mark keeps that too.
    if (!this.hasWritten && this.keepsEncoding) await this.destination.write(this.encode(""));
  }

  /** After a fault, writes what came before it, and ends the line so that what follows starts its own. */
  async endLine(): Promise<void> {
    await this.flush();
    if (this.isLineOpen) await this.destination.write(this.encode("\n"));
  }

  private async drain(): Promise<void> {
    for (let text; (text = this.pipeline.take()) !== undefined;) {
      // A huge string must not be joined to another: the two may pass the engine's limit.
      if (this.batch.length + text.length > BATCH_SIZE) await this.flush();
      this.batch += text;
      this.hasResult = true;
    }
    await this.flush();
  }

  private async flush(): Promise<void> {
    const { batch } = this;
    if (batch === "") return;
    const output = this.encode(batch);
    this.batch = "";
    this.hasWritten = true;
    this.isLineOpen = !batch.endsWith("\n");
    await this.destination.write(output);
  }

  private encode(text: string): string | Uint8Array {
    if (!this.keepsEncoding) return text;
    const { hasMark, encoding = UTF8 } = this.pipeline.decoder;
    return encodeText(hasMark && !this.hasWritten ? `\ufeff${text}` : text, encoding.name);
  }
}

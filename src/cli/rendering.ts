import type { Piece } from "../input/decoder";
import type { Producer } from "../stream/drive";
import type { JSONValue } from "../value/json-value";
import type { Renderer } from "./renderers";
import type { RecentText } from "./report/recent-text";

/** Turns a producer of values into one of text, in which a line break ends each value. */
export class Rendering implements Producer<string> {
  private chunks: Iterator<string, void> | undefined = undefined;

  constructor(
    private readonly values: Producer<JSONValue>,
    private readonly render: Renderer,
    private readonly recent: RecentText,
  ) {}

  feed(piece: Piece): void {
    this.values.feed(piece);
  }

  finish(): void {
    this.values.finish();
  }

  take(): string | undefined {
    if (!this.chunks) {
      const value = this.values.take();
      if (value === undefined) return undefined;
      this.chunks = this.chunksOf(value);
    }
    const next = this.chunks.next();
    if (!next.done) return next.value;
    this.chunks = undefined;
    return "\n";
  }

  private *chunksOf(value: JSONValue): Generator<string, void> {
    try {
      yield* this.render(value);
    } catch (error) {
      // The fault may lie anywhere in the value, far behind the reading.
      const { text, origin } = value.source!;
      this.recent.recall(text, origin!.position.offset);
      throw error;
    }
  }
}

// An interface of Node's `readline` as an input.

type ChunkHandler = (chunk: string | Uint8Array) => void;

/** What is used of an interface of Node's `readline`. */
export interface LineInterface extends AsyncIterable<string> {
  readonly closed?: boolean;
  /** The stream that the lines come from. */
  readonly input?: {
    prependListener?(event: "data", listener: ChunkHandler): unknown;
    off(event: "data", listener: ChunkHandler): unknown;
  };
  on(event: "line" | "close", listener: (line: string) => void): unknown;
  close(): void;
}

/** The interface that `readLines()` of a `FileHandle` gives has no `question`, so that is not tested. */
export function isLineInterface(source: object): source is LineInterface {
  return Symbol.asyncIterator in source && "prompt" in source && "setPrompt" in source;
}

const SEPARATOR = /[\u2028\u2029]/;
const LINE_END = /(\r\n|[\r\n\u2028\u2029])/;

/** A line that `readline` has emitted, and that its iterator has yet to give. */
interface QueuedLine {
  readonly text: string;
  readonly end: string;
  next: QueuedLine | undefined;
}

/**
 * Tells what each line ended with. Newer Nodes also end a line at U+2028 and U+2029, which may
 * stand raw in a JSON string. Only the stream under the interface shows where they did.
 */
export class LineEnds {
  /** The stream's current chunk as line, end, line, end and so on. Empty if it has no separator. */
  private parts: string[] = [];
  private at = 0;
  /** The line that was last asked about. The queue follows it. */
  private head: QueuedLine = { text: "", end: "", next: undefined };
  private tail = this.head;

  constructor(lines: LineInterface) {
    const { input } = lines;
    if (!input?.prependListener) return;
    const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
    let followsReturn = false;
    const onData: ChunkHandler = (chunk) => {
      const text = typeof chunk === "string" ? chunk : decoder.decode(chunk, { stream: true });
      this.parts = SEPARATOR.test(text) ? text.split(LINE_END) : [];
      // The second half of a CRLF that was cut in two ends no line.
      this.at = followsReturn && text.startsWith("\n") ? 2 : 0;
      followsReturn = text.endsWith("\r");
    };
    input.prependListener("data", onData);
    lines.on("close", () => input.off("data", onData));
    lines.on("line", (text) => {
      this.tail = this.tail.next = { text, end: this.findEnd(text), next: undefined };
    });
  }

  /** Returns the separator that ended the iterator's next line, or else LF. */
  after(line: string): string {
    const { next } = this.head;
    // The iterator may hold lines from before the stream was watched.
    if (next?.text !== line) return "\n";
    this.head = next;
    return next.end;
  }

  private findEnd(line: string): string {
    // A line that holds a separator comes from a Node that does not split there.
    if (this.parts.length > 0 && SEPARATOR.test(line)) this.parts = [];
    const { parts } = this;
    const end = parts[this.at + 1];
    // The line may have started in an earlier chunk, or be a blank one that a slow CRLF has made.
    if (end === undefined || !line.endsWith(parts[this.at]!)) return "\n";
    this.at += 2;
    return SEPARATOR.test(end) ? end : "\n";
  }
}

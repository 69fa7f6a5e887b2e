import { wrongArgument } from "../errors/arguments";
import {
  isBunFile,
  isDenoWriter,
  isFileHandle,
  writeToDeno,
  type BunFile,
  type DenoWriter,
} from "./file-sinks";
import { closeQuietly } from "./pending-data";
import { isChunkWriter, type ChunkWriter } from "./sinks";

/** What is needed of a Node `Writable`, such as a file stream or an HTTP response. */
export interface NodeWritable {
  /** Gives false when it is full. */
  write(chunk: string, encoding: "utf8", callback: (error?: Error | null) => void): unknown;
  /** Adds a listener. */
  on(event: "drain" | "error" | "close", listener: (error?: Error) => void): unknown;
  /** Removes it. */
  off(event: "drain" | "error" | "close", listener: (error?: Error) => void): unknown;
}

/** What is needed of a web `WritableStream`. It is spelled out, so that users need no DOM types. */
export interface WebWritable {
  /** Locks the stream. */
  getWriter(): {
    /** Rejects if the stream fails. */
    readonly closed: Promise<unknown>;
    /** Takes UTF-8. The type is `Uint8Array<ArrayBuffer>`, spelled so that TypeScript before 5.7 reads it too. */
    write(chunk: ReturnType<Uint8Array["slice"]>): Promise<unknown>;
    /** Unlocks the stream. */
    releaseLock(): void;
  };
}

/** A Node `Writable`, a `FileHandle`, a `BunFile`, a file or connection of Deno, a web `WritableStream`, or a function or `{ write }` whose promise is awaited. */
export type AsyncSink =
  NodeWritable | WebWritable | DenoWriter | ChunkWriter | ((chunk: string) => unknown);

/** Any kind of sink, in use. */
export interface OpenSink {
  /** Its result, if a promise, settles when the sink can take more. */
  write(chunk: string): unknown;
  /** Settles when the sink has taken all. */
  flush?(): Promise<void>;
  /** Leaves the sink open, and as it was found. */
  release?(): unknown;
}

/** `fail` is told of a failure that comes between two writes, or during one that will never settle. */
export function openSink(sink: AsyncSink, fail: (error: unknown) => void): OpenSink {
  if (typeof sink === "function") return { write: (chunk) => sink(chunk) };
  if (typeof sink === "object" && sink !== null) {
    if ("getWriter" in sink) return openWebWritable(sink, fail);
    if (isFileHandle(sink)) return { write: (chunk) => sink.writeFile(chunk) };
    if (isDenoWriter(sink)) return { write: (chunk) => writeToDeno(chunk, sink) };
    if (isBunFile(sink)) return openBunFile(sink);
    if ("on" in sink && "off" in sink && "write" in sink) return new NodeSink(sink, fail);
    if (isChunkWriter(sink)) return { write: (chunk) => sink.write(chunk) };
  }
  const expected = "a function, a stream, a FileHandle or an object with a write method";
  throw wrongArgument("the sink", expected, sink);
}

function openWebWritable(stream: WebWritable, fail: (error: unknown) => void): OpenSink {
  const writer = stream.getWriter();
  const encoder = new TextEncoder();
  writer.closed.then(undefined, fail);
  return {
    write: (chunk) => writer.write(encoder.encode(chunk)),
    release: () => writer.releaseLock(),
  };
}

/** The file is replaced at the first chunk, so data that fails before that leaves it as it was. */
function openBunFile(file: BunFile): OpenSink {
  let opening: Promise<ReturnType<BunFile["writer"]>> | undefined;
  async function write(chunk: string): Promise<void> {
    const writer = await (opening ??= file.write("").then(() => file.writer()));
    await writer.write(chunk);
    await writer.flush();
  }
  let closing: Promise<unknown> | undefined;
  const close = (): unknown => (closing ??= opening?.then((writer) => writer.end()));
  return {
    write,
    flush: async () => void (await (opening ? close() : file.write(""))),
    release: () => closeQuietly(close),
  };
}

/** The state that Node's own streams show. */
interface WritableState {
  readonly errored?: unknown;
  readonly destroyed?: boolean;
  readonly writableEnded?: boolean;
  readonly writableCorked?: number;
}

class NodeSink implements OpenSink {
  /** Middleware that replaces `write` may drop the callback, and a corked stream holds it back. */
  private readonly confirmsWrites: boolean;
  private unconfirmed = 0;
  /** What `on("drain")` returned, once that has been called. */
  private drainEmitter: Partial<NodeWritable> | undefined = undefined;
  private onDrained: (() => void) | undefined = undefined;
  private onConfirmed: (() => void) | undefined = undefined;

  constructor(
    private readonly stream: NodeWritable & WritableState,
    private readonly fail: (error: unknown) => void,
  ) {
    this.confirmsWrites = stream.write.length >= 3 && !stream.writableCorked;
    stream.on("error", fail);
    stream.on("close", this.closed);
    if (stream.errored || stream.destroyed || stream.writableEnded) this.closed();
  }

  write(chunk: string): unknown {
    // A write after the end would destroy the stream, with an `error` event that nobody may hear.
    if (this.stream.writableEnded) return this.closed();
    this.unconfirmed++;
    const result = this.stream.write(chunk, "utf8", this.confirmed);
    if (result !== false) return result;
    // Express's `compression` passes this listener on to a zlib stream, where the response's `off`
    // does not reach. After the first write, `on` returns that stream.
    this.drainEmitter ??= this.stream.on("drain", this.drained) ?? this.stream;
    return new Promise<void>((resolve) => (this.onDrained = resolve));
  }

  /** Without this, a failure of the last write would come after the call has succeeded. */
  async flush(): Promise<void> {
    if (!this.confirmsWrites || this.unconfirmed === 0) return;
    await new Promise<void>((resolve) => (this.onConfirmed = resolve));
  }

  release(): void {
    this.drainEmitter?.off?.("drain", this.drained);
    this.stream.off("drain", this.drained);
    this.stream.off("error", this.fail);
    this.stream.off("close", this.closed);
  }

  private readonly drained = (): void => this.onDrained?.();

  private readonly closed = (): void => {
    this.fail(this.stream.errored ?? new Error("the sink was closed before all was written"));
  };

  private readonly confirmed = (error?: Error | null): void => {
    if (error) {
      // Otherwise an `error` event is on its way, and must still find its listener.
      if (!this.stream.errored) this.fail(error);
    } else if (this.stream.destroyed && !this.stream.errored && !this.stream.writableEnded) {
      // Not every stream sends `close`.
      this.closed();
    } else if (--this.unconfirmed === 0) {
      // A stream that has been ended meanwhile sends no `drain`.
      if (this.stream.writableEnded) this.drained();
      this.onConfirmed?.();
    }
  };
}

import { wrongArgument } from "../errors/arguments";
import { chunksOf, isAsyncSequence, isJSONInput, type JSONInput } from "./chunks";
import { isLineInterface, LineEnds, type LineInterface } from "./readline";

/** What is needed of a web `ReadableStream`. It is spelled out, so that users need no DOM types. */
export interface WebStream {
  /** Locks the stream. */
  getReader(): {
    /** Gives the next chunk. */
    read(): Promise<{ done: boolean; value?: string | Uint8Array | undefined }>;
    /** Closes the stream. */
    cancel(): Promise<void>;
    /** Unlocks the stream. */
    releaseLock(): void;
  };
}

/** What is needed of a `Response`. */
export interface WebResponse {
  readonly body: WebStream | null;
}

/** What is needed of a `Blob`. */
export interface WebBlob {
  /** Gives the content. */
  stream(): WebStream;
}

/** A response that cannot stream, as some `fetch` polyfills give. It is read whole. */
export interface WholeBody {
  /** Gives the content. */
  arrayBuffer(): Promise<ArrayBuffer>;
}

/**
 * A `JSONInput`, an async iterable of chunks such as a Node stream, a `ReadableStream`, a `Response`
 * or a `Blob`. Chunks are joined as they are, so a source of lines must keep their line ends.
 *
 * An interface of Node's `readline` is the exception: each line gets an LF back, or the U+2028 or
 * U+2029 that Node split it at. Lines that it had queued before you passed it on all get an LF. It is
 * faster to pass the stream itself, and then bad bytes are reported too.
 *
 * A `Response` whose body is used, a Node stream that has been read to its end, and a web stream that
 * this library has read before are each a `TypeError`, since they would pass for empty input. A bare
 * web stream that other code has used up cannot be told from an empty one, so pass the `Response`.
 */
export type AsyncInput =
  JSONInput | AsyncIterable<string | Uint8Array> | WebStream | WebResponse | WebBlob | WholeBody;

/** What is used of a Node stream, if the source is one. */
interface NodeStream extends AsyncIterable<unknown> {
  readonly readableEnded?: boolean;
  readonly readableDidRead?: boolean;
  /** These two are those of an HTTP message. */
  readonly method?: unknown;
  socket?: unknown;
  on?(event: "error", listener: () => void): unknown;
  destroy?(): unknown;
}

type Next = Partial<IteratorResult<unknown>>;

/** One kind of input, opened. */
export interface OpenSource {
  read(): Promise<Next>;
  /** `isBetweenReads` is false before the first read, and during one. */
  close(isBetweenReads: boolean): unknown;
}

const DONE: IteratorResult<unknown> = { done: true, value: undefined };

export function ignore(): void {}

/** Is told how a read has turned out. */
export interface ChunkListener {
  onChunk(next: IteratorResult<unknown>): void;
  onError(error: unknown): void;
}

/**
 * Reads any input as chunks, which the decoder will check. It uses callbacks, since with small
 * chunks a further promise for each is a large part of the work (the benchmark's partial values).
 */
export class ChunkSource {
  private readonly open: () => OpenSource;
  private source: OpenSource | undefined = undefined;
  private isOver = false;
  /** The listener of the read that is under way, if one is. */
  private listener: ChunkListener | undefined = undefined;

  constructor(input: AsyncInput) {
    this.open = openerFor(input);
  }

  /** Reads must not overlap. */
  read(listener: ChunkListener): void {
    if (this.isOver) return listener.onChunk(DONE);
    this.listener = listener;
    try {
      (this.source ??= this.open()).read().then(this.onChunk, this.onError);
    } catch (error) {
      this.onError(error);
    }
  }

  /** Closes the source at any time. A read that is waiting ends as if the input had. */
  async close(): Promise<void> {
    if (this.isOver) return;
    const { source } = this;
    const isReading = this.listener !== undefined;
    this.onChunk(DONE);
    const closing = (source ?? this.open()).close(source !== undefined && !isReading);
    // A generator closes only after the read that it is busy with, which may never end.
    if (isReading) Promise.resolve(closing).catch(ignore);
    else await closing;
  }

  private readonly onChunk = (next: Next): void => {
    if (typeof next !== "object" || next === null) {
      return this.onError(wrongArgument("an iterator's result", "an object", next));
    }
    this.isOver ||= Boolean(next.done);
    this.takeListener()?.onChunk(next as IteratorResult<unknown>);
  };

  /** A source that fails has closed itself. */
  private readonly onError = (error: unknown): void => {
    this.isOver = true;
    this.takeListener()?.onError(error);
  };

  private takeListener(): ChunkListener | undefined {
    const { listener } = this;
    this.listener = undefined;
    return listener;
  }
}

/** A {@link ChunkSource} for a `for await`. */
export function asyncChunksOf(input: AsyncInput): AsyncIterable<unknown> {
  const source = new ChunkSource(input);
  return {
    [Symbol.asyncIterator]: () => ({
      next: () => new Promise((onChunk, onError) => source.read({ onChunk, onError })),
      return: () => source.close().then(() => DONE),
    }),
  };
}

/** Checks the input now. Nothing is read or locked until the result is called. */
function openerFor(input: AsyncInput): () => OpenSource {
  const source = Object(input) as Exclude<AsyncInput, string>;
  checkUnused(source);
  if (isLineInterface(source)) {
    // `readline` drops the lines that come before it is asked for an iterator, so it is opened now.
    const lines = openLines(source);
    return () => lines;
  }
  if (isAsyncSequence(source)) return () => openAsyncSource(source);
  if (isJSONInput(input)) return () => openSynchronous(chunksOf(input));
  if ("arrayBuffer" in source) {
    const { body } = source as Partial<WebResponse>;
    if (!body && "stream" in source) return () => openWebStream((source as WebBlob).stream());
    const openBody = isAsyncSequence(body)
      ? openerFor(body!)
      : () => openSynchronous(wholeBodyOf(source));
    return () => {
      checkUnused(source);
      return openBody();
    };
  }
  throw wrongArgument("the input", "text, bytes, chunks, a stream, a Response or a Blob", input);
}

/** Opens a web stream or an async iterable, of any items. */
export function openAsyncSource(source: object): OpenSource {
  checkUnused(source);
  return "getReader" in source
    ? openWebStream(source as WebStream)
    : openIterable(source as NodeStream);
}

/** A web stream does not tell whether it has been read, so those that were read here are remembered. */
const usedWebStreams = /* @__PURE__ */ new WeakSet<object>();

/** Throws for a source that has been read to its end, which would pass for an empty one. */
function checkUnused(source: object): void {
  const { bodyUsed, readableEnded, readableDidRead } = source as NodeStream & { bodyUsed?: true };
  if (bodyUsed === true) throw usedUp("body");
  if ((readableEnded && readableDidRead) || usedWebStreams.has(source)) throw usedUp("stream");
}

function usedUp(what: string): TypeError {
  return new TypeError(
    `the ${what} is used: it has been read or closed, and can be read only once`,
  );
}

/** Opens a web stream through its reader, since not every browser can iterate one. */
function openWebStream(stream: WebStream): OpenSource {
  const reader = stream.getReader();
  usedWebStreams.add(stream);
  let isClosed = false;
  const close = (): void => {
    if (isClosed) return;
    isClosed = true;
    // Cancelling a failed stream only gives its error again. That of a cloned response waits for the clone.
    reader.cancel().catch(ignore);
    reader.releaseLock();
  };
  return {
    async read() {
      let next: Next = DONE;
      try {
        return (next = (await reader.read()) as Next);
      } finally {
        if (next.done) close();
      }
    },
    close,
  };
}

function openIterable(source: NodeStream): OpenSource {
  const iterator = source[Symbol.asyncIterator]();
  return {
    read: () => Promise.resolve(iterator.next()),
    close(isBetweenReads) {
      // The iterator of a Node stream destroys it only from between two reads.
      if (!isBetweenReads && source.on && source.destroy) {
        // As that iterator does, this spares a request's socket, on which the answer is still to go.
        if (typeof source.method === "string" && source.socket) source.socket = null;
        source.on("error", ignore);
        source.destroy();
      }
      return iterator.return?.();
    },
  };
}

/** Opens a `readline` interface and puts the line ends back, without which `1` and `2` would read as `12`. */
function openLines(lines: LineInterface): OpenSource {
  if (lines.closed) throw usedUp("readline interface");
  const iterator = lines[Symbol.asyncIterator]();
  const ends = new LineEnds(lines);
  return {
    async read() {
      const next = await iterator.next();
      return next.done ? next : { done: false, value: next.value + ends.after(next.value) };
    },
    close() {
      lines.close();
      return iterator.return?.();
    },
  };
}

/** Opens a synchronous iterable. As in a `for await`, a chunk may be a promise. */
function openSynchronous(chunks: Iterable<unknown>): OpenSource {
  const iterator = chunks[Symbol.iterator]();
  return {
    async read() {
      const next = iterator.next();
      return next.done ? next : { done: false, value: await next.value };
    },
    close: () => iterator.return?.(),
  };
}

function* wholeBodyOf(response: WholeBody): Generator<Promise<ArrayBuffer>, void> {
  yield response.arrayBuffer();
}

import { checkSwitch, wrongArgument } from "../errors/arguments";
import { expandFlags, type JSONOptions } from "../parse/parse-options";
import { openSink, type AsyncSink, type OpenSink } from "./async-sinks";
import { AwaitingWriter } from "./awaiting-writer";
import { toStyle, type WriteOptions } from "./write-options";

/** What is needed of an `AbortSignal`. It is spelled out, so that users need no DOM types. */
export interface Abortable {
  /** Whether it has been aborted. */
  readonly aborted: boolean;
  /** What the call then rejects with. */
  readonly reason?: unknown;
  /** Adds a listener. */
  addEventListener(type: "abort", listener: () => void): void;
  /** Removes it. */
  removeEventListener(type: "abort", listener: () => void): void;
}

/** The options of the writers that wait. */
export type AsyncWriteOptions = WriteOptions & {
  /**
   * The data is an iterable, sync or async, and each of its items is written as one line. Paths start
   * at each item. With `pretty` or `indent` it is a `TypeError`.
   */
  lines?: boolean | undefined;
  /** Stops the writing, which then rejects with the signal's reason. */
  signal?: Abortable | undefined;
};

/**
 * The text of `toJSON` in chunks, for data that is still arriving: a promise is awaited, and an
 * async iterable or a `ReadableStream` is written as an array. Data is drawn as the chunks are.
 * A failure, an abort or an early stop closes every source, and leaves the text unfinished.
 *
 * Members are awaited in the order of writing, which is sorted unless you pass `keyOrder: "source"`.
 * What is ready goes out before a wait that outlasts a turn of the event loop.
 *
 * Sources that have not been reached are closed too, and a failure is reported once, when all have
 * closed. A promise that rejects before its turn is reported when that comes, and is not unhandled
 * meanwhile. Only plain objects, arrays, `Map`s and `Set`s are searched ahead for these, not a getter
 * or another class's instance.
 *
 * @throws What `toJSON`, a promise or a source throws, while it is iterated; `TypeError` for a wrong option, at once.
 * @example
 * for await (const chunk of toCharsAsync({ total: countRows(), rows: cursor })) send(chunk);
 */
export function toCharsAsync(
  data: unknown,
  options?: AsyncWriteOptions | JSONOptions,
): AsyncIterable<string> {
  // The first is made now, so that a promise which rejects before the loop starts has a handler.
  const unused = [new Chunks(data, options)];
  return { [Symbol.asyncIterator]: () => unused.pop() ?? new Chunks(data, options) };
}

/**
 * Writes the chunks of {@link toCharsAsync} to a sink, no faster than it takes them, and leaves it open.
 *
 * A web stream gets UTF-8. `Bun.file(path)` is replaced, and closed.
 *
 * @throws What {@link toCharsAsync} or the sink throws, or the signal's reason. Every source is closed then.
 * @example
 * await writeJSONAsync(response, { total: countRows(), rows: cursor });
 * response.end();
 */
export async function writeJSONAsync(
  sink: AsyncSink,
  data: unknown,
  options?: AsyncWriteOptions | JSONOptions,
): Promise<void> {
  const chunks = new Chunks(data, options);
  let open: OpenSink | undefined;
  try {
    open = openSink(sink, (error) => chunks.fail(error));
    for (let next = await chunks.next(); !next.done; next = await chunks.next()) {
      await chunks.unlessFailed(open.write(next.value));
    }
    chunks.listenForAbort();
    await chunks.unlessFailed(open.flush?.());
  } finally {
    await chunks.return();
    await open?.release?.();
  }
}

/** With a signal, the event loop gets a turn this often, or an abort by a timer might never come. */
const LONGEST_RUN_MS = 50;
const DONE: IteratorReturnResult<undefined> = { done: true, value: undefined };

interface ChunkRequest {
  resolve(result: IteratorResult<string, undefined> | PromiseLike<never>): void;
}

/**
 * Runs a writer while a chunk is asked for. An async generator would not do: it can neither
 * hand out what is ready, nor be stopped, while it waits for a source.
 */
class Chunks implements AsyncIterableIterator<string> {
  private readonly writer: AwaitingWriter;
  private readonly signal: Abortable | undefined;
  private readonly requests: ChunkRequest[] = [];
  private isRunning = false;
  private timer: ReturnType<typeof setTimeout> | undefined = undefined;
  private lastTurn = Date.now();
  /** Set once the writing has been stopped. It settles when the sources are closed. */
  private closing: Promise<void> | undefined = undefined;
  /** A failure that has not been reported yet. */
  private failure: { error: unknown } | undefined = undefined;
  private interrupt: (() => void) | undefined = undefined;

  constructor(data: unknown, given: AsyncWriteOptions | JSONOptions | undefined) {
    const options = expandFlags(given);
    const { signal, pretty, indent } = options;
    const lines = checkSwitch("lines", options.lines);
    const style = toStyle(options);
    if (lines && (pretty || indent !== undefined)) {
      throw new TypeError("lines writes each item on one line, so it takes no pretty or indent");
    }
    if (signal !== undefined && typeof signal?.addEventListener !== "function") {
      throw wrongArgument("signal", "an AbortSignal", signal);
    }
    this.signal = signal;
    this.writer = new AwaitingWriter(style, data, lines);
    this.listenForAbort();
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  next(): Promise<IteratorResult<string, undefined>> {
    return new Promise((resolve) => {
      this.requests.push({ resolve });
      if (!this.answer()) return;
      if (this.isRunning) this.flushSoon();
      else void this.run();
    });
  }

  async return(): Promise<IteratorReturnResult<undefined>> {
    this.stop();
    this.answer();
    await this.closing;
    return DONE;
  }

  /** Stops the writing. Only the first failure is reported. */
  fail(error: unknown): void {
    if (this.closing) return;
    this.failure = { error };
    this.stop();
    this.interrupt?.();
    this.answer();
  }

  /** Waits for the sink, unless something fails first. */
  async unlessFailed(taken: unknown): Promise<void> {
    await new Promise<unknown>((resolve, reject) => {
      this.interrupt = () => resolve(undefined);
      Promise.resolve(taken).then(resolve, reject);
      if (this.failure) this.interrupt();
    });
    if (this.failure) await this.next();
  }

  listenForAbort(): void {
    if (this.signal?.aborted) this.abort();
    else this.signal?.addEventListener("abort", this.abort);
  }

  private readonly abort = (): void => this.fail(this.signal!.reason);

  private stop(): void {
    this.release();
    // The data's own code may abort in the middle of a step, when its generator cannot be closed.
    this.closing ??= Promise.resolve().then(() => this.writer.stop());
  }

  private release(): void {
    this.cancelFlush();
    this.signal?.removeEventListener("abort", this.abort);
  }

  private async run(): Promise<void> {
    const { writer } = this;
    this.isRunning = true;
    try {
      if (this.signal && Date.now() - this.lastTurn > LONGEST_RUN_MS) {
        await new Promise((resolve) => setTimeout(resolve));
        this.lastTurn = Date.now();
      }
      // What the writer has come to wait for is awaited at once, or its rejection would go unhandled.
      while (!this.closing && (this.answer() || writer.isWaiting)) {
        const wait = writer.proceed();
        if (wait === undefined) continue;
        writer.searchOpenContainers();
        if (this.answer()) this.flushSoon();
        const value = await wait.promise;
        if (this.closing) writer.discard(value);
        else wait.resume(value);
      }
      writer.searchOpenContainers();
    } catch (error) {
      this.fail(error);
    }
    this.isRunning = false;
  }

  /** Answers the requests that can be answered. Gives whether one is left. */
  private answer(): boolean {
    const { requests, writer } = this;
    while (requests.length > 0) {
      if (this.failure) {
        const { error } = this.failure;
        this.failure = undefined;
        requests.shift()!.resolve(this.closing!.then(() => Promise.reject(error)));
      } else if (!this.closing && writer.chunks.length > 0) {
        this.cancelFlush();
        requests.shift()!.resolve({ done: false, value: writer.chunks.shift()! });
      } else if (this.closing || writer.isDone) {
        this.release();
        requests.shift()!.resolve(DONE);
      } else {
        return true;
      }
    }
    return false;
  }

  /** A source that answers within this turn of the event loop fills whole chunks. For a slower one, what is ready goes out first. */
  private flushSoon(): void {
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      this.writer.flush();
      this.answer();
    });
  }

  private cancelFlush(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }
}

// Carries an input through the decoder to whatever makes results from it, and closes the source.

import { ChunkSource, type AsyncInput, type ChunkListener } from "../../input/async-chunks";
import { chunksOf, type JSONInput } from "../../input/chunks";
import { Feeder, type FeederOptions, type PieceConsumer } from "../../input/decoder";
import type { Rules } from "../../parse/parse-options";
import { PIECE_SIZE } from "./window";

/** Makes results from pieces. It serves the synchronous and the asynchronous functions alike. */
export interface Producer<T> extends Required<PieceConsumer> {
  /** The next result; `undefined` once all that was fed is used up. */
  take(): T | undefined;
}

/** Like a {@link Producer}, but it takes chunks as the source gave them. */
export interface ChunkProducer<T> {
  add(chunk: unknown): void;
  end(): void;
  /** Is told that the source has failed. `take` must then give what it has held back, and throw `error`. */
  fail?(error: unknown): void;
  take(): T | undefined;
}

/** Draws and decodes a synchronous input, one piece at a time. */
export class PieceSource {
  /** `undefined` once it has ended, failed or been closed. */
  private chunks: Iterator<unknown> | undefined;
  private readonly feeder: Feeder;

  constructor(input: JSONInput, { strict }: Rules, consumer: PieceConsumer) {
    this.chunks = chunksOf(input)[Symbol.iterator]();
    this.feeder = new Feeder(consumer, { strict, pieceSize: PIECE_SIZE });
  }

  /** Gives the consumer one more piece, or the end of the input. Returns false after that. */
  supply(): boolean {
    const { feeder } = this;
    while (!feeder.feedNext()) {
      const { chunks } = this;
      if (!chunks) return false;
      // An iterator that throws has closed itself.
      this.chunks = undefined;
      const chunk = chunks.next();
      if (chunk.done) {
        feeder.end();
      } else {
        this.chunks = chunks;
        feeder.add(chunk.value);
      }
    }
    return true;
  }

  close(): void {
    const { chunks } = this;
    this.chunks = undefined;
    chunks?.return?.();
  }

  /** Closes the source and drops any error in doing so, as `for…of` does when its body has thrown. */
  closeAfterFailure(): void {
    try {
      this.close();
    } catch {
      // The caller throws the first error.
    }
  }
}

/** Checks the input now, and reads it when iterated. Stopping early, or an error, closes the source. */
export function produce<T>(
  input: JSONInput,
  rules: Rules,
  producer: Producer<T>,
): Generator<T, void> {
  const source = new PieceSource(input, rules, producer);
  function* results(): Generator<T, void> {
    try {
      while (source.supply()) {
        for (let result; (result = producer.take()) !== undefined;) yield result;
      }
    } catch (error) {
      source.closeAfterFailure();
      throw error;
    }
  }
  return closingOnReturn(results(), source);
}

/** Makes the generator's `return()` close the source. A generator that has not started would skip a `finally`. */
export function closingOnReturn<T>(
  generator: Generator<T, void>,
  source: { close(): void },
): Generator<T, void> {
  const end = generator.return.bind(generator);
  generator.return = () => {
    const result = end();
    source.close();
    return result;
  };
  return generator;
}

/** Feeds chunks to a producer, no faster than its results are taken. */
export class Pipeline<T> extends Feeder implements ChunkProducer<T> {
  constructor(
    { strict }: Rules,
    private readonly producer: Producer<T>,
    preview?: FeederOptions["preview"],
  ) {
    super(producer, { strict, pieceSize: PIECE_SIZE, preview });
  }

  take(): T | undefined {
    for (;;) {
      const result = this.producer.take();
      if (result !== undefined || !this.feedNext()) return result;
    }
  }
}

/** {@link produce} for any input. */
export function produceAsync<T>(
  input: AsyncInput,
  producer: ChunkProducer<T>,
): AsyncIterableIterator<T> {
  return new AsyncResults(new ChunkSource(input), producer);
}

type Result<T> = IteratorResult<T, void>;

/** Iterates a producer's results. It is not an async generator, whose `return()` does nothing before the first read, and waits behind any other. */
class AsyncResults<T> implements AsyncIterableIterator<T>, ChunkListener {
  private hasInputEnded = false;
  private isClosed = false;
  /** A call that waits for the source. Later ones wait for it in turn. */
  private pending: Promise<Result<T>> | undefined = undefined;
  private settle: (result: Result<T> | Promise<never>) => void = () => {};

  constructor(
    private readonly source: ChunkSource,
    private readonly producer: ChunkProducer<T>,
  ) {}

  [Symbol.asyncIterator](): this {
    return this;
  }

  next(): Promise<Result<T>> {
    if (this.pending) return this.nextAfter(this.pending);
    try {
      const result = this.takeReady();
      if (result) return Promise.resolve(result);
    } catch (error) {
      return this.fail(error);
    }
    const pending = (this.pending = new Promise<Result<T>>((resolve) => (this.settle = resolve)));
    this.source.read(this);
    return pending;
  }

  async return(): Promise<Result<T>> {
    this.isClosed = true;
    await this.source.close();
    return { done: true, value: undefined };
  }

  onChunk(chunk: IteratorResult<unknown>): void {
    try {
      this.hasInputEnded = Boolean(chunk.done);
      if (!chunk.done) this.producer.add(chunk.value);
      else if (!this.isClosed) this.producer.end();
    } catch (error) {
      return this.reject(error);
    }
    this.answer();
  }

  onError(error: unknown): void {
    if (!this.producer.fail || this.isClosed) return this.reject(error);
    this.producer.fail(error);
    this.answer();
  }

  /** Settles the pending call, or reads on if there is no result yet. */
  private answer(): void {
    let result: Result<T> | undefined;
    try {
      result = this.takeReady();
    } catch (error) {
      return this.reject(error);
    }
    if (result === undefined) return this.source.read(this);
    this.pending = undefined;
    this.settle(result);
  }

  private reject(error: unknown): void {
    this.settle(this.fail(error).finally(() => (this.pending = undefined)));
  }

  private nextAfter(pending: Promise<unknown>): Promise<Result<T>> {
    const next = (): Promise<Result<T>> => this.next();
    return pending.then(next, next);
  }

  /** Gives `undefined` if the source must be asked. */
  private takeReady(): Result<T> | undefined {
    const value = this.isClosed ? undefined : this.producer.take();
    if (value !== undefined) return { value, done: false };
    this.isClosed ||= this.hasInputEnded;
    return this.isClosed ? { done: true, value: undefined } : undefined;
  }

  /** Closes the source and throws `error`. An error in closing is dropped, as `for await` drops it. */
  private async fail(error: unknown): Promise<never> {
    await this.return().catch(() => {});
    throw error;
  }
}

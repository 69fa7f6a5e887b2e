import { asyncChunksOf, type AsyncInput } from "../input/async-chunks";
import { chunksOf, type JSONInput } from "../input/chunks";
import { Decoder, type Piece } from "../input/decoder";
import type { Rules } from "../parse/parse-options";
import { Unbatched } from "./batches";
import type { PieceConsumer } from "./piece-source";
import { PIECE_SIZE } from "./window";

/** Makes results from pieces. One of these serves both the synchronous and the asynchronous functions. */
export interface Producer<T> extends PieceConsumer {
  /** The next result; `undefined` once all that was fed is used up. */
  take(): T | undefined;
}

/** Checks the input now, and reads it when iterated. Stopping early, or an error, closes the source. */
export function drive<T>(
  input: JSONInput,
  rules: Rules,
  producer: Producer<T>,
): Generator<T, void> {
  const chunks = chunksOf(input);
  return (function* (): Generator<T, void> {
    const decoder = new Decoder(rules.strict, PIECE_SIZE);
    for (const chunk of chunks) yield* resultsOf(decoder.decode(chunk), producer, false);
    yield* resultsOf(decoder.finish(), producer, true);
  })();
}

export function driveAsync<T>(
  input: AsyncInput,
  rules: Rules,
  producer: Producer<T>,
): AsyncIterableIterator<T> {
  const chunks = asyncChunksOf(input);
  async function* batches(): AsyncGenerator<Iterator<T, void>, void> {
    const decoder = new Decoder(rules.strict, PIECE_SIZE);
    for await (const chunk of chunks) yield resultsOf(decoder.decode(chunk), producer, false);
    yield resultsOf(decoder.finish(), producer, true);
  }
  return new Unbatched(batches());
}

/** Feeds a producer, and gives all that it then has. After the last pieces it is finished too. */
export function* resultsOf<T>(
  pieces: Iterable<Piece>,
  producer: Producer<T>,
  isLast: boolean,
): Generator<T, void> {
  let result: T | undefined;
  for (const piece of pieces) {
    producer.feed(piece);
    while ((result = producer.take()) !== undefined) yield result;
  }
  if (!isLast) return;
  producer.finish();
  while ((result = producer.take()) !== undefined) yield result;
}

import { asyncChunksOf, type AsyncInput } from "../syntax/input/async-chunks";
import { chunksOf, type JSONInput } from "../syntax/input/chunks";
import { Decoder, type Piece } from "../syntax/input/decoder";
import type { Rules } from "../syntax/options";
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
): AsyncGenerator<T, void> {
  const chunks = asyncChunksOf(input);
  return (async function* (): AsyncGenerator<T, void> {
    const decoder = new Decoder(rules.strict, PIECE_SIZE);
    // `yield*` over a synchronous generator would wait twice for each result.
    for await (const chunk of chunks) {
      for (const result of resultsOf(decoder.decode(chunk), producer, false)) yield result;
    }
    for (const result of resultsOf(decoder.finish(), producer, true)) yield result;
  })();
}

function* resultsOf<T>(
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

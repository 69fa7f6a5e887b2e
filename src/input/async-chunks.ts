import { wrongArgument } from "../errors/arguments";
import { chunksOf, isJSONInput, type JSONInput } from "./chunks";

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

/** A `JSONInput`, an async iterable of chunks such as a Node stream, a `ReadableStream`, a `Response` or a `Blob`. */
export type AsyncInput =
  JSONInput | AsyncIterable<string | Uint8Array> | WebStream | WebResponse | WebBlob;

/** Any input as chunks, which the decoder will check. Leaving a `for await` over them closes the source. */
export function asyncChunksOf(input: AsyncInput): AsyncIterable<unknown> | Iterable<unknown> {
  const source = Object(input) as Exclude<AsyncInput, string>;
  if ("getReader" in source) return readWebStream(source);
  if (Symbol.asyncIterator in source) return source;
  if (isJSONInput(input)) return chunksOf(input);
  if ("arrayBuffer" in source) {
    if ("body" in source)
      return source.body === null ? [] : asyncChunksOf(source.body as WebStream);
    if ("stream" in source) return readWebStream((source as WebBlob).stream());
  }
  throw wrongArgument("the input", "text, bytes, chunks, a stream, a Response or a Blob", input);
}

/** Not every browser can iterate a stream. */
async function* readWebStream(stream: WebStream): AsyncGenerator<unknown, void> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    // Cancelling a failed stream only gives its error again. That of a cloned response waits for the clone.
    reader.cancel().catch(() => {});
    reader.releaseLock();
  }
}

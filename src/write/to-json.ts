import { wrongArgument } from "../errors/arguments";
import { expandFlags, type JSONOptions } from "../parse/parse-options";
import { toStyle, type WriteOptions } from "./write-options";
import { Writer } from "./writer";

/**
 * Writes `JSONValue`s and plain data, mixed as you like, with sorted keys and exact numbers.
 *
 * @throws {@link JSONException} `unsupported-value`, `not-finite`, `cycle`, `too-deep` or `too-large`.
 * @throws {@link ConvException} under `canonical`, for a number that no double holds.
 * @throws `TypeError` for a wrong option.
 * @example
 * toJSON({ b: 1n, a: [2.5] }); // {"a":[2.5],"b":1}
 */
export function toJSON(data: unknown, options?: WriteOptions | JSONOptions): string;
/**
 * The same, with D's argument order.
 *
 * @throws What the other form throws.
 */
export function toJSON(
  data: unknown,
  pretty: boolean,
  options?: WriteOptions | JSONOptions,
): string;
export function toJSON(
  data: unknown,
  second?: boolean | WriteOptions | JSONOptions,
  third?: WriteOptions | JSONOptions,
): string {
  const options =
    typeof second === "boolean" ? { ...expandFlags(third), pretty: second } : (second ?? third);
  return new Writer(toStyle(options)).toText(data);
}

/**
 * The text of {@link toJSON} in chunks of bounded size, none of which splits a
 * surrogate pair. The data is read, and iterators in it are drawn, as the chunks are.
 *
 * @throws What {@link toJSON} throws, while it is iterated; `TypeError` for a wrong option, at once.
 */
export function toChars(data: unknown, options?: WriteOptions | JSONOptions): Iterable<string> {
  const style = toStyle(options);
  return { [Symbol.iterator]: () => new Writer(style).toChunks(data) };
}

/**
 * Hands the chunks of {@link toChars} to a sink. It does not wait for a slow one.
 *
 * @throws What {@link toJSON} or the sink throws. The chunks before the fault have been written.
 * @throws `TypeError`, before anything is written, for a `FileHandle` whose writes would overlap. Use `writeJSONAsync`.
 */
export function writeJSON(sink: Sink, data: unknown, options?: WriteOptions | JSONOptions): void {
  drain(toChars(data, options), sink);
}

/** Takes output a chunk at a time: a function, or an object such as a Node stream. */
export type Sink = ((chunk: string) => void) | ChunkWriter;

/** A sink that is an object. */
export interface ChunkWriter {
  /** Takes the next chunk. Its result is ignored. */
  write(chunk: string): unknown;
}

export function drain(chunks: Iterable<string>, sink: Sink): void {
  if (typeof sink !== "function" && typeof sink?.write !== "function") {
    throw wrongArgument("the sink", "a function or an object with a write method", sink);
  }
  if (isFileHandle(sink)) return writeOnce(chunks, sink);
  for (const chunk of chunks) {
    if (typeof sink === "function") sink(chunk);
    else sink.write(chunk);
  }
}

/** What is needed of Node's `FileHandle`. */
export interface FileHandleLike {
  /** May write only a part. */
  write(chunk: string): Promise<unknown>;
  /** Writes all, at the current position. */
  writeFile(chunk: string): Promise<void>;
}

export function isFileHandle(sink: object): sink is FileHandleLike {
  return "fd" in sink && "writeFile" in sink;
}

let busyHandles: WeakSet<object> | undefined;

/** A `FileHandle` does not keep writes in order, so a caller that cannot wait may start only one. */
function writeOnce(chunks: Iterable<string>, handle: FileHandleLike): void {
  const busy = (busyHandles ??= new WeakSet());
  const [chunk = "", more] = chunks;
  if (more !== undefined || busy.has(handle)) {
    throw new TypeError(
      "writes to a FileHandle would overlap; use writeJSONAsync of std-json/stream, or handle.createWriteStream()",
    );
  }
  busy.add(handle);
  void handle.write(chunk).finally(() => busy.delete(handle));
}

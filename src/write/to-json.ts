import { expandFlags, type JSONOptions } from "../parse/parse-options";
import { drain, type Sink } from "./sinks";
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
 * The text of {@link toJSON} in chunks below 25,000 units, none of which splits a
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
 * The sink may also be a file. `Bun.file(path)` is replaced by the whole text, in one write that is not
 * awaited. A `FileHandle` is written synchronously, and a failure is thrown. That cannot be done for a
 * pipe, a mock, or on Node before 20.16: there one write is started, whose failure is an
 * unhandled rejection.
 *
 * @throws What {@link toJSON} or the sink throws. The chunks before the fault have been written.
 * @throws `TypeError`, before anything is written, if writes to a `FileHandle` would overlap, as on a pipe. Use `writeJSONAsync`.
 */
export function writeJSON(sink: Sink, data: unknown, options?: WriteOptions | JSONOptions): void {
  drain(toChars(data, options), sink);
}

import type { AsyncInput } from "../input/async-chunks";
import type { JSONInput } from "../input/chunks";
import { parseInput, parseInputAsync } from "../parse/parse-input";
import { expandFlags, toRules, type JSONOptions, type ParseOptions } from "../parse/parse-options";
import { rootOf } from "../value/json-value";
import { drain, type Sink } from "../write/to-json";
import { toStyle, type Style, type WriteOptions } from "../write/write-options";
import { Writer } from "../write/writer";
import { codecOf, decodeRoot, encodeRoot } from "./descriptor";
import type { Descriptor, Frozen, Infer } from "./types";

/**
 * Checks data against a descriptor, and writes what that declares in Nim's layout: one line,
 * `", "` and `": "`, fields in declared order, slashes unescaped. `pretty: false` removes the spaces.
 *
 * @throws `JSONKindException` or `ConvException` if the data does not fit.
 * @throws `JSONException` `not-finite`, `cycle`, `unsupported-value`, `too-deep` or `too-large`.
 * @throws `TypeError` for a wrong argument.
 * @example
 * marshal({ id: 1 }, t.object({ id: t.int })); // {"id": 1}
 */
export function marshal<D extends Descriptor>(
  data: Infer<D> | Frozen<Infer<D>>,
  type: D,
  options?: WriteOptions | JSONOptions,
): string {
  const style = toNimStyle(options);
  const wire = encodeRoot(codecOf(type), data, style.compareKeys);
  return new Writer(style).toText(wire);
}

/**
 * Hands the text of {@link marshal} to a sink in chunks. It does not wait for a slow one.
 * Data that does not fit the descriptor is refused before the first chunk.
 *
 * @throws What {@link marshal} or the sink throws.
 */
export function store<D extends Descriptor>(
  sink: Sink,
  data: Infer<D> | Frozen<Infer<D>>,
  type: D,
  options?: WriteOptions | JSONOptions,
): void {
  const style = toNimStyle(options);
  const wire = encodeRoot(codecOf(type), data, style.compareKeys);
  drain(new Writer(style).toChunks(wire), sink);
}

/**
 * Parses text, bytes or chunks, and reads the result as a descriptor says.
 *
 * @throws What `parseJSON` and {@link Descriptor.fromJSON} throw.
 * @example
 * unmarshal('{"id": 1}', t.object({ id: t.int })).id; // 1
 */
export function unmarshal<T>(
  input: JSONInput,
  type: Descriptor<T>,
  options?: ParseOptions | JSONOptions,
): T {
  return decodeRoot(codecOf(type), rootOf(parseInput(input, toRules(options)))) as T;
}

/**
 * Like {@link unmarshal}, and also takes a Node stream, a `ReadableStream`, a `Response` or a `Blob`.
 * The whole input is held in memory.
 *
 * @throws What {@link unmarshal} or the source throws, as a rejection.
 */
export async function load<T>(
  input: AsyncInput,
  type: Descriptor<T>,
  options?: ParseOptions | JSONOptions,
): Promise<T> {
  return decodeRoot(codecOf(type), rootOf(await parseInputAsync(input, toRules(options)))) as T;
}

const NIM_DEFAULTS: WriteOptions = { keyOrder: "source", doNotEscapeSlashes: true };

function toNimStyle(given: WriteOptions | JSONOptions | undefined): Style {
  const options = expandFlags(given);
  const style = toStyle(options, NIM_DEFAULTS);
  const spaced = style.indent === undefined && !style.canonical && options.pretty !== false;
  // The descriptor has settled every item's form, which leaves nothing for `convert`.
  return { ...style, spaced, convert: undefined };
}

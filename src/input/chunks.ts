import { wrongArgument } from "../errors/arguments";

/** JSON as text, as bytes in UTF-8 or UTF-16, or as chunks of either, cut anywhere. */
export type JSONInput = string | Uint8Array | ArrayBuffer | Iterable<string | Uint8Array>;

/** Returns the item as bytes, if it is any. It tests `Symbol.toStringTag`, so that bytes from another realm, such as Jest's, are known too. */
export function asBytes(item: unknown): Uint8Array | undefined {
  const tag = (item as Partial<Uint8Array> | null | undefined)?.[Symbol.toStringTag] as unknown;
  if (tag === "Uint8Array") return item as Uint8Array;
  const isBuffer = tag === "ArrayBuffer" || tag === "SharedArrayBuffer";
  return isBuffer ? new Uint8Array(item as ArrayBuffer) : undefined;
}

export function isJSONInput(input: unknown): input is JSONInput {
  return Symbol.iterator in Object(input) || asBytes(input) !== undefined;
}

/** An async iterable, or a web stream, which not every browser can iterate. */
export function isAsyncSequence(item: unknown): boolean {
  const methods = item as Record<string | symbol, unknown> | null | undefined;
  return typeof (methods?.[Symbol.asyncIterator] ?? methods?.getReader) === "function";
}

/** Any input as chunks, which the decoder will check. */
export function chunksOf(input: JSONInput): Iterable<unknown> {
  if (!isJSONInput(input)) {
    const expected = "text, bytes or an iterable of chunks (a stream needs an Async function)";
    throw wrongArgument("the input", expected, input);
  }
  return typeof input === "string" || asBytes(input) ? [input] : (input as Iterable<unknown>);
}

interface RawJSONSupport {
  rawJSON?(text: string): unknown;
  isRawJSON?(item: unknown): boolean;
}

/** `JSON`, with the two functions that only newer engines have. */
export const engineJSON: RawJSONSupport = JSON as RawJSONSupport;

/** The JSON text in a `JSON.rawJSON` object, or `undefined` for any other item. */
export function rawTextOf(item: unknown): string | undefined {
  return engineJSON.isRawJSON?.(item) ? (item as { rawJSON: string }).rawJSON : undefined;
}

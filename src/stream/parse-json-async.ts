import type { AsyncInput } from "../input/async-chunks";
import { parseInputAsync } from "../parse/parse-input";
import { toRules, type JSONOptions, type ParseOptions } from "../parse/parse-options";
import { rootOf, type JSONValue } from "../value/json-value";

/**
 * `parseJSON` for a Node stream, a web stream, a `Response` or a `Blob`. It holds the whole document.
 *
 * @throws What `parseJSON` throws, and any error of the source, as a rejection.
 */
export async function parseJSONAsync(
  input: AsyncInput,
  options?: ParseOptions | JSONOptions,
): Promise<JSONValue> {
  return rootOf(await parseInputAsync(input, toRules(options)));
}

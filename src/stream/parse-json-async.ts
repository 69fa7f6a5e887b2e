import type { JSONOptions } from "../syntax/flags";
import type { AsyncInput } from "../syntax/input/async-chunks";
import { toRules, type ParseOptions } from "../syntax/options";
import { parseInputAsync } from "../syntax/parse-input";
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

import type { JSONInput } from "../input/chunks";
import { parseInput } from "../parse/parse-input";
import { expandFlags, toRules, type JSONOptions, type ParseOptions } from "../parse/parse-options";
import { rootOf, type JSONValue } from "./json-value";

/**
 * Parses text, bytes or chunks. The whole input is checked now; strings and
 * numbers are converted later, when they are read.
 *
 * @throws {@link JSONParseException} if the input is not JSON.
 * @throws {@link JSONException} `too-deep` or `too-large`, past a limit.
 * @throws `TypeError` for a wrong argument.
 * @example
 * parseJSON('{"id": 9007199254740993}').get("id").integer; // 9007199254740993n
 */
export function parseJSON(json: JSONInput, options?: ParseOptions | JSONOptions): JSONValue;
/**
 * The same, with D's argument order.
 *
 * @throws What the other form throws.
 */
export function parseJSON(
  json: JSONInput,
  maxDepth: number,
  options?: ParseOptions | JSONOptions,
): JSONValue;
export function parseJSON(
  json: JSONInput,
  second?: number | ParseOptions | JSONOptions,
  third?: ParseOptions | JSONOptions,
): JSONValue {
  const options =
    typeof second === "number" ? { ...expandFlags(third), maxDepth: second } : (second ?? third);
  return rootOf(parseInput(json, toRules(options)));
}

import type { JSONOptions } from "../syntax/flags";
import type { JSONInput } from "../syntax/input/chunks";
import { toRules, type ParseOptions } from "../syntax/options";
import { parseInput } from "../syntax/parse-input";
import type { Data, NativeOptions } from "../value/data";
import { rootOf } from "../value/json-value";
import { toPolicy } from "../value/number-policy";
import { toNative } from "../value/to-native";
import { revive, type Reviver } from "./revive";

/**
 * `JSON.parse`, except that an unsafe integer is a bigint. It also takes bytes and
 * chunks, and the lenient forms unless `strictParsing` is set.
 *
 * @throws What `parseJSON` throws.
 * @throws `ConvException` for a float too large for a double.
 * @example
 * parse('{"id": 9007199254740993}'); // { id: 9007199254740993n }
 */
export function parse(
  json: JSONInput,
  optionsOrReviver?: (ParseOptions & NativeOptions) | JSONOptions | Reviver | null,
): Data {
  const isReviver = typeof optionsOrReviver === "function";
  // `lines.map(parse)` passes an index here, which `JSON.parse` would ignore too.
  const options =
    isReviver || typeof optionsOrReviver === "number" ? undefined : (optionsOrReviver ?? undefined);
  const policy = toPolicy(options);
  const root = rootOf(parseInput(json, toRules(options), policy.agreesWithEngine && !isReviver));
  const data = toNative(root, policy);
  return isReviver ? revive(data, root, optionsOrReviver) : data;
}

import {
  toPolicy,
  type Data,
  type DataArray,
  type DataObject,
  type NativeOptions,
} from "../data/native-options";
import { parseToNative, toNative } from "../data/to-native";
import { wrongArgument } from "../errors/arguments";
import type { JSONInput } from "../input/chunks";
import { wrongType } from "../node/getters";
import { parseInput, parseText, readInput } from "../parse/parse-input";
import { toRules, type JSONOptions, type ParseOptions } from "../parse/parse-options";
import { isContainerTag } from "../tape/cursor";
import { rootOf } from "../value/json-value";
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
  const rules = toRules(options);
  const text = readInput(json, rules);
  if (!isReviver) return parseToNative(text, rules, policy, rootOf);
  const root = rootOf(parseText(text, rules));
  return revive(toNative(root, policy), root, optionsOrReviver);
}

/** A class, or any object, that makes a `T` from plain data. */
export interface Decodable<T> {
  /** The opposite of {@link Encodable.encode}. */
  decode(data: Data): T;
}

/** A class, or any object, that makes a `T` from an object or an array. */
export interface Unmarshallable<T> {
  /** The opposite of {@link Marshallable.marshal}. */
  unmarshal(document: DataObject | DataArray): T;
}

/**
 * Parses to plain data, and gives that to `type`: to `unmarshal` if it has that and
 * the data is an object or an array, and else to `decode`.
 *
 * @throws What `parse` and those methods throw.
 * @throws `JSONKindException` for a scalar, if `type` has only `unmarshal`.
 */
export function deserialize<T>(
  json: JSONInput,
  type: Decodable<T> | Unmarshallable<T>,
  options?: (ParseOptions & NativeOptions) | JSONOptions,
): T {
  const methods = Object(type) as Partial<Decodable<T> & Unmarshallable<T>>;
  if (typeof methods.decode !== "function" && typeof methods.unmarshal !== "function") {
    throw wrongArgument("the type", "something with a decode or unmarshal method", type);
  }
  const policy = toPolicy(options);
  const root = rootOf(parseInput(json, toRules(options)));
  if (methods.unmarshal && isContainerTag(root.tag)) {
    return methods.unmarshal(toNative(root, policy) as DataObject | DataArray);
  }
  if (!methods.decode) throw wrongType(root, "array or object");
  return methods.decode(toNative(root, policy));
}

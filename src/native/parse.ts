import {
  toPolicy,
  type Data,
  type DataArray,
  type DataObject,
  type NativeOptions,
} from "../data/native-options";
import { parseToNative, toNative } from "../data/to-native";
import { checkType, wrongArgument } from "../errors/arguments";
import type { JSONInput } from "../input/chunks";
import { wrongType } from "../node/getters";
import { tapeNodeAt } from "../node/node";
import { parseInput, parseText, readInput } from "../parse/parse-input";
import { toRules, type JSONOptions, type ParseOptions } from "../parse/parse-options";
import { isContainerTag, ROOT } from "../tape/cursor";
import { revive, type Reviver } from "./revive";

/** The options of `parse`. */
export type ReviverOptions = ParseOptions &
  NativeOptions & {
    /** As the second argument of `JSON.parse`. It gets numbers as `integers` and `floats` make them. */
    reviver?: Reviver | undefined;
  };

/**
 * `JSON.parse`, except that an unsafe integer is a bigint. It also takes bytes and
 * chunks, and the lenient forms unless `strictParsing` is set. Like the built-in, it takes null,
 * a boolean or a number for its text.
 *
 * @throws What `parseJSON` throws.
 * @throws `ConvException` for a float too large for a double.
 * @example
 * parse('{"id": 9007199254740993}'); // { id: 9007199254740993n }
 */
export function parse(
  json: JSONInput | null | boolean | number,
  optionsOrReviver?: ReviverOptions | JSONOptions | Reviver | null,
): Data {
  // `lines.map(parse)` passes an index here, which `JSON.parse` would ignore too.
  const given = typeof optionsOrReviver === "number" ? undefined : (optionsOrReviver ?? undefined);
  const options = typeof given === "function" ? { reviver: given } : given;
  const reviver = typeof options === "object" ? options.reviver : undefined;
  if (reviver !== undefined) checkType(reviver, "function", "reviver");
  const policy = toPolicy(options);
  const rules = toRules(options);
  const isScalar = json === null || typeof json === "boolean" || typeof json === "number";
  const text = readInput(isScalar ? String(json) : json, rules);
  if (!reviver) return parseToNative(text, rules, policy);
  return revive(tapeNodeAt(parseText(text, rules), ROOT), policy, reviver);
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
  const root = tapeNodeAt(parseInput(json, toRules(options)), ROOT);
  if (methods.unmarshal && isContainerTag(root.tag)) {
    return methods.unmarshal(toNative(root, policy) as DataObject | DataArray);
  }
  if (!methods.decode) throw wrongType(root, "array or object");
  return methods.decode(toNative(root, policy));
}

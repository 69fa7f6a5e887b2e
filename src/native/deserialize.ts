import { wrongArgument } from "../errors/arguments";
import type { JSONOptions } from "../syntax/flags";
import type { JSONInput } from "../syntax/input/chunks";
import { toRules, type ParseOptions } from "../syntax/options";
import { parseInput } from "../syntax/parse-input";
import type { Data, DataArray, DataObject, NativeOptions } from "../value/data";
import { rootOf } from "../value/json-value";
import { wrongType } from "../value/mismatch";
import { toPolicy } from "../value/number-policy";
import { isContainerTag } from "../value/tags";
import { toNative } from "../value/to-native";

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

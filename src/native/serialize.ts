import { wrongArgument } from "../errors/wording";
import type { JSONInput } from "../syntax/input/chunks";
import { isSecondChoice, toRules, type JSONOptions, type ParseOptions } from "../syntax/options";
import { parseInput } from "../syntax/parse-input";
import { Tag } from "../syntax/tape";
import type { Data, DataArray, DataObject, NativeOptions } from "../value/data";
import { rootOf } from "../value/json-value";
import { wrongType } from "../value/mismatch";
import { toNative, toPolicy } from "../value/to-native";
import { toStyle, type Converter, type WriteOptions } from "../write/options";
import { Writer } from "../write/writer";

/** An object that can stand for itself as any plain data. */
export interface Encodable {
  /** Gives what is written in this object's place. */
  encode(): Data;
}

/** An object that can stand for itself as a document: an object or an array. */
export interface Marshallable {
  /** Gives what is written in this object's place. */
  marshal(): DataObject | DataArray;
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
 * `toJSON` with the keys in their own order and slashes as they are.
 *
 * @throws What `toJSON` throws.
 */
export function serialize(
  data: unknown,
  style: "pretty" | "compact" = "pretty",
  convertOrOptions?: Converter | WriteOptions | JSONOptions,
): string {
  const pretty = !isSecondChoice("the style", style, "pretty", "compact");
  const options =
    typeof convertOrOptions === "function" ? { convert: convertOrOptions } : convertOrOptions;
  return new Writer(
    toStyle(options, { pretty, keyOrder: "source", doNotEscapeSlashes: true }),
  ).toText(data);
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
  if (methods.unmarshal && root.tag >= Tag.Array) {
    return methods.unmarshal(toNative(root, policy) as DataObject | DataArray);
  }
  if (!methods.decode) throw wrongType(root, "array or object");
  return methods.decode(toNative(root, policy));
}

import { isSecondChoice } from "../errors/arguments";
import type { JSONOptions } from "../syntax/flags";
import type { Data, DataArray, DataObject } from "../value/data";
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

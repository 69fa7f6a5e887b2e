import { toNative } from "../../data/to-native";
import { numeralOf } from "../../node/getters";
import type { Node } from "../../node/node";
import { printsAs } from "../../number/exact";
import type { Codec } from "../codec/codec";
import { writeTree } from "../write/tree";

/**
 * Returns the wire form of data, for `default` or `examples`. A schema must suit `JSON.stringify`,
 * so the result is `undefined` if it has a number that this would write as another.
 *
 * @throws `JSONException` if the data does not fit.
 */
export function toSchemaValue(codec: Codec, data: unknown): unknown {
  let isExact = true;
  const toDouble = (node: Node): number => {
    const numeral = numeralOf(node);
    const double = Number(numeral);
    isExact &&= Number.isFinite(double) && printsAs(double, String(numeral));
    return double;
  };
  const policy = { agreesWithEngine: false, integer: toDouble, float: toDouble };
  const value = toNative(writeTree(codec, data), policy);
  return isExact ? value : undefined;
}

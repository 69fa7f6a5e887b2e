import { engineParse } from "../../text/engine-json";
import type { JSONValue } from "../../value/json-value";
import type { Codec } from "../codec/codec";
import { writeTree } from "../write/interpreter";

/**
 * Returns the wire form of data, for `default` or `examples`. A schema must suit `JSON.stringify`,
 * so the result is `undefined` if it has a number that a finite double does not hold.
 *
 * @throws `JSONException` if the data does not fit.
 */
export function toSchemaValue(codec: Codec, data: unknown): unknown {
  const wire = writeTree(codec, data) as JSONValue;
  // NaN and the infinities become strings here, and so fail the comparison.
  const value: unknown = engineParse(
    wire.toString({ keyOrder: "source", specialFloatLiterals: true }),
  );
  return wire.equals(value) ? value : undefined;
}

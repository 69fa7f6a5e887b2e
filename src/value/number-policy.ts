import { isSecondChoice } from "../errors/arguments";
import { notFinite, outOfRange } from "../errors/data-errors";
import type { Path } from "../errors/path";
import { clip } from "../errors/quote";
import { expandFlags, type JSONOptions } from "../syntax/flags";
import { isPlainNumber, numeralOf } from "../write/node-view";
import { engineJSON } from "../write/raw-json";
import type { Data, DataObject, NativeOptions } from "./data";
import { locatorOf, placeOf, type Node } from "./node";
import { bigIntOf, decimalOf, doubleOf } from "./node-numbers";
import { toNumberOrBigInt } from "./numbers";

/** What numbers become. */
export interface NumberPolicy {
  /** Every number that has no flags on the tape becomes what `JSON.parse` makes of it. */
  readonly agreesWithEngine: boolean;
  integer(node: Node, path: Path): Data;
  float(node: Node, path: Path): Data;
}

const DEFAULT_POLICY: NumberPolicy = {
  agreesWithEngine: true,
  integer: numberOrBigInt,
  float: doubleOf,
};

export function toPolicy(options?: NativeOptions | JSONOptions): NumberPolicy {
  if (options === undefined) return DEFAULT_POLICY;
  const { integers, floats } = expandFlags(options);
  const allBigInts = isSecondChoice("integers", integers, "auto", "bigint");
  const allDecimals = isSecondChoice("floats", floats, "number", "decimal");
  return {
    agreesWithEngine: !allBigInts && !allDecimals,
    integer: allBigInts ? bigIntOf : numberOrBigInt,
    float: allDecimals ? decimalOf : doubleOf,
  };
}

function numberOrBigInt(node: Node, path: Path): number | bigint {
  if (isPlainNumber(node)) return doubleOf(node);
  return toNumberOrBigInt(numeralOf(node), locatorOf(node, path));
}

/** For `JSON.stringify`, which cannot write a bigint, and would write null for NaN. */
export const STRINGIFY_POLICY: NumberPolicy = {
  agreesWithEngine: true,
  integer(node: Node, path: Path): Data {
    const value = numberOrBigInt(node, path);
    if (typeof value === "number") return value;
    if (engineJSON.rawJSON) return engineJSON.rawJSON(String(value)) as DataObject;
    const cure = "this engine's JSON.stringify cannot write it, so use toString()";
    throw outOfRange(placeOf(node, path), "a safe integer", clip(String(value)), cure);
  },
  float(node: Node, path: Path): Data {
    const value = doubleOf(node, path);
    if (!Number.isFinite(value)) throw notFinite(placeOf(node, path), value);
    return value;
  },
};

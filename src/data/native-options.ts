import type { Decimal } from "decimal.js";
import { isSecondChoice } from "../errors/arguments";
import { notFinite, outOfRange } from "../errors/data-errors";
import { clip } from "../errors/wording";
import {
  bigIntOf,
  decimalOf,
  doubleOf,
  isPlainNumber,
  numeralOf,
  spellingOf,
} from "../node/getters";
import { locatorOf, placeOf, type Node, type Trail } from "../node/node";
import { checkLength, toNumberOrBigInt } from "../number/convert";
import { printsAs, toExact } from "../number/exact";
import { expandFlags, type JSONOptions } from "../parse/parse-options";
import { engineJSON } from "./built-ins";

/** Plain JavaScript data that stands for JSON with nothing lost. */
export type Data = null | boolean | number | bigint | string | Decimal | DataArray | DataObject;

/** An array of {@link Data}. */
export type DataArray = Data[];

/** An object of {@link Data}. */
export interface DataObject {
  [key: string]: Data;
}

/** How numbers become plain data. */
export interface NativeOptions {
  /** `"auto"`, the default, gives a number where that is safe and else a bigint. `"bigint"` always does. */
  integers?: "auto" | "bigint" | undefined;
  /** `"number"`, the default, gives the nearest double. `"decimal"` gives an exact `Decimal`. */
  floats?: "number" | "decimal" | undefined;
}

/** What numbers become. */
export interface NumberPolicy {
  /** Every number that has no flags on the tape becomes what `JSON.parse` makes of it. */
  readonly agreesWithEngine: boolean;
  /** The exception to that: a float with more digits than a double is sure to keep. */
  readonly mindsLongFloats?: true;
  integer(node: Node, at: Trail): Data;
  float(node: Node, at: Trail): Data;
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

function numberOrBigInt(node: Node, at: Trail): number | bigint {
  if (isPlainNumber(node)) return doubleOf(node);
  return toNumberOrBigInt(numeralOf(node), locatorOf(node, at));
}

/** C's `%.17g` prints a double with this many, mostly more than its shortest spelling has. */
const MOST_DIGITS_OF_DOUBLE = 17;

/** For `JSON.stringify`, which cannot write a bigint, rounds a long float, and would write null for NaN. */
export const STRINGIFY_POLICY: NumberPolicy = {
  agreesWithEngine: true,
  mindsLongFloats: true,
  integer(node: Node, at: Trail): Data {
    const value = numberOrBigInt(node, at);
    return typeof value === "number" ? value : rawNumber(node, at, "a safe integer");
  },
  float(node: Node, at: Trail): Data {
    const numeral = numeralOf(node);
    if (typeof numeral === "number") {
      if (Number.isFinite(numeral)) return numeral;
      throw notFinite(placeOf(node, at), numeral);
    }
    const spelling = checkLength(String(numeral), locatorOf(node, at));
    const double = Number(spelling);
    if (printsAs(double, spelling)) return double;
    if (!engineJSON.rawJSON && mayBePrintedByC(double, spelling)) return double;
    return rawNumber(node, at, "a float that a double can hold");
  },
};

function mayBePrintedByC(double: number, spelling: string): boolean {
  if (double === 0 || !Number.isFinite(double)) return false;
  return toExact(spelling).digits.length <= MOST_DIGITS_OF_DOUBLE;
}

function rawNumber(node: Node, at: Trail, expected: string): Data {
  const spelling = spellingOf(node);
  if (engineJSON.rawJSON) return engineJSON.rawJSON(spelling) as DataObject;
  const hint = "this engine's JSON.stringify cannot write it, so use toString()";
  throw outOfRange(placeOf(node, at), expected, clip(spelling), hint);
}

import { INT64, toBigInt, type IntegerRange } from "../../../number/convert";
import { plainIntegerAt } from "../../../tape/byte-view";
import { Refusal } from "../../shape/refusal";
import type { Shape } from "../../shape/shape";
import { ifSafe, isPlainIntegerAt, numberShape } from "./number";

/** An integer that is a JavaScript number. */
export function integerShape(least: number, most: number): Shape {
  const isSafeRange = most === Number.MAX_SAFE_INTEGER;
  const expected = isSafeRange ? "a safe integer" : `an integer from ${least} to ${most}`;
  // Adding 0 turns -0 into 0, since integers have only one zero.
  const check = (value: number): number | Refusal =>
    value >= least && value <= most ? value + 0 : new Refusal("out-of-range", expected);
  return numberShape({
    kind: "integer",
    family: "integer",
    settings: [least, most],
    expectedInData: "an integer",
    takesData: Number.isInteger,
    schema: () => ({ type: "integer", minimum: least, maximum: most }),
    // A numeral that `Number` has to round is outside every range.
    fromNumeral: (numeral) => check(Number(numeral)),
    toNumeral: (data) => (Number.isInteger(data) ? check(data as number) : undefined),
    quickDecoder: (decodeAny) => (decoding, slot) => {
      if (!isPlainIntegerAt(decoding, slot)) return decodeAny(decoding, slot);
      const value = plainIntegerAt(decoding, slot);
      return value >= least && value <= most ? value : undefined;
    },
    inlineEncoder: (source) => [
      `${source.bind(Number.isInteger)}(value) && value >= ${least} && value <= ${most}`,
      "value",
    ],
  });
}

/** An integer that is a bigint. Without `range`, it may have any size. */
export function bigintShape(range?: IntegerRange): Shape {
  const check = (value: bigint): bigint | Refusal =>
    !range || (value >= range.least && value <= range.most)
      ? value
      : new Refusal("out-of-range", `an integer from ${range.least} to ${range.most}`);
  // A plain integer is too short to pass any bound but this one.
  const leastPlain = range?.least === 0n ? 0 : -Infinity;
  return numberShape({
    kind: "bigint",
    family: "integer",
    settings: [range?.least, range?.most],
    expectedInData: "a bigint",
    takesData: (data) => typeof data === "bigint",
    schema: () =>
      range === INT64
        ? { type: "integer", format: "int64" }
        : { type: "integer", ...(range && ifSafe("minimum", range.least)) },
    fromNumeral: (numeral, _isFloat, at) => check(toBigInt(numeral, at)),
    toNumeral: (data) => (typeof data === "bigint" ? check(data) : undefined),
    quickDecoder: (decodeAny) => (decoding, slot) => {
      if (!isPlainIntegerAt(decoding, slot)) return decodeAny(decoding, slot);
      const value = plainIntegerAt(decoding, slot);
      return value >= leastPlain ? BigInt(value) : undefined;
    },
    inlineEncoder(source) {
      const tests = ['typeof value === "bigint"'];
      if (range) tests.push(`value >= ${range.least}n`, `value <= ${range.most}n`);
      return [tests.join(" && "), "builder.hole(value.toString())"];
    },
  });
}

import { INT64, toBigInt, type IntegerRange } from "../../../number/convert";
import { plainIntegerAt } from "../../../tape/byte-view";
import { Refusal } from "../../codec/refusal";
import type { Codec } from "../../codec/codec";
import { ifSafe, isPlainIntegerAt, numberCodec } from "./number";

/** An integer that is a JavaScript number. */
export function integerCodec(least: number, most: number): Codec {
  const isSafeRange = most === Number.MAX_SAFE_INTEGER;
  const expected = isSafeRange ? "a safe integer" : `an integer from ${least} to ${most}`;
  // Adding 0 turns -0 into 0, since integers have only one zero.
  const check = (value: number): number | Refusal =>
    value >= least && value <= most ? value + 0 : new Refusal("out-of-range", expected);
  return numberCodec({
    kind: "integer",
    family: "integer",
    settings: [least, most],
    expectedInData: "an integer",
    isSameOnWire: true,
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
  });
}

/** An integer that is a bigint. Without `range`, it may have any size. */
export function bigintCodec(range?: IntegerRange): Codec {
  const check = (value: bigint): bigint | Refusal =>
    !range || (value >= range.least && value <= range.most)
      ? value
      : new Refusal("out-of-range", `an integer from ${range.least} to ${range.most}`);
  // A plain integer has too few digits to exceed 64 bits, so only its sign can put it out of range.
  const leastPlain = range?.least === 0n ? 0 : -Infinity;
  return numberCodec({
    kind: "bigint",
    family: "integer",
    settings: [range?.least, range?.most],
    expectedInData: "a bigint",
    isSameOnWire: false,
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
  });
}

import { checkOptions, wrongArgument } from "../../../errors/arguments";
import { notFinite } from "../../../errors/data-errors";
import { LONGEST_NUMBER } from "../../../errors/limits";
import { clip } from "../../../errors/wording";
import { checkExponent, toDecimal } from "../../../number/decimal";
import { isDecimal, numeralOfDecimal, toExact } from "../../../number/exact";
import type { Numeral } from "../../../number/numeral";
import { isRefusal, Refusal } from "../../codec/refusal";
import type { Codec } from "../../codec/codec";
import { isObjectData } from "../../write/properties";
import { ifSafe, isSameNumber, numberCodec } from "./number";

export function decimalCodec(): Codec {
  return numberCodec({
    kind: "decimal",
    family: "decimal",
    settings: [],
    expectedInData: "a Decimal",
    isSameOnWire: false,
    takesData: isObjectData,
    schema: () => ({ type: "number" }),
    fromNumeral: (numeral, _isFloat, at) => toDecimal(numeral, at),
    toNumeral: (data, { walk }) =>
      isDecimal(data) ? numeralOfDecimal(checkExponent(data, () => walk.place())) : undefined,
  });
}

/** The widest decimal column of most databases has this many digits. */
const DEFAULT_DIGITS = 38;
/** Leaves room for a sign, a zero and a point in a number that can be read back. */
const MOST_DIGITS = LONGEST_NUMBER - 3;

/** `scale` counts the digits after the point, and `digits` the most on both sides together. */
export function fixedCodec(scale: number, options: { digits?: number | undefined } = {}): Codec {
  const { digits = DEFAULT_DIGITS } = checkOptions(options);
  if (!Number.isInteger(digits) || digits < 1 || digits > MOST_DIGITS) {
    throw wrongArgument("digits", `a whole number from 1 to ${MOST_DIGITS}`, digits);
  }
  if (!Number.isInteger(scale) || scale < 0 || scale > digits) {
    throw wrongArgument("the scale", `a whole number from 0 to digits, which is ${digits}`, scale);
  }
  return numberCodec({
    kind: "fixed",
    family: "decimal",
    settings: [scale, digits],
    expectedInData: "a Decimal",
    isSameOnWire: false,
    takesData: isObjectData,
    schema() {
      const bound = 10n ** BigInt(digits - scale);
      return {
        type: scale === 0 ? "integer" : "number",
        ...ifSafe("exclusiveMinimum", -bound),
        ...ifSafe("exclusiveMaximum", bound),
      };
    },
    fromNumeral(numeral, _isFloat, at) {
      const spelling = spellFixed(numeral, scale, digits);
      return isRefusal(spelling) ? spelling : toDecimal(spelling, at);
    },
    toNumeral(data, { walk }) {
      if (!isDecimal(data)) return undefined;
      if (!data.isFinite()) throw notFinite(walk.place(), data.toNumber());
      return spellFixed(numeralOfDecimal(data), scale, digits);
    },
    refuseAsCanonical: (numeral) =>
      isSameNumber(numeral, Number(numeral))
        ? undefined
        : new Refusal("out-of-range", "a number that RFC 8785's doubles hold", "use quoted"),
  });
}

/** Spells a number with exactly `scale` places. It checks the exponent first, so `1e999999999` costs nothing. */
function spellFixed(numeral: Numeral, scale: number, most: number): string | Refusal {
  if (typeof numeral === "number" && !Number.isFinite(numeral)) {
    return new Refusal("out-of-range", "a finite number");
  }
  const { isNegative, digits, exponent, shift } = toExact(String(numeral));
  const wholeDigits = digits === "" ? 0 : Number(exponent) + shift + 1;
  const refuse = (limit: string): Refusal =>
    new Refusal("out-of-range", `a number with at most ${limit}`, undefined, clip(String(numeral)));
  if (digits.length - wholeDigits > scale) return refuse(`${scale} decimal places`);
  if (wholeDigits > most - scale) return refuse(`${most - scale} digits before the point`);
  const all = digits.padEnd(wholeDigits + scale, "0").padStart(scale + 1, "0");
  const point = all.length - scale;
  return `${isNegative ? "-" : ""}${all.slice(0, point)}${scale > 0 ? "." : ""}${all.slice(point)}`;
}

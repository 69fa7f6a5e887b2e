// What each codec takes from the wire, and the values of scalars there. The interpreter and the
// decoders both read through these functions, and the writer shares their limits and their words.

import type { Locator } from "../../errors/place";
import { clip, describeItem, ofLength } from "../../errors/wording";
import { toBigInt, toDouble } from "../../number/convert";
import { toDecimal } from "../../number/decimal";
import { areEqualNumbers, toExact } from "../../number/exact";
import { isFloatNumeral, spell, type Numeral } from "../../number/numeral";
import { expectedBase64, readBase64 } from "./base64";
import { EXPECTED_DATE, EXPECTED_DAY, readDate, readDay } from "./dates";
import { oneOf, Refusal } from "./refusal";
import {
  hasInner,
  resolve,
  type FixedCodec,
  type NumberCodec,
  type Codec,
  type StringCodec,
} from "./codec";

/** The wire form of a codec, as a message names it. */
export function expectedOnWire(codec: Codec): string {
  switch (codec.kind) {
    case "boolean":
    case "string":
      return codec.kind;
    case "literal": {
      const { value } = codec;
      if (value === null || typeof value === "boolean") return String(value);
      const isFloat = isFloatNumeral(value);
      return `${isFloat ? "float" : "integer"} ${clip(spell(value, isFloat))}`;
    }
    case "enum":
      return oneOf(codec.names);
    case "integer":
    case "bigint":
      return "an integer";
    case "float":
    case "decimal":
    case "fixed":
      return "a number";
    case "quoted":
      return `${expectedOnWire(codec.number)} in a string`;
    case "date":
      return EXPECTED_DATE;
    case "dateOnly":
      return EXPECTED_DAY;
    case "bytes":
      return expectedBase64(codec.isUrlSafe);
    case "array":
    case "tuple":
    case "set":
    case "map":
      return "array";
    case "record":
    case "object":
    case "union":
      return "object";
    case "json":
      return "any value";
    case "ref":
      return "null, an id or [id, payload]";
    case "anyOf":
      return either(codec.choices.map(expectedOnWire));
    case "nullable":
      return either([expectedOnWire(codec.inner), "null"]);
    case "lazy":
      return expectedOnWire(resolve(codec));
    default:
      return expectedOnWire(codec.inner);
  }
}

/** The JavaScript value of a codec, as a message names it. */
export function expectedInData(codec: Codec): string {
  switch (codec.kind) {
    case "literal":
      return describeItem(codec.value);
    case "bigint":
      return "a bigint";
    case "decimal":
    case "fixed":
      return "a Decimal";
    case "quoted":
      return expectedInData(codec.number);
    case "date":
      return "a Date";
    case "bytes":
      return "a Uint8Array";
    case "set":
      return "a Set";
    case "map":
      return "a Map";
    case "record":
      return "a plain object";
    case "json":
      return "a JSONValue";
    case "anyOf":
      return either(codec.choices.map(expectedInData));
    case "nullable":
      return either([expectedInData(codec.inner), "null"]);
    case "lazy":
      return expectedInData(resolve(codec));
    default:
      return hasInner(codec) ? expectedInData(codec.inner) : expectedOnWire(codec);
  }
}

/** `a, b or c`, each of them once. */
export function either(phrases: readonly string[]): string {
  const [last, ...others] = [...new Set(phrases)].reverse();
  if (others.length === 0) return last!;
  const first = others.reverse().map((phrase) => phrase.replace(/,$/, ""));
  return `${first.join(", ")} or ${last}`;
}

export function wrongLength(demanded: number, length: number): Refusal {
  return new Refusal("invalid-value", ofLength(demanded), undefined, ofLength(length));
}

/** The value of a string on the wire, or a {@link Refusal}. */
export function readStringAs(codec: StringCodec, text: string): unknown {
  switch (codec.kind) {
    case "string":
      return text;
    case "enum":
      return codec.names.has(text) ? text : new Refusal("invalid-value", oneOf(codec.names));
    case "date":
      return readDate(text, codec.isLoose);
    case "dateOnly":
      return readDay(text);
    case "bytes":
      return readBase64(text, codec.isUrlSafe);
  }
}

/**
 * The value of a number on the wire, or a {@link Refusal}.
 *
 * @throws What the getters `number`, `bigint` and `decimal` throw.
 */
export function readNumberAs(
  codec: NumberCodec,
  numeral: Numeral,
  isFloat: boolean,
  at: Locator,
): unknown {
  if (codec.kind === "float") return toDouble(numeral, isFloat, at);
  if (codec.kind === "decimal") return toDecimal(numeral, at);
  if (codec.kind === "fixed") {
    const spelling = spellFixed(codec, numeral);
    return spelling instanceof Refusal ? spelling : toDecimal(spelling, at);
  }
  if (isFloat) return new Refusal("wrong-type", "an integer");
  // What `Number` rounds is outside every range. Adding 0 turns -0 into 0: integers have one zero.
  const value = codec.kind === "integer" ? Number(numeral) + 0 : toBigInt(numeral, at);
  return refuseInteger(codec, value) ?? value;
}

/** Gives nothing for an integer that is in the codec's range. */
export function refuseInteger(
  codec: NumberCodec & { kind: "integer" | "bigint" },
  value: number | bigint,
): Refusal | undefined {
  const range = codec.kind === "integer" ? codec : codec.range;
  if (!range || (value >= range.least && value <= range.most)) return undefined;
  const isSafe = range.most === Number.MAX_SAFE_INTEGER;
  const expected = isSafe ? "a safe integer" : `an integer from ${range.least} to ${range.most}`;
  return new Refusal("out-of-range", expected);
}

export const INTEGER_PATTERN = "^-?(?:0|[1-9]\\d*)(?:(?:\\.\\d+)?[eE][+-]?\\d+)?$";
export const NUMBER_PATTERN = "^-?(?:0|[1-9]\\d*)(?:\\.\\d+)?(?:[eE][+-]?\\d+)?$";
const NUMBER = /* @__PURE__ */ new RegExp(NUMBER_PATTERN);

export function isQuotedNumber(text: string): boolean {
  return NUMBER.test(text);
}

/** {@link readNumberAs}, for a number in a string. */
export function readQuotedAs(codec: NumberCodec, text: string, at: Locator): unknown {
  if (!isQuotedNumber(text)) {
    return new Refusal("invalid-value", `a string that holds only ${expectedOnWire(codec)}`);
  }
  const isInteger = codec.kind === "integer" || codec.kind === "bigint";
  const numeral = isInteger && /e/i.test(text) ? withoutExponent(text) : text;
  if (numeral instanceof Refusal) return numeral;
  return readNumberAs(codec, numeral, isFloatNumeral(numeral), at);
}

/** As many as a double has. With no limit, a few characters could stand for kilobytes. */
const MOST_DIGITS_BY_EXPONENT = 309;

/** The digits of a whole number that has an exponent, as Protocol Buffers allow. Another number stays as it is. */
function withoutExponent(text: string): string | Refusal {
  const { isNegative, digits, exponent, shift } = toExact(text);
  if (digits === "") return "0";
  const length = Number(exponent) + shift + 1;
  if (length < digits.length) return text;
  if (length <= MOST_DIGITS_BY_EXPONENT)
    return (isNegative ? "-" : "") + digits.padEnd(length, "0");
  return new Refusal("out-of-range", `an integer of at most ${MOST_DIGITS_BY_EXPONENT} digits`);
}

/** Whether a number on the wire has the value of a literal, as `equals` would say. */
export function isSameNumber(numeral: Numeral, literal: number | bigint): boolean {
  if (typeof numeral === "number" && !Number.isFinite(numeral)) return false;
  const [found, wanted] = [String(numeral), String(literal)];
  return found === wanted || areEqualNumbers(toExact(found), toExact(wanted));
}

/** A number with exactly the codec's places. It looks at the exponent before it writes any zero. */
export function spellFixed(
  { scale, digits: most }: FixedCodec,
  numeral: Numeral,
): string | Refusal {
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

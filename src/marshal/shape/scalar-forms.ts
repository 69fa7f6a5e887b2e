// What each shape takes from the wire, and the values of scalars there. The interpreter and the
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
  type FixedShape,
  type NumberShape,
  type Shape,
  type StringShape,
} from "./shape";

/** The wire form of a shape, as a message names it. */
export function expectedOnWire(shape: Shape): string {
  switch (shape.kind) {
    case "boolean":
    case "string":
      return shape.kind;
    case "literal": {
      const { value } = shape;
      if (value === null || typeof value === "boolean") return String(value);
      const isFloat = isFloatNumeral(value);
      return `${isFloat ? "float" : "integer"} ${clip(spell(value, isFloat))}`;
    }
    case "enum":
      return oneOf(shape.names);
    case "integer":
    case "bigint":
      return "an integer";
    case "float":
    case "decimal":
    case "fixed":
      return "a number";
    case "quoted":
      return `${expectedOnWire(shape.number)} in a string`;
    case "date":
      return EXPECTED_DATE;
    case "dateOnly":
      return EXPECTED_DAY;
    case "bytes":
      return expectedBase64(shape.isUrlSafe);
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
      return either(shape.choices.map(expectedOnWire));
    case "nullable":
      return either([expectedOnWire(shape.inner), "null"]);
    case "lazy":
      return expectedOnWire(resolve(shape));
    default:
      return expectedOnWire(shape.inner);
  }
}

/** The JavaScript value of a shape, as a message names it. */
export function expectedInData(shape: Shape): string {
  switch (shape.kind) {
    case "literal":
      return describeItem(shape.value);
    case "bigint":
      return "a bigint";
    case "decimal":
    case "fixed":
      return "a Decimal";
    case "quoted":
      return expectedInData(shape.number);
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
      return either(shape.choices.map(expectedInData));
    case "nullable":
      return either([expectedInData(shape.inner), "null"]);
    case "lazy":
      return expectedInData(resolve(shape));
    default:
      return hasInner(shape) ? expectedInData(shape.inner) : expectedOnWire(shape);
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
export function readStringAs(shape: StringShape, text: string): unknown {
  switch (shape.kind) {
    case "string":
      return text;
    case "enum":
      return shape.names.has(text) ? text : new Refusal("invalid-value", oneOf(shape.names));
    case "date":
      return readDate(text, shape.isLoose);
    case "dateOnly":
      return readDay(text);
    case "bytes":
      return readBase64(text, shape.isUrlSafe);
  }
}

/**
 * The value of a number on the wire, or a {@link Refusal}.
 *
 * @throws What the getters `number`, `bigint` and `decimal` throw.
 */
export function readNumberAs(
  shape: NumberShape,
  numeral: Numeral,
  isFloat: boolean,
  at: Locator,
): unknown {
  if (shape.kind === "float") return toDouble(numeral, isFloat, at);
  if (shape.kind === "decimal") return toDecimal(numeral, at);
  if (shape.kind === "fixed") {
    const spelling = spellFixed(shape, numeral);
    return spelling instanceof Refusal ? spelling : toDecimal(spelling, at);
  }
  if (isFloat) return new Refusal("wrong-type", "an integer");
  // What `Number` rounds is outside every range. Adding 0 turns -0 into 0: integers have one zero.
  const value = shape.kind === "integer" ? Number(numeral) + 0 : toBigInt(numeral, at);
  return refuseInteger(shape, value) ?? value;
}

/** Gives nothing for an integer that is in the shape's range. */
export function refuseInteger(
  shape: NumberShape & { kind: "integer" | "bigint" },
  value: number | bigint,
): Refusal | undefined {
  const range = shape.kind === "integer" ? shape : shape.range;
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
export function readQuotedAs(shape: NumberShape, text: string, at: Locator): unknown {
  if (!isQuotedNumber(text)) {
    return new Refusal("invalid-value", `a string that holds only ${expectedOnWire(shape)}`);
  }
  const isInteger = shape.kind === "integer" || shape.kind === "bigint";
  const numeral = isInteger && /e/i.test(text) ? withoutExponent(text) : text;
  if (numeral instanceof Refusal) return numeral;
  return readNumberAs(shape, numeral, isFloatNumeral(numeral), at);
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

/** A number with exactly the shape's places. It looks at the exponent before it writes any zero. */
export function spellFixed(
  { scale, digits: most }: FixedShape,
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

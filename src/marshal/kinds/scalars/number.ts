// What the kinds share whose wire form is a number.

import { JSONException } from "../../../errors/exceptions";
import type { Locator } from "../../../errors/place";
import { numeralOf, stringOf } from "../../../node/getters";
import { areEqualNumbers, toExact } from "../../../number/exact";
import { isFloatNumeral, type Numeral } from "../../../number/numeral";
import { flagsAt, isIntegerTag, isNumberTag, tagAt } from "../../../tape/cursor";
import { Tag } from "../../../tape/layout";
import { numeralAt } from "../../../tape/scalars";
import { nowhere, type Decoding } from "../../read/decoding";
import { isUnsafeInteger, refuseRounded } from "../../read/parsed-data";
import { LENIENT } from "../../codec/loss";
import { isRefusal, Refusal } from "../../codec/refusal";
import type { Decoder, JSONSchema, Codec, Writing } from "../../codec/codec";
import { ScalarCodec, unlessRefused, type ScalarBasics, type ScalarTraits } from "./scalar";

export interface NumberTraits extends Omit<ScalarBasics, "expectedOnWire"> {
  /** An `"integer"` refuses a float. A `"double"` is always written as a float, and alone takes a number that may have been rounded. */
  readonly family: "integer" | "double" | "decimal";
  /** Returns the value, or a {@link Refusal}. It may throw what the getters `number`, `bigint` and `decimal` throw. */
  fromNumeral(numeral: Numeral, isFloat: boolean, at: Locator): unknown;
  /** Whether a number that fits does so only by a lenient reading, which `anyOf` takes last. */
  isLenientNumeral?(numeral: Numeral, isFloat: boolean): boolean;
  /** Returns `undefined` for data of the wrong type. An integer is a number or a bigint, never its spelling. */
  toNumeral(data: unknown, writing: Writing): Numeral | Refusal | undefined;
  /** Refuses a number that the canonical form would change. Without this, the output's own check applies. */
  refuseAsCanonical?(numeral: Numeral): Refusal | undefined;
  /** A fast path: makes a decoder for the usual numbers, which leaves the others to `decodeAny`. */
  quickDecoder?(decodeAny: Decoder): Decoder;
}

export type NumberCodec = ScalarCodec<ScalarTraits & NumberTraits>;

export function isNumberCodec(codec: Codec): codec is NumberCodec {
  return (codec as Partial<NumberCodec>).traits?.fromNumeral !== undefined;
}

export function numberCodec(traits: NumberTraits): NumberCodec {
  const { family, toNumeral } = traits;
  const expectedOnWire = family === "integer" ? "an integer" : "a number";
  const decodeAny: Decoder = (decoding, slot) => {
    const tag = tagAt(decoding.tape, slot);
    if (!isNumberTag(tag)) return undefined;
    return decodeNumeral(traits, numeralAt(decoding, slot), tag === Tag.Float, decoding);
  };
  const toWire: ScalarTraits["toWire"] = (data, writing) => {
    const numeral = toNumeral(data, writing);
    if (numeral === undefined || isRefusal(numeral)) return numeral;
    const refusal = writing.style.canonical ? traits.refuseAsCanonical?.(numeral) : undefined;
    return refusal ?? { numeral, isFloat: isWrittenAsFloat(family, numeral) };
  };
  return new ScalarCodec<ScalarTraits & NumberTraits>({
    ...traits,
    expectedOnWire,
    takesTag: family === "integer" ? isIntegerTag : isNumberTag,
    fromNode(node, at, mayBeRounded) {
      if (!isNumberTag(node.tag)) {
        const isQuoted = node.tag === Tag.String && isQuotedNumber(stringOf(node));
        return new Refusal("wrong-type", expectedOnWire, isQuoted ? "use quoted" : undefined);
      }
      // A fraction is no integer, however it was rounded.
      const mindsRounding =
        mayBeRounded &&
        (family === "decimal" || (family === "integer" && isUnsafeInteger(numeralOf(node))));
      if (mindsRounding) return refuseRounded("send it as a string and use quoted");
      return convertNumeral(traits, numeralOf(node), node.tag === Tag.Float, at);
    },
    isLenient: (node) =>
      traits.isLenientNumeral?.(numeralOf(node), node.tag === Tag.Float) ?? false,
    toWire: family === "integer" ? toNumeral : toWire,
    decoder: () => traits.quickDecoder?.(decodeAny) ?? decodeAny,
  });
}

export function convertNumeral(
  traits: NumberTraits,
  numeral: Numeral,
  isFloat: boolean,
  at: Locator,
): unknown {
  if (isFloat && traits.family === "integer") return new Refusal("wrong-type", "an integer");
  return traits.fromNumeral(numeral, isFloat, at);
}

/** {@link convertNumeral} for a decoder: it returns `undefined` for any number that does not fit. */
export function decodeNumeral(
  traits: NumberTraits,
  numeral: Numeral,
  isFloat: boolean,
  decoding: Decoding<Codec>,
): unknown {
  if (traits.isLenientNumeral?.(numeral, isFloat)) decoding.loss |= LENIENT;
  try {
    return unlessRefused(convertNumeral(traits, numeral, isFloat, nowhere));
  } catch (error) {
    if (error instanceof JSONException) return undefined;
    throw error;
  }
}

export function isWrittenAsFloat(family: NumberTraits["family"], numeral: Numeral): boolean {
  return family === "double" || isFloatNumeral(numeral);
}

/** Whether the entry at `slot` is an integer that is short enough to be a safe one. */
export function isPlainIntegerAt({ tape }: Decoding<Codec>, slot: number): boolean {
  return tagAt(tape, slot) === Tag.Integer && flagsAt(tape, slot) === 0;
}

export const NUMBER_PATTERN = "^-?(?:0|[1-9]\\d*)(?:\\.\\d+)?(?:[eE][+-]?\\d+)?$";
const NUMBER = /* @__PURE__ */ new RegExp(NUMBER_PATTERN);

export function isQuotedNumber(text: string): boolean {
  return NUMBER.test(text);
}

/** Whether a number on the wire has the value of a literal, as `equals` would say. */
export function isSameNumber(numeral: Numeral, literal: number | bigint): boolean {
  if (typeof numeral === "number" && !Number.isFinite(numeral)) return false;
  const [found, wanted] = [String(numeral), String(literal)];
  return found === wanted || areEqualNumbers(toExact(found), toExact(wanted));
}

/** Returns a keyword of JSON Schema, but only for a safe integer: a validator would round any other. */
export function ifSafe(keyword: string, integer: bigint): JSONSchema {
  return Number.isSafeInteger(Number(integer)) ? { [keyword]: Number(integer) } : {};
}

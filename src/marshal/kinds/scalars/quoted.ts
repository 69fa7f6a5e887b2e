import { stringOf } from "../../../node/getters";
import { toExact } from "../../../number/exact";
import { isFloatNumeral, spell } from "../../../number/numeral";
import { isNumberTag } from "../../../tape/cursor";
import { Tag } from "../../../tape/layout";
import { isRefusal, Refusal } from "../../codec/refusal";
import type { Codec } from "../../codec/codec";
import { isMeta } from "../../codec/layers";
import { LENIENT } from "../../codec/loss";
import { CheckedCodec } from "../wrappers/callbacks";
import { MetaCodec } from "../wrappers/meta";
import { booleanIn } from "./boolean";
import {
  isNumberCodec,
  isQuotedNumber,
  isWrittenAsFloat,
  NUMBER_PATTERN,
  convertNumeral,
  decodeNumeral,
  type NumberCodec,
} from "./number";
import { ScalarCodec, type ScalarTraits } from "./scalar";

const INTEGER_PATTERN = "^-?(?:0|[1-9]\\d*)(?:(?:\\.\\d+)?[eE][+-]?\\d+)?$";

export function quotedCodec(codec: Codec): Codec {
  if (codec.kind === "checked") {
    const { inner, rule } = codec as CheckedCodec;
    return new CheckedCodec(quotedCodec(inner), rule);
  }
  if (isMeta(codec)) {
    // The id names the bare form, which may stand in the same schema.
    return new MetaCodec(quotedCodec(codec.inner), { ...codec.notes, id: undefined });
  }
  if (codec.kind === "boolean") return quotedBoolean((codec as ScalarCodec).traits);
  if (isNumberCodec(codec)) return quotedNumber(codec.traits);
  throw new TypeError(
    `the type in quoted must be a number descriptor or boolean, found ${codec.kind}`,
  );
}

function quotedBoolean(bare: ScalarTraits): Codec {
  const expectedOnWire = '"true" or "false"';
  return new ScalarCodec({
    kind: "quoted",
    settings: [bare.kind],
    expectedOnWire,
    expectedInData: bare.expectedInData,
    isSameOnWire: false,
    takesTag: (tag) => tag === Tag.String || bare.takesTag(tag),
    takesData: bare.takesData,
    schema: () => ({ anyOf: [{ type: "string", enum: ["true", "false"] }, bare.schema()] }),
    fromNode(node, at, mayBeRounded) {
      if (node.tag !== Tag.String) return bare.fromNode(node, at, mayBeRounded);
      return booleanIn(stringOf(node)) ?? new Refusal("invalid-value", expectedOnWire);
    },
    toWire: (data) => (bare.takesData(data) ? String(data) : undefined),
    decoder() {
      const decodeBare = bare.decoder();
      return (decoding, slot) => {
        const text = decoding.stringAt(slot);
        return text === undefined ? decodeBare(decoding, slot) : booleanIn(text);
      };
    },
  });
}

function quotedNumber(number: NumberCodec["traits"]): Codec {
  const isInteger = number.family === "integer";

  const isIntegerWithExponent = (text: string): boolean => isInteger && /e/i.test(text);

  function numeralIn(text: string): string | Refusal {
    if (isQuotedNumber(text)) return isIntegerWithExponent(text) ? withoutExponent(text) : text;
    return new Refusal("invalid-value", `a string that holds only ${number.expectedOnWire}`);
  }

  return new ScalarCodec({
    kind: "quoted",
    family: number.family,
    settings: [number.kind, ...number.settings],
    expectedOnWire: `${number.expectedOnWire} in a string`,
    expectedInData: number.expectedInData,
    isSameOnWire: false,
    takesTag: (tag) => tag === Tag.String || number.takesTag(tag),
    takesData: number.takesData,
    schema: () => ({
      anyOf: [
        { type: "string", pattern: isInteger ? INTEGER_PATTERN : NUMBER_PATTERN },
        number.schema(),
      ],
    }),
    fromNode(node, at, mayBeRounded) {
      if (isNumberTag(node.tag)) return number.fromNode(node, at, mayBeRounded);
      if (node.tag !== Tag.String) return undefined;
      const numeral = numeralIn(stringOf(node));
      return isRefusal(numeral)
        ? numeral
        : convertNumeral(number, numeral, isFloatNumeral(numeral), at);
    },
    isLenient(node) {
      if (node.tag !== Tag.String) return number.isLenient!(node);
      const text = stringOf(node);
      return number.isLenientNumeral?.(text, isFloatNumeral(text)) ?? isIntegerWithExponent(text);
    },
    toWire(data, writing) {
      const numeral = number.toNumeral(data, writing);
      if (numeral === undefined || isRefusal(numeral)) return numeral;
      // The options decide how NaN and the infinities are written.
      const isFinite = typeof numeral !== "number" || Number.isFinite(numeral);
      if (!isFinite) return { numeral, isFloat: true };
      return spell(numeral, isWrittenAsFloat(number.family, numeral));
    },
    decoder() {
      const decodeBare = number.decoder();
      return (decoding, slot) => {
        const text = decoding.stringAt(slot);
        if (text === undefined) return decodeBare(decoding, slot);
        const numeral = numeralIn(text);
        // Only an integer with an exponent is spelled anew.
        if (numeral !== text) decoding.loss |= LENIENT;
        return isRefusal(numeral)
          ? undefined
          : decodeNumeral(number, numeral, isFloatNumeral(numeral), decoding);
      };
    },
  });
}

/** The largest double has this many digits. With no limit, a few characters could stand for kilobytes. */
const MOST_DIGITS_BY_EXPONENT = 309;

/** Spells out a whole number that has an exponent, which Protocol Buffers allow. Any other number is returned unchanged. */
function withoutExponent(text: string): string | Refusal {
  const { isNegative, digits, exponent, shift } = toExact(text);
  if (digits === "") return "0";
  const length = Number(exponent) + shift + 1;
  if (length < digits.length) return text;
  if (length <= MOST_DIGITS_BY_EXPONENT) {
    return (isNegative ? "-" : "") + digits.padEnd(length, "0");
  }
  return new Refusal("out-of-range", `an integer of at most ${MOST_DIGITS_BY_EXPONENT} digits`);
}

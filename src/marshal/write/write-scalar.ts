import { builtInName } from "../../data/built-ins";
import { notFinite } from "../../errors/data-errors";
import { LONGEST_STRING, tooLarge } from "../../errors/limits";
import { asBytes } from "../../input/chunks";
import type { Walk } from "../../node/walk";
import { isDecimal, numeralOfDecimal } from "../../number/exact";
import { isFloatNumeral, spell, type Numeral } from "../../number/numeral";
import { base64Length, toBase64 } from "../codec/base64";
import { LAST_YEAR } from "../codec/dates";
import { Refusal } from "../codec/refusal";
import {
  expectedInData,
  isSameNumber,
  readStringAs,
  refuseInteger,
  spellFixed,
} from "../codec/scalar-forms";
import type { NumberCodec, ScalarCodec, Codec } from "../codec/codec";
import type { Emitter } from "./emitters";

/** What writing a scalar needs of the writer. */
export interface ScalarContext {
  readonly emitter: Emitter;
  readonly walk: Walk;
  readonly isCanonical: boolean;
}

/** Emits data that fits, and else gives the refusal. */
export function writeScalar(
  codec: ScalarCodec,
  data: unknown,
  context: ScalarContext,
): Refusal | void {
  const { emitter } = context;
  switch (codec.kind) {
    case "boolean":
      return typeof data === "boolean" ? emitter.literal(data) : wrongKind(codec);
    case "string":
      return typeof data === "string" ? emitter.string(data) : wrongKind(codec);
    case "enum":
    case "dateOnly": {
      if (typeof data !== "string") return wrongKind(codec);
      const verdict = readStringAs(codec, data);
      return verdict instanceof Refusal ? verdict : emitter.string(data);
    }
    case "literal": {
      const { value } = codec;
      if (data !== value) {
        const isOtherKind = value === null || typeof data !== typeof value;
        return isOtherKind ? wrongKind(codec) : new Refusal("invalid-value", expectedInData(codec));
      }
      if (value === null || typeof value === "boolean") return emitter.literal(value);
      return emitter.number(value, isFloatNumeral(value));
    }
    case "date": {
      if (builtInName(data) !== "Date") return wrongKind(codec);
      const year = (data as Date).getUTCFullYear();
      if (year >= 0 && year <= LAST_YEAR) return emitter.string((data as Date).toISOString());
      const found = Number.isNaN(year)
        ? "an invalid Date"
        : { shown: `the year ${year}`, redacted: "another year" };
      return new Refusal(
        "invalid-value",
        `a Date in the years 0 to ${LAST_YEAR}`,
        undefined,
        found,
      );
    }
    case "bytes": {
      const bytes = ArrayBuffer.isView(data) ? asBytes(data) : undefined;
      if (!bytes) return wrongKind(codec);
      if (base64Length(bytes, codec.isUrlSafe) > LONGEST_STRING) {
        throw tooLarge(context.walk.place(), `${LONGEST_STRING} characters`);
      }
      return emitter.string(toBase64(bytes, codec.isUrlSafe));
    }
    default:
      return writeNumber(codec, data, context);
  }
}

function writeNumber(
  codec: NumberCodec | (ScalarCodec & { kind: "quoted" }),
  data: unknown,
  { emitter, walk, isCanonical }: ScalarContext,
): Refusal | void {
  const number = codec.kind === "quoted" ? codec.number : codec;
  const numeral = toNumeral(number, data, walk);
  if (numeral instanceof Refusal) return numeral;
  const isFloat = number.kind === "float" || isFloatNumeral(numeral);
  const isFinite = typeof numeral !== "number" || Number.isFinite(numeral);
  if (codec.kind === "quoted" && isFinite) return emitter.string(spell(numeral, isFloat));
  if (isCanonical && codec.kind === "fixed" && !isSameNumber(numeral, Number(numeral))) {
    return new Refusal("out-of-range", "a number that RFC 8785's doubles hold", "use quoted");
  }
  emitter.number(numeral, isFloat);
}

function toNumeral(codec: NumberCodec, data: unknown, walk: Walk): Numeral | Refusal {
  switch (codec.kind) {
    case "integer":
      if (!Number.isInteger(data)) return wrongKind(codec);
      // Adding 0 turns -0, which would be written as a float, into 0.
      return refuseInteger(codec, data as number) ?? (data as number) + 0;
    case "bigint":
      return typeof data === "bigint" ? (refuseInteger(codec, data) ?? data) : wrongKind(codec);
    case "float":
      return typeof data === "number" ? data : wrongKind(codec);
    case "decimal":
      return isDecimal(data) ? numeralOfDecimal(data) : wrongKind(codec);
    case "fixed":
      if (!isDecimal(data)) return wrongKind(codec);
      if (!data.isFinite()) throw notFinite(walk.place(), data.toNumber());
      return spellFixed(codec, numeralOfDecimal(data));
  }
}

export function wrongKind(codec: Codec): Refusal {
  return new Refusal("wrong-type", expectedInData(codec));
}

import { builtInName } from "../../data/built-ins";
import { notFinite } from "../../errors/data-errors";
import { LONGEST_STRING, tooLarge } from "../../errors/limits";
import { asBytes } from "../../input/chunks";
import type { Walk } from "../../node/walk";
import { isDecimal, numeralOfDecimal } from "../../number/exact";
import { isFloatNumeral, spell, type Numeral } from "../../number/numeral";
import { base64Length, toBase64 } from "../shape/base64";
import { LAST_YEAR } from "../shape/dates";
import { Refusal } from "../shape/refusal";
import {
  expectedInData,
  isSameNumber,
  readStringAs,
  refuseInteger,
  spellFixed,
} from "../shape/scalar-forms";
import type { NumberShape, ScalarShape, Shape } from "../shape/shape";
import type { Emitter } from "./emitters";

/** What writing a scalar needs of the writer. */
export interface ScalarContext {
  readonly emitter: Emitter;
  readonly walk: Walk;
  readonly isCanonical: boolean;
}

/** Emits data that fits, and else gives the refusal. */
export function writeScalar(
  shape: ScalarShape,
  data: unknown,
  context: ScalarContext,
): Refusal | void {
  const { emitter } = context;
  switch (shape.kind) {
    case "boolean":
      return typeof data === "boolean" ? emitter.literal(data) : wrongKind(shape);
    case "string":
      return typeof data === "string" ? emitter.string(data) : wrongKind(shape);
    case "enum":
    case "dateOnly": {
      if (typeof data !== "string") return wrongKind(shape);
      const verdict = readStringAs(shape, data);
      return verdict instanceof Refusal ? verdict : emitter.string(data);
    }
    case "literal": {
      const { value } = shape;
      if (data !== value) {
        const isOtherKind = value === null || typeof data !== typeof value;
        return isOtherKind ? wrongKind(shape) : new Refusal("invalid-value", expectedInData(shape));
      }
      if (value === null || typeof value === "boolean") return emitter.literal(value);
      return emitter.number(value, isFloatNumeral(value));
    }
    case "date": {
      if (builtInName(data) !== "Date") return wrongKind(shape);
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
      if (!bytes) return wrongKind(shape);
      if (base64Length(bytes, shape.isUrlSafe) > LONGEST_STRING) {
        throw tooLarge(context.walk.place(), `${LONGEST_STRING} characters`);
      }
      return emitter.string(toBase64(bytes, shape.isUrlSafe));
    }
    default:
      return writeNumber(shape, data, context);
  }
}

function writeNumber(
  shape: NumberShape | (ScalarShape & { kind: "quoted" }),
  data: unknown,
  { emitter, walk, isCanonical }: ScalarContext,
): Refusal | void {
  const number = shape.kind === "quoted" ? shape.number : shape;
  const numeral = toNumeral(number, data, walk);
  if (numeral instanceof Refusal) return numeral;
  const isFloat = number.kind === "float" || isFloatNumeral(numeral);
  const isFinite = typeof numeral !== "number" || Number.isFinite(numeral);
  if (shape.kind === "quoted" && isFinite) return emitter.string(spell(numeral, isFloat));
  if (isCanonical && shape.kind === "fixed" && !isSameNumber(numeral, Number(numeral))) {
    return new Refusal("out-of-range", "a number that RFC 8785's doubles hold", "use quoted");
  }
  emitter.number(numeral, isFloat);
}

function toNumeral(shape: NumberShape, data: unknown, walk: Walk): Numeral | Refusal {
  switch (shape.kind) {
    case "integer":
      if (!Number.isInteger(data)) return wrongKind(shape);
      // Adding 0 turns -0, which would be written as a float, into 0.
      return refuseInteger(shape, data as number) ?? (data as number) + 0;
    case "bigint":
      return typeof data === "bigint" ? (refuseInteger(shape, data) ?? data) : wrongKind(shape);
    case "float":
      return typeof data === "number" ? data : wrongKind(shape);
    case "decimal":
      return isDecimal(data) ? numeralOfDecimal(data) : wrongKind(shape);
    case "fixed":
      if (!isDecimal(data)) return wrongKind(shape);
      if (!data.isFinite()) throw notFinite(walk.place(), data.toNumber());
      return spellFixed(shape, numeralOfDecimal(data));
  }
}

export function wrongKind(shape: Shape): Refusal {
  return new Refusal("wrong-type", expectedInData(shape));
}

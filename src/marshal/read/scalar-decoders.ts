import { JSONException } from "../../errors/exceptions";
import { NameTable, plainDoubleAt, plainIntegerAt } from "../../tape/byte-view";
import { flagsAt, isBooleanTag, isNumberTag, tagAt } from "../../tape/cursor";
import { Tag } from "../../tape/layout";
import { numeralAt, readString } from "../../tape/scalars";
import { Refusal } from "../codec/refusal";
import { isSameNumber, readNumberAs, readQuotedAs, readStringAs } from "../codec/scalar-forms";
import type { NumberCodec, ScalarCodec } from "../codec/codec";
import { nowhere, type Decoder, type Decoding } from "./decoding";

/** It never defers, and gives up only for a value that does not fit. */
export function scalarDecoder(codec: ScalarCodec): Decoder {
  switch (codec.kind) {
    case "boolean":
      return decodeBoolean;
    case "string":
      return decodeString;
    case "literal":
      return literalDecoder(codec.value);
    case "enum": {
      const table = new NameTable([...codec.names]);
      return (decoding, slot) => {
        if (tagAt(decoding.tape, slot) !== Tag.String) return undefined;
        const index = table.indexAt(decoding, slot, 0);
        return index < 0 ? undefined : table.names[index];
      };
    }
    case "date":
    case "dateOnly":
    case "bytes":
      return (decoding, slot) => {
        const text = decodeString(decoding, slot);
        return text === undefined ? text : unlessRefused(readStringAs(codec, text));
      };
    case "integer": {
      const { least, most } = codec;
      return (decoding, slot) => {
        if (!isPlainInteger(decoding, slot)) return decodeAnyNumber(codec, decoding, slot);
        const value = plainIntegerAt(decoding, slot);
        return value >= least && value <= most ? value : undefined;
      };
    }
    case "bigint": {
      // A plain integer is too short to pass any other bound.
      const least = codec.range?.least === 0n ? 0 : -Infinity;
      return (decoding, slot) => {
        if (!isPlainInteger(decoding, slot)) return decodeAnyNumber(codec, decoding, slot);
        const value = plainIntegerAt(decoding, slot);
        return value >= least ? BigInt(value) : undefined;
      };
    }
    case "float":
      return (decoding, slot) =>
        isNumberTag(tagAt(decoding.tape, slot)) && flagsAt(decoding.tape, slot) === 0
          ? plainDoubleAt(decoding, slot)
          : decodeAnyNumber(codec, decoding, slot);
    case "quoted":
      return (decoding, slot) => decodeAnyNumber(codec.number, decoding, slot, true);
    default:
      return (decoding, slot) => decodeAnyNumber(codec, decoding, slot);
  }
}

function decodeBoolean({ tape }: Decoding, slot: number): boolean | undefined {
  const tag = tagAt(tape, slot);
  return isBooleanTag(tag) ? tag === Tag.True : undefined;
}

function decodeString(decoding: Decoding, slot: number): string | undefined {
  return decoding.stringAt(slot);
}

function literalDecoder(value: number | bigint | boolean | null): Decoder {
  if (value === null || typeof value === "boolean") {
    const tag = value === null ? Tag.Null : value ? Tag.True : Tag.False;
    return ({ tape }, slot) => (tagAt(tape, slot) === tag ? value : undefined);
  }
  const double = Number(value);
  return (decoding, slot) => {
    if (!isNumberTag(tagAt(decoding.tape, slot))) return undefined;
    const isSame = isPlainInteger(decoding, slot)
      ? plainIntegerAt(decoding, slot) === double
      : isSameNumber(numeralAt(decoding, slot), value);
    return isSame ? value : undefined;
  };
}

function isPlainInteger({ tape }: Decoding, slot: number): boolean {
  return tagAt(tape, slot) === Tag.Integer && flagsAt(tape, slot) === 0;
}

function decodeAnyNumber(
  codec: NumberCodec,
  decoding: Decoding,
  slot: number,
  mayBeQuoted = false,
): unknown {
  const tag = tagAt(decoding.tape, slot);
  try {
    if (tag === Tag.String && mayBeQuoted) {
      return unlessRefused(readQuotedAs(codec, readString(decoding, slot), nowhere));
    }
    if (!isNumberTag(tag)) return undefined;
    const numeral = numeralAt(decoding, slot);
    return unlessRefused(readNumberAs(codec, numeral, tag === Tag.Float, nowhere));
  } catch (error) {
    if (error instanceof JSONException) return undefined;
    throw error;
  }
}

function unlessRefused(value: unknown): unknown {
  return value instanceof Refusal ? undefined : value;
}

import { outOfRange } from "../../errors/data-errors";
import type { ConvException } from "../../errors/exceptions";
import { describeItem } from "../../errors/wording";
import { bigIntOf, decimalOf, describeNode, doubleOf, numeralOf } from "../../node/getters";
import { placeOf, type Node } from "../../node/node";
import { isInRange, type IntegerRange } from "../../number/convert";
import { isDecimal } from "../../number/exact";
import { flagsAt, isIntegerTag, isNumberTag, tagAt } from "../../tape/cursor";
import type { Document } from "../../tape/document";
import { Tag } from "../../tape/layout";
import { doubleAt } from "../../tape/scalars";
import { JSONValue } from "../../value/json-value";
import type { Codec } from "../codec";
import type { Reading } from "../reading";

/** An integer from `least` to `most`, both of them safe, as a number. */
export function integerCodec(least: number, most: number): Codec {
  const range = describeRange(least, most);
  // Adding 0 turns -0 into 0. Integers have only one zero, and the writer takes -0 for a float.
  return {
    parts: ["integer", least, most],
    shortcut(source, slot) {
      const value = plainIntegerAt(source, slot);
      return value !== undefined && value >= least && value <= most ? value + 0 : undefined;
    },
    decode(node, reading) {
      if (!isIntegerTag(node.tag)) throw reading.wrongType(node, "an integer");
      // What this rounds is outside every range, whereas `doubleOf` would advise a bigint.
      const value = Number(numeralOf(node));
      if (value < least || value > most) throw outside(range, node, reading);
      return value + 0;
    },
    encode(data, writing) {
      if (!Number.isInteger(data)) throw writing.wrongType(data, "an integer");
      const value = data as number;
      if (value < least || value > most)
        throw outOfRange(writing.place(), range, describeItem(data));
      return value + 0;
    },
  };
}

/** An integer as a bigint. With no bounds, it may be of any size. */
export function bigintCodec(bounds?: IntegerRange): Codec {
  const range = bounds ? describeRange(bounds.least, bounds.most) : "";
  const fits = (value: bigint): boolean => !bounds || isInRange(value, bounds);
  return {
    parts: ["bigint", bounds?.least, bounds?.most],
    shortcut(source, slot) {
      const integer = plainIntegerAt(source, slot);
      const value = integer === undefined ? undefined : BigInt(integer);
      return value !== undefined && fits(value) ? value : undefined;
    },
    decode(node, reading) {
      if (!isIntegerTag(node.tag)) throw reading.wrongType(node, "an integer");
      const value = bigIntOf(node, reading.path);
      if (!fits(value)) throw outside(range, node, reading);
      return value;
    },
    encode(data, writing) {
      if (typeof data !== "bigint") throw writing.wrongType(data, "a bigint");
      if (!fits(data)) throw outOfRange(writing.place(), range, describeItem(data));
      return data;
    },
  };
}

export function floatCodec(): Codec {
  return {
    parts: ["float"],
    shortcut: (source, slot) =>
      isNumberTag(tagAt(source.tape, slot)) ? plainDoubleAt(source, slot) : undefined,
    decode(node, reading) {
      if (!isNumberTag(node.tag)) throw reading.wrongType(node, "a number");
      return doubleOf(node, reading.path);
    },
    encode(data, writing) {
      if (typeof data !== "number") throw writing.wrongType(data, "a number");
      // Only a node can tell the writer that 1 is to be written 1.0.
      const float = new JSONValue();
      float.floating = data;
      return float;
    },
  };
}

export function decimalCodec(): Codec {
  return {
    parts: ["decimal"],
    decode(node, reading) {
      if (!isNumberTag(node.tag)) throw reading.wrongType(node, "a number");
      return decimalOf(node, reading.path);
    },
    encode(data, writing) {
      if (!isDecimal(data)) throw writing.wrongType(data, "a Decimal");
      return data;
    },
  };
}

function plainIntegerAt(source: Document, slot: number): number | undefined {
  return tagAt(source.tape, slot) === Tag.Integer ? plainDoubleAt(source, slot) : undefined;
}

function plainDoubleAt(source: Document, slot: number): number | undefined {
  return flagsAt(source.tape, slot) === 0 ? doubleAt(source, slot) : undefined;
}

function describeRange(least: number | bigint, most: number | bigint): string {
  return most === Number.MAX_SAFE_INTEGER
    ? "a safe integer"
    : `an integer from ${least} to ${most}`;
}

function outside(range: string, node: Node, reading: Reading): ConvException {
  return outOfRange(placeOf(node, reading.path), range, describeNode(node));
}

import type { Numeral } from "../syntax/read-number";
import { Tag } from "../syntax/tape";
import { isPlainNumber, numeralOf, type NodeView } from "../write/node-view";
import { isFloatNumeral } from "../write/numbers";
import { INT64, isInRange, UINT64 } from "./integer-range";
import type { JSONType } from "./json-type";

export function isContainerTag(tag: Tag): boolean {
  return tag === Tag.Array || tag === Tag.Object;
}

export function isBooleanTag(tag: Tag): boolean {
  return tag === Tag.True || tag === Tag.False;
}

export function isNumberTag(tag: Tag): boolean {
  return tag === Tag.Float || isIntegerTag(tag);
}

export function isIntegerTag(tag: Tag): boolean {
  return tag === Tag.Integer || tag === Tag.UInteger;
}

const TYPE_OF_TAG: readonly JSONType[] = [
  "null",
  "false",
  "true",
  "integer",
  "float",
  "string",
  "array",
  "object",
  "uinteger",
];

export function typeOf(node: NodeView): JSONType {
  if (node.tag !== Tag.Integer) return TYPE_OF_TAG[node.tag]!;
  if (isPlainNumber(node)) return "integer";
  return typeOfInteger(numeralOf(node));
}

/** The digits of the largest uint64, and as many as a sign and the least int64 take. */
const LONGEST_64_BIT_SPELLING = 20;

function typeOfInteger(numeral: Numeral): JSONType {
  if (typeof numeral === "string" && numeral.length > LONGEST_64_BIT_SPELLING) return "bigint";
  const value = BigInt(numeral);
  if (isInRange(value, INT64)) return "integer";
  return isInRange(value, UINT64) ? "uinteger" : "bigint";
}

export function tagOfNumeral(numeral: Numeral): Tag {
  return isFloatNumeral(numeral) ? Tag.Float : Tag.Integer;
}

import type { Decimal } from "decimal.js";
import { kindError } from "../errors/data-errors";
import type { JSONKindException } from "../errors/exceptions";
import type { Path } from "../errors/place";
import { clip, quote } from "../errors/wording";
import { INT64, isInRange, toBigInt, toDecimal, toDouble, UINT64 } from "../number/convert";
import { Tag } from "../tape/layout";
import { doubleAt, type Numeral } from "../tape/scalars";
import { isFloatNumeral, spell } from "../write/number-text";
import type { JSONType } from "./json-type";
import {
  isPlainNumber,
  locatorOf,
  numeralOf,
  placeOf,
  stringOf,
  type Node,
  type NodeView,
} from "./node";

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

// Each takes a node whose tag has been checked, and the `path` for errors if it has no source.

export function doubleOf(node: NodeView, path?: Path): number {
  if (isPlainNumber(node)) return doubleAt(node.source!, node.slot);
  return toDouble(numeralOf(node), node.tag === Tag.Float, locatorOf(node, path));
}

export function bigIntOf(node: NodeView, path?: Path): bigint {
  return isPlainNumber(node)
    ? bigIntOfSafe(doubleOf(node))
    : toBigInt(numeralOf(node), locatorOf(node, path));
}

export function decimalOf(node: NodeView, path?: Path): Decimal {
  return toDecimal(numeralOf(node), locatorOf(node, path));
}

/** The number as the writer would spell it. */
export function spellingOf(node: NodeView): string {
  return spell(numeralOf(node), node.tag === Tag.Float);
}

let bytes: DataView | undefined;

/** `BigInt()` calls into the engine's runtime, which takes twice as long as reading one from memory. */
function bigIntOfSafe(value: number): bigint {
  bytes ??= new DataView(new ArrayBuffer(8));
  bytes.setInt32(0, Math.floor(value / 2 ** 32));
  bytes.setInt32(4, value);
  return bytes.getBigInt64(0);
}

/** A value as a message names it: `integer 42`, `string "a"`, `array`. */
export function describeNode(node: Node): string {
  const type = typeOf(node);
  if (node.tag === Tag.String) return `${type} ${quote(stringOf(node))}`;
  if (!isNumberTag(node.tag)) return type;
  return `${type} ${clip(spellingOf(node))}`;
}

export function wrongType(
  node: Node,
  expected: string,
  path?: Path,
  cure?: string,
): JSONKindException {
  return kindError("wrong-type", placeOf(node, path), expected, describeNode(node), cure);
}

/** A number getter was used on a number with another tag, or on something else. */
export function wrongNumberType(node: Node, expected: string): JSONKindException {
  let cure: string | undefined;
  if (node.tag === Tag.Float) cure = "use number or decimal";
  else if (isIntegerTag(node.tag)) cure = expected === "float" ? "use number" : "use bigint";
  return wrongType(node, expected, undefined, cure);
}

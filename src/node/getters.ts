import type { Decimal } from "decimal.js";
import { kindError, outOfRange } from "../errors/data-errors";
import type { JSONKindException } from "../errors/exceptions";
import { clip, foundValue, quote, type Found } from "../errors/wording";
import { INT64, isInRange, toBigInt, toDouble, UINT64 } from "../number/convert";
import { toDecimal } from "../number/decimal";
import { spell, type Numeral } from "../number/numeral";
import { flagsAt, isIntegerTag, isNumberTag } from "../tape/cursor";
import { Tag } from "../tape/layout";
import { doubleAt, readString, storedNumeralAt } from "../tape/scalars";
import { Build } from "../text/build";
import type { JSONType } from "./json-type";
import { locatorOf, placeOf, type Node, type Trail } from "./node";

// Reads a scalar, in any state. Each function takes a node whose tag has been checked,
// and `at`, which gives the path for an error if the node has no source.

/** A shorter string is decoded each time it is read, which keeps less memory alive. */
const SHORTEST_CACHED_STRING = Build.HasLowThresholds ? 4 : 1024;

export function stringOf(node: Node): string {
  const known = node.content ?? node.cache;
  if (known !== undefined) return known as string;
  const text = readString(node.document!, node.slot);
  if (text.length >= SHORTEST_CACHED_STRING) node.cache = text;
  return text;
}

export function numeralOf(node: Node): Numeral {
  return (node.content as Numeral | undefined) ?? storedNumeralAt(node.document!, node.slot);
}

/** Whether a number is on a tape with no flags, and so is short, finite and, if an integer, safe. */
export function isPlainNumber({ document, slot }: Node): boolean {
  return document !== undefined && flagsAt(document.tape, slot) === 0;
}

export function doubleOf(node: Node, at?: Trail): number {
  if (isPlainNumber(node)) return doubleAt(node.document!, node.slot);
  return toDouble(numeralOf(node), node.tag === Tag.Float, locatorOf(node, at));
}

/** An integer as a number, which is never -0. */
export function safeIntegerOf(node: Node): number {
  const value = (isPlainNumber(node) ? doubleOf(node) : Number(numeralOf(node))) + 0;
  if (Number.isSafeInteger(value)) return value;
  throw outOfRange(placeOf(node), "a safe integer", describeNode(node), "use bigint");
}

export function bigIntOf(node: Node, at?: Trail): bigint {
  return isPlainNumber(node)
    ? BigInt(doubleOf(node))
    : toBigInt(numeralOf(node), locatorOf(node, at));
}

export function decimalOf(node: Node, at?: Trail): Decimal {
  return toDecimal(numeralOf(node), locatorOf(node, at));
}

/** The number as the writer would spell it. */
export function spellingOf(node: Node): string {
  return spell(numeralOf(node), node.tag === Tag.Float);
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

export function typeOf(node: Node): JSONType {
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

/** A value as a message names it: `integer 42`, `string "a"`, `array`. */
export function describeNode(node: Node): Found {
  const type = typeOf(node);
  if (node.tag === Tag.String) return foundValue(type, quote(stringOf(node)));
  if (!isNumberTag(node.tag)) return type;
  return foundValue(type, clip(spellingOf(node)));
}

export function wrongType(
  node: Node,
  expected: string,
  at?: Trail,
  hint?: string,
): JSONKindException {
  return kindError("wrong-type", placeOf(node, at), expected, describeNode(node), hint);
}

/** A number getter was used on a number with another tag, or on something else. */
export function wrongNumberType(node: Node, expected: string): JSONKindException {
  let hint: string | undefined;
  if (node.tag === Tag.Float) hint = "use number or decimal";
  else if (isIntegerTag(node.tag)) hint = expected === "float" ? "use number" : "use bigint";
  return wrongType(node, expected, undefined, hint);
}

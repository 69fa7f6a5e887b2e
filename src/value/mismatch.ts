import { kindError } from "../errors/data-errors";
import type { JSONKindException } from "../errors/exceptions";
import type { Path } from "../errors/path";
import { clip, quote } from "../errors/quote";
import { Tag } from "../syntax/tape";
import { placeOf, stringOf, type Node } from "./node";
import { spellingOf } from "./node-numbers";
import { isIntegerTag, isNumberTag, typeOf } from "./tags";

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

import type { Locator } from "../../errors/place";
import { numeralOf, stringOf } from "../../node/getters";
import type { Node } from "../../node/node";
import { isBooleanTag, isNumberTag } from "../../tape/cursor";
import { Tag } from "../../tape/layout";
import { Refusal } from "../shape/refusal";
import {
  expectedOnWire,
  isQuotedNumber,
  isSameNumber,
  readNumberAs,
  readQuotedAs,
  readStringAs,
} from "../shape/scalar-forms";
import type { NumberShape, ScalarShape } from "../shape/shape";

/**
 * The value of a node, or a {@link Refusal}. `mayBeRounded` says that it was a JavaScript number past 2^53.
 *
 * @throws What the getters `number`, `bigint` and `decimal` throw.
 */
export function readScalar(
  shape: ScalarShape,
  node: Node,
  mayBeRounded: boolean,
  at: Locator,
): unknown {
  const { tag } = node;
  switch (shape.kind) {
    case "boolean":
      return isBooleanTag(tag) ? tag === Tag.True : wrongKind(shape);
    case "literal":
      return refuseLiteral(shape, node) ?? shape.value;
    case "quoted":
      if (tag === Tag.String) return readQuotedAs(shape.number, stringOf(node), at);
      return isNumberTag(tag) ? readNumber(shape.number, node, mayBeRounded, at) : wrongKind(shape);
    case "integer":
    case "bigint":
    case "float":
    case "decimal":
    case "fixed":
      if (isNumberTag(tag)) return readNumber(shape, node, mayBeRounded, at);
      return wrongKind(shape, isQuotedForm(node) ? "use quoted" : undefined);
    default:
      return tag === Tag.String ? readStringAs(shape, stringOf(node)) : wrongKind(shape);
  }
}

/** Gives nothing for the node that a literal takes. */
function refuseLiteral(shape: ScalarShape & { kind: "literal" }, node: Node): Refusal | undefined {
  const { value } = shape;
  if (value === null) return node.tag === Tag.Null ? undefined : wrongKind(shape);
  const isBoolean = typeof value === "boolean";
  if (!(isBoolean ? isBooleanTag : isNumberTag)(node.tag)) return wrongKind(shape);
  const isSame = isBoolean
    ? (node.tag === Tag.True) === value
    : isSameNumber(numeralOf(node), value);
  return isSame ? undefined : new Refusal("invalid-value", expectedOnWire(shape));
}

function readNumber(shape: NumberShape, node: Node, mayBeRounded: boolean, at: Locator): unknown {
  if (mayBeRounded && shape.kind !== "float") {
    const note = "a JavaScript number past 2^53 may have been rounded, so read the text instead";
    return new Refusal("out-of-range", "an exact number", note);
  }
  return readNumberAs(shape, numeralOf(node), node.tag === Tag.Float, at);
}

function isQuotedForm(node: Node): boolean {
  return node.tag === Tag.String && isQuotedNumber(stringOf(node));
}

function wrongKind(shape: ScalarShape, note?: string): Refusal {
  return new Refusal("wrong-type", expectedOnWire(shape), note);
}

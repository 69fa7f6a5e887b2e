import type { Locator } from "../../errors/place";
import { numeralOf, stringOf } from "../../node/getters";
import type { Node } from "../../node/node";
import { isBooleanTag, isNumberTag } from "../../tape/cursor";
import { Tag } from "../../tape/layout";
import { Refusal } from "../codec/refusal";
import {
  expectedOnWire,
  isQuotedNumber,
  isSameNumber,
  readNumberAs,
  readQuotedAs,
  readStringAs,
} from "../codec/scalar-forms";
import type { NumberCodec, ScalarCodec } from "../codec/codec";

/**
 * The value of a node, or a {@link Refusal}. `mayBeRounded` says that it was a JavaScript number past 2^53.
 *
 * @throws What the getters `number`, `bigint` and `decimal` throw.
 */
export function readScalar(
  codec: ScalarCodec,
  node: Node,
  mayBeRounded: boolean,
  at: Locator,
): unknown {
  const { tag } = node;
  switch (codec.kind) {
    case "boolean":
      return isBooleanTag(tag) ? tag === Tag.True : wrongKind(codec);
    case "literal":
      return refuseLiteral(codec, node) ?? codec.value;
    case "quoted":
      if (tag === Tag.String) return readQuotedAs(codec.number, stringOf(node), at);
      return isNumberTag(tag) ? readNumber(codec.number, node, mayBeRounded, at) : wrongKind(codec);
    case "integer":
    case "bigint":
    case "float":
    case "decimal":
    case "fixed":
      if (isNumberTag(tag)) return readNumber(codec, node, mayBeRounded, at);
      return wrongKind(codec, isQuotedForm(node) ? "use quoted" : undefined);
    default:
      return tag === Tag.String ? readStringAs(codec, stringOf(node)) : wrongKind(codec);
  }
}

/** Gives nothing for the node that a literal takes. */
function refuseLiteral(codec: ScalarCodec & { kind: "literal" }, node: Node): Refusal | undefined {
  const { value } = codec;
  if (value === null) return node.tag === Tag.Null ? undefined : wrongKind(codec);
  const isBoolean = typeof value === "boolean";
  if (!(isBoolean ? isBooleanTag : isNumberTag)(node.tag)) return wrongKind(codec);
  const isSame = isBoolean
    ? (node.tag === Tag.True) === value
    : isSameNumber(numeralOf(node), value);
  return isSame ? undefined : new Refusal("invalid-value", expectedOnWire(codec));
}

function readNumber(codec: NumberCodec, node: Node, mayBeRounded: boolean, at: Locator): unknown {
  if (mayBeRounded && codec.kind !== "float") {
    const note = "a JavaScript number past 2^53 may have been rounded, so read the text instead";
    return new Refusal("out-of-range", "an exact number", note);
  }
  return readNumberAs(codec, numeralOf(node), node.tag === Tag.Float, at);
}

function isQuotedForm(node: Node): boolean {
  return node.tag === Tag.String && isQuotedNumber(stringOf(node));
}

function wrongKind(codec: ScalarCodec, note?: string): Refusal {
  return new Refusal("wrong-type", expectedOnWire(codec), note);
}

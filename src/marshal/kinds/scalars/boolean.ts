import { stringOf } from "../../../node/getters";
import { TAPE_SOURCE as TAPE } from "../../../tape/tape-source";
import { isBooleanTag, tagAt } from "../../../tape/cursor";
import { Tag } from "../../../tape/layout";
import type { Codec } from "../../codec/codec";
import { Refusal } from "../../codec/refusal";
import { ScalarCodec } from "./scalar";

/** Returns the boolean that the content of a string spells, if any. */
export function booleanIn(text: string): boolean | undefined {
  return text === "true" ? true : text === "false" ? false : undefined;
}

export function booleanCodec(): Codec {
  const fromTag = (tag: Tag): unknown => (isBooleanTag(tag) ? tag === Tag.True : undefined);
  return new ScalarCodec({
    kind: "boolean",
    settings: [],
    expectedOnWire: "boolean",
    expectedInData: "boolean",
    isSameOnWire: true,
    takesTag: isBooleanTag,
    takesData: (data) => typeof data === "boolean",
    schema: () => ({ type: "boolean" }),
    fromNode(node) {
      const isQuoted = node.tag === Tag.String && booleanIn(stringOf(node)) !== undefined;
      return isQuoted ? new Refusal("wrong-type", "boolean", "use quoted") : fromTag(node.tag);
    },
    toWire: (data) => (typeof data === "boolean" ? data : undefined),
    decoder: () => (decoding, slot) => fromTag(tagAt(decoding.tape, slot)),
    inlineDecoder(source) {
      source.line(`at = ${TAPE.tag};`);
      source.line(`value = at === ${Tag.True};`);
      source.line(`if (!value && at !== ${Tag.False}) return;`);
      source.line(TAPE.pastScalar);
    },
  });
}

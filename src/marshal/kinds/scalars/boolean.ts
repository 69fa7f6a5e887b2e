import { TAPE_SOURCE as TAPE } from "../../../tape/byte-view";
import { isBooleanTag, tagAt } from "../../../tape/cursor";
import { Tag } from "../../../tape/layout";
import type { Shape } from "../../shape/shape";
import { ScalarShape } from "./scalar";

export function booleanShape(): Shape {
  const fromTag = (tag: Tag): unknown => (isBooleanTag(tag) ? tag === Tag.True : undefined);
  return new ScalarShape({
    kind: "boolean",
    settings: [],
    expectedOnWire: "boolean",
    expectedInData: "boolean",
    takesTag: isBooleanTag,
    takesData: (data) => typeof data === "boolean",
    schema: () => ({ type: "boolean" }),
    fromNode: ({ tag }) => fromTag(tag),
    toWire: (data, { builder }) => (typeof data === "boolean" ? builder.literal(data) : undefined),
    decoder: () => (decoding, slot) => fromTag(tagAt(decoding.tape, slot)),
    inlineDecoder(source) {
      source.line(`at = ${TAPE.tag};`);
      source.line(`value = at === ${Tag.True};`);
      source.line(`if (!value && at !== ${Tag.False}) return;`);
      source.line(TAPE.pastScalar);
    },
    inlineEncoder: () => ['typeof value === "boolean"', "value"],
  });
}

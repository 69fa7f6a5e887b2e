import { stringOf } from "../../node/getters";
import type { Node } from "../../node/node";
import { isBooleanTag, tagAt } from "../../tape/cursor";
import { Tag } from "../../tape/layout";
import { readString } from "../../tape/scalars";
import type { Codec } from "../codec";
import type { Reading } from "../reading";

export function booleanCodec(): Codec {
  return {
    parts: ["boolean"],
    shortcut({ tape }, slot) {
      const tag = tagAt(tape, slot);
      return isBooleanTag(tag) ? tag === Tag.True : undefined;
    },
    decode(node, reading) {
      if (!isBooleanTag(node.tag)) throw reading.wrongType(node, "boolean");
      return node.tag === Tag.True;
    },
    encode(data, writing) {
      if (typeof data !== "boolean") throw writing.wrongType(data, "boolean");
      return data;
    },
  };
}

export function stringCodec(): Codec {
  return {
    parts: ["string"],
    shortcut: (source, slot) =>
      tagAt(source.tape, slot) === Tag.String ? readString(source, slot) : undefined,
    decode: (node, reading) => expectString(node, reading, "string"),
    encode(data, writing) {
      if (typeof data !== "string") throw writing.wrongType(data, "string");
      return data;
    },
  };
}

export function expectString(node: Node, reading: Reading, expected: string): string {
  if (node.tag !== Tag.String) throw reading.wrongType(node, expected);
  return stringOf(node);
}

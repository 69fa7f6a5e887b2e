import { isNode } from "../../node/node";
import type { Codec } from "../codec";

export function jsonCodec(): Codec {
  return {
    parts: ["json"],
    decode: (node) => node,
    encode(data, writing) {
      if (!isNode(data)) throw writing.wrongType(data, "a JSONValue");
      return data;
    },
  };
}

import { TAPE_SOURCE as TAPE } from "../../../tape/tape-source";
import type { Codec } from "../../codec/codec";
import { isString, textCodec } from "./scalar";

export function stringCodec(): Codec {
  return textCodec({
    kind: "string",
    settings: [],
    expectedOnWire: "string",
    expectedInData: "string",
    isSameOnWire: true,
    takesData: isString,
    schema: () => ({ type: "string" }),
    fromText: (text) => text,
    toText: (data) => (isString(data) ? data : undefined),
    inlineDecoder(source) {
      source.line("value = decoding.stringAt(slot);");
      source.line("if (value === undefined) return;");
      source.line(TAPE.pastScalar);
    },
  });
}

import { TAPE_SOURCE as TAPE } from "../../../tape/byte-view";
import type { Shape } from "../../shape/shape";
import { usualStringSource } from "../../write/copy-builder";
import { isString, textShape } from "./scalar";

export function stringShape(): Shape {
  return textShape({
    kind: "string",
    settings: [],
    expectedOnWire: "string",
    expectedInData: "string",
    takesData: isString,
    schema: () => ({ type: "string" }),
    fromText: (text) => text,
    toText: (data) => (isString(data) ? data : undefined),
    inlineDecoder(source) {
      source.line("value = decoding.stringAt(slot);");
      source.line("if (value === undefined) return;");
      source.line(TAPE.pastScalar);
    },
    inlineEncoder: (source) => [usualStringSource(source), "value"],
  });
}

import { toDouble } from "../../../number/convert";
import { plainDoubleAt } from "../../../tape/byte-view";
import { flagsAt, isNumberTag, tagAt } from "../../../tape/cursor";
import type { Shape } from "../../shape/shape";
import { numberShape } from "./number";

export function floatShape(): Shape {
  return numberShape({
    kind: "float",
    family: "double",
    settings: [],
    expectedInData: "a number",
    takesData: (data) => typeof data === "number",
    schema: () => ({ type: "number" }),
    fromNumeral: toDouble,
    toNumeral: (data) => (typeof data === "number" ? data : undefined),
    quickDecoder: (decodeAny) => (decoding, slot) =>
      isNumberTag(tagAt(decoding.tape, slot)) && flagsAt(decoding.tape, slot) === 0
        ? plainDoubleAt(decoding, slot)
        : decodeAny(decoding, slot),
    inlineEncoder: (source) => [
      `${source.bind(Number.isFinite)}(value)`,
      "builder.number(value, true)",
    ],
  });
}

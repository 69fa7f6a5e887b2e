import { toDouble } from "../../../number/convert";
import { plainDoubleAt } from "../../../tape/byte-view";
import { flagsAt, isNumberTag, tagAt } from "../../../tape/cursor";
import type { Codec } from "../../codec/codec";
import { numberCodec } from "./number";

export function floatCodec(): Codec {
  return numberCodec({
    kind: "float",
    family: "double",
    settings: [],
    expectedInData: "a number",
    isSameOnWire: true,
    takesData: (data) => typeof data === "number",
    schema: () => ({ type: "number" }),
    // `JSON.stringify` writes a large double as an integer, so that is rounded as a float would be.
    fromNumeral: (numeral, _isFloat, at) => toDouble(numeral, true, at),
    isLenientNumeral: (numeral, isFloat) => !isFloat && !Number.isSafeInteger(Number(numeral)),
    toNumeral: (data) => (typeof data === "number" ? data : undefined),
    quickDecoder: (decodeAny) => (decoding, slot) =>
      isNumberTag(tagAt(decoding.tape, slot)) && flagsAt(decoding.tape, slot) === 0
        ? plainDoubleAt(decoding, slot)
        : decodeAny(decoding, slot),
  });
}

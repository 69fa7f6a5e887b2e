import { toDouble } from "../../../number/convert";
import { spell } from "../../../number/numeral";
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
    usualCases(source) {
      const test = `${source.bind(Number.isFinite)}(value)`;
      return [{ test, text: `${source.bind(spellFloat)}(value)` }];
    },
  });
}

let hundredths: string[] | undefined;

/** Does what `spell` does, for a finite float. A number with at most two places, such as a price, takes a fifth of the time. */
function spellFloat(value: number): string {
  const scaled = Math.round(value * 100);
  if (!(value > 0 && scaled < 2 ** 31 && scaled / 100 === value)) return spell(value, true);
  hundredths ??= Array.from({ length: 100 }, (_, part) => spell(part / 100, true).slice(1));
  const whole = (scaled / 100) | 0;
  return whole + hundredths[scaled - whole * 100]!;
}

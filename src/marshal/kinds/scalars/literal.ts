import { wrongArgument } from "../../../errors/arguments";
import { clip, describeItem } from "../../../errors/wording";
import { numeralOf } from "../../../node/getters";
import { isFloatNumeral, spell } from "../../../number/numeral";
import { plainIntegerAt } from "../../../tape/byte-view";
import { isBooleanTag, isNumberTag, tagAt } from "../../../tape/cursor";
import { Tag } from "../../../tape/layout";
import { numeralAt } from "../../../tape/scalars";
import { Refusal } from "../../codec/refusal";
import type { Codec } from "../../codec/codec";
import { enumCodec } from "./enum";
import { ifSafe, isPlainIntegerAt, isSameNumber } from "./number";
import { ScalarCodec, type ScalarTraits } from "./scalar";

export function literalCodec(value: string | number | bigint | boolean | null): Codec {
  if (typeof value === "string") return enumCodec([value]);
  if (value === null || typeof value === "boolean") return keywordLiteral(value);
  if (typeof value === "bigint" || Number.isFinite(value)) return numberLiteral(value);
  throw wrongArgument("a literal", "a string, a finite number, a bigint, a boolean or null", value);
}

/** The members that all literals have in common. */
function literalOf(
  value: number | bigint | boolean | null,
): Omit<ScalarTraits, "expectedOnWire" | "takesTag" | "schema" | "fromNode" | "decoder"> {
  const expectedInData = describeItem(value);
  const takesData = (data: unknown): boolean =>
    value === null ? data === null : typeof data === typeof value;
  return {
    kind: "literal",
    settings: [value],
    onlyValue: value,
    expectedInData,
    isSameOnWire: typeof value !== "bigint",
    takesData,
    toWire(data) {
      if (!takesData(data)) return undefined;
      if (data !== value) return new Refusal("invalid-value", expectedInData);
      if (value === null || typeof value === "boolean") return value;
      return { numeral: value, isFloat: isFloatNumeral(value) };
    },
  };
}

function keywordLiteral(value: boolean | null): Codec {
  const ownTag = value === null ? Tag.Null : value ? Tag.True : Tag.False;
  const takesTag = (tag: Tag): boolean => (value === null ? tag === ownTag : isBooleanTag(tag));
  return new ScalarCodec({
    ...literalOf(value),
    expectedOnWire: String(value),
    takesTag,
    schema: () => (value === null ? { type: "null" } : { type: "boolean", const: value }),
    fromNode({ tag }) {
      if (!takesTag(tag)) return undefined;
      return tag === ownTag ? value : new Refusal("invalid-value", String(value));
    },
    decoder: () => (decoding, slot) => (tagAt(decoding.tape, slot) === ownTag ? value : undefined),
  });
}

function numberLiteral(value: number | bigint): Codec {
  const isFloat = isFloatNumeral(value);
  const expectedOnWire = `${isFloat ? "float" : "integer"} ${clip(spell(value, isFloat))}`;
  const double = Number(value);
  return new ScalarCodec({
    ...literalOf(value),
    expectedOnWire,
    takesTag: isNumberTag,
    schema: () =>
      typeof value === "bigint"
        ? { type: "integer", ...ifSafe("const", value) }
        : { type: "number", const: value },
    fromNode(node) {
      if (!isNumberTag(node.tag)) return undefined;
      const isSame = isSameNumber(numeralOf(node), value);
      return isSame ? value : new Refusal("invalid-value", expectedOnWire);
    },
    decoder: () => (decoding, slot) => {
      if (!isNumberTag(tagAt(decoding.tape, slot))) return undefined;
      const isSame = isPlainIntegerAt(decoding, slot)
        ? plainIntegerAt(decoding, slot) === double
        : isSameNumber(numeralAt(decoding, slot), value);
      return isSame ? value : undefined;
    },
  });
}

import { wrongArgument } from "../../../errors/arguments";
import { NameTable } from "../../../tape/name-table";
import { tagAt } from "../../../tape/cursor";
import { Tag } from "../../../tape/layout";
import { oneOf, Refusal } from "../../codec/refusal";
import type { Codec } from "../../codec/codec";
import { isString, textCodec } from "./scalar";

/** A string literal is an enum with one name. */
export function enumCodec(given: readonly string[]): Codec {
  if (!Array.isArray(given) || given.length === 0 || given.some((name) => !isString(name))) {
    throw wrongArgument("the names", "an array of one or more strings", given);
  }
  const known = new Set<string>(given);
  const names = [...known];
  const onlyValue = names.length === 1 ? names[0] : undefined;
  const expected = oneOf(names);
  const check = (text: string): string | Refusal =>
    known.has(text) ? text : new Refusal("invalid-value", expected);
  return textCodec({
    kind: "enum",
    settings: names,
    onlyValue,
    expectedOnWire: expected,
    expectedInData: expected,
    isSameOnWire: true,
    takesData: isString,
    schema: () => ({
      type: "string",
      ...(onlyValue === undefined ? { enum: [...names] } : { const: onlyValue }),
    }),
    fromText: check,
    toText: (data) => (isString(data) ? check(data) : undefined),
    decoder() {
      const table = new NameTable(names);
      return (decoding, slot) => {
        if (tagAt(decoding.tape, slot) !== Tag.String) return undefined;
        const index = table.indexAt(decoding, slot, 0);
        return index < 0 ? undefined : names[index];
      };
    },
  });
}

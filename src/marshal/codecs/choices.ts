import { wrongArgument } from "../../errors/arguments";
import { describeItem, wordFound } from "../../errors/wording";
import { areEqualNodes } from "../../node/deep";
import { describeNode } from "../../node/getters";
import { isBooleanTag, isNumberTag, tagAt } from "../../tape/cursor";
import { Tag } from "../../tape/layout";
import { JSONValue } from "../../value/json-value";
import type { Codec } from "../codec";
import { oneOf } from "../wording";
import { Names } from "./names";
import { expectString } from "./scalars";

export function enumCodec(names: readonly string[]): Codec {
  if (!Array.isArray(names) || names.length === 0 || names.some((n) => typeof n !== "string")) {
    throw wrongArgument("the names", "an array of one or more strings", names);
  }
  const list: readonly string[] = [...names];
  const known = new Names(list);
  const expected = oneOf(names);
  return {
    parts: ["enum", ...list],
    shortcut(source, slot) {
      if (tagAt(source.tape, slot) !== Tag.String) return undefined;
      const index = known.indexAt(source, slot, 0);
      return index === undefined ? undefined : list[index];
    },
    decode(node, reading) {
      const name = expectString(node, reading, expected);
      if (known.indexOf(name) === undefined) throw reading.invalid(node, expected);
      return name;
    },
    encode(data, writing) {
      if (typeof data !== "string") throw writing.wrongType(data, expected);
      if (known.indexOf(data) === undefined) throw writing.invalid(data, expected);
      return data;
    },
  };
}

export function literalCodec(value: unknown): Codec {
  if (typeof value === "string") return enumCodec([value]);
  const isAllowed =
    value === null ||
    typeof value === "boolean" ||
    typeof value === "bigint" ||
    Number.isFinite(value);
  if (!isAllowed) {
    throw wrongArgument(
      "a literal",
      "a string, a finite number, a bigint, a boolean or null",
      value,
    );
  }
  const wanted = new JSONValue(value);
  const isSameKind = wanted.isNumber ? isNumberTag : wanted.isBoolean ? isBooleanTag : isNullTag;
  const expected = wordFound(describeNode(wanted));
  return {
    parts: ["literal", value],
    decode(node, reading) {
      if (!isSameKind(node.tag)) throw reading.wrongType(node, expected);
      if (!areEqualNodes(node, wanted)) throw reading.invalid(node, expected);
      return value;
    },
    encode(data, writing) {
      if (data === value) return value;
      const isOtherKind = value === null || typeof data !== typeof value;
      if (isOtherKind) throw writing.wrongType(data, describeItem(value));
      throw writing.invalid(data, describeItem(value));
    },
  };
}

function isNullTag(tag: Tag): boolean {
  return tag === Tag.Null;
}

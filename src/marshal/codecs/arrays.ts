import { checkOptions, wrongArgument } from "../../errors/arguments";
import { Tag } from "../../tape/layout";
import type { Codec } from "../codec";
import { Elements } from "./elements";
import { Members } from "./members";

export function arrayCodec(element: Codec, options: { length?: number | undefined } = {}): Codec {
  const { length } = checkOptions(options);
  if (length !== undefined && !(Number.isInteger(length) && length >= 0)) {
    throw wrongArgument("length", "a whole number", length);
  }
  const elements = new Elements([element], length);
  return {
    parts: ["array", element, length],
    shortcut: elements.toShortcut(),
    decode: (node, reading, keep) => elements.decode(node, reading, keep),
    encode: (data, writing) => elements.encode(data, writing),
  };
}

export function tupleCodec(codecs: readonly Codec[]): Codec {
  const elements = new Elements(codecs, codecs.length);
  const nimFields = new Members(new Map(codecs.map((codec, i) => [`Field${i}`, codec])), true);
  return {
    parts: ["tuple", ...codecs],
    shortcut: elements.toShortcut(),
    decode(node, reading, keep) {
      if (node.tag !== Tag.Object) return elements.decode(node, reading, keep);
      const tuple: unknown[] = [];
      keep?.(tuple);
      const fields: Record<string, unknown> = {};
      nimFields.decode(node, reading, fields);
      for (const key of nimFields.keys) tuple.push(fields[key]);
      return tuple;
    },
    encode: (data, writing) => elements.encode(data, writing),
  };
}

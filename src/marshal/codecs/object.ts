import { checkOptions, isSecondChoice, wrongArgument } from "../../errors/arguments";
import type { Codec, Shortcut } from "../codec";
import type { ObjectOptions } from "../types";
import { Members } from "./members";

/** A class, as far as `instance` needs to know it. */
export type Class = { readonly prototype: object };

/** It keeps what it was made from, so that `union` can make the same with a tag. */
export interface ObjectCodec extends Codec {
  readonly fields: ReadonlyMap<string, Codec>;
  readonly options: ObjectOptions;
  readonly Class: Class | undefined;
}

export function objectCodec(
  fields: ReadonlyMap<string, Codec>,
  options: ObjectOptions = {},
  Class?: Class,
): ObjectCodec {
  const { unknownKeys } = checkOptions(options);
  const refusesUnknown = isSecondChoice("unknownKeys", unknownKeys, "ignore", "error");
  const prototype = Class?.prototype;
  const members = new Members(fields, refusesUnknown, prototype);
  const make = (): Record<string, unknown> => (prototype ? Object.create(prototype) : {});
  const shortcut: Shortcut = (source, slot) => {
    const object = make();
    return members.shortcut(source, slot, object) ? object : undefined;
  };
  return {
    parts: ["object", Class, refusesUnknown, ...[...fields].flat()],
    fields,
    options: { unknownKeys },
    Class,
    shortcut: members.hasShortcut ? shortcut : undefined,
    decode(node, reading, keep) {
      const object = make();
      keep?.(object);
      members.decode(node, reading, object);
      return object;
    },
    encode: (data, writing) => members.encode(data, writing),
  };
}

export function checkClass(Class: Class): Class {
  if (typeof Class === "function" && typeof (Class as Class).prototype === "object") return Class;
  throw wrongArgument("the class", "a class", Class);
}

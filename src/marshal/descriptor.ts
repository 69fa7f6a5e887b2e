import { isPlainObject } from "../data/built-ins";
import { wrongArgument } from "../errors/arguments";
import { asTooDeep } from "../errors/limits";
import { quote } from "../errors/wording";
import { isUnvisited } from "../node/edits";
import { checkNode, placeOf, type Node } from "../node/node";
import type { KeyComparer } from "../write/key-order";
import type { Codec } from "./codec";
import { Reading } from "./reading";
import type { Descriptor, Fields } from "./types";
import { Writing } from "./writing";

export function describe<T>(codec: Codec): Descriptor<T> {
  return {
    fromJSON: (value) => decodeRoot(codec, checkNode(value, "the value")) as T,
    "~codec": codec,
  };
}

/** `name` says which argument is wrong, if `type` is no descriptor. */
export function codecOf(type: Descriptor, name = "the type"): Codec {
  const codec = (type as Descriptor | null | undefined)?.["~codec"];
  if (codec === undefined) throw wrongArgument(name, "a descriptor", type);
  return codec as Codec;
}

export function codecsOf(fields: Fields, noun: "field" | "variant"): Map<string, Codec> {
  if (typeof fields !== "object" || fields === null || !isPlainObject(fields)) {
    throw wrongArgument(`the ${noun}s`, "a plain object of descriptors", fields);
  }
  return new Map(
    Object.entries(fields).map(([key, type]) => [key, codecOf(type, `the ${noun} ${quote(key)}`)]),
  );
}

export function decodeRoot(codec: Codec, node: Node): unknown {
  try {
    const value = isUnvisited(node) ? codec.shortcut?.(node.source!, node.slot) : undefined;
    return value !== undefined ? value : codec.decode(node, new Reading());
  } catch (error) {
    throw asTooDeep(error, () => placeOf(node));
  }
}

/** `compareKeys` is the order in which the result will be written. */
export function encodeRoot(codec: Codec, data: unknown, compareKeys?: KeyComparer): unknown {
  const writing = new Writing(compareKeys);
  try {
    return codec.encode(data, writing);
  } catch (error) {
    throw asTooDeep(error, () => writing.place());
  }
}

import { checkType } from "../../errors/arguments";
import { JSONException } from "../../errors/exceptions";
import { tagAt } from "../../tape/cursor";
import { Tag } from "../../tape/layout";
import { JSONValue } from "../../value/json-value";
import type { Codec } from "../codec";
import { codecOf, decodeRoot, encodeRoot } from "../descriptor";
import type { Descriptor } from "../types";

export function nullableCodec(inner: Codec): Codec {
  const { shortcut } = inner;
  return {
    parts: ["nullable", inner],
    inner: () => inner,
    shortcut:
      shortcut &&
      ((source, slot) => (tagAt(source.tape, slot) === Tag.Null ? null : shortcut(source, slot))),
    decode: (node, reading, keep) =>
      node.tag === Tag.Null ? null : inner.decode(node, reading, keep),
    encode: (data, writing) => (data === null ? null : inner.encode(data, writing)),
  };
}

/** It is the object around it that notices a missing member, and looks for this layer. */
export function optionalCodec(inner: Codec, fallback: unknown): Codec {
  const hasFallback = fallback !== undefined;
  return {
    parts: ["optional", inner, hasFallback],
    inner: () => inner,
    shortcut: inner.shortcut,
    fallback: hasFallback ? copier(inner, fallback) : undefined,
    decode: inner.decode,
    encode: (data, writing) =>
      data === undefined && !hasFallback ? undefined : inner.encode(data, writing),
  };
}

/** Copies by way of the wire form. That waits for the first use, since `codec` may hold a `lazy`. */
function copier(codec: Codec, fallback: unknown): () => unknown {
  let wire: JSONValue | undefined;
  return () => {
    wire ??= toWire(codec, fallback);
    const isMutable = typeof fallback === "object" && fallback !== null;
    return isMutable ? decodeRoot(codec, wire.clone()) : fallback;
  };
}

function toWire(codec: Codec, fallback: unknown): JSONValue {
  try {
    return new JSONValue(encodeRoot(codec, fallback));
  } catch (cause) {
    if (!(cause instanceof JSONException)) throw cause;
    throw new TypeError(`the fallback must fit its descriptor: ${cause.message}`, { cause });
  }
}

export function lazyCodec(get: () => Descriptor): Codec {
  checkType(get, "function", "the argument of lazy");
  let target: Codec | undefined;
  function inner(): Codec {
    if (target) return target;
    target = codecOf(get(), "the result of lazy's function");
    // Stepping aside saves a frame at each level of recursive data.
    codec.decode = target.decode;
    codec.encode = target.encode;
    return target;
  }
  const codec: Codec = {
    parts: ["lazy", get],
    inner,
    decode: (node, reading, keep) => inner().decode(node, reading, keep),
    encode: (data, writing) => inner().encode(data, writing),
  };
  return codec;
}

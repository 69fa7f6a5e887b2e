// Looks through the wrappers around a codec: `lazy`, `meta` and `optional`. Their classes are in
// kinds/wrappers/, which imports this file, so their members are declared here as interfaces.

import type { Codec } from "./codec";

/** The codec of a `lazy`. */
export interface Lazy extends Codec {
  /** The user's function. Two lazies with the same one are the same type. */
  readonly origin: unknown;
  /** The codec that the function gave, once it has run. */
  readonly target: Codec | undefined;
}

/** The codec of an `optional`. */
export interface OptionalLayer extends Codec {
  readonly inner: Codec;
  /** `undefined` if there is none. */
  readonly fallback: unknown;
  /** Returns the value of a missing member: the fallback, or a new copy if that is an object. */
  makeFallback(redact: boolean): unknown;
  /** Returns the fallback, if it has been checked already and needs no copy. */
  constantFallback(): unknown;
}

export function isLazy(codec: Codec): codec is Lazy {
  return codec.kind === "lazy";
}

/** What `t.meta` says of a type. */
export interface Notes<T = unknown> {
  /** Makes the type a definition of this name. */
  id?: string | undefined;
  title?: string | undefined;
  description?: string | undefined;
  /** JavaScript values. The schema has their wire forms. */
  examples?: readonly T[] | undefined;
  deprecated?: boolean | undefined;
}

/** The codec of a `meta`. */
export interface Meta extends Codec {
  readonly inner: Codec;
  readonly notes: Readonly<Notes>;
}

export function isMeta(codec: Codec): codec is Meta {
  return codec.kind === "meta";
}

/** Returns the codec that does the work. Call it before a test of `kind`, since a `meta` may stand anywhere. */
export function withoutMeta(codec: Codec): Codec {
  return isMeta(codec) ? withoutMeta(codec.inner) : codec;
}

export function definitionIdOf(codec: Codec): string | undefined {
  return isMeta(codec) ? codec.notes.id : undefined;
}

/** Returns the first codec of this kind among `codec` and its layers, at any depth. `targetOf` looks behind a `lazy`. */
export function layerOf(
  codec: Codec,
  kind: string,
  targetOf: (lazy: Lazy) => Codec | undefined = (lazy) => lazy.resolve(),
): Codec | undefined {
  if (codec.kind === kind) return codec;
  for (const inner of isLazy(codec) ? [targetOf(codec)] : codec.layers()) {
    const layer = inner && layerOf(inner, kind, targetOf);
    if (layer) return layer;
  }
  return undefined;
}

/** Returns the layer that lets a member be absent, if any. It may run a `lazy`'s function. */
export function optionalOf(codec: Codec): OptionalLayer | undefined {
  return layerOf(codec, "optional") as OptionalLayer | undefined;
}

/** Like {@link optionalOf}, but it runs no user code, and returns `null` where it would have to. */
export function knownOptionalOf(codec: Codec): OptionalLayer | undefined | null {
  let isKnown = true;
  const optional = layerOf(codec, "optional", ({ target }) => {
    isKnown &&= target !== undefined;
    return target;
  });
  return isKnown ? (optional as OptionalLayer | undefined) : null;
}

/** Whether a member that is `undefined` is left out, rather than refused or converted. */
export function omitsUndefined(codec: Codec): boolean {
  const optional = optionalOf(codec);
  if (optional === undefined) return false;
  return optional.fallback === undefined || omitsUndefined(optional.inner);
}

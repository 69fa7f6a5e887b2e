import type { Node } from "../node/node";
import type { Document } from "../tape/document";
import type { Reading } from "./reading";
import type { Writing } from "./writing";

/** Is given a container while it is still empty, so that its content can refer to it. */
export type Keep = (container: object) => void;

/**
 * Reads the usual form of a value straight from the tape, with no node. It has no effects and throws
 * nothing: it gives `undefined` for whatever `decode` must look at. A container has one if all inside
 * it do. A `lazy` has none, so the depth of the descriptor bounds how often work is done again.
 */
export type Shortcut = (source: Document, slot: number) => unknown;

/**
 * What a descriptor does. It may meet the codecs, nodes, readings and writings
 * of the other build, so none of them is ever told by its class.
 */
export interface Codec {
  /** Its kind, and then all that tells it from others of that kind. Equal parts make the same type. */
  readonly parts: readonly unknown[];
  decode: (node: Node, reading: Reading, keep?: Keep) => unknown;
  readonly shortcut?: Shortcut | undefined;
  /** Checks data, and gives its wire form for the writer. An object's is a `Map`. */
  encode: (data: unknown, writing: Writing) => unknown;
  /** For a wrapper that leaves the data as it is: the codec inside. */
  readonly inner?: () => Codec;
  /** For `optional` with a fallback: makes the value of a missing member. */
  readonly fallback?: (() => unknown) | undefined;
}

/** The first codec of this kind, among `codec` and those that it wraps. */
export function layerOf(codec: Codec, kind: string): Codec | undefined {
  return codec.parts[0] === kind ? codec : codec.inner && layerOf(codec.inner(), kind);
}

/** The codec that a `lazy` stands for; any other is itself. */
export function resolve(codec: Codec): Codec {
  return codec.parts[0] === "lazy" ? resolve(codec.inner!()) : codec;
}

/** Whether two codecs were built alike. A pair that is met again inside itself is `assumed` to be. */
export function isSameType(a: Codec, b: Codec, assumed: [Codec, Codec][] = []): boolean {
  if (a === b) return true;
  if (a.parts[0] === "lazy" || b.parts[0] === "lazy") {
    // One function may build a new descriptor at every level, and resolving those would never end.
    if (a.parts[0] === b.parts[0] && a.parts[1] === b.parts[1]) return true;
    if (assumed.some((pair) => pair[0] === a && pair[1] === b)) return true;
    assumed.push([a, b]);
    return isSameType(resolve(a), resolve(b), assumed);
  }
  if (a.parts.length !== b.parts.length) return false;
  return a.parts.every((part, i) => {
    const other = b.parts[i];
    return isCodec(part) && isCodec(other) ? isSameType(part, other, assumed) : part === other;
  });
}

/** Every part that is an object is a codec. */
function isCodec(part: unknown): part is Codec {
  return typeof part === "object" && part !== null;
}

export function mayBeOmitted(codec: Codec): boolean {
  const optional = layerOf(codec, "optional");
  return optional !== undefined && optional.fallback === undefined;
}

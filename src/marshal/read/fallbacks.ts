// The fallback of an `optional` is checked, and copied, by way of its wire form. That waits for its
// first use, since its descriptor may hold a `lazy`.

import { JSONException } from "../../errors/exceptions";
import { cloneNode } from "../../node/deep";
import type { Node } from "../../node/node";
import type { OptionalShape } from "../shape/shape";
import { writeTree } from "../write/shape-writer";

const wires = /* @__PURE__ */ new WeakMap<OptionalShape, Node>();

/** The fallback, if it has been checked and needs no copying. */
export function constantFallbackOf(optional: OptionalShape): unknown {
  return !isMutable(optional.fallback) && wires.has(optional) ? optional.fallback : undefined;
}

/** The value of a missing member. `read` turns the wire form into data. */
export function makeFallback(optional: OptionalShape, read: (wire: Node) => unknown): unknown {
  let wire = wires.get(optional);
  if (wire === undefined) wires.set(optional, (wire = toWire(optional)));
  return isMutable(optional.fallback) ? read(cloneNode(wire)) : optional.fallback;
}

function isMutable(fallback: unknown): boolean {
  return typeof fallback === "object" && fallback !== null;
}

function toWire({ inner, fallback }: OptionalShape): Node {
  try {
    return writeTree(inner, fallback);
  } catch (cause) {
    // The stack may run out at any fallback, where the data around it is deep.
    if (!(cause instanceof JSONException) || cause.code === "too-deep") throw cause;
    throw new TypeError(`the fallback must fit its descriptor: ${cause.message}`, { cause });
  }
}

import { JSONException } from "../../../errors/exceptions";
import { cloneNode } from "../../../value/copy";
import type { Node } from "../../../node/node";
import { Role, type Codec } from "../../codec/codec";
import type { OptionalLayer } from "../../codec/layers";
import { ReadInterpreter } from "../../read/interpreter";
import { FAILED } from "../../read/read-state";
import { writeTree } from "../../write/tree";
import { TransparentCodec } from "./wrapper";

/** A member that may be absent. The object around it deals with that; a value that is there goes to `inner`. */
export class OptionalCodec extends TransparentCodec implements OptionalLayer {
  /** The fallback is checked, and copied, by way of its wire form. That waits for its first use, since `inner` may hold a `lazy`. */
  private wire: Node | undefined = undefined;

  constructor(
    inner: Codec,
    readonly fallback: unknown,
  ) {
    super("optional", Role.Wrapper, [inner], [fallback !== undefined]);
  }

  makeFallback(redact: boolean): unknown {
    this.wire ??= this.fallbackOnWire();
    if (!isMutable(this.fallback)) return this.fallback;
    const wire = cloneNode(this.wire);
    const reader = new ReadInterpreter(wire, { mostFaults: 1, redact, keepsNodes: false });
    const value = reader.read(this.inner, wire);
    if (value === FAILED) throw reader.faults[0]!.toError();
    return value;
  }

  constantFallback(): unknown {
    return this.wire && !isMutable(this.fallback) ? this.fallback : undefined;
  }

  private fallbackOnWire(): Node {
    try {
      return writeTree(this.inner, this.fallback);
    } catch (cause) {
      // The stack may run out at any fallback, where the data around it is deep.
      if (!(cause instanceof JSONException) || cause.code === "too-deep") throw cause;
      throw new TypeError(`the fallback must fit its descriptor: ${cause.message}`, { cause });
    }
  }
}

function isMutable(fallback: unknown): boolean {
  return typeof fallback === "object" && fallback !== null;
}

// A decoder reads a value straight from a tape, with no nodes. It runs no user code and throws no
// error of its own. What needs user code or a node it defers, and the interpreter fills that in
// afterwards, in the order of the text. At a fault or a repeated key it gives up, and the
// interpreter starts again. So no callback runs twice, or while the tape is in the kernel's memory.

import { defineMember } from "../../data/built-ins";
import { asTooDeep } from "../../errors/limits";
import type { Place, Step } from "../../errors/place";
import { StringReader, type ByteView, type TextBytes } from "../../tape/byte-view";
import { keyOf } from "../../tape/cursor";
import { isLongKey } from "../../tape/key-table";
import { readString } from "../../tape/scalars";
import {
  layerOf,
  type Field,
  type ObjectShape,
  type OptionalShape,
  type Shape,
} from "../shape/shape";
import { constantFallbackOf } from "./fallbacks";

/** Gives the value at `slot`, {@link DEFERRED}, or `undefined` to give up. */
export type Decoder = (decoding: Decoding, slot: number) => unknown;

/** The caller must pass this to {@link Decoding.hold}, or give it to its own caller. */
export const DEFERRED: unique symbol = /* @__PURE__ */ Symbol("deferred");

/** The slot of a deferred value that is not in the text: a fallback. */
export const ABSENT = -1;

interface Deferred {
  readonly shape: Shape;
  slot: number;
  /** Where the value belongs. The property is there already, to keep its place. */
  holder: object | undefined;
  step: Step;
}

/** What a decoder gave, and what it has left for the interpreter. */
export interface Decoded {
  value: unknown;
  readonly deferred: readonly Deferred[] | undefined;
}

/** One run of decoders over a tape. */
export class Decoding extends StringReader implements ByteView, Decoded {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  value: unknown = undefined;
  deferred: Deferred[] | undefined = undefined;

  constructor(
    text: string,
    tape: Int32Array,
    { bytes, view }: TextBytes,
    readonly shift: number,
  ) {
    super(text, tape);
    this.bytes = bytes;
    this.view = view;
  }

  /** It gives up if the stack runs out, and the interpreter then says where. */
  run(decode: Decoder, slot: number): this {
    try {
      this.value = decode(this, slot);
    } catch (error) {
      if (asTooDeep(error, nowhere) === error) throw error;
    }
    return this;
  }

  defer(shape: Shape, slot: number): typeof DEFERRED {
    (this.deferred ??= []).push({ shape, slot, holder: undefined, step: 0 });
    return DEFERRED;
  }

  /** Says where the value that was deferred last belongs, and gives what stands there until then. */
  hold(holder: object, step: Step): undefined {
    const last = this.deferred![this.deferred!.length - 1]!;
    last.holder = holder;
    last.step = step;
    return undefined;
  }

  /** Adds the member at `slot` to a record, under its own key. Gives false to give up. */
  addMember(record: object, slot: number, decode: Decoder): boolean {
    const key = readString(this, keyOf(slot));
    if (isLongKey(key) || Object.hasOwn(record, key)) return false;
    const value = decode(this, slot);
    defineMember(record, key, value === DEFERRED ? this.hold(record, key) : value);
    return value !== undefined;
  }

  /** Deals with a field that the text lacks. Gives false to give up. */
  fillGap(object: object, { property, shape }: Field): boolean {
    const optional = knownOptionalOf(shape);
    if (optional?.fallback === undefined) return optional !== undefined;
    const constant = constantFallbackOf(optional);
    if (constant === undefined) {
      this.defer(optional, ABSENT);
      this.hold(object, property);
    }
    defineMember(object, property, constant);
    return true;
  }
}

/** The place of an error that will be dropped. */
export function nowhere(): Place {
  return { path: [] };
}

/** The layer that lets a field be absent, if that can be told without running a `lazy`'s function. */
function knownOptionalOf(shape: Shape): OptionalShape | undefined {
  let isKnown = true;
  const optional = layerOf(shape, "optional", ({ target }) => {
    isKnown &&= target !== undefined;
    return target;
  });
  return isKnown ? optional : undefined;
}

/** Whether a field is known to need nothing done when the text lacks it. */
export function isOmissible({ shape }: Field): boolean {
  const optional = knownOptionalOf(shape);
  return optional !== undefined && optional.fallback === undefined;
}

/** Assigning to an inherited property may call a setter, or fail. A class may gain one at any time, as from a mixin. */
export function isAlwaysAssignable({ prototype }: ObjectShape, property: string): boolean {
  return prototype === Object.prototype && !(property in prototype);
}

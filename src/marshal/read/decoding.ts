// A decoder reads a value straight from a tape, with no nodes. It runs no user code and throws no
// error of its own. What needs user code or a node it defers, and the interpreter fills that in
// afterwards, in the order of the text. At a fault or a repeated key it gives up, and the
// interpreter starts again. So no callback runs twice, or while the tape is in the kernel's memory.

import { defineMember } from "../../data/built-ins";
import { isStackOverflow } from "../../errors/limits";
import type { Place, Step } from "../../errors/place";
import { type ByteView, type TextBytes } from "../../tape/byte-view";
import { StringReader } from "../../tape/string-reader";
import { countAt, keyOf, nextEntry, slotAfter, tagAt, type Tape } from "../../tape/cursor";
import { isLongKey } from "../../tape/key-table";
import { Tag } from "../../tape/layout";
import { readString } from "../../tape/scalars";

/** A decoder returns this for a value that it has deferred. Its caller then calls {@link Decoding.hold}, or returns it too. */
export const DEFERRED: unique symbol = /* @__PURE__ */ Symbol.for("std-json.deferred");

/** The slot of a deferred value that is not in the text: a fallback. */
export const ABSENT = -1;

interface Deferred<Codec> {
  readonly codec: Codec;
  slot: number;
  /** Where the value belongs. The property is there already, to keep its place. */
  holder: object | undefined;
  step: Step;
}

/** What a decoder gave, and what it has left for the interpreter. */
export interface Decoded<Codec> {
  value: unknown;
  readonly deferred: readonly Deferred<Codec>[] | undefined;
}

/** One run of decoders over a tape. `Codec` is a type parameter only to avoid an import cycle. */
export class Decoding<Codec> extends StringReader implements ByteView, Decoded<Codec> {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  value: unknown = undefined;
  deferred: Deferred<Codec>[] | undefined = undefined;
  /** Whether one of several choices of an `anyOf` is being tried, and its loss so far. See codec/loss.ts. */
  isChoosing = false;
  loss = 0;
  /** Decoders give up at a repeated key, but do not compare the keys of the members that they leave out. */
  hasLeftOut = false;

  constructor(
    text: string,
    tape: Tape,
    { bytes, view }: TextBytes,
    readonly shift: number,
  ) {
    super(text, tape);
    this.bytes = bytes;
    this.view = view;
  }

  /** Decodes the value at `slot`. If the stack runs out it gives up, and the interpreter then says where. */
  run(decode: (decoding: this, slot: number) => unknown, slot: number): this {
    try {
      this.value = decode(this, slot);
    } catch (error) {
      if (!isStackOverflow(error)) throw error;
    }
    return this;
  }

  defer(codec: Codec, slot: number): typeof DEFERRED {
    (this.deferred ??= []).push({ codec, slot, holder: undefined, step: 0 });
    return DEFERRED;
  }

  /** Says where the value that was deferred last belongs, and returns what stands there until then. */
  hold(holder: object, step: Step): undefined {
    const last = this.deferred![this.deferred!.length - 1]!;
    last.holder = holder;
    last.step = step;
    return undefined;
  }

  /** Notes that the member at `slot` is in no result. Returns true, to go on. */
  leaveOut(slot: number): true {
    this.hasLeftOut = true;
    if (!this.isChoosing) return true;
    const { tape } = this;
    this.loss++;
    for (const end = slotAfter(tape, slot); slot < end; slot = nextEntry(tape, slot)) {
      if (tagAt(tape, slot) === Tag.Object) this.loss += countAt(tape, slot);
    }
    return true;
  }

  /** Adds the member at `slot` to a record, under its own key. Returns false to give up. */
  addMember(
    record: object,
    slot: number,
    decode: (decoding: this, slot: number) => unknown,
  ): boolean {
    const key = readString(this, keyOf(slot));
    if (isLongKey(key) || Object.hasOwn(record, key)) return false;
    const value = decode(this, slot);
    defineMember(record, key, value === DEFERRED ? this.hold(record, key) : value);
    return value !== undefined;
  }
}

/** The place of an error that will be dropped. */
export function nowhere(): Place {
  return { path: [] };
}

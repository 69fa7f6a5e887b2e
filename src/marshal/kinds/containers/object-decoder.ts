// The decoder of an object that has no generated one yet, and the rules that the two share.

import { createProperty, defineMember } from "../../../data/built-ins";
import { NameTable } from "../../../tape/name-table";
import { countAt, firstMember, keyOf, nextMember, tagAt } from "../../../tape/cursor";
import { Safe, Tag } from "../../../tape/layout";
import { Build } from "../../../text/build";
import type { Codec, Decoder, DecoderOf, Field, ObjectLayout } from "../../codec/codec";
import { knownOptionalOf } from "../../codec/layers";
import { ABSENT, DEFERRED, type Decoding } from "../../read/decoding";

/** V8 gives `{}` room for this many properties. It fits a constructor's objects to what they hold. */
const ROOM_IN_LITERAL = 4;

/** Returns a function that makes an empty object for a layout. */
export function creatorOf({
  fields,
  rest,
  prototype,
}: ObjectLayout): () => Record<string, unknown> {
  if (fields.length + (rest ? 1 : 0) >= ROOM_IN_LITERAL) {
    return prototype === Object.prototype ? () => ({}) : () => Object.create(prototype);
  }
  const Small = function () {} as unknown as new () => Record<string, unknown>;
  Small.prototype = prototype;
  return () => new Small();
}

/** Deals with a field that the text lacks. Returns false to give up. */
export function fillAbsent(decoding: Decoding<Codec>, object: object, field: Field): boolean {
  const optional = knownOptionalOf(field.codec);
  if (optional?.fallback === undefined) return Boolean(optional);
  const constant = optional.constantFallback();
  if (constant === undefined) {
    decoding.defer(optional, ABSENT);
    decoding.hold(object, field.property);
  }
  defineMember(object, field.property, constant);
  return true;
}

/** Whether a field is known to need nothing done when the text lacks it. */
export function isOmissible({ codec }: Field): boolean {
  const optional = knownOptionalOf(codec);
  return optional ? optional.fallback === undefined : false;
}

/** Assigning to an inherited property may call a setter, or fail. A class may gain one at any time, as from a mixin. */
export function isAlwaysAssignable({ prototype }: ObjectLayout, property: string): boolean {
  return prototype === Object.prototype && !(property in prototype);
}

/**
 * V8 turns an object into a dictionary, which is slow to read, when a key past so many is assigned
 * in an order that it has not seen. If that key is defined once, later assignments are safe.
 */
const MOST_ASSIGNED = Build.HasLowThresholds ? 1 : 16;

/** Remembers orders of keys by their hashes. A mistake costs only speed. */
class KnownOrders {
  private readonly hashes = new Int32Array(512);

  isNew(hash: number): boolean {
    const place = Math.imul(hash, 0x9e3779b1) >>> 23;
    if (this.hashes[place] === hash) return false;
    this.hashes[place] = hash;
    return true;
  }
}

/** Makes the function that deals with an undeclared member. `others` is the value of any rest. It returns false to give up. */
export function undeclaredDecoder(
  { rest, removedKeys, refusesUnknown }: ObjectLayout,
  decoderOf: DecoderOf,
): (decoding: Decoding<Codec>, slot: number, others: object | undefined) => boolean {
  if (!rest) return refusesUnknown ? () => false : (decoding, slot) => decoding.leaveOut(slot);
  const decode = decoderOf(rest.codec);
  const removed = removedKeys.size > 0 && new NameTable([...removedKeys]);
  return (decoding, slot, others) =>
    removed && removed.indexAt(decoding, keyOf(slot), 0) >= 0
      ? decoding.leaveOut(slot)
      : decoding.addMember(others!, slot, decode);
}

export function objectDecoder(
  layout: ObjectLayout,
  decoderOf: DecoderOf,
  create: () => Record<string, unknown>,
): Decoder {
  const { fields, rest, prototype } = layout;
  const keys = new NameTable(fields.map((field) => field.wireKey));
  const decoders = fields.map((field) => decoderOf(field.codec));
  const decodeUndeclared = undeclaredDecoder(layout, decoderOf);
  const properties = fields.map((field) => field.property);
  const areAssignable = properties.every((property) => isAlwaysAssignable(layout, property));
  // Counting the fields that the result must have spares a complete object the search for absent ones.
  const demands = fields.map((field): number => (isOmissible(field) ? 0 : 1));
  const demanded = demands.reduce((sum, demand) => sum + demand, 0);
  const orders = fields.length > MOST_ASSIGNED ? new KnownOrders() : undefined;

  return (decoding, container) => {
    const { tape } = decoding;
    if (tagAt(tape, container) !== Tag.Object) return undefined;
    let left = countAt(tape, container);
    if (left > Safe.Members) return undefined;
    const object = create();
    const others = rest && {};
    let size = 0;
    let order = 0;
    let met = 0;
    let index = -1;
    let furthest = -1;
    for (let slot = firstMember(container); left > 0; left--, slot = nextMember(tape, slot)) {
      const found = keys.indexAt(decoding, keyOf(slot), index + 1);
      if (found < 0) {
        if (!decodeUndeclared(decoding, slot, others)) return undefined;
        continue;
      }
      index = found;
      const property = properties[index]!;
      if (index > furthest) furthest = index;
      else if (Object.hasOwn(object, property)) return undefined;
      let value = decoders[index]!(decoding, slot);
      if (value === undefined) return undefined;
      if (value === DEFERRED) value = decoding.hold(object, property);
      order = (Math.imul(order, 31) + index + 1) | 0;
      const mayAssign = areAssignable || !(property in prototype);
      if (mayAssign && !(++size > MOST_ASSIGNED && orders!.isNew(order))) object[property] = value;
      else createProperty(object, property, value);
      met += demands[index]!;
    }
    if (met < demanded) {
      for (const field of fields) {
        if (!Object.hasOwn(object, field.property) && !fillAbsent(decoding, object, field)) return;
      }
    }
    if (rest) defineMember(object, rest.property, others);
    return object;
  };
}

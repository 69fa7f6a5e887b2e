// Makes the decoder of a shape. It is a tree of closures, in which those of objects and arrays
// give way to generated code once the shape has been used often.

import { createProperty, defineMember } from "../../data/built-ins";
import { LONGEST_ARRAY } from "../../errors/limits";
import { mayGenerateCode } from "../../runtime/codegen";
import { NameTable } from "../../tape/byte-view";
import {
  countAt,
  firstElement,
  firstMember,
  keyOf,
  nextElement,
  nextMember,
  tagAt,
} from "../../tape/cursor";
import { Safe, Tag } from "../../tape/layout";
import { unlessOutOfStack, Usage } from "../generated-code";
import {
  demandedLength,
  type ArrayShape,
  type LazyShape,
  type ObjectShape,
  type Shape,
  type TupleShape,
  type UnionShape,
} from "../shape/shape";
import { anyOfDecoder } from "./any-of-decoder";
import { generateArrayDecoder, generateObjectDecoder, type ObjectParts } from "./decoder-source";
import { DEFERRED, isAlwaysAssignable, isOmissible, type Decoder } from "./decoding";
import { scalarDecoder } from "./scalar-decoders";

class Decoders extends Usage {
  interpreted: Decoder | undefined = undefined;
  generated: Decoder | undefined = undefined;
}

const cache = /* @__PURE__ */ new WeakMap<Shape, Decoders>();

function decodersOf(shape: Shape): Decoders {
  let decoders = cache.get(shape);
  if (decoders === undefined) cache.set(shape, (decoders = new Decoders()));
  return decoders;
}

/** The best decoder for a shape that is about to read so many units. */
export function decoderFor(shape: Shape, units: number): Decoder {
  const decoders = decodersOf(shape);
  if (mayGenerateCode()) {
    if (decoders.generated) return decoders.generated;
    const generated = decoders.isHotAfter(units) && unlessOutOfStack(() => decoderOf(shape, true));
    if (generated) return generated;
    // `t.array(Order)` is often made anew for each call, and then it is `Order` that is used often.
    if (shape.kind === "array") return listDecoder(shape, [decoderFor(shape.element, units)]);
  }
  return (decoders.interpreted ??= build(shape, false));
}

function decoderOf(shape: Shape, isHot: boolean): Decoder {
  const decoders = decodersOf(shape);
  return isHot
    ? (decoders.generated ??= build(shape, true))
    : (decoders.interpreted ??= build(shape, false));
}

function build(shape: Shape, isHot: boolean): Decoder {
  switch (shape.kind) {
    case "optional":
      return decoderOf(shape.inner, isHot);
    case "nullable": {
      const inner = decoderOf(shape.inner, isHot);
      return (decoding, slot) =>
        tagAt(decoding.tape, slot) === Tag.Null ? null : inner(decoding, slot);
    }
    case "array": {
      const element = decoderOf(shape.element, isHot);
      return (isHot && generateArrayDecoder(shape, element)) || listDecoder(shape, [element]);
    }
    case "tuple":
      return listDecoder(
        shape,
        shape.elements.map((element) => decoderOf(element, isHot)),
      );
    case "record":
      return recordDecoder(decoderOf(shape.value, isHot));
    case "object": {
      const parts = partsOf(shape, isHot);
      return (isHot && generateObjectDecoder(shape, parts)) || objectDecoder(shape, parts);
    }
    case "union":
      return unionDecoder(shape, isHot);
    case "anyOf":
      return anyOfDecoder(shape, (choice) => decoderOf(choice, isHot));
    case "lazy":
      return lazyDecoder(shape, isHot);
    case "set":
    case "map":
    case "json":
    case "ref":
    case "checked":
    case "custom":
      return (decoding, slot) => decoding.defer(shape, slot);
    default:
      return scalarDecoder(shape);
  }
}

/** Its function is user code, so the interpreter is the first to look behind it. */
function lazyDecoder(shape: LazyShape, isHot: boolean): Decoder {
  let decode: Decoder | undefined;
  return (decoding, slot) => {
    decode ??= shape.target && decoderOf(shape.target, isHot);
    return decode ? decode(decoding, slot) : decoding.defer(shape, slot);
  };
}

/** `decoders` has one for each element, or one for them all. */
function listDecoder(shape: ArrayShape | TupleShape, decoders: readonly Decoder[]): Decoder {
  const length = demandedLength(shape);
  return (decoding, array) => {
    const { tape } = decoding;
    if (tagAt(tape, array) !== Tag.Array) {
      return shape.kind === "tuple" ? decoding.defer(shape, array) : undefined;
    }
    const count = countAt(tape, array);
    if (count !== (length ?? count) || count > LONGEST_ARRAY) return undefined;
    const items = new Array<unknown>(count);
    for (let i = 0, slot = firstElement(array); i < count; i++, slot = nextElement(tape, slot)) {
      const item = decoders[i < decoders.length ? i : 0]!(decoding, slot);
      if (item === undefined) return undefined;
      items[i] = item === DEFERRED ? decoding.hold(items, i) : item;
    }
    return items;
  };
}

function recordDecoder(decode: Decoder): Decoder {
  return (decoding, object) => {
    const { tape } = decoding;
    if (tagAt(tape, object) !== Tag.Object) return undefined;
    if (countAt(tape, object) > Safe.Members) return undefined;
    const record = {};
    let slot = firstMember(object);
    for (let left = countAt(tape, object); left > 0; left--, slot = nextMember(tape, slot)) {
      if (!decoding.addMember(record, slot, decode)) return undefined;
    }
    return record;
  };
}

function partsOf({ fields, rest }: ObjectShape, isHot: boolean): ObjectParts {
  return {
    keys: new NameTable(fields.map((field) => field.wireKey)),
    fields: fields.map((field) => decoderOf(field.shape, isHot)),
    rest: rest && decoderOf(rest.shape, isHot),
  };
}

/**
 * V8 turns an object into a dictionary, which is slow to read, when a key past so many is assigned
 * in an order that it has not seen. If that key is defined once, later assignments are safe.
 */
const MOST_ASSIGNED = 16;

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

function objectDecoder(shape: ObjectShape, { keys, fields, rest }: ObjectParts): Decoder {
  const { prototype, refusesUnknown } = shape;
  const properties = shape.fields.map((field) => field.property);
  const areAssignable = properties.every((property) => isAlwaysAssignable(shape, property));
  // Counting the fields that the result must have spares a complete object the search for gaps.
  const demands = shape.fields.map((field): number => (isOmissible(field) ? 0 : 1));
  const demanded = demands.reduce((sum, demand) => sum + demand, 0);
  const orders = fields.length > MOST_ASSIGNED ? new KnownOrders() : undefined;

  return (decoding, container) => {
    const { tape } = decoding;
    if (tagAt(tape, container) !== Tag.Object) return undefined;
    let left = countAt(tape, container);
    if (left > Safe.Members) return undefined;
    const object = shape.create();
    const others = rest && {};
    let size = 0;
    let order = 0;
    let met = 0;
    let index = -1;
    let furthest = -1;
    for (let slot = firstMember(container); left > 0; left--, slot = nextMember(tape, slot)) {
      const found = keys.indexAt(decoding, keyOf(slot), index + 1);
      if (found < 0) {
        if (others ? !decoding.addMember(others, slot, rest) : refusesUnknown) return undefined;
        continue;
      }
      index = found;
      const property = properties[index]!;
      if (index > furthest) furthest = index;
      else if (Object.hasOwn(object, property)) return undefined;
      let value = fields[index]!(decoding, slot);
      if (value === undefined) return undefined;
      if (value === DEFERRED) value = decoding.hold(object, property);
      order = (Math.imul(order, 31) + index + 1) | 0;
      const mayAssign = areAssignable || !(property in prototype);
      if (mayAssign && !(++size > MOST_ASSIGNED && orders!.isNew(order))) object[property] = value;
      else createProperty(object, property, value);
      met += demands[index]!;
    }
    if (met < demanded) {
      for (const field of shape.fields) {
        if (!Object.hasOwn(object, field.property) && !decoding.fillGap(object, field)) return;
      }
    }
    if (shape.rest) defineMember(object, shape.rest.property, others);
    return object;
  };
}

function unionDecoder(shape: UnionShape, isHot: boolean): Decoder {
  const key = new NameTable([shape.tag.wireKey]);
  const tags = new NameTable([...shape.variants.keys()]);
  const shapes = [...shape.variants.values()];
  // A large union's variants are seldom all met.
  const variants = new Array<Decoder | undefined>(shapes.length).fill(undefined);
  return (decoding, object) => {
    const { tape } = decoding;
    if (tagAt(tape, object) !== Tag.Object) return undefined;
    let slot = firstMember(object);
    for (let left = countAt(tape, object); left > 0; left--, slot = nextMember(tape, slot)) {
      // The first tag will do, since the variant's decoder gives up at a second.
      if (key.indexAt(decoding, keyOf(slot), 0) < 0) continue;
      const index = tagAt(tape, slot) === Tag.String ? tags.indexAt(decoding, slot, 0) : -1;
      if (index < 0) return undefined;
      const variant = shapes[index]!;
      if (variant.kind === "lazy" && !variant.target) return decoding.defer(shape, object);
      return (variants[index] ??= decoderOf(variant, isHot))(decoding, object);
    }
    return undefined;
  };
}

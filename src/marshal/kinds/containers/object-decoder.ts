// The two decoders of an object. The closure serves at first. The generated one does the same, but
// has assignments and calls of its own, which the engine specialises to the one codec.

import { createProperty, defineMember } from "../../../data/built-ins";
import { SourceWriter } from "../../../runtime/source-writer";
import { keyTestSource, NameTable, TAPE_SOURCE as TAPE } from "../../../tape/byte-view";
import { countAt, firstMember, keyOf, nextMember, tagAt } from "../../../tape/cursor";
import { Safe, Tag } from "../../../tape/layout";
import {
  Role,
  type Codec,
  type Decoder,
  type DecoderOf,
  type Field,
  type ObjectLayout,
} from "../../codec/codec";
import { compileHot, LayoutKeeper, MOST_GENERATED_FIELDS } from "../../codec/hot-code";
import { knownOptionalOf } from "../../codec/search";
import { ABSENT, Decoding, DEFERRED } from "../../read/decoding";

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
function fillAbsent(decoding: Decoding<Codec>, object: object, field: Field): boolean {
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
function isOmissible({ codec }: Field): boolean {
  const optional = knownOptionalOf(codec);
  return optional ? optional.fallback === undefined : false;
}

/** Assigning to an inherited property may call a setter, or fail. A class may gain one at any time, as from a mixin. */
function isAlwaysAssignable({ prototype }: ObjectLayout, property: string): boolean {
  return prototype === Object.prototype && !(property in prototype);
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

export function objectDecoder(
  layout: ObjectLayout,
  decoderOf: DecoderOf,
  create: () => Record<string, unknown>,
): Decoder {
  const { fields, rest, prototype, refusesUnknown } = layout;
  const keys = new NameTable(fields.map((field) => field.wireKey));
  const decoders = fields.map((field) => decoderOf(field.codec));
  const decodeOther = rest && decoderOf(rest.codec);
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
        if (others ? !decoding.addMember(others, slot, decodeOther!) : refusesUnknown) return;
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

/** Generated code marks the fields that it has met in small integers of so many bits. */
const BITS = 30;
/** So many objects show the usual orders of keys. */
const SAMPLED_OBJECTS = 128;

const wordOf = (index: number): string => `met${Math.floor(index / BITS)}`;
const bitOf = (index: number): number => 1 << (index % BITS);

/** The cases of the `switch` fall through in declared order, and any other key is looked up. */
export function generateObjectDecoder(
  layout: ObjectLayout,
  decoderOf: DecoderOf,
): Decoder | undefined {
  const { fields, rest } = layout;
  if (fields.length > MOST_GENERATED_FIELDS) return undefined;
  const source = new SourceWriter();
  const keys = source.bind(new NameTable(fields.map((field) => field.wireKey)));

  function put(property: string, value: string): void {
    const name = source.bind(property);
    const define = `if (${name} in object) ${source.bind(createProperty)}(object, ${name}, ${value}); else `;
    source.line(`${isAlwaysAssignable(layout, property) ? "" : define}object[${name}] = ${value};`);
  }

  function toNextMember(): void {
    source.line(TAPE.pastKey);
    source.line("if (slot >= end) break members;");
  }

  function addCase(field: Field, index: number): void {
    const isKey = keyTestSource(field.wireKey, (word) => source.bind(word));
    source.block(`case ${index}: if (found === slot || ${isKey})`, () => {
      source.line(`if (${wordOf(index)} & ${bitOf(index)}) return;`);
      source.line(`${wordOf(index)} |= ${bitOf(index)};`);
      addValueLines(source, field.codec, decoderOf, `object, ${source.bind(field.property)}`);
      put(field.property, "value");
      toNextMember();
    });
    if (!isOmissible(field)) source.line("else break;");
  }

  function addUnknownMember(): void {
    const decodeOther = rest && source.bind(decoderOf(rest.codec));
    if (decodeOther) source.line(`if (!decoding.addMember(others, slot, ${decodeOther})) return;`);
    if (layout.refusesUnknown) source.line("return;");
    source.line(TAPE.pastValue);
    toNextMember();
  }

  function addAbsentFields(): void {
    const demanded = [...fields.entries()].filter(([, field]) => !isOmissible(field));
    const masks = new Map<string, number>();
    for (const [i] of demanded) masks.set(wordOf(i), (masks.get(wordOf(i)) ?? 0) | bitOf(i));
    const lacksAny = [...masks].map(([word, mask]) => `(${word} & ${mask}) !== ${mask}`);
    source.block(`if (${lacksAny.join(" || ") || "false"})`, () => {
      for (const [i, field] of demanded) {
        const fill = `${source.bind(fillAbsent)}(decoding, object, ${source.bind(field)})`;
        source.line(`if (!(${wordOf(i)} & ${bitOf(i)}) && !${fill}) return;`);
      }
    });
  }

  // These assignments never run. V8 counts them, and makes room in each object for as many fields.
  source.line(`function Decoded() { return; ${"this.field = 0; ".repeat(fields.length)}}`);
  source.line(`Decoded.prototype = ${source.bind(layout.prototype)};`);
  source.line(`const keep = ${source.bind(layoutSampler)}(Decoded);`);
  source.line(`let samples = ${SAMPLED_OBJECTS};`);
  source.block("return function decodeObject(decoding, slot)", () => {
    source.line("const { tape, view, shift } = decoding;");
    source.line(`if (${TAPE.tag} !== ${Tag.Object}) return;`);
    source.line("const object = new Decoded();");
    source.line(`const end = ${TAPE.containerEnd};`);
    if (rest) source.line(`if (${TAPE.count} > ${Safe.Members}) return;`);
    if (rest) source.line("const others = {};");
    source.line("let value, at = 0, next = 0, found = -1;");
    for (let i = 0; i < fields.length; i += BITS) source.line(`let ${wordOf(i)} = 0;`);
    source.line(TAPE.toFirstMember);
    source.block("members: while (slot < end)", () => {
      source.block("switch (next)", () => fields.forEach(addCase));
      const lookUp = `${keys}.indexAt(decoding, ${TAPE.key}, ${fields.length})`;
      source.block(`while ((next = ${lookUp}) < 0)`, addUnknownMember);
      source.line("found = slot;");
    });
    addAbsentFields();
    if (rest) put(rest.property, "others");
    source.line("if (samples > 0) samples--, keep(object);");
    source.line("return object;");
  });
  return compileHot(source);
}

/** Returns a function that keeps the layout of a decoded object alive. */
function layoutSampler(Decoded: new () => object): (object: object) => void {
  const layouts = new LayoutKeeper();
  const room = new Uint8Array(0);
  const noText = { bytes: room, view: new DataView(room.buffer) };
  layouts.keep(Decoding, () => new Decoding("", new Int32Array(0), noText, 0));
  return (object) => {
    const keys = Object.keys(object);
    layouts.keep(keys.join(), () => {
      const sample = new Decoded();
      for (const key of keys) createProperty(sample, key, null);
      return sample;
    });
  };
}

/** Adds the lines that set `value` from the entry at `slot`, and step past it. `holder` is the arguments for `Decoding.hold`. */
export function addValueLines(
  source: SourceWriter,
  codec: Codec,
  decoderOf: DecoderOf,
  holder: string,
): void {
  codec.inlineDecoder(source, (inner) => {
    source.line(`value = ${source.bind(decoderOf(inner))}(decoding, slot);`);
    source.line("if (value === undefined) return;");
    if (inner.role === Role.Scalar) return source.line(TAPE.pastScalar);
    if (inner.kind === "object" || inner.kind === "array") return source.line(TAPE.pastContainer);
    source.line(`if (value === ${source.bind(DEFERRED)}) value = decoding.hold(${holder});`);
    source.line(TAPE.pastValue);
  });
}

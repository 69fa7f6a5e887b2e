// Generates the decoders of objects and arrays. Each does what its closure in decoders.ts does, but
// has assignments and calls of its own, which the engine specialises to the one shape.

import { createProperty } from "../../data/built-ins";
import { LONGEST_ARRAY } from "../../errors/limits";
import { keyTestSource, TAPE_SOURCE as TAPE, type NameTable } from "../../tape/byte-view";
import { Safe, Tag } from "../../tape/layout";
import { LayoutKeeper, MOST_GENERATED_FIELDS, Source } from "../generated-code";
import { isScalar, type ArrayShape, type ObjectShape, type Shape } from "../shape/shape";
import { Decoding, DEFERRED, isAlwaysAssignable, isOmissible, type Decoder } from "./decoding";

/** What the decoder of an object is made from. */
export interface ObjectParts {
  readonly keys: NameTable;
  readonly fields: readonly Decoder[];
  readonly rest: Decoder | undefined;
}

/** The fields that have been met are bits of small integers. */
const BITS = 30;
/** So many objects show the usual orders of keys. */
const SAMPLED_OBJECTS = 128;

export function generateArrayDecoder(shape: ArrayShape, element: Decoder): Decoder | undefined {
  const source = new Source();
  const wrongCount = shape.length === undefined ? `> ${LONGEST_ARRAY}` : `!== ${shape.length}`;
  return source.compile(`return function decodeArray(decoding, slot) {
    const { tape } = decoding;
    if (${TAPE.tag} !== ${Tag.Array}) return;
    const count = ${TAPE.count};
    if (count ${wrongCount}) return;
    if (count === 0) return [];
    const items = new Array(count);
    ${TAPE.toFirstElement}
    for (let i = 0, at = 0, value; i < count; i++) {
      ${valueSource(source, shape.element, element, "items, i")}
      items[i] = value;
    }
    return items;
  };`);
}

/**
 * The cases fall through in declared order, and any other key is looked up. The constructor's
 * assignments never run: V8 counts them, and makes room in each object for as many fields.
 */
export function generateObjectDecoder(shape: ObjectShape, parts: ObjectParts): Decoder | undefined {
  const { fields, rest, prototype } = shape;
  if (fields.length > MOST_GENERATED_FIELDS) return undefined;
  const source = new Source();
  const wordOf = (index: number): string => `met${Math.floor(index / BITS)}`;
  const bitOf = (index: number): number => 1 << (index % BITS);
  const words = [...new Set(fields.map((_, index) => wordOf(index)))];
  const put = (property: string, value: string): string => {
    const name = source.bind(property);
    const assign = `object[${name}] = ${value};`;
    if (isAlwaysAssignable(shape, property)) return assign;
    return `if (${name} in object) ${source.bind(createProperty)}(object, ${name}, ${value}); else ${assign}`;
  };

  const cases = fields.map((field, index) => {
    const isKey = keyTestSource(field.wireKey, (word) => source.bind(word));
    const holder = `object, ${source.bind(field.property)}`;
    return `case ${index}:
      if (found === slot || ${isKey}) {
        if (${wordOf(index)} & ${bitOf(index)}) return;
        ${wordOf(index)} |= ${bitOf(index)};
        ${valueSource(source, field.shape, parts.fields[index]!, holder)}
        ${put(field.property, "value")}
        ${TAPE.pastKey}
        if (slot >= end) break members;
      }${isOmissible(field) ? "" : " else break;"}`;
  });
  const gaps = fields.map((field, index) =>
    isOmissible(field)
      ? ""
      : `if (!(${wordOf(index)} & ${bitOf(index)}) && !decoding.fillGap(object, ${source.bind(field)})) return;`,
  );
  const hasGap = words.map((word) => {
    const demanded = fields.reduce(
      (bits, field, i) => (wordOf(i) === word && !isOmissible(field) ? bits | bitOf(i) : bits),
      0,
    );
    return `(${word} & ${demanded}) !== ${demanded}`;
  });
  const unknown = parts.rest
    ? `if (!decoding.addMember(others, slot, ${source.bind(parts.rest)})) return;`
    : shape.refusesUnknown
      ? "return;"
      : "";

  return source.compile(`function Decoded() { return; ${"this.field = 0;".repeat(fields.length)} }
  Decoded.prototype = ${source.bind(prototype)};
  const keep = ${source.bind(layoutSampler)}(Decoded);
  let samples = ${SAMPLED_OBJECTS};
  return function decodeObject(decoding, slot) {
    const { tape, view, shift } = decoding;
    if (${TAPE.tag} !== ${Tag.Object}) return;
    const object = new Decoded();
    const end = ${TAPE.containerEnd};
    ${rest ? `if (${TAPE.count} > ${Safe.Members}) return; const others = {};` : ""}
    let value, at = 0, next = 0, found = -1${words.map((word) => `, ${word} = 0`).join("")};
    ${TAPE.toFirstMember}
    members: while (slot < end) {
      switch (next) {
        ${cases.join("\n")}
      }
      while ((next = ${source.bind(parts.keys)}.indexAt(decoding, ${TAPE.key}, ${fields.length})) < 0) {
        ${unknown}
        ${TAPE.pastValue}
        ${TAPE.pastKey}
        if (slot >= end) break members;
      }
      found = slot;
    }
    if (${hasGap.join(" || ") || "false"}) { ${gaps.join("\n")} }
    ${rest ? put(rest.property, "others") : ""}
    if (samples > 0) samples--, keep(object);
    return object;
  };`);
}

/** Gives a function that keeps the layout of a decoded object alive. */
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

/** Statements that set `value` from the entry at `slot`, and step past it. */
function valueSource(source: Source, shape: Shape, decode: Decoder, holder: string): string {
  switch (shape.kind) {
    case "optional":
      return valueSource(source, shape.inner, decode, holder);
    case "nullable":
      return `if (${TAPE.tag} === ${Tag.Null}) { value = null; ${TAPE.pastScalar} }
        else { ${valueSource(source, shape.inner, decode, holder)} }`;
    case "boolean":
      return `at = ${TAPE.tag};
        if (!(value = at === ${Tag.True}) && at !== ${Tag.False}) return;
        ${TAPE.pastScalar}`;
    case "string":
      return `if ((value = decoding.stringAt(slot)) === undefined) return; ${TAPE.pastScalar}`;
  }
  const call = `value = ${source.bind(decode)}(decoding, slot); if (value === undefined) return;`;
  if (isScalar(shape)) return call + TAPE.pastScalar;
  if (shape.kind === "object" || shape.kind === "array") return call + TAPE.pastContainer;
  const hold = `if (value === ${source.bind(DEFERRED)}) value = decoding.hold(${holder});`;
  return call + hold + TAPE.pastValue;
}

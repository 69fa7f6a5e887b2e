// Generates the decoders of objects and arrays. Each does what the closure for its kind does, but has
// assignments and calls of its own, which the engine specialises to the one codec.

import { createProperty } from "../../../data/built-ins";
import { SourceWriter } from "../../../runtime/codegen";
import { keyTestSource, TAPE_SOURCE as TAPE } from "../../../tape/tape-source";
import { NameTable } from "../../../tape/name-table";
import { Safe, Tag } from "../../../tape/layout";
import { Build } from "../../../text/build";
import {
  Role,
  type Codec,
  type Decoder,
  type DecoderOf,
  type Field,
  type ObjectLayout,
} from "../../codec/codec";
import { compileHot, MOST_GENERATED_FIELDS } from "../../codec/hot-code";
import { Decoding, DEFERRED } from "../../read/decoding";
import { fillAbsent, isAlwaysAssignable, isOmissible, undeclaredDecoder } from "./object-decoder";

/** Generated code marks the fields that it has met in small integers of so many bits. */
const BITS = Build.HasLowThresholds ? 2 : 30;
/** Only the first objects go to {@link hiddenClassKeeper}. This many are enough to show the usual orders of keys. */
const SAMPLED_OBJECTS = Build.HasLowThresholds ? 2 : 128;

const wordOf = (index: number): string => `met${Math.floor(index / BITS)}`;
const bitOf = (index: number): number => 1 << (index % BITS);

/**
 * Returns `undefined` for too many fields, or where code may not be generated. The cases of the
 * generated `switch` fall through in declared order, and any other key is looked up.
 */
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
    const decode = source.bind(undeclaredDecoder(layout, decoderOf));
    source.line(`if (!${decode}(decoding, slot, others)) return;`);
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
  source.line(`const keep = ${source.bind(hiddenClassKeeper)}(Decoded);`);
  source.line(`let samples = ${SAMPLED_OBJECTS};`);
  source.block("return function decodeObject(decoding, slot)", () => {
    source.line("const { tape, view, shift } = decoding;");
    source.line(`if (${TAPE.tag} !== ${Tag.Object}) return;`);
    source.line("const object = new Decoded();");
    source.line(`const end = ${TAPE.containerEnd};`);
    if (rest) source.line(`if (${TAPE.count} > ${Safe.Members}) return;`);
    source.line(`const others = ${rest ? "{}" : "undefined"};`);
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

const MOST_HIDDEN_CLASSES = Build.HasLowThresholds ? 2 : 32;

/**
 * Returns a function that keeps an empty object with the hidden class of a decoded one. V8 drops
 * optimised code once no such object is left, as after any quiet spell, and takes up to a second to
 * optimise it again. The code depends on the hidden class of `Decoding` too.
 */
function hiddenClassKeeper(Decoded: new () => object): (object: object) => void {
  const bytes = new Uint8Array(0);
  const noText = { bytes, view: new DataView(bytes.buffer) };
  const samples = new Map<unknown, object>();
  samples.set(Decoding, new Decoding("", new Int32Array(0), noText, 0));
  return (object) => {
    const keys = Object.keys(object);
    const name = keys.join();
    if (samples.size >= MOST_HIDDEN_CLASSES || samples.has(name)) return;
    const sample = new Decoded();
    for (const key of keys) createProperty(sample, key, null);
    samples.set(name, sample);
  };
}

/** Returns `undefined` where code may not be generated. */
export function generateArrayDecoder(
  element: Codec,
  length: number | undefined,
  decoderOf: DecoderOf,
): Decoder | undefined {
  const source = new SourceWriter();
  const wrongCount = length === undefined ? `> ${Safe.Elements}` : `!== ${length}`;
  source.block("return function decodeArray(decoding, slot)", () => {
    source.line("const { tape } = decoding;");
    source.line(`if (${TAPE.tag} !== ${Tag.Array}) return;`);
    source.line(`const count = ${TAPE.count};`);
    source.line(`if (count ${wrongCount}) return;`);
    source.line("if (count === 0) return [];");
    source.line("const items = new Array(count);");
    source.line(TAPE.toFirstElement);
    source.block("for (let i = 0, at = 0, value; i < count; i++)", () => {
      addValueLines(source, element, decoderOf, "items, i");
      source.line("items[i] = value;");
    });
    source.line("return items;");
  });
  return compileHot(source);
}

/** Adds the lines that set `value` from the entry at `slot`, and step past it. `holder` is the arguments for `Decoding.hold`. */
function addValueLines(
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

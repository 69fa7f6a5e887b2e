// The decoder of an `anyOf`. It decides only what the interpreter would decide the same way, and defers the rest.

import { NameTable } from "../../../tape/name-table";
import { countAt, firstMember, isContainerTag, keyOf, nextMember } from "../../../tape/cursor";
import { Tag } from "../../../tape/layout";
import {
  ObjectFit,
  type Codec,
  type Decoder,
  type DecoderOf,
  type ObjectLayout,
} from "../../codec/codec";
import { knownOptionalOf } from "../../codec/layers";
import { DEFERRED, type Decoding } from "../../read/decoding";
import type { ObjectCodec } from "../containers/object";
import { asLiteral } from "../scalars/scalar";

/** Decodes by those choices of an `anyOf` that take a value with this tag. */
export function choicesDecoder(
  codec: Codec,
  choices: readonly Codec[],
  tag: Tag,
  decoderOf: DecoderOf,
): Decoder {
  const decoders = choices.map((choice) => decoderOf(choice));
  if (decoders.length === 1) return decoders[0]!;
  if (tag === Tag.Object && choices.every((choice) => choice.kind === "object")) {
    const matchers = choices.map((choice) => objectMatcher(choice as ObjectCodec, decoderOf));
    return (decoding, slot) => {
      let first = -1;
      let best = ObjectFit.Impossible;
      let possible = 0;
      for (let i = 0; i < matchers.length; i++) {
        const match = matchers[i]!(decoding, slot);
        if (match !== ObjectFit.Impossible) possible++;
        if (match <= best) continue;
        first = i;
        best = match;
      }
      if (possible <= 1) return decoders[first]?.(decoding, slot);
      return decodeWhole(decoders[first]!, decoding, slot) ?? decoding.defer(codec, slot);
    };
  }
  if (tag === Tag.Array && decoders.length > 0) {
    return (decoding, slot) =>
      decodeWhole(decoders[0]!, decoding, slot) ?? decoding.defer(codec, slot);
  }
  if (isContainerTag(tag)) return (decoding, slot) => decoding.defer(codec, slot);
  return (decoding, slot) => {
    for (const decode of decoders) {
      const value = decode(decoding, slot);
      if (value === undefined) continue;
      if (value !== DEFERRED) return value;
      decoding.deferred!.pop();
      return decoding.defer(codec, slot);
    }
    return undefined;
  };
}

/** Returns the value only if nothing in it is deferred. A deferred part might yet fail, and make another choice the right one. */
function decodeWhole(decode: Decoder, decoding: Decoding<Codec>, slot: number): unknown {
  const { deferred } = decoding;
  decoding.deferred = undefined;
  const value = decode(decoding, slot);
  const isWhole = decoding.deferred === undefined;
  decoding.deferred = deferred;
  return isWhole ? value : undefined;
}

/** Makes the decoder's form of `matchObject`, which also rules out an object that lacks a field. */
function objectMatcher(
  layout: ObjectLayout,
  decoderOf: DecoderOf,
): (decoding: Decoding<Codec>, object: number) => ObjectFit {
  const { fields } = layout;
  const keys = new NameTable(fields.map((field) => field.wireKey));
  const literals = fields.map(({ codec }) => asLiteral(codec) && decoderOf(codec));
  const demands = fields.map(({ codec }) => (knownOptionalOf(codec) === undefined ? 1 : 0));
  const demanded = demands.filter(Boolean).length;
  return (decoding, object) => {
    const { tape } = decoding;
    let met = 0;
    let contradicted = -1;
    let match = ObjectFit.DeclaresEveryKey;
    let slot = firstMember(object);
    for (let left = countAt(tape, object); left > 0; left--, slot = nextMember(tape, slot)) {
      const index = keys.indexAt(decoding, keyOf(slot), met);
      if (index < 0) {
        if (!layout.rest) match = ObjectFit.Possible;
        continue;
      }
      met += demands[index]!;
      const literal = literals[index];
      if (literal && literal(decoding, slot) === undefined) contradicted = index;
      // A repeated key has its last value.
      else if (contradicted === index) contradicted = -1;
    }
    return met < demanded || contradicted >= 0 ? ObjectFit.Impossible : match;
  };
}

// The decoder of an `anyOf`. It decides only what the interpreter would decide the same way, and defers the rest.

import { NameTable } from "../../../tape/name-table";
import { countAt, firstMember, isContainerTag, keyOf, nextMember } from "../../../tape/cursor";
import { Tag } from "../../../tape/layout";
import type { Codec, Decoder, DecoderOf, ObjectLayout } from "../../codec/codec";
import { knownOptionalOf } from "../../codec/layers";
import { addLosses, ChoiceSearch } from "../../codec/loss";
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
      const leastLosses = new Array<number>(matchers.length);
      let possible = 0;
      let last = -1;
      for (let i = 0; i < matchers.length; i++) {
        if ((leastLosses[i] = matchers[i]!(decoding, slot)) === Infinity) continue;
        possible++;
        last = i;
      }
      if (possible <= 1) return decoders[last]?.(decoding, slot);
      return decodeBest(decoders, leastLosses, decoding, slot) ?? decoding.defer(codec, slot);
    };
  }
  if (tag === Tag.Array && decoders.length > 0) {
    const leastLosses = decoders.map(() => 0);
    return (decoding, slot) =>
      decodeBest(decoders, leastLosses, decoding, slot) ?? decoding.defer(codec, slot);
  }
  if (isContainerTag(tag)) return (decoding, slot) => decoding.defer(codec, slot);
  return (decoding, slot) => {
    const { loss } = decoding;
    for (const decode of decoders) {
      decoding.loss = 0;
      const value = decode(decoding, slot);
      const isLenient = decoding.loss > 0;
      decoding.loss = loss;
      if (value === undefined) continue;
      if (value === DEFERRED) decoding.deferred!.pop();
      return value === DEFERRED || isLenient ? decoding.defer(codec, slot) : value;
    }
    return undefined;
  };
}

/**
 * Returns the container that the best choice gives, or `undefined` if only the interpreter can tell.
 * That is so where a decoder gives up, which does not prove a fault, or defers a part, which may yet fail.
 */
function decodeBest(
  decoders: readonly Decoder[],
  leastLosses: readonly number[],
  decoding: Decoding<Codec>,
  slot: number,
): unknown {
  const { deferred, isChoosing, loss } = decoding;
  const search = new ChoiceSearch(leastLosses);
  let best: unknown;
  decoding.isChoosing = true;
  decoding.deferred = undefined;
  for (let index; (index = search.next()) >= 0;) {
    decoding.loss = 0;
    // Decoders share no results, so a second try inside another choice would take exponential time.
    const value = isChoosing && best ? undefined : decoders[index]!(decoding, slot);
    if (value === undefined || decoding.deferred) {
      best = undefined;
      break;
    }
    if (search.fits(decoding.loss)) best = value;
  }
  decoding.isChoosing = isChoosing;
  decoding.deferred = deferred;
  decoding.loss = best ? addLosses(loss, search.loss) : loss;
  return best;
}

/** Makes the decoder's form of `leastLoss`, which also rules out an object that lacks a field. */
function objectMatcher(
  layout: ObjectLayout,
  decoderOf: DecoderOf,
): (decoding: Decoding<Codec>, object: number) => number {
  const { fields } = layout;
  const keys = new NameTable(fields.map((field) => field.wireKey));
  const literals = fields.map(({ codec }) => asLiteral(codec) && decoderOf(codec));
  const demands = fields.map(({ codec }) => (knownOptionalOf(codec) === undefined ? 1 : 0));
  const demanded = demands.filter(Boolean).length;
  return (decoding, object) => {
    const { tape } = decoding;
    let met = 0;
    let contradicted = -1;
    let undeclared = 0;
    let slot = firstMember(object);
    for (let left = countAt(tape, object); left > 0; left--, slot = nextMember(tape, slot)) {
      const index = keys.indexAt(decoding, keyOf(slot), met);
      if (index < 0) {
        if (!layout.rest) undeclared++;
        continue;
      }
      met += demands[index]!;
      const literal = literals[index];
      if (literal && literal(decoding, slot) === undefined) contradicted = index;
      // A repeated key has its last value.
      else if (contradicted === index) contradicted = -1;
    }
    return met < demanded || contradicted >= 0 ? Infinity : undeclared;
  };
}

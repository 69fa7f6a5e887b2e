// The decoder of an `anyOf`. It decides only what the interpreter would decide the same way, and defers the rest.

import { NameTable } from "../../tape/byte-view";
import { countAt, firstMember, isContainerTag, keyOf, nextMember, tagAt } from "../../tape/cursor";
import { Tag } from "../../tape/layout";
import { isLiteral, knownChoicesOf } from "../shape/any-of";
import { mayBeOptional, type AnyOfShape, type ObjectShape, type Shape } from "../shape/shape";
import { DEFERRED, type Decoder, type Decoding } from "./decoding";

type DecoderOf = (shape: Shape) => Decoder;

export function anyOfDecoder(shape: AnyOfShape, decoderOf: DecoderOf): Decoder {
  let byTag: Decoder[] | undefined;
  return (decoding, slot) => {
    byTag ??= knownChoicesOf(shape)?.byTag.map((choices, tag) =>
      choicesDecoder(shape, choices, tag, decoderOf),
    );
    return byTag ? byTag[tagAt(decoding.tape, slot)]!(decoding, slot) : decoding.defer(shape, slot);
  };
}

/** Decodes by those choices of an `anyOf` that take a value with this tag. */
function choicesDecoder(
  shape: AnyOfShape,
  choices: readonly Shape[],
  tag: Tag,
  decoderOf: DecoderOf,
): Decoder {
  const decoders = choices.map((choice) => decoderOf(choice));
  if (decoders.length === 1) return decoders[0]!;
  if (tag === Tag.Object && choices.every((choice) => choice.kind === "object")) {
    const judges = choices.map((choice) => objectJudge(choice, decoderOf));
    return (decoding, slot) => {
      let first = -1;
      let best = Verdict.Impossible;
      let possible = 0;
      for (let i = 0; i < judges.length; i++) {
        const verdict = judges[i]!(decoding, slot);
        if (verdict !== Verdict.Impossible) possible++;
        if (verdict <= best) continue;
        first = i;
        best = verdict;
      }
      if (possible <= 1) return decoders[first]?.(decoding, slot);
      return decodeWhole(decoders[first]!, decoding, slot) ?? decoding.defer(shape, slot);
    };
  }
  if (tag === Tag.Array && decoders.length > 0) {
    return (decoding, slot) =>
      decodeWhole(decoders[0]!, decoding, slot) ?? decoding.defer(shape, slot);
  }
  if (isContainerTag(tag)) return (decoding, slot) => decoding.defer(shape, slot);
  return (decoding, slot) => {
    for (const decode of decoders) {
      const value = decode(decoding, slot);
      if (value === undefined) continue;
      if (value !== DEFERRED) return value;
      decoding.deferred!.pop();
      return decoding.defer(shape, slot);
    }
    return undefined;
  };
}

/** The value, if nothing in it is deferred: that might yet fail, and make another choice the right one. */
function decodeWhole(decode: Decoder, decoding: Decoding, slot: number): unknown {
  const { deferred } = decoding;
  decoding.deferred = undefined;
  const value = decode(decoding, slot);
  const isWhole = decoding.deferred === undefined;
  decoding.deferred = deferred;
  return isWhole ? value : undefined;
}

/** What its keys and literals say of whether an object fits, from worst to best. */
const enum Verdict {
  Impossible,
  Possible,
  DeclaresEveryKey,
}

function objectJudge(
  shape: ObjectShape,
  decoderOf: DecoderOf,
): (decoding: Decoding, object: number) => Verdict {
  const { fields } = shape;
  const keys = new NameTable(fields.map((field) => field.wireKey));
  const literals = fields.map(({ shape }) => isLiteral(shape) && decoderOf(shape));
  const demands = fields.map(({ shape }) => (mayBeOptional(shape) ? 0 : 1));
  const demanded = demands.filter(Boolean).length;
  return (decoding, object) => {
    const { tape } = decoding;
    let met = 0;
    let contradicted = -1;
    let verdict = Verdict.DeclaresEveryKey;
    let slot = firstMember(object);
    for (let left = countAt(tape, object); left > 0; left--, slot = nextMember(tape, slot)) {
      const index = keys.indexAt(decoding, keyOf(slot), met);
      if (index < 0) {
        if (!shape.rest) verdict = Verdict.Possible;
        continue;
      }
      met += demands[index]!;
      const literal = literals[index];
      if (literal && literal(decoding, slot) === undefined) contradicted = index;
      // A repeated key has its last value.
      else if (contradicted === index) contradicted = -1;
    }
    return met < demanded || contradicted >= 0 ? Verdict.Impossible : verdict;
  };
}

// An untagged union. Its choices are first sifted by the type of the value and by literal fields,
// so that most values are tried against only one. codec/loss.ts has the rule for the others.

import { wrongArgument } from "../../../errors/arguments";
import type { Step } from "../../../errors/place";
import { listMembers } from "../../../node/child-lists";
import { stringOf } from "../../../node/getters";
import { isNode, type Node } from "../../../node/node";
import {
  countAt,
  firstMember,
  isContainerTag,
  keyOf,
  nextMember,
  tagAt,
} from "../../../tape/cursor";
import { Tag } from "../../../tape/layout";
import { NameTable } from "../../../tape/name-table";
import {
  Codec,
  Role,
  type Candidates,
  type Decoder,
  type DecoderOf,
  type Field,
  type JSONSchema,
  type ObjectAtHand,
  type ObjectLayout,
  type Reading,
  type SchemaContext,
  type Writing,
} from "../../codec/codec";
import { isMeta, knownOptionalOf } from "../../codec/layers";
import { addLosses, ChoiceSearch, undeclaredValues } from "../../codec/loss";
import { either, isRefusal, Refusal } from "../../codec/refusal";
import { reachOf, searchFrom } from "../../codec/search";
import { DEFERRED, type Decoding } from "../../read/decoding";
import { isRoundedInteger } from "../../read/parsed-data";
import type { OnContainerCreated } from "../../read/read-state";
import { isObjectData, propertyOf } from "../../write/properties";
import type { ObjectCodec } from "../containers/object";
import { asLiteral } from "../scalars/scalar";
import { refInAnyOf } from "./ref";

interface SiftedChoices {
  /** An `anyOf` directly inside has been replaced by its own choices. */
  readonly all: readonly Codec[];
  /** For each tag, the choices that take a value with it, in their order. */
  readonly byTag: readonly (readonly Codec[])[];
}

export class AnyOfCodec extends Codec {
  private sifted: SiftedChoices | undefined = undefined;

  constructor(choices: readonly Codec[]) {
    if (choices.length === 0) throw wrongArgument("the number of choices", "at least 1", 0);
    super("anyOf", Role.Wrapper, choices, []);
    checkNoRef(searchFrom(this, 0).codecs);
  }

  /** Sorts the choices by the tags that they take. The first call resolves each `lazy` inside, which runs user code. */
  private sift(): SiftedChoices {
    if (this.sifted) return this.sifted;
    checkNoRef(reachOf(this).codecs);
    const all = flattenChoices(this);
    const byTag = Array.from({ length: Tag.UInteger + 1 }, (_, tag) =>
      all.filter((choice) => choice.takesTag(tag)),
    );
    return (this.sifted = { all, byTag });
  }

  read(reading: Reading, node: Node, onCreated?: OnContainerCreated): unknown {
    // A whole number that may have been rounded was most likely an integer, so the choices for one word the error.
    const tag = isRoundedInteger(reading, node) ? Tag.Integer : node.tag;
    const suited = this.sift().byTag[tag]!;
    if (suited.length === 0) return reading.refuse(node, this.wrongWireType());
    if (suited.length === 1) return reading.read(suited[0]!, node, onCreated);
    const candidates = candidatesAmong(suited, tag === Tag.Object && nodeAtHand(node, reading));
    const { choices } = candidates;
    if (choices.length === 1) return reading.read(choices[0]!, node, onCreated);
    return reading.readBestFit(candidates, node, () =>
      areAllListed(choices) ? new Refusal("invalid-value", namesOnWire(choices)) : undefined,
    );
  }

  write(writing: Writing, data: unknown): void {
    const suited = this.sift().all.filter((choice) => choice.takesData(data));
    if (suited.length === 0) throw writing.refuse(this.wrongDataType(), data);
    if (suited.length === 1) return writing.write(suited[0]!, data);
    const candidates = candidatesAmong(suited, isObjectData(data) && dataAtHand(data));
    const { choices } = candidates;
    if (choices.length === 1) return writing.write(choices[0]!, data);
    writing.writeBestFit(candidates, data, (isWrongType) => {
      if (areAllListed(choices)) return new Refusal("invalid-value", namesInData(choices));
      return isWrongType ? new Refusal("wrong-type", namesInData(choices)) : undefined;
    });
  }

  takesTag(tag: Tag): boolean {
    return this.children.some((choice) => choice.takesTag(tag));
  }

  takesData(data: unknown): boolean {
    return this.children.some((choice) => choice.takesData(data));
  }

  expectedOnWire(): string {
    return namesOnWire(this.children);
  }

  expectedInData(): string {
    return namesInData(this.children);
  }

  schema(context: SchemaContext): JSONSchema {
    return { anyOf: this.children.map((choice) => context.schemaOf(choice)) };
  }

  override isSameOnWire(): boolean {
    return true;
  }

  /** The choice that was taken is not known here, so this prefers one that renames a step: that one declares it. */
  override wirePath(value: unknown, steps: readonly Step[]): Step[] {
    const paths = this.children.map((choice) => choice.wirePath(value, steps));
    const isRenamed = (path: Step[]): boolean => path.some((step, i) => step !== steps[i]);
    return paths.find(isRenamed) ?? paths.find((path) => path.length > 0) ?? [];
  }

  override leastLoss(object: ObjectAtHand): number {
    return Math.min(...this.children.map((choice) => choice.leastLoss(object)));
  }

  override layers(): readonly Codec[] {
    return this.children;
  }

  override decoder(decoderOf: DecoderOf): Decoder {
    let byTag: Decoder[] | undefined;
    return (decoding, slot) => {
      if (!this.sifted && this.mayRecur) return decoding.defer(this, slot);
      byTag ??= this.sift().byTag.map((some, tag) => choicesDecoder(this, some, tag, decoderOf));
      return byTag[tagAt(decoding.tape, slot)]!(decoding, slot);
    };
  }
}

function checkNoRef(codecs: Iterable<Codec>): void {
  for (const { kind } of codecs) if (kind === "ref") throw refInAnyOf();
}

function flattenChoices(codec: Codec): Codec[] {
  const target = codec.resolve();
  if (target.kind !== "anyOf" && !isMeta(target)) return [target];
  return [...new Set(target.children.flatMap(flattenChoices))];
}

/** Whether the choices are all literals and enums, so that one message can list every value. */
function areAllListed(choices: readonly Codec[]): boolean {
  return choices.every(({ kind }) => kind === "literal" || kind === "enum");
}

function namesOnWire(choices: readonly Codec[]): string {
  return either(choices.map((choice) => choice.expectedOnWire()));
}

function namesInData(choices: readonly Codec[]): string {
  return either(choices.map((choice) => choice.expectedInData()));
}

/** Leaves out the choices that a literal of the object rules out, unless that is all of them. */
function candidatesAmong(choices: readonly Codec[], object: ObjectAtHand | false): Candidates {
  const leastLosses = choices.map((choice) => (object ? choice.leastLoss(object) : 0));
  if (!leastLosses.includes(Infinity)) return { choices, leastLosses };
  const possible = choices.filter((_, index) => leastLosses[index] !== Infinity);
  if (possible.length === 0) return candidatesAmong(choices, false);
  return { choices: possible, leastLosses: leastLosses.filter(Number.isFinite) };
}

function nodeAtHand(node: Node, reading: Reading): ObjectAtHand {
  const members = listMembers(node);
  const memberOf = ({ wireKey }: Field): Node | undefined => {
    const index = members.keys.indexOf(wireKey);
    return index < 0 ? undefined : members.at(index);
  };
  return {
    isWire: true,
    countUndeclared: ({ rest, byWireKey }) =>
      rest ? 0 : members.keys.reduce((count, key) => count + (byWireKey.has(key) ? 0 : 1), 0),
    contradicts(field) {
      const literal = asLiteral(field.codec);
      if (!literal) return false;
      const member = memberOf(field);
      if (!member) return false;
      const value = literal.traits.fromNode(member, reading.locatorOf(member), false);
      return value === undefined || isRefusal(value);
    },
    stringAt(field) {
      const member = memberOf(field);
      return member?.tag === Tag.String ? stringOf(member) : undefined;
    },
  };
}

function dataAtHand(object: object): ObjectAtHand {
  // A `JSONValue` has no fields, and its getters throw for a value of another type.
  const fieldOf = (property: string): unknown =>
    isNode(object) ? undefined : propertyOf(object, property);
  return {
    isWire: false,
    countUndeclared: (layout) => undeclaredValues(layout, object).length,
    contradicts({ property, codec }) {
      const literal = asLiteral(codec);
      if (!literal) return false;
      const value = fieldOf(property);
      return value !== undefined && value !== literal.traits.onlyValue;
    },
    stringAt({ property }) {
      const value = fieldOf(property);
      return typeof value === "string" ? value : undefined;
    },
  };
}

// The decoder of an `anyOf`. It decides only what the interpreter would decide the same way, and defers the rest.

/** Decodes by those choices of an `anyOf` that take a value with this tag. */
function choicesDecoder(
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

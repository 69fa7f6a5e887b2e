// An untagged union. Its choices are first sifted by the type of the value and by literal fields,
// so that most values are tried against only one.

import { wrongArgument } from "../../../errors/arguments";
import type { Step } from "../../../errors/place";
import { listMembers } from "../../../node/child-lists";
import { stringOf } from "../../../node/getters";
import { isNode, type Node } from "../../../node/node";
import { tagAt } from "../../../tape/cursor";
import { Tag } from "../../../tape/layout";
import {
  Codec,
  ObjectFit,
  Role,
  type Decoder,
  type DecoderOf,
  type Field,
  type JSONSchema,
  type ObjectAtHand,
  type Reading,
  type SchemaContext,
  type Writing,
} from "../../codec/codec";
import { either, isRefusal, Refusal } from "../../codec/refusal";
import { isMeta } from "../../codec/layers";
import { mayRecur, reachOf, searchFrom } from "../../codec/search";
import type { OnContainerCreated } from "../../read/read-state";
import { hidesContent, isObjectData, propertyOf } from "../../write/properties";
import { asLiteral } from "../scalars/scalar";
import { choicesDecoder } from "./any-of-decoder";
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
    // A number that may have been rounded was most likely an integer, so the choices for one word the error.
    const tag = reading.settings.mayBeRounded?.has(node) ? Tag.Integer : node.tag;
    let choices = this.sift().byTag[tag]!;
    if (choices.length === 0) return reading.refuse(node, this.wrongWireType());
    if (choices.length > 1 && tag === Tag.Object) {
      choices = orderForObject(choices, nodeAtHand(node, reading));
    }
    if (choices.length === 1) return reading.read(choices[0]!, node, onCreated);
    return reading.readFirstFit(choices, node, () =>
      areAllListed(choices) ? new Refusal("invalid-value", namesOnWire(choices)) : undefined,
    );
  }

  write(writing: Writing, data: unknown): void {
    let choices = this.sift().all.filter((choice) => choice.takesData(data));
    if (choices.length === 0) throw writing.refuse(this.wrongDataType(), data);
    if (choices.length > 1 && isObjectData(data)) {
      choices = orderForObject(choices, dataAtHand(data));
    }
    if (choices.length === 1) return writing.write(choices[0]!, data);
    writing.writeFirstFit(choices, data, (isWrongType) => {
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

  override matchObject(object: ObjectAtHand): ObjectFit {
    return Math.max(...this.children.map((choice) => choice.matchObject(object)));
  }

  override layers(): readonly Codec[] {
    return this.children;
  }

  override decoder(decoderOf: DecoderOf): Decoder {
    let byTag: Decoder[] | undefined;
    return (decoding, slot) => {
      if (!this.sifted && mayRecur(this)) return decoding.defer(this, slot);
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

/** Puts first the choices that declare every key of the object. It leaves out those that a literal rules out, unless that is all of them. */
function orderForObject(choices: readonly Codec[], object: ObjectAtHand): Codec[] {
  const declaring: Codec[] = [];
  const others: Codec[] = [];
  for (const choice of choices) {
    const match = choice.matchObject(object);
    if (match !== ObjectFit.Impossible) {
      (match === ObjectFit.Possible ? others : declaring).push(choice);
    }
  }
  return declaring.length + others.length > 0 ? [...declaring, ...others] : [...choices];
}

function nodeAtHand(node: Node, reading: Reading): ObjectAtHand {
  const members = listMembers(node);
  const memberOf = ({ wireKey }: Field): Node | undefined => {
    const index = members.keys.indexOf(wireKey);
    return index < 0 ? undefined : members.at(index);
  };
  return {
    isWire: true,
    isDeclaredBy: ({ rest }, byWireKey) =>
      rest !== undefined || members.keys.every((key) => byWireKey.has(key)),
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
  const keys = Object.keys(object).filter((key) => {
    const { get, value } = Object.getOwnPropertyDescriptor(object, key)!;
    return get !== undefined || value !== undefined;
  });
  // A `JSONValue` has no fields, and its getters throw for a value of another type.
  const fieldOf = (property: string): unknown =>
    isNode(object) ? undefined : propertyOf(object, property);
  return {
    isWire: false,
    isDeclaredBy({ fields, rest, prototype }) {
      // A `Set` has a `size` and no keys, but an object of that field would lose its elements.
      if (prototype === Object.prototype && hidesContent(object)) return false;
      const declared = new Set(fields.map((field) => field.property));
      return keys.every((key) => declared.has(key) || key === rest?.property);
    },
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

import { checkOptions, checkType, wrongArgument } from "../../../errors/arguments";
import type { Step } from "../../../errors/place";
import { quote } from "../../../errors/wording";
import { listMembers } from "../../../node/child-lists";
import { childOf } from "../../../node/children";
import { describeNode, stringOf } from "../../../node/getters";
import { isNode, type Node } from "../../../node/node";
import { countAt, firstMember, keyOf, nextMember, tagAt } from "../../../tape/cursor";
import { Tag } from "../../../tape/layout";
import { NameTable } from "../../../tape/name-table";
import {
  Role,
  type Codec,
  type Decoder,
  type DecoderOf,
  type Field,
  type JSONSchema,
  type ObjectAtHand,
  type Reading,
  type SchemaContext,
  type Writing,
} from "../../codec/codec";
import { isLazy, isMeta, withoutMeta } from "../../codec/layers";
import { Progress } from "../../codec/progress";
import { Refusal } from "../../codec/refusal";
import { isSameCodec } from "../../codec/search";
import { refusesRoundedInside } from "../../read/parsed-data";
import { FAILED, type OnContainerCreated } from "../../read/read-state";
import {
  checkNotSpread,
  hidesContent,
  isObjectData,
  propertyOf,
  suitsFields,
} from "../../write/properties";
import { enumCodec } from "../scalars/enum";
import { asLiteral } from "../scalars/scalar";
import { stringCodec } from "../scalars/string";
import { LazyCodec } from "../wrappers/lazy";
import { keywordsOfNotes } from "../wrappers/meta";
import { lacksKey, lacksProperty, MembersCodec } from "./members";
import { ObjectCodec } from "./object";

/** The options of `t.union`. */
export interface UnionOptions {
  wireKey?: string | undefined;
  fallback?: string | undefined;
}

/** One of several objects, chosen by the string in one field, its tag. */
export class UnionCodec extends MembersCodec {
  /** The field that holds the tag. Its codec takes the tags that data may have, the fallback's among them. */
  readonly tag: Field;
  /** Each is an object with the tag among its fields, or a `lazy` that gives one. */
  private readonly variants: ReadonlyMap<string, Codec>;
  /** Reads the objects with any other tag, if the union has a `fallback`. */
  readonly unknownVariant: UnknownVariantCodec | undefined;
  /** Takes the tags that the wire form may have: with a fallback, any string. */
  readonly tagOnWire: Codec;

  constructor(
    property: string,
    private readonly declared: ReadonlyMap<string, Codec>,
    options: UnionOptions = {},
  ) {
    checkType(property, "string", "the tag key");
    const { wireKey = property, fallback } = checkOptions(options);
    checkType(wireKey, "string", "wireKey");
    if (declared.size === 0) throw wrongArgument("the number of variants", "at least 1", 0);
    const variants = new Map<string, Codec>();
    for (const [name, variant] of declared) {
      variants.set(name, taggedVariant(variant, { property, wireKey, name }));
    }
    const names = [...variants.keys()];
    super("union", Role.Container, [...variants.values()], [property, wireKey, fallback, ...names]);
    this.variants = variants;
    this.unknownVariant =
      fallback === undefined
        ? undefined
        : new UnknownVariantCodec({ property, wireKey, name: fallback }, new Set(names));
    const codec = enumCodec(fallback === undefined ? names : [...names, fallback]);
    this.tag = { property, wireKey, codec };
    this.tagOnWire = this.unknownVariant ? stringCodec() : codec;
  }

  variantOnWire(tag: string): ObjectCodec | UnknownVariantCodec | undefined {
    return (this.variants.get(tag)?.resolve() as ObjectCodec | undefined) ?? this.unknownVariant;
  }

  private variantInData(tag: unknown): Codec | undefined {
    if (tag === this.unknownVariant?.tag.name) return this.unknownVariant;
    return this.variants.get(tag as string)?.resolve();
  }

  read(reading: Reading, node: Node, onCreated?: OnContainerCreated): unknown {
    if (node.tag !== Tag.Object) return reading.refuse(node, this.wrongWireType());
    const members = listMembers(node);
    const { wireKey } = this.tag;
    const index = members.keys.indexOf(wireKey);
    if (index < 0) return lacksKey(reading, node, wireKey, () => members.keys);
    // The variant reads the tag again, so this first look counts as no progress.
    const { progress } = reading;
    reading.enter(node);
    reading.walk.step = wireKey;
    const tag = this.tagOnWire.read(reading, members.at(index));
    reading.leave();
    reading.progress = progress;
    if (tag === FAILED) return FAILED;
    return this.variantOnWire(tag as string)!.read(reading, node, onCreated, members);
  }

  write(writing: Writing, data: unknown): void {
    writing.write(this.codecForData(writing, data), data);
  }

  override codecForData(writing: Writing, data: unknown): Codec {
    if (!isObjectData(data)) throw writing.refuse(this.wrongDataType(), data);
    const tag = propertyOf(data, this.tag.property);
    const variant = this.variantInData(tag);
    if (variant) return variant;
    checkNotSpread(data);
    if (tag === undefined) {
      throw hidesContent(data)
        ? writing.refuse(this.wrongDataType(), data)
        : lacksProperty(writing, data, this.tag, [this.tag]);
    }
    writing.walk.enter(undefined);
    writing.walk.step = this.tag.wireKey;
    writing.progress += Progress.Value;
    // The enum of the tags words the error.
    return this.tag.codec.write(writing, tag) as never;
  }

  schema(context: SchemaContext): JSONSchema {
    const { property, wireKey } = this.tag;
    const described = [...this.declared].map(([name, variant]) => ({
      name,
      ...variantSchema(context, variant, this.variants.get(name)!, { property, wireKey, name }),
    }));
    const known: JSONSchema = { anyOf: described.map(({ schema }) => schema) };
    if (described.every(({ id }) => id !== undefined)) {
      // Bare names stay right when a tool moves the definitions to `components`.
      const mapping = Object.fromEntries(described.map(({ name, id }) => [name, id]));
      known.discriminator = { propertyName: wireKey, mapping };
    }
    return this.unknownVariant ? { anyOf: [known, context.schemaOf(this.unknownVariant)] } : known;
  }

  override isSameOnWire(): boolean {
    return !this.unknownVariant;
  }

  override wirePath(value: unknown, steps: readonly Step[]): Step[] {
    if (steps.length === 0) return [];
    const tag = (value as Record<string, unknown> | undefined)?.[this.tag.property];
    return this.variantInData(tag)?.wirePath(value, steps) ?? [];
  }

  override leastLoss(object: ObjectAtHand): number {
    const tag = object.stringAt(this.tag);
    if (tag === undefined) return Infinity;
    const variant = object.isWire ? this.variantOnWire(tag) : this.variantInData(tag);
    return variant?.leastLoss(object) ?? Infinity;
  }

  override decoder(decoderOf: DecoderOf): Decoder {
    const key = new NameTable([this.tag.wireKey]);
    const tags = new NameTable([...this.variants.keys()]);
    // Each is made on first need, since the variants of a large union are seldom all met.
    const decoders = this.children.map((): Decoder | undefined => undefined);
    return (decoding, object) => {
      const { tape } = decoding;
      if (tagAt(tape, object) !== Tag.Object) return undefined;
      let slot = firstMember(object);
      for (let left = countAt(tape, object); left > 0; left--, slot = nextMember(tape, slot)) {
        // The first tag will do, since the variant's decoder gives up at a second.
        if (key.indexAt(decoding, keyOf(slot), 0) < 0) continue;
        const index = tagAt(tape, slot) === Tag.String ? tags.indexAt(decoding, slot, 0) : -1;
        if (index < 0) return this.unknownVariant && decoding.defer(this, object);
        if (decoders[index] === undefined) {
          const variant = this.children[index]!;
          if (isLazy(variant) && !variant.target) return decoding.defer(this, object);
          decoders[index] = decoderOf(variant);
        }
        return decoders[index](decoding, object);
      }
      return undefined;
    };
  }
}

// A variant of a union: the object that was declared, with the union's tag among its fields.

/** Where a union has its tag, and the value of that for one variant. */
interface VariantTag extends Omit<Field, "codec"> {
  readonly name: string;
}

/** Returns an object with the tag, or a `lazy` that gives one. A mistake shows now, unless the variant cannot be looked at yet. */
function taggedVariant(declared: Codec, tag: VariantTag): Codec {
  const make = (): Codec => withTag(bareVariant(declared), tag);
  const variant = withoutMeta(declared);
  return isLazy(variant) ? new LazyCodec(variant.origin, make) : make();
}

/** Looks behind each `lazy` and `meta`. */
function bareVariant(declared: Codec): Codec {
  const outer = declared.resolve();
  return isMeta(outer) ? bareVariant(outer.inner) : outer;
}

function tagField({ property, wireKey, name }: VariantTag): Field {
  return { property, wireKey, codec: enumCodec([name]) };
}

/** Returns the variant with the tag as its first field, unless it has declared the tag itself. */
function withTag(codec: Codec, tag: VariantTag): ObjectCodec {
  const { property, wireKey, name } = tag;
  const subject = `the variant ${quote(name)}`;
  if (codec.kind !== "object") {
    throw new TypeError(`${subject} must be an object or an instance, found ${codec.kind}`);
  }
  const variant = codec as ObjectCodec;
  const added = tagField(tag);
  const own = variant.fields.find((field) => field.property === property);
  if (!own && variant.rest?.property !== property) {
    return new ObjectCodec({ ...variant, fields: [added, ...variant.fields] });
  }
  if (!own || !isSameCodec(own.codec, added.codec)) {
    const only = `only as the literal ${quote(name)}`;
    throw new TypeError(`${subject} may declare ${quote(property)} ${only}`);
  }
  if (own.wireKey === wireKey && asLiteral(own.codec)) return variant;
  if (own.wireKey !== wireKey && own.wireKey !== property) {
    const found = quote(own.wireKey);
    throw new TypeError(`${subject} must have the union's wireKey for its tag, found ${found}`);
  }
  const fields = variant.fields.map((field) => (field === own ? added : field));
  return new ObjectCodec({ ...variant, fields });
}

/** Returns the schema of a variant, and the name of its definition if it has an `id`. */
function variantSchema(
  context: SchemaContext,
  declared: Codec,
  tagged: Codec,
  tag: VariantTag,
): { schema: JSONSchema; id: string | undefined } {
  const outer = declared.resolve();
  if (!isMeta(outer)) {
    const make = (): JSONSchema => context.schemaOf(tagged.resolve());
    return {
      schema: isLazy(tagged) ? context.define([tagged], undefined, make) : make(),
      id: undefined,
    };
  }
  const { inner, notes } = outer;
  const object = bareVariant(inner) as ObjectCodec;
  const keywords = (): JSONSchema => {
    const examples = notes.examples?.map((example) => taggedExample(example, object, tag));
    return keywordsOfNotes({ ...notes, examples }, tagged);
  };
  if (notes.id === undefined) {
    const { schema, id } = variantSchema(context, inner, tagged, tag);
    return { schema: { ...schema, ...keywords() }, id };
  }
  if (tagged.resolve() === object) return { schema: context.schemaOf(outer), id: notes.id };

  // The id stands for the object as it was declared, so with its tag it gets a longer name.
  const id = `${notes.id}_${toComponentName(`${tag.wireKey}_${tag.name}`)}`;
  const make = (): JSONSchema => {
    if (!ignoresTag(object, tag)) return { ...context.schemaOf(tagged.resolve()), ...keywords() };
    const tagAlone = new ObjectCodec({ ...object, fields: [tagField(tag)] });
    return { allOf: [context.schemaOf(outer), context.schemaOf(tagAlone)] };
  };
  return { schema: context.define([tagged], id, make), id };
}

/** Returns a copy of an example, with the tag. One of the wrong type is returned as it is, for writing to refuse. */
function taggedExample(example: unknown, object: ObjectCodec, tag: VariantTag): unknown {
  if (!isObjectData(example) || !suitsFields(object, example)) return example;
  // Spreading the example would miss the getters of its class.
  const entries = [...object.fields, ...(object.rest ? [object.rest] : [])]
    .filter(({ property }) => property in example)
    .map(({ property }) => [property, propertyOf(example, property)]);
  return Object.fromEntries([...entries, [tag.property, tag.name]]);
}

/** Whether the schema of an object still holds once the tag has been added. */
function ignoresTag({ refusesUnknown, rest, fields }: ObjectCodec, tag: VariantTag): boolean {
  return !refusesUnknown && !rest && fields.every(({ property }) => property !== tag.property);
}

/** Spells in hexadecimal each character that OpenAPI does not allow in the name of a schema. */
function toComponentName(text: string): string {
  return text.replace(/[^\w.-]/g, (unit) => `-${unit.charCodeAt(0).toString(16)}`);
}

/** The fallback of a union. It keeps an object with an unknown tag whole, as the `JSONValue` in `value`. */
class UnknownVariantCodec extends MembersCodec {
  constructor(
    readonly tag: VariantTag,
    private readonly knownTags: ReadonlySet<string>,
  ) {
    checkType(tag.name, "string", "fallback");
    if (knownTags.has(tag.name)) {
      throw new TypeError(`the fallback ${quote(tag.name)} is also the name of a variant`);
    }
    if (tag.property === "value") {
      throw new TypeError('a union with a fallback needs the property "value", so rename its tag');
    }
    super("fallback", Role.Wrapper, [], []);
  }

  read(reading: Reading, node: Node): unknown {
    if (refusesRoundedInside(reading, node)) return FAILED;
    reading.progress += Progress.Value;
    return { ...this.withTagAlone(), value: reading.keptNode(node) };
  }

  withTagAlone(): Record<string, string> {
    return { [this.tag.property]: this.tag.name };
  }

  /** It refuses a value that would not be read back as this variant. */
  write(writing: Writing, data: unknown): void {
    const value = propertyOf(data as object, "value");
    checkNotSpread(value);
    if (!isNode(value)) {
      throw writing.refuse(new Refusal("wrong-type", 'a JSONValue in "value"'), value);
    }
    const tag = value.tag === Tag.Object ? childOf(value, this.tag.wireKey) : undefined;
    if (tag?.tag !== Tag.String || this.knownTags.has(stringOf(tag))) {
      const expected = `an object whose ${quote(this.tag.wireKey)} is an unknown tag`;
      const found = describeNode(tag ?? value);
      throw writing.refuse(new Refusal("invalid-value", expected, undefined, found), value);
    }
    writing.progress += Progress.Value;
    writing.node(value);
  }

  schema(): JSONSchema {
    const { wireKey } = this.tag;
    const unknownTag = { type: "string", not: { enum: [...this.knownTags] } };
    return { type: "object", properties: { [wireKey]: unknownTag }, required: [wireKey] };
  }
}

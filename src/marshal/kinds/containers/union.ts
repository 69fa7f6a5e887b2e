import { checkOptions, checkType, wrongArgument } from "../../../errors/arguments";
import type { Step } from "../../../errors/place";
import { listMembers } from "../../../node/child-lists";
import type { Node } from "../../../node/node";
import { NameTable } from "../../../tape/name-table";
import { countAt, firstMember, keyOf, nextMember, tagAt } from "../../../tape/cursor";
import { Tag } from "../../../tape/layout";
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
import { isLazy } from "../../codec/layers";
import { Progress } from "../../codec/progress";
import { FAILED, type OnContainerCreated } from "../../read/read-state";
import { hidesContent, isObjectData, propertyOf } from "../../write/properties";
import { enumCodec } from "../scalars/enum";
import { stringCodec } from "../scalars/string";
import { lacksKey, lacksProperty, MembersCodec } from "./members";
import type { ObjectCodec } from "./object";
import { UnknownVariantCodec } from "./unknown-variant";
import { taggedVariant, variantSchema } from "./variant";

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

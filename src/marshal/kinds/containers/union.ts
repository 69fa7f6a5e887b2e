import { checkOptions, checkType, wrongArgument } from "../../../errors/arguments";
import type { Step } from "../../../errors/place";
import { quote } from "../../../errors/wording";
import { listMembers } from "../../../node/child-lists";
import type { Node } from "../../../node/node";
import { NameTable } from "../../../tape/byte-view";
import { countAt, firstMember, keyOf, nextMember, tagAt } from "../../../tape/cursor";
import { Tag } from "../../../tape/layout";
import {
  ObjectFit,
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
import { isLazy, isSameCodec } from "../../codec/search";
import { FAILED, type OnContainerCreated } from "../../read/read-state";
import { hidesContent, isObjectData, propertyOf } from "../../write/properties";
import { enumCodec } from "../scalars/enum";
import { LazyCodec } from "../wrappers/lazy";
import { lacksKey, lacksProperty, MembersCodec } from "./members";
import { ObjectCodec } from "./object";

/** One of several objects, chosen by the string in one field, its tag. */
export class UnionCodec extends MembersCodec {
  private readonly tag: Field;
  /** Each is an object with the tag among its fields, or a `lazy` that gives one. */
  private readonly variants: ReadonlyMap<string, Codec>;

  constructor(
    property: string,
    declared: ReadonlyMap<string, Codec>,
    options: { wireKey?: string | undefined } = {},
  ) {
    checkType(property, "string", "the tag key");
    const { wireKey = property } = checkOptions(options);
    checkType(wireKey, "string", "wireKey");
    if (declared.size === 0) throw wrongArgument("the number of variants", "at least 1", 0);
    const variants = new Map<string, Codec>();
    for (const [name, variant] of declared) {
      const make = (): Codec => withTag(variant.resolve(), property, wireKey, name);
      // A mistake shows now, unless the variant cannot be looked at yet.
      variants.set(name, isLazy(variant) ? new LazyCodec(variant.origin, make) : make());
    }
    super("union", Role.Container, [...variants.values()], [property, wireKey, ...variants.keys()]);
    this.tag = { property, wireKey, codec: enumCodec([...variants.keys()]) };
    this.variants = variants;
  }

  private variantOf(tag: unknown): ObjectCodec | undefined {
    return this.variants.get(tag as string)?.resolve() as ObjectCodec | undefined;
  }

  read(reading: Reading, node: Node, onCreated?: OnContainerCreated): unknown {
    if (node.tag !== Tag.Object) return reading.refuse(node, this.wrongWireType());
    const members = listMembers(node);
    const { wireKey, codec } = this.tag;
    const index = members.keys.indexOf(wireKey);
    if (index < 0) return lacksKey(reading, node, wireKey, () => members.keys);
    const { progress } = reading;
    reading.enter(node);
    reading.walk.step = wireKey;
    const tag = codec.read(reading, members.at(index));
    reading.leave();
    reading.progress = progress;
    return tag === FAILED ? FAILED : this.variantOf(tag)!.read(reading, node, onCreated, members);
  }

  write(writing: Writing, data: unknown): void {
    writing.write(this.codecForData(writing, data), data);
  }

  override codecForData(writing: Writing, data: unknown): Codec {
    if (!isObjectData(data)) throw writing.refuse(this.wrongDataType(), data);
    const tag = propertyOf(data, this.tag.property);
    const variant = this.variantOf(tag);
    if (variant) return variant;
    if (tag === undefined) {
      throw hidesContent(data)
        ? writing.refuse(this.wrongDataType(), data)
        : lacksProperty(writing, data, this.tag, [this.tag]);
    }
    writing.walk.enter(undefined);
    writing.walk.step = this.tag.wireKey;
    writing.progress += 2;
    // The enum of the tags words the error.
    return this.tag.codec.write(writing, tag) as never;
  }

  schema(context: SchemaContext): JSONSchema {
    return {
      // A lazy variant's function does not identify it, since the tag has been added to what that gives.
      anyOf: this.children.map((variant) =>
        isLazy(variant) ? context.referTo(variant, variant) : context.schemaOf(variant),
      ),
    };
  }

  override wirePath(value: unknown, steps: readonly Step[]): Step[] {
    if (steps.length === 0) return [];
    const tag = (value as Record<string, unknown> | undefined)?.[this.tag.property];
    return this.variantOf(tag)?.wirePath(value, steps) ?? [];
  }

  override matchObject(object: ObjectAtHand): ObjectFit {
    return this.variantOf(object.stringAt(this.tag))?.matchObject(object) ?? ObjectFit.Impossible;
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
        if (index < 0) return undefined;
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

/** Returns the variant with the tag as its first field, unless it has declared the tag itself. */
function withTag(codec: Codec, property: string, wireKey: string, name: string): ObjectCodec {
  const subject = `the variant ${quote(name)}`;
  if (codec.kind !== "object") {
    throw new TypeError(`${subject} must be an object or an instance, found ${codec.kind}`);
  }
  const variant = codec as ObjectCodec;
  const tag = { property, wireKey, codec: enumCodec([name]) };
  const own = variant.fields.find((field) => field.property === property);
  if (!own && variant.rest?.property !== property) {
    return new ObjectCodec({ ...variant, fields: [tag, ...variant.fields] });
  }
  if (!own || !isSameCodec(own.codec, tag.codec)) {
    const only = `only as the literal ${quote(name)}`;
    throw new TypeError(`${subject} may declare ${quote(property)} ${only}`);
  }
  if (own.wireKey !== wireKey && own.wireKey !== property) {
    const found = quote(own.wireKey);
    throw new TypeError(`${subject} must have the union's wireKey for its tag, found ${found}`);
  }
  const fields = variant.fields.map((field) => (field === own ? tag : field));
  return new ObjectCodec({ ...variant, fields });
}

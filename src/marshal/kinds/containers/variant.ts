// A variant of a union: the object that was declared, with the union's tag among its fields.

import { quote } from "../../../errors/wording";
import type { Codec, Field, JSONSchema, SchemaContext } from "../../codec/codec";
import { isLazy, isMeta, withoutMeta } from "../../codec/layers";
import { isSameCodec } from "../../codec/search";
import { isObjectData, propertyOf, suitsFields } from "../../write/properties";
import { enumCodec } from "../scalars/enum";
import { asLiteral } from "../scalars/scalar";
import { LazyCodec } from "../wrappers/lazy";
import { keywordsOfNotes } from "../wrappers/meta";
import { ObjectCodec } from "./object";

/** Where a union has its tag, and the value of that for one variant. */
export interface VariantTag extends Omit<Field, "codec"> {
  readonly name: string;
}

/** Returns an object with the tag, or a `lazy` that gives one. A mistake shows now, unless the variant cannot be looked at yet. */
export function taggedVariant(declared: Codec, tag: VariantTag): Codec {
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
export function variantSchema(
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

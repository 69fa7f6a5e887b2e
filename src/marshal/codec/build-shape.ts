// Makes codecs from the arguments of `t`'s functions. Each mistake is a `TypeError`.

import type { StandardSchemaV1 } from "@standard-schema/spec";
import { checkOptions, checkType, isSecondChoice, wrongArgument } from "../../errors/arguments";
import { LONGEST_NUMBER } from "../../errors/limits";
import { quote } from "../../errors/wording";
import { checkNoRef } from "./any-of";
import { toRenamer, type Rename } from "./rename";
import {
  isSameCodec,
  resolve,
  type CustomCodec,
  type EnumCodec,
  type Field,
  type LazyCodec,
  type ObjectCodec,
  type Codec,
  type TupleCodec,
  type UnionCodec,
} from "./codec";

/** What a descriptor holds. The last two make sense only as a field of an object. */
export type Declaration =
  | Codec
  | { readonly kind: "field"; readonly wireKey: string; readonly codec: Codec }
  | { readonly kind: "rest"; readonly codec: Codec };

/** The options of `t.object` and `t.instance`. */
export interface ObjectOptions {
  /** Whether reading skips a member that is not declared, which is the default, or refuses it. */
  unknownKeys?: "ignore" | "error" | undefined;
  /** Makes the wire keys from the property names. Nested objects have their own option. */
  rename?: Rename | undefined;
}

export function enumCodec(names: readonly string[]): EnumCodec {
  if (!Array.isArray(names) || names.length === 0 || names.some((n) => typeof n !== "string")) {
    throw wrongArgument("the names", "an array of one or more strings", names);
  }
  return { kind: "enum", names: new Set(names) };
}

export function literalCodec(value: string | number | bigint | boolean | null): Codec {
  if (typeof value === "string") return enumCodec([value]);
  const isAllowed =
    value === null ||
    typeof value === "boolean" ||
    typeof value === "bigint" ||
    Number.isFinite(value);
  if (isAllowed) return { kind: "literal", value };
  throw wrongArgument("a literal", "a string, a finite number, a bigint, a boolean or null", value);
}

/** As many as the widest decimal column of most databases. */
const DEFAULT_DIGITS = 38;
/** Leaves room for a sign, a zero and a point in a number that can be read back. */
const MOST_DIGITS = LONGEST_NUMBER - 3;

export function fixedCodec(scale: number, options: { digits?: number | undefined } = {}): Codec {
  const { digits = DEFAULT_DIGITS } = checkOptions(options);
  if (!Number.isInteger(digits) || digits < 1 || digits > MOST_DIGITS) {
    throw wrongArgument("digits", `a whole number from 1 to ${MOST_DIGITS}`, digits);
  }
  if (!Number.isInteger(scale) || scale < 0 || scale > digits) {
    throw wrongArgument("the scale", `a whole number from 0 to digits, which is ${digits}`, scale);
  }
  return { kind: "fixed", scale, digits };
}

export function quotedCodec(number: Codec): Codec {
  switch (number.kind) {
    case "integer":
    case "bigint":
    case "float":
    case "decimal":
    case "fixed":
      return { kind: "quoted", number };
    case "checked":
      return { ...number, inner: quotedCodec(number.inner) };
    default:
      throw new TypeError(`the type in quoted must be a number descriptor, found ${number.kind}`);
  }
}

export function arrayCodec(element: Codec, options: { length?: number | undefined } = {}): Codec {
  const { length } = checkOptions(options);
  if (length !== undefined && !(Number.isInteger(length) && length >= 0)) {
    throw wrongArgument("length", "a whole number", length);
  }
  return { kind: "array", element, length };
}

export function tupleCodec(elements: readonly Codec[]): TupleCodec {
  const fields = elements.map((codec, i) => ({ property: `${i}`, wireKey: `Field${i}`, codec }));
  const asObject = withFields({ refusesUnknown: true, prototype: Object.prototype }, fields);
  return { kind: "tuple", elements, asObject };
}

export function objectCodec(
  declarations: ReadonlyMap<string, Declaration>,
  options: ObjectOptions = {},
  prototype: object = Object.prototype,
): ObjectCodec {
  const { unknownKeys, rename } = checkOptions(options);
  const refusesUnknown = isSecondChoice("unknownKeys", unknownKeys, "ignore", "error");
  const wireKeyOf = toRenamer(rename);
  const fields: Field[] = [];
  let rest: ObjectCodec["rest"];
  for (const [property, declared] of declarations) {
    if (declared.kind === "field") {
      fields.push({ property, wireKey: declared.wireKey, codec: declared.codec });
    } else if (declared.kind !== "rest") {
      fields.push({ property, wireKey: wireKeyOf(property), codec: declared });
    } else if (rest) {
      throw new TypeError(`an object may have only one rest, found ${quote(property)} too`);
    } else if (refusesUnknown) {
      throw new TypeError('an object may have a rest or unknownKeys: "error", but not both');
    } else {
      rest = { property, codec: declared.codec };
    }
  }
  return withFields({ rest, refusesUnknown, prototype }, fields);
}

function withFields(
  base: Pick<ObjectCodec, "refusesUnknown" | "prototype"> & Partial<ObjectCodec>,
  fields: readonly Field[],
): ObjectCodec {
  const byWireKey = new Map<string, Field>();
  for (const field of fields) {
    const other = byWireKey.get(field.wireKey);
    if (other) {
      const both = `${quote(other.property)} and ${quote(field.property)}`;
      throw new TypeError(`wire keys must differ, but ${both} both have ${quote(field.wireKey)}`);
    }
    byWireKey.set(field.wireKey, field);
  }
  const { rest, refusesUnknown, prototype } = base;
  const create = creatorOf(prototype, fields.length + (rest ? 1 : 0));
  return { kind: "object", fields, byWireKey, rest, refusesUnknown, prototype, create };
}

/** V8 gives `{}` room for this many properties. It fits a constructor's objects to what they hold. */
const ROOM_IN_LITERAL = 4;

function creatorOf(prototype: object, size: number): ObjectCodec["create"] {
  if (size >= ROOM_IN_LITERAL) {
    return prototype === Object.prototype ? () => ({}) : () => Object.create(prototype);
  }
  const Small = function () {} as unknown as new () => Record<string, unknown>;
  Small.prototype = prototype;
  return () => new Small();
}

export function prototypeOf(Class: { readonly prototype: object }): object {
  const prototype = Class?.prototype;
  if (typeof Class === "function" && typeof prototype === "object" && prototype) return prototype;
  throw wrongArgument("the class", "a class", Class);
}

export function unionCodec(
  property: string,
  declared: ReadonlyMap<string, Codec>,
  options: { wireKey?: string | undefined } = {},
): UnionCodec {
  checkType(property, "string", "the tag key");
  const { wireKey = property } = checkOptions(options);
  checkType(wireKey, "string", "wireKey");
  if (declared.size === 0) throw wrongArgument("the number of variants", "at least 1", 0);
  const variants = new Map<string, ObjectCodec | LazyCodec>();
  for (const [name, variant] of declared) {
    const tag = { property, wireKey, codec: enumCodec([name]) };
    const make = (): ObjectCodec => withTag(resolve(variant), tag, `the variant ${quote(name)}`);
    // A mistake shows now, unless the variant cannot be looked at yet.
    variants.set(name, variant.kind === "lazy" ? lazyCodec(variant.origin, make) : make());
  }
  const tag = { property, wireKey, codec: enumCodec([...declared.keys()]) };
  return { kind: "union", tag, variants };
}

/** The variant with the tag as its first field, unless it has declared the tag itself. */
function withTag(variant: Codec, tag: Field & { codec: EnumCodec }, name: string): ObjectCodec {
  if (variant.kind !== "object") {
    throw new TypeError(`${name} must be an object or an instance, found ${variant.kind}`);
  }
  const own = variant.fields.find((field) => field.property === tag.property);
  if (!own && variant.rest?.property !== tag.property) {
    return withFields(variant, [tag, ...variant.fields]);
  }
  if (!own || !isSameCodec(own.codec, tag.codec)) {
    const literal = quote([...tag.codec.names][0]!);
    throw new TypeError(
      `${name} may declare ${quote(tag.property)} only as the literal ${literal}`,
    );
  }
  if (own.wireKey !== tag.wireKey && own.wireKey !== own.property) {
    const found = quote(own.wireKey);
    throw new TypeError(`${name} must have the union's wireKey for its tag, found ${found}`);
  }
  return withFields(
    variant,
    variant.fields.map((field) => (field === own ? tag : field)),
  );
}

export function anyOfCodec(choices: readonly Codec[]): Codec {
  if (choices.length === 0) throw wrongArgument("the number of choices", "at least 1", 0);
  const codec = { kind: "anyOf", choices } as const;
  checkNoRef(codec);
  return codec;
}

export function lazyCodec(origin: unknown, make: () => Codec): LazyCodec {
  return { kind: "lazy", origin, make, target: undefined };
}

export function checkedCodec(inner: Codec, schema: StandardSchemaV1): Codec {
  if (typeof schema?.["~standard"]?.validate === "function") {
    return { kind: "checked", inner, schema };
  }
  throw wrongArgument("the schema", "a Standard Schema", schema);
}

export function customCodec(inner: Codec, conversions: CustomCodec["conversions"]): Codec {
  checkType(conversions?.encode, "function", "encode");
  checkType(conversions.decode, "function", "decode");
  return { kind: "custom", inner, conversions };
}

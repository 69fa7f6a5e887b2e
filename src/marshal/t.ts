import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Decimal } from "decimal.js";
import { checkType } from "../errors/arguments";
import { INT64, UINT64 } from "../number/convert";
import type { JSONValue } from "../value/json-value";
import type { Notes } from "./codec/layers";
import { declarationOf, describe, namedParts, codecOf } from "./descriptor";
import { addFields, makeFieldsOptional, omitFields, pickFields } from "./kinds/containers/compose";
import { declareObject, prototypeOf, type ObjectOptions } from "./kinds/containers/declare";
import { ArrayCodec, CollectionCodec, TupleCodec } from "./kinds/containers/lists";
import { RecordCodec } from "./kinds/containers/record";
import { UnionCodec, type UnionOptions } from "./kinds/containers/union";
import { JSONCodec } from "./kinds/json";
import { booleanCodec } from "./kinds/scalars/boolean";
import { bytesCodec } from "./kinds/scalars/bytes";
import { dateCodec, dateOnlyCodec, dateTimeCodec } from "./kinds/scalars/dates";
import { decimalCodec, fixedCodec } from "./kinds/scalars/decimals";
import { enumCodec } from "./kinds/scalars/enum";
import { floatCodec } from "./kinds/scalars/float";
import { bigintCodec, integerCodec } from "./kinds/scalars/integers";
import { literalCodec } from "./kinds/scalars/literal";
import { quotedCodec } from "./kinds/scalars/quoted";
import { stringCodec } from "./kinds/scalars/string";
import { AnyOfCodec } from "./kinds/wrappers/any-of";
import { CheckedCodec, CustomCodec } from "./kinds/wrappers/callbacks";
import { LazyCodec } from "./kinds/wrappers/lazy";
import { declareMeta } from "./kinds/wrappers/meta";
import { NullableCodec } from "./kinds/wrappers/nullable";
import { OptionalCodec } from "./kinds/wrappers/optional";
import { RefCodec } from "./kinds/wrappers/ref";
import type {
  Composable,
  Extended,
  InstanceFunction,
  MadeOptional,
  ObjectFunction,
  Omitted,
  Picked,
  UnionFunction,
} from "./object-types";
import type { Descriptor, Fields, Frozen, Infer, WireIn, Optional } from "./types";
import type { AsRest, Present, QuotedWire, WithWireKey } from "./wire-types";

function integer(least: number, most: number): Descriptor<number, number> {
  return describe(integerCodec(least, most));
}

// Each function infers a whole descriptor `D`, and not the `T` of a `Descriptor<T>`. From an argument
// whose type is itself a type parameter, the compiler would infer that `T` as `unknown`.

/**
 * The descriptors, and the functions that build more of them.
 *
 * Reading and writing both check the data, and every descriptor throws `wrong-type`
 * for the wrong kind. Every function throws a `TypeError` for a wrong argument.
 *
 * @example
 * const Point = t.object({ x: t.float, y: t.float, label: t.optional(t.string) });
 */
export const t = /* @__PURE__ */ (() => ({
  /** `true` or `false`. Anything else is `wrong-type`. */
  boolean: describe<boolean, boolean>(booleanCodec()),
  /** A string. Anything else is `wrong-type`. */
  string: describe<string, string>(stringCodec()),

  /**
   * An integer within ±(2^53 - 1), or else `out-of-range`. A float, even `1.0`, is `wrong-type`.
   *
   * Like the other integer descriptors, it reads `-0` as 0.
   */
  int: integer(Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER),
  /** An integer from -128 to 127, or else `out-of-range`. A float is `wrong-type`. */
  int8: integer(-(2 ** 7), 2 ** 7 - 1),
  /** An integer from -32768 to 32767, or else `out-of-range`. A float is `wrong-type`. */
  int16: integer(-(2 ** 15), 2 ** 15 - 1),
  /** An integer from -2^31 to 2^31 - 1, or else `out-of-range`. A float is `wrong-type`. */
  int32: integer(-(2 ** 31), 2 ** 31 - 1),
  /** An integer from 0 to 255, or else `out-of-range`. A float is `wrong-type`. */
  uint8: integer(0, 2 ** 8 - 1),
  /** An integer from 0 to 65535, or else `out-of-range`. A float is `wrong-type`. */
  uint16: integer(0, 2 ** 16 - 1),
  /** An integer from 0 to 2^32 - 1, or else `out-of-range`. A float is `wrong-type`. */
  uint32: integer(0, 2 ** 32 - 1),
  /** A bigint from -2^63 to 2^63 - 1, or else `out-of-range`. A float is `wrong-type`. */
  int64: describe<bigint, number | bigint>(bigintCodec(INT64)),
  /** A bigint from 0 to 2^64 - 1, or else `out-of-range`. A float is `wrong-type`. */
  uint64: describe<bigint, number | bigint>(bigintCodec(UINT64)),
  /** Any bigint. A float is `wrong-type`, and reading more than 10,000 characters is `too-large`. */
  bigint: describe<bigint, number | bigint>(bigintCodec()),

  /**
   * A number, read as the nearest double and written as a float: `1.0`. Reading `1e999` is
   * `out-of-range`. Writing NaN or an infinity is `not-finite`, without `specialFloatLiterals`.
   */
  float: describe<number, number>(floatCodec()),
  /** Any number, exactly. An exponent past ±10,000 is `out-of-range`, in writing too. `not-finite` is as for `float`. */
  decimal: describe<Decimal, number>(decimalCodec()),

  /**
   * A `Decimal` that is written with exactly `scale` places and no exponent. It never rounds: a digit
   * other than 0 past `scale`, or more than `digits` (38) with those places, is `out-of-range`.
   *
   * @example
   * marshal(new Decimal(19.9), t.fixed(2)); // 19.90
   */
  fixed(scale: number, options?: { digits?: number | undefined }): Descriptor<Decimal, number> {
    return describe(fixedCodec(scale, options));
  },

  /**
   * A number that is written in a string, as Protocol Buffers write 64-bit integers. It reads a bare
   * number too. A string with anything but a strict JSON number in it is `invalid-value`.
   * An integer in a string may have an exponent, as in `"1e2"`.
   * `quoted(t.boolean)` does the same for `"true"` and `"false"`, as in a query string.
   *
   * Such an integer must be whole, and have at most 309 digits. `"1.0"` is refused.
   */
  quoted<D extends Descriptor<number | bigint | Decimal | boolean>>(
    type: D,
  ): Descriptor<Infer<D>, QuotedWire<Infer<D>>> {
    return describe(quotedCodec(codecOf(type)));
  },

  /**
   * An RFC 3339 date and time, read to the millisecond and written in UTC. Any other string, a day
   * that does not exist, a leap second, and a `Date` outside the years 0 to 9999 are `invalid-value`.
   * It drops finer digits and the offset, which `dateTime` keeps.
   *
   * The string needs the `T`, and an offset or `Z`.
   */
  date: describe<Date, string>(dateCodec(false)),
  /** Like `date`, but it also reads an offset of `+0000` or `+00`, and a space for the `T`. */
  looseDate: describe<Date, string>(dateCodec(true)),
  /** A string that `date` would read, kept as it is: every digit of the second, and the offset. */
  dateTime: describe<string, string>(dateTimeCodec()),
  /** A string `YYYY-MM-DD`. Any other, or a day that does not exist, is `invalid-value`. */
  dateOnly: describe<string, string>(dateOnlyCodec()),
  /**
   * Bytes as padded base64, in the standard alphabet. Any other string is `invalid-value`.
   *
   * Spaces, and spare bits that are not zero, are refused too.
   */
  bytes: describe<Uint8Array, string>(bytesCodec(false)),
  /** Like `bytes`, but it writes the URL-safe alphabet with no padding, and reads either, padded or not. */
  base64url: describe<Uint8Array, string>(bytesCodec(true)),
  /**
   * Any value, as a `JSONValue`. Writing anything but a `JSONValue` is `wrong-type`.
   *
   * From `as`, it is the tree's own node, so `clone()` it before you edit it.
   */
  json: describe<JSONValue, NonNullable<unknown> | null>(new JSONCodec()),

  /** Just this value. Another of its kind is `invalid-value`. Numbers compare as in `equals`. */
  literal<const T extends string | number | bigint | boolean | null>(
    value: T,
  ): Descriptor<T, T extends bigint ? T | number : T> {
    return describe(literalCodec(value));
  },

  /** One of these strings. Another is `invalid-value`. */
  enum<const Name extends string>(names: readonly Name[]): Descriptor<Name, Name> {
    return describe(enumCodec(names));
  },

  /** An array. With `length`, any other length is `invalid-value`. */
  array<D extends Descriptor>(
    element: D,
    options?: { length?: number | undefined },
  ): Descriptor<Infer<D>[], Present<D>[]> {
    return describe(new ArrayCodec(codecOf(element, "the element type"), options));
  },

  /**
   * An array with a descriptor for each element. Another length is `invalid-value`.
   * It also reads Nim's `{"Field0": …}`, with `missing-key` and `unknown-key` for the wrong fields.
   */
  tuple<Elements extends Descriptor[]>(
    ...elements: Elements
  ): Descriptor<
    { [Index in keyof Elements]: Infer<Elements[Index]> },
    { [Index in keyof Elements]: Present<Elements[Index]> }
  > {
    return describe(
      new TupleCodec(elements.map((element) => codecOf(element, "each element type"))),
    );
  },

  /** A `Set`, as an array. A repeated element is kept once. More than 2^24 are `too-large`. */
  set<D extends Descriptor>(element: D): Descriptor<Set<Infer<D>>, Present<D>[]> {
    return describe(new CollectionCodec("Set", codecOf(element, "the element type")));
  },

  /**
   * A `Map`, as an array of `[key, value]` pairs. A repeated key is `duplicate-key`, as `duplicateKeys` says.
   * A pair of another length is `invalid-value`, and more than 2^24 pairs are `too-large`.
   */
  map<Key extends Descriptor, Value extends Descriptor>(
    key: Key,
    value: Value,
  ): Descriptor<Map<Infer<Key>, Infer<Value>>, [Present<Key>, Present<Value>][]> {
    const pair = new TupleCodec([codecOf(key, "the key type"), codecOf(value, "the value type")]);
    return describe(new CollectionCodec("Map", pair));
  },

  /** A plain object with any keys. Writing a `Map` or another instance is `wrong-type`. */
  record<D extends Descriptor>(
    value: D,
  ): Descriptor<Record<string, Infer<D>>, Record<string, WireIn<D>>> {
    return describe(new RecordCodec(codecOf(value, "the value type")));
  },

  /**
   * An object with these fields. One that is absent is `missing-key`, unless it is `optional`. Other
   * members are never written. Reading skips them, or with `unknownKeys: "error"` throws `unknown-key`.
   * Writing a `Map`, a promise or another object whose content is not in its properties is `wrong-type`,
   * unless it has one of the fields.
   *
   * An object that is read has its keys in the order of the text. Writing takes the fields from an
   * object of any class, getters included; a `JSONValue` must have them all as properties.
   *
   * @example
   * t.object({ userID: t.int }, { rename: "snake_case" }); // {"user_id": 1}
   */
  object: ((fields: Fields, options?: ObjectOptions) =>
    describe(declareObject(namedParts(fields, "field", declarationOf), options))) as ObjectFunction,

  /**
   * An `object` with only these fields, and its `rest`. Like `omit`, `extend` and `partial`, it keeps
   * the wire keys and the options, and drops any `meta`.
   *
   * Only `omit` removes a `rest`, by its name. The key of a removed field does not pass through a `rest`:
   * it is dropped in reading, and never written.
   *
   * @throws `TypeError` if `type` is no `object`, or lacks one of the properties.
   * @example
   * t.pick(User, ["id", "name"]);
   */
  pick<D extends Descriptor, const Key extends keyof Infer<D>>(
    type: D & Composable<D>,
    properties: readonly Key[],
  ): Picked<D, Key> {
    return describe(pickFields(codecOf(type), properties)) as Picked<D, Key>;
  },

  /**
   * An `object` without these fields. Their members then count as undeclared.
   *
   * @throws `TypeError` if `type` is no `object`, or lacks one of the properties.
   */
  omit<D extends Descriptor, const Key extends keyof Infer<D>>(
    type: D & Composable<D>,
    properties: readonly Key[],
  ): Omitted<D, Key> {
    return describe(omitFields(codecOf(type), properties)) as Omitted<D, Key>;
  },

  /**
   * An `object` with more fields, which its `rename` applies to. A new field replaces an old one of
   * the same property, in its place. It keeps the old wire key, unless it is a `field` itself.
   *
   * @throws `TypeError` if `type` is no `object`, or if two fields get the same wire key.
   */
  extend<D extends Descriptor, Added extends Fields>(
    type: D & Composable<D>,
    fields: Added,
  ): Extended<D, Added> {
    const added = namedParts(fields, "field", declarationOf);
    return describe(addFields(codecOf(type), added)) as Extended<D, Added>;
  },

  /**
   * An `object` whose fields are all optional and have no fallback, so that absent stays absent.
   *
   * @throws `TypeError` if `type` is no `object`.
   */
  partial<D extends Descriptor>(type: D & Composable<D>): MadeOptional<D> {
    return describe(makeFieldsOptional(codecOf(type))) as MadeOptional<D>;
  },

  /**
   * Like `object`, and it throws the same, but it reads an instance of a class. No constructor,
   * field initializer or setter runs: the fields become own properties, and there are no `#private` ones.
   */
  instance: ((Class: { prototype: object }, fields: Fields, options?: ObjectOptions) => {
    const declared = namedParts(fields, "field", declarationOf);
    return describe(declareObject(declared, options, prototypeOf(Class)));
  }) as InstanceFunction,

  /**
   * A field with this key on the wire, whatever `rename` says. It stands directly in an `object`
   * or an `instance`, so `optional` goes inside it.
   */
  field<D extends Descriptor, Key extends string>(
    wireKey: Key,
    type: D,
  ): Descriptor<Infer<D>, WireIn<D>> & WithWireKey<Key> {
    checkType(wireKey, "string", "the wire key");
    return describe({ placement: "field", wireKey, codec: codecOf(type) });
  },

  /**
   * The one field of an object that holds its undeclared members, under their wire keys.
   * They are written after the declared ones, and one with a declared key is `invalid-value`.
   *
   * Like `field`, it stands directly in the object.
   */
  rest<D extends Descriptor>(
    value: D,
  ): Descriptor<Record<string, Infer<D>>, Record<string, WireIn<D>>> & AsRest {
    return describe({ placement: "rest", codec: codecOf(value, "the value type") });
  },

  /**
   * One of several objects or instances, chosen by the string at `tagKey`, which is added to their fields.
   * No tag is `missing-key`, and an unknown one is `invalid-value`. `wireKey` is the tag's key in the text.
   * With `fallback: name`, an object with an unknown tag is read as `{ [tagKey]: name, value: JSONValue }`
   * instead, and written back as it was.
   *
   * The tag is written first, and read wherever it stands.
   *
   * @example
   * t.union("kind", { circle: t.object({ radius: t.float }), point: t.object({}) });
   */
  union: ((tagKey: string, variants: Fields, options?: UnionOptions) =>
    describe(
      new UnionCodec(tagKey, namedParts(variants, "variant", codecOf), options),
    )) as UnionFunction,

  /**
   * Of the choices that fit, the one that leaves out the fewest members, counted at every depth; among
   * equals, the first. If none fits, it throws what the one that got furthest threw. No choice may hold a `ref`.
   *
   * It serves numeric tags too. A class's getters are no members. An exponent in a quoted integer, and
   * an unsafe integer as a `float`, count only where no choice fits without them. If no choice has the
   * value's kind, the error lists the kinds expected.
   *
   * Choices may share descriptors. A shared `custom` or `checked` runs once for a value, and nested
   * choices take linear time. An `encode` or a getter may make a new copy of what is inside on each
   * call: copies of plain objects and arrays then count as one value, but instances do not.
   *
   * @example
   * t.anyOf(t.string, t.object({ id: t.int }));
   */
  anyOf<Choices extends Descriptor[]>(
    ...choices: Choices
  ): Descriptor<Infer<Choices[number]>, WireIn<Choices[number]>> {
    return describe(new AnyOfCodec(choices.map((choice) => codecOf(choice, "each choice"))));
  },

  /**
   * A field that may be absent from the text. It is then absent from the data too, or a new copy
   * of the fallback. Null is `wrong-type`, unless `type` allows it. A fallback that does not fit
   * is a `TypeError` when it is first needed.
   */
  optional: ((type: Descriptor, fallback?: unknown) =>
    describe(new OptionalCodec(codecOf(type), fallback))) as Optional,

  /** Null, or else what `type` allows. It throws what that does. */
  nullable<D extends Descriptor>(type: D): Descriptor<Infer<D> | null, WireIn<D> | null> {
    return describe(new NullableCodec(codecOf(type)));
  },

  /**
   * Null, or an object that keeps its identity: `[id, payload]` where it is first met, and `id` after that.
   * An id that has not been seen, is defined twice or belongs to another type is `invalid-value`.
   *
   * - Written ids count from 1, and the payload comes first in the text under any `keyOrder`. On
   *   reading, any integer is an id.
   * - An id belongs to one type, and descriptors that are built alike are the same type. An object
   *   that is written as two types has two ids, and comes back as two objects.
   * - A payload that lies in an undeclared member is not read, so its id counts as not seen.
   * - A `custom` value can be shared, but cannot contain itself.
   */
  ref<D extends Descriptor>(
    type: D,
  ): Descriptor<
    Infer<D> | null,
    [number, Present<D>] | number | null | (undefined extends WireIn<D> ? undefined : never)
  > {
    return describe(new RefCodec(codecOf(type)));
  },

  /**
   * The descriptor that `get` gives when it is first needed, so that a type can contain itself.
   * Data that contains itself is a `cycle`, unless there is a `ref` on the way.
   */
  lazy<D extends Descriptor>(get: () => D): Descriptor<Infer<D>, WireIn<D>> {
    checkType(get, "function", "the argument of lazy");
    return describe(new LazyCodec(get, () => codecOf(get(), "the result of lazy's function")));
  },

  /**
   * `type`, with notes for its JSON Schema. With an `id` it is a definition of that name.
   * It may stand wherever `type` may, and changes nothing about reading or writing. An example that does
   * not fit, or one `id` on unlike descriptors, is a `TypeError` when the schema is made.
   *
   * @example
   * t.meta(t.object({ name: t.string }), { id: "User", examples: [{ name: "Ada" }] });
   */
  meta<D extends Descriptor>(type: D, notes: Notes<Infer<D> | Frozen<Infer<D>>>): D {
    return describe(declareMeta(declarationOf(type, "the type"), notes)) as D;
  },

  /**
   * A `type` whose JavaScript value must also pass a synchronous Standard Schema, in both directions.
   * The schema's output is not used. Its failure is `invalid-value`, with all its `issues`.
   *
   * @example
   * t.checked(t.string, z.email());
   */
  checked<D extends Descriptor>(
    type: D,
    schema: StandardSchemaV1,
  ): Descriptor<Infer<D>, WireIn<D>> {
    return describe(new CheckedCodec(codecOf(type), schema));
  },

  /**
   * Any type, by way of one that has a descriptor. What a conversion throws becomes the `cause`
   * of an `invalid-value` at the place of the value.
   *
   * For a field that may be absent, put `optional` outside it.
   *
   * @example
   * t.custom(t.string, { encode: (url: URL) => url.href, decode: (href) => new URL(href) });
   */
  custom<D extends Descriptor, T>(
    wire: D,
    conversions: { encode(value: T): Infer<D> | Frozen<Infer<D>>; decode(wire: Infer<D>): T },
  ): Descriptor<T, Present<D>> {
    return describe(new CustomCodec(codecOf(wire, "the wire type"), conversions));
  },
}))();

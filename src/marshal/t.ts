import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Decimal } from "decimal.js";
import { checkType } from "../errors/arguments";
import { INT64, UINT64 } from "../number/convert";
import type { JSONValue } from "../value/json-value";
import { declarationOf, describe, namedParts, codecOf } from "./descriptor";
import { declareObject, prototypeOf, type ObjectOptions } from "./kinds/containers/declare";
import { ArrayCodec, CollectionCodec, TupleCodec } from "./kinds/containers/lists";
import { RecordCodec } from "./kinds/containers/record";
import { UnionCodec } from "./kinds/containers/union";
import { JSONCodec } from "./kinds/json";
import { booleanCodec } from "./kinds/scalars/boolean";
import { bytesCodec } from "./kinds/scalars/bytes";
import { dateCodec, dateOnlyCodec } from "./kinds/scalars/dates";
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
import { NullableCodec } from "./kinds/wrappers/nullable";
import { OptionalCodec } from "./kinds/wrappers/optional";
import { RefCodec } from "./kinds/wrappers/ref";
import type {
  Descriptor,
  Fields,
  FieldsOf,
  Frozen,
  Infer,
  ObjectOf,
  Optional,
  UnionOf,
} from "./types";

function integer(least: number, most: number): Descriptor<number> {
  return describe(integerCodec(least, most));
}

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
  boolean: describe<boolean>(booleanCodec()),
  /** A string. Anything else is `wrong-type`. */
  string: describe<string>(stringCodec()),

  /** An integer within ±(2^53 - 1), or else `out-of-range`. A float, even `1.0`, is `wrong-type`. */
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
  int64: describe<bigint>(bigintCodec(INT64)),
  /** A bigint from 0 to 2^64 - 1, or else `out-of-range`. A float is `wrong-type`. */
  uint64: describe<bigint>(bigintCodec(UINT64)),
  /** Any bigint. A float is `wrong-type`, and reading more than 10,000 characters is `too-large`. */
  bigint: describe<bigint>(bigintCodec()),

  /**
   * A number, read as the nearest double and written as a float: `1.0`. Reading `1e999` or an unsafe
   * integer is `out-of-range`. Writing NaN or an infinity is `not-finite`, without `specialFloatLiterals`.
   */
  float: describe<number>(floatCodec()),
  /** Any number, exactly. It throws what the getter `decimal` does, and `not-finite` as `float` does. */
  decimal: describe<Decimal>(decimalCodec()),

  /**
   * A `Decimal` that is written with exactly `scale` places and no exponent. It never rounds: a digit
   * other than 0 past `scale`, or more than `digits` (38) with those places, is `out-of-range`.
   *
   * @example
   * marshal(new Decimal(19.9), t.fixed(2)); // 19.90
   */
  fixed(scale: number, options?: { digits?: number | undefined }): Descriptor<Decimal> {
    return describe(fixedCodec(scale, options));
  },

  /**
   * A number that is written in a string, as Protocol Buffers write 64-bit integers. It reads a bare
   * number too. A string with anything but a strict JSON number in it is `invalid-value`.
   * An integer in a string may have an exponent, as in `"1e2"`.
   */
  quoted<T extends number | bigint | Decimal>(type: Descriptor<T>): Descriptor<T> {
    return describe(quotedCodec(codecOf(type)));
  },

  /**
   * An RFC 3339 date and time, read to the millisecond and written in UTC. Any other string, a day
   * that does not exist, a leap second, and a `Date` outside the years 0 to 9999 are `invalid-value`.
   */
  date: describe<Date>(dateCodec(false)),
  /** Like `date`, but it also reads an offset of `+0000` or `+00`, and a space for the `T`. */
  looseDate: describe<Date>(dateCodec(true)),
  /** A string `YYYY-MM-DD`. Any other, or a day that does not exist, is `invalid-value`. */
  dateOnly: describe<string>(dateOnlyCodec()),
  /** Bytes as padded base64, in the standard alphabet. Any other string is `invalid-value`. */
  bytes: describe<Uint8Array>(bytesCodec(false)),
  /** Like `bytes`, but it writes the URL-safe alphabet with no padding, and reads either, padded or not. */
  base64url: describe<Uint8Array>(bytesCodec(true)),
  /** Any value, as a `JSONValue`. Writing anything but a `JSONValue` is `wrong-type`. */
  json: describe<JSONValue>(new JSONCodec()),

  /** Just this value. Another of its kind is `invalid-value`. Numbers compare as in `equals`. */
  literal<const T extends string | number | bigint | boolean | null>(value: T): Descriptor<T> {
    return describe(literalCodec(value));
  },

  /** One of these strings. Another is `invalid-value`. */
  enum<const Name extends string>(names: readonly Name[]): Descriptor<Name> {
    return describe(enumCodec(names));
  },

  /** An array. With `length`, any other length is `invalid-value`. */
  array<T>(element: Descriptor<T>, options?: { length?: number | undefined }): Descriptor<T[]> {
    return describe(new ArrayCodec(codecOf(element, "the element type"), options));
  },

  /**
   * An array with a descriptor for each element. Another length is `invalid-value`.
   * It also reads Nim's `{"Field0": …}`, with `missing-key` and `unknown-key` for the wrong fields.
   */
  tuple<Elements extends Descriptor[]>(
    ...elements: Elements
  ): Descriptor<{ [Index in keyof Elements]: Infer<Elements[Index]> }> {
    return describe(
      new TupleCodec(elements.map((element) => codecOf(element, "each element type"))),
    );
  },

  /** A `Set`, as an array. A repeated element is kept once. More than 2^24 are `too-large`. */
  set<T>(element: Descriptor<T>): Descriptor<Set<T>> {
    return describe(new CollectionCodec("Set", codecOf(element, "the element type")));
  },

  /**
   * A `Map`, as an array of `[key, value]` pairs. A repeated key keeps its last value.
   * A pair of another length is `invalid-value`, and more than 2^24 pairs are `too-large`.
   */
  map<Key, Value>(key: Descriptor<Key>, value: Descriptor<Value>): Descriptor<Map<Key, Value>> {
    const pair = new TupleCodec([codecOf(key, "the key type"), codecOf(value, "the value type")]);
    return describe(new CollectionCodec("Map", pair));
  },

  /** A plain object with any keys. Writing a `Map` or another instance is `wrong-type`. */
  record<T>(value: Descriptor<T>): Descriptor<Record<string, T>> {
    return describe(new RecordCodec(codecOf(value, "the value type")));
  },

  /**
   * An object with these fields. One that is absent is `missing-key`, unless it is `optional`. Other
   * members are never written. Reading skips them, or with `unknownKeys: "error"` throws `unknown-key`.
   * Writing a `Map`, a promise or another object whose content is not in its properties is `wrong-type`,
   * unless it has one of the fields.
   *
   * @example
   * t.object({ userID: t.int }, { rename: "snake_case" }); // {"user_id": 1}
   */
  object<F extends Fields>(fields: F, options?: ObjectOptions): Descriptor<ObjectOf<F>> {
    return describe(declareObject(namedParts(fields, "field", declarationOf), options));
  },

  /**
   * Like `object`, and it throws the same, but it reads an instance of a class. No constructor,
   * field initializer or setter runs: the fields become own properties, and there are no `#private` ones.
   */
  instance<Class extends { readonly prototype: object }>(
    Class: Class,
    fields: FieldsOf<Class["prototype"]>,
    options?: ObjectOptions,
  ): Descriptor<Class["prototype"]> {
    const declared = namedParts(fields as Fields, "field", declarationOf);
    return describe(declareObject(declared, options, prototypeOf(Class)));
  },

  /**
   * A field with this key on the wire, whatever `rename` says. It stands directly in an `object`
   * or an `instance`, so `optional` goes inside it.
   */
  field<T>(wireKey: string, type: Descriptor<T>): Descriptor<T> {
    checkType(wireKey, "string", "the wire key");
    return describe({ placement: "field", wireKey, codec: codecOf(type) });
  },

  /**
   * The one field of an object that holds its undeclared members, under their wire keys.
   * They are written after the declared ones, and one with a declared key is `invalid-value`.
   */
  rest<T>(value: Descriptor<T>): Descriptor<Record<string, T>> {
    return describe({ placement: "rest", codec: codecOf(value, "the value type") });
  },

  /**
   * One of several objects or instances, chosen by the string at `tagKey`, which is added to their fields.
   * No tag is `missing-key`, and an unknown one is `invalid-value`. `wireKey` is the tag's key in the text.
   *
   * @example
   * t.union("kind", { circle: t.object({ radius: t.float }), point: t.object({}) });
   */
  union<TagKey extends string, Variants extends { readonly [tag: string]: Descriptor<object> }>(
    tagKey: TagKey,
    variants: Variants,
    options?: { wireKey?: string | undefined },
  ): Descriptor<UnionOf<TagKey, Variants>> {
    return describe(new UnionCodec(tagKey, namedParts(variants, "variant", codecOf), options));
  },

  /**
   * The first choice that fits and declares every key of the object at hand, or else the first that
   * fits. If none does, it throws what the one that got furthest threw. No choice may hold a `ref`.
   *
   * @example
   * t.anyOf(t.string, t.object({ id: t.int }));
   */
  anyOf<Choices extends Descriptor[]>(...choices: Choices): Descriptor<Infer<Choices[number]>> {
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
  nullable<T>(type: Descriptor<T>): Descriptor<T | null> {
    return describe(new NullableCodec(codecOf(type)));
  },

  /**
   * Null, or an object that keeps its identity: `[id, payload]` where it is first met, and `id` after that.
   * An id that has not been seen, is defined twice or belongs to another type is `invalid-value`.
   */
  ref<T>(type: Descriptor<T>): Descriptor<T | null> {
    return describe(new RefCodec(codecOf(type)));
  },

  /**
   * The descriptor that `get` gives when it is first needed, so that a type can contain itself.
   * Data that contains itself is a `cycle`, unless there is a `ref` on the way.
   */
  lazy<T>(get: () => Descriptor<T>): Descriptor<T> {
    checkType(get, "function", "the argument of lazy");
    return describe(new LazyCodec(get, () => codecOf(get(), "the result of lazy's function")));
  },

  /**
   * A `type` whose JavaScript value must also pass a synchronous Standard Schema, in both directions.
   * The schema's output is not used. Its failure is `invalid-value`, with all its `issues`.
   *
   * @example
   * t.checked(t.string, z.email());
   */
  checked<T>(type: Descriptor<T>, schema: StandardSchemaV1): Descriptor<T> {
    return describe(new CheckedCodec(codecOf(type), schema));
  },

  /**
   * Any type, by way of one that has a descriptor. What a conversion throws becomes the `cause`
   * of an `invalid-value` at the place of the value.
   *
   * @example
   * t.custom(t.string, { encode: (url: URL) => url.href, decode: (href) => new URL(href) });
   */
  custom<D extends Descriptor, T>(
    wire: D,
    conversions: { encode(value: T): Infer<D> | Frozen<Infer<D>>; decode(wire: Infer<D>): T },
  ): Descriptor<T> {
    return describe(new CustomCodec(codecOf(wire, "the wire type"), conversions));
  },
}))();

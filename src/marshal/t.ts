import type { Decimal } from "decimal.js";
import { INT64, UINT64 } from "../number/convert";
import type { JSONValue } from "../value/json-value";
import { arrayCodec, tupleCodec } from "./codecs/arrays";
import { bytesCodec } from "./codecs/bytes";
import { enumCodec, literalCodec } from "./codecs/choices";
import { mapCodec, recordCodec, setCodec } from "./codecs/collections";
import { customCodec } from "./codecs/custom";
import { dateCodec } from "./codecs/date";
import { jsonCodec } from "./codecs/json";
import { bigintCodec, decimalCodec, floatCodec, integerCodec } from "./codecs/numbers";
import { checkClass, objectCodec } from "./codecs/object";
import { refCodec } from "./codecs/ref";
import { booleanCodec, stringCodec } from "./codecs/scalars";
import { unionCodec } from "./codecs/union";
import { lazyCodec, nullableCodec, optionalCodec } from "./codecs/wrappers";
import { codecOf, codecsOf, describe } from "./descriptor";
import type {
  Descriptor,
  Fields,
  FieldsOf,
  Frozen,
  Infer,
  ObjectOf,
  ObjectOptions,
  Optional,
  UnionOf,
} from "./types";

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
  int: describe<number>(integerCodec(Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER)),
  /** An integer from -128 to 127, or else `out-of-range`. A float is `wrong-type`. */
  int8: describe<number>(integerCodec(-(2 ** 7), 2 ** 7 - 1)),
  /** An integer from -32768 to 32767, or else `out-of-range`. A float is `wrong-type`. */
  int16: describe<number>(integerCodec(-(2 ** 15), 2 ** 15 - 1)),
  /** An integer from -2^31 to 2^31 - 1, or else `out-of-range`. A float is `wrong-type`. */
  int32: describe<number>(integerCodec(-(2 ** 31), 2 ** 31 - 1)),
  /** An integer from 0 to 255, or else `out-of-range`. A float is `wrong-type`. */
  uint8: describe<number>(integerCodec(0, 2 ** 8 - 1)),
  /** An integer from 0 to 65535, or else `out-of-range`. A float is `wrong-type`. */
  uint16: describe<number>(integerCodec(0, 2 ** 16 - 1)),
  /** An integer from 0 to 2^32 - 1, or else `out-of-range`. A float is `wrong-type`. */
  uint32: describe<number>(integerCodec(0, 2 ** 32 - 1)),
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
   * An RFC 3339 date and time, read to the millisecond and written in UTC. Any other string, a day
   * that does not exist, a leap second, and a `Date` outside the years 0 to 9999 are `invalid-value`.
   */
  date: describe<Date>(dateCodec()),
  /** Bytes as padded base64, in the standard alphabet. Any other string is `invalid-value`. */
  bytes: describe<Uint8Array>(bytesCodec()),
  /** Any value, as a `JSONValue`. Writing anything but a `JSONValue` is `wrong-type`. */
  json: describe<JSONValue>(jsonCodec()),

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
    return describe(arrayCodec(codecOf(element, "the element type"), options));
  },

  /**
   * An array with a descriptor for each element. Another length is `invalid-value`.
   * It also reads Nim's `{"Field0": …}`, with `missing-key` and `unknown-key` for the wrong fields.
   */
  tuple<Elements extends Descriptor[]>(
    ...elements: Elements
  ): Descriptor<{ [Index in keyof Elements]: Infer<Elements[Index]> }> {
    return describe(tupleCodec(elements.map((element) => codecOf(element, "each element type"))));
  },

  /** A `Set`, as an array. A repeated element is kept once. More than 2^24 are `too-large`. */
  set<T>(element: Descriptor<T>): Descriptor<Set<T>> {
    return describe(setCodec(codecOf(element, "the element type")));
  },

  /**
   * A `Map`, as an array of `[key, value]` pairs. A repeated key keeps its last value.
   * A pair of another length is `invalid-value`, and more than 2^24 pairs are `too-large`.
   */
  map<Key, Value>(key: Descriptor<Key>, value: Descriptor<Value>): Descriptor<Map<Key, Value>> {
    return describe(mapCodec(codecOf(key, "the key type"), codecOf(value, "the value type")));
  },

  /** A plain object with any keys. Writing a `Map` or another instance is `wrong-type`. */
  record<T>(value: Descriptor<T>): Descriptor<Record<string, T>> {
    return describe(recordCodec(codecOf(value, "the value type")));
  },

  /**
   * An object with these fields. One that is absent is `missing-key`, unless it is `optional`. Other
   * members are never written. Reading skips them, or with `unknownKeys: "error"` throws `unknown-key`.
   */
  object<F extends Fields>(fields: F, options?: ObjectOptions): Descriptor<ObjectOf<F>> {
    return describe(objectCodec(codecsOf(fields, "field"), options));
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
    return describe(objectCodec(codecsOf(fields as Fields, "field"), options, checkClass(Class)));
  },

  /**
   * One of several objects or instances, chosen by the string at `tagKey`, which is added to their fields.
   * No tag is `missing-key`, and an unknown one is `invalid-value`.
   *
   * @example
   * t.union("kind", { circle: t.object({ radius: t.float }), point: t.object({}) });
   */
  union<TagKey extends string, Variants extends { readonly [tag: string]: Descriptor<object> }>(
    tagKey: TagKey,
    variants: Variants,
  ): Descriptor<UnionOf<TagKey, Variants>> {
    return describe(unionCodec(tagKey, codecsOf(variants, "variant")));
  },

  /**
   * A field that may be absent from the text. It is then absent from the data too, or a new copy
   * of the fallback. Null is `wrong-type`, unless `type` allows it. A fallback that does not fit
   * is a `TypeError` when it is first needed.
   */
  optional: ((type: Descriptor, fallback?: unknown) =>
    describe(optionalCodec(codecOf(type), fallback))) as Optional,

  /** Null, or else what `type` allows. It throws what that does. */
  nullable<T>(type: Descriptor<T>): Descriptor<T | null> {
    return describe(nullableCodec(codecOf(type)));
  },

  /**
   * Null, or an object that keeps its identity: `[id, payload]` where it is first met, and `id` after that.
   * An id that has not been seen, is defined twice or belongs to another type is `invalid-value`.
   */
  ref<T>(type: Descriptor<T>): Descriptor<T | null> {
    return describe(refCodec(codecOf(type)));
  },

  /**
   * The descriptor that `get` gives when it is first needed, so that a type can contain itself.
   * Data that contains itself is a `cycle`, unless there is a `ref` on the way.
   */
  lazy<T>(get: () => Descriptor<T>): Descriptor<T> {
    return describe(lazyCodec(get));
  },

  /**
   * Any type, by way of one that has a descriptor. What a conversion throws becomes the `cause`
   * of an `invalid-value`, unless it is a `JSONException` already.
   *
   * @example
   * t.custom(t.string, { encode: (url: URL) => url.href, decode: (href) => new URL(href) });
   */
  custom<D extends Descriptor, T>(
    wire: D,
    conversions: { encode(value: T): Infer<D> | Frozen<Infer<D>>; decode(wire: Infer<D>): T },
  ): Descriptor<T> {
    return describe(customCodec(codecOf(wire, "the wire type"), conversions));
  },
}))();

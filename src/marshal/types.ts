import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
import type { JSONValue } from "../value/json-value";
import type { Renamed } from "./rename-types";

/**
 * Defines the wire form of a `T`. `Wire` is that form as plain data, which typed clients send.
 * Write this type out for a recursive descriptor.
 *
 * @example
 * interface Tree { children: Tree[] }
 * const Tree: Descriptor<Tree> = t.object({ children: t.array(t.lazy(() => Tree)) });
 */
export interface Descriptor<out T = unknown, out Wire = unknown> {
  /**
   * Reads a value. `as` and `opt` call this.
   *
   * @throws `JSONKindException` or `ConvException` if the value does not fit.
   * @throws `JSONException` `too-deep`, `too-large` or `cycle`.
   * @throws `TypeError` for anything but a `JSONValue`.
   */
  fromJSON(value: JSONValue): T;
  /**
   * Standard Schema 1.1, for web frameworks. Its `validate` takes the wire form, already parsed:
   * plain data or a `JSONValue`. `jsonSchema` gives what `toJSONSchema` does.
   *
   * - The vendor is `"std-json"`, and the schemas for input and for output are the same.
   * - A JavaScript number past 2^53 may have been rounded, so the integer descriptors, `decimal` and
   *   `fixed` refuse it. Plain data no longer tells `1.0` from `1`, so `int` takes both.
   * - What is not JSON, such as a `Date`, gives an issue. A member that is `undefined` counts as
   *   absent. So does `undefined` itself for an `optional`, which gives `undefined` or its fallback.
   */
  readonly "~standard": StandardSchemaV1.Props<Wire, T> & {
    readonly jsonSchema: StandardJSONSchemaV1.Converter;
  };
  /**
   * Belongs to the library. It keeps other things with a `fromJSON` from passing for a descriptor.
   * Its members exist only for the compiler, which infers types from them faster than from `~standard`.
   */
  readonly "~codec": { readonly data: T; readonly wire: Wire };
}

/**
 * The JavaScript type that a descriptor reads and writes.
 *
 * @example
 * type Point = Infer<typeof Point>;
 */
export type Infer<D extends Descriptor> = D["~codec"]["data"];

/**
 * The plain data that `~standard.validate` takes, with the keys that it has on the wire.
 *
 * - The keys follow `field` and the four named styles of `rename`. Under a function, or beside a
 *   `rest`, they are any string. Renamed keys make an object several times slower to type-check.
 * - A number is `number`, or `string | number` if it is `quoted`. `int64`, `uint64` and `bigint` also
 *   take a `bigint`, which `JSON.stringify` refuses. A tuple is an array.
 * - A union with a `fallback` takes any object with a string tag, since a type cannot exclude the
 *   known ones.
 * - The annotation `Descriptor<T>` leaves the wire form `unknown`. So does `pick`, or the like, of any
 *   annotated descriptor.
 *
 * @example
 * const Visit = t.object({ seenAt: t.date }, { rename: "snake_case" });
 * type Body = InferWire<typeof Visit>; // { seen_at: string }
 */
export type InferWire<D extends Descriptor> =
  D extends KeyToRename<infer Name, infer Rename> ? Renamed<Name, Rename> : WireIn<D>;

/** The wire form of a descriptor. It is `InferWire` without the test for a `KeyToRename`, and so faster to check. */
export type WireIn<D extends Descriptor> = D["~codec"]["wire"];

/**
 * Asks `InferWire` for the wire key of a property. `Renamed` is recursive, so the declaration of a user's
 * generic function cannot spell it out, and has to reach it through a name that the package exports.
 */
export type KeyToRename<Name extends string, Rename> = { "~rename": [Name, Rename] };

/** A descriptor for each key of an object. */
export type Fields = { readonly [key: string]: Descriptor };

/** The two forms of `t.optional`. */
export interface Optional {
  /** A field that may be absent, from the text and from the data. */
  <D extends Descriptor>(type: D): Descriptor<Infer<D> | undefined, WireIn<D> | undefined>;
  /** A field that the data always has: where the text lacks it, it is a new copy of `fallback`. */
  <D extends Descriptor>(
    type: D,
    fallback: Infer<D> | Frozen<Infer<D>>,
  ): Descriptor<Infer<D>, WireIn<D> | undefined>;
}

/** Makes an editor show one object type, not the parts that it was made of. */
export type Merged<T> = { [Key in keyof T]: T[Key] } & {};

/** The keys whose descriptors allow `undefined`. */
export type OptionalKey<F extends Fields> = {
  [Key in keyof F]: undefined extends Infer<F[Key]> ? Key : never;
}[keyof F];

/** The object that has these fields. */
export type ObjectOf<F extends Fields> = Merged<
  { -readonly [Key in Exclude<keyof F, OptionalKey<F>>]: Infer<F[Key]> } & {
    -readonly [Key in OptionalKey<F>]?: Exclude<Infer<F[Key]>, undefined>;
  }
> & {};

/** A variant with its tag. An instance keeps its class, and with it any private members. */
export type Tagged<T, Tag> = { [Key in keyof T]: T[Key] } extends T ? Merged<Tag & T> : Tag & T;

/** The discriminated union of these variants. */
export type UnionOf<TagKey extends string, Variants extends Fields> = {
  [Name in keyof Variants]: Tagged<
    Infer<Variants[Name]>,
    { [Key in TagKey]: `${Name & (string | number)}` }
  >;
}[keyof Variants];

/** `T`, read-only at every level. Writing changes nothing, so it takes this too. */
export type Frozen<T> = T extends Date | Uint8Array | JSONValue | ((...items: never[]) => unknown)
  ? T
  : T extends Map<infer Key, infer Value>
    ? ReadonlyMap<Frozen<Key>, Frozen<Value>>
    : T extends Set<infer Element>
      ? ReadonlySet<Frozen<Element>>
      : T extends (infer Element)[]
        ? Element[] extends T
          ? readonly Frozen<Element>[]
          : { readonly [Index in keyof T]: Frozen<T[Index]> }
        : { readonly [Key in keyof T]: Frozen<T[Key]> };

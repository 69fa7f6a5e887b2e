// The types of the functions of `t` that make objects, or make one object from another.

import type { Decimal } from "decimal.js";
import type { JSONValue } from "../value/json-value";
import type { ObjectOptions } from "./kinds/containers/declare";
import type { Rename } from "./kinds/containers/rename";
import type { Descriptor, Fields, Infer, Merged, ObjectOf, UnionOf, WireIn } from "./types";
import type { UnionWire, UnknownVariantWire, WireOf, WithWireKey } from "./wire-types";

/** No value has `~object`: it tells `pick` and the like how an object was declared. */
type Declared<How> = { readonly "~object"?: How };

/** The descriptor of an `object`. */
type ObjectDescriptor<F extends Fields, Style> = Descriptor<ObjectOf<F>, WireOf<F, Style>> &
  Declared<{ fields: F; rename: Style }>;

/** Options that leave the keys as they are. They have an overload of their own, so that a caller may give the first type argument alone. */
type KeepingKeys = ObjectOptions & { rename?: undefined };
/** The options of an object, with the exact type of its `rename`. */
type Renaming<Style> = Omit<ObjectOptions, "rename"> & { rename?: Style | undefined };

/** The two forms of `t.object`. */
export interface ObjectFunction {
  /** An object whose wire keys are its properties. */
  <F extends Fields>(fields: F, options?: KeepingKeys): ObjectDescriptor<F, undefined>;
  /** An object whose wire keys are made by `rename`. */
  <F extends Fields, Style extends Rename = Rename>(
    fields: F,
    options?: Renaming<Style>,
  ): ObjectDescriptor<F, Style>;
}

/** A class, even one with a private constructor. */
type AnyClass = { readonly prototype: object };

/** Descriptors for some of the properties of a `T`. */
type FieldsOf<T> = { readonly [Key in keyof T]?: Descriptor<T[Key]> };

/** Refuses a property that a `T` lacks, which `F` would otherwise take in. */
type OnlyFieldsOf<T, F> = F & { readonly [Key in Exclude<keyof F, keyof T>]: never };

/** What `t.instance` gives. */
type InstanceDescriptor<T, F, Style> = Descriptor<
  T,
  F extends Fields ? WireOf<F, Style> : unknown
> &
  Declared<"instance">;

/** The forms of `t.instance`. */
export interface InstanceFunction {
  /** An instance whose wire keys are its properties. */
  <Class extends AnyClass, F extends FieldsOf<Class["prototype"]>>(
    Class: Class,
    fields: OnlyFieldsOf<Class["prototype"], F>,
    options?: KeepingKeys,
  ): InstanceDescriptor<Class["prototype"], F, undefined>;
  /** An instance whose wire keys are made by `rename`. */
  <Class extends AnyClass, F extends FieldsOf<Class["prototype"]>, Style extends Rename>(
    Class: Class,
    fields: OnlyFieldsOf<Class["prototype"], F>,
    options?: Renaming<Style>,
  ): InstanceDescriptor<Class["prototype"], F, Style>;
  /** An instance whose fields the compiler cannot list. */
  <Class extends AnyClass>(
    Class: Class,
    fields: FieldsOf<Class["prototype"]>,
    options?: ObjectOptions,
  ): Descriptor<Class["prototype"]>;
}

/** The variants of a union, by their tags. */
type AnyVariants = { readonly [tag: string]: Descriptor<object> };

/** What `t.union` gives. */
type UnionDescriptor<
  TagKey extends string,
  Variants extends AnyVariants,
  Fallback extends string,
  WireKey extends string,
> = Descriptor<
  | UnionOf<TagKey, Variants>
  | (Fallback extends string
      ? Merged<{ [Key in TagKey]: Fallback } & { value: JSONValue }>
      : never),
  UnionWire<TagKey, WireKey, Variants> | UnknownVariantWire<WireKey, Fallback>
>;

/** The two forms of `t.union`. */
export interface UnionFunction {
  /** A union whose tag has the same key on the wire. */
  <TagKey extends string, Variants extends AnyVariants, Fallback extends string = never>(
    tagKey: TagKey,
    variants: Variants,
    options?: { wireKey?: undefined; fallback?: Fallback | undefined },
  ): UnionDescriptor<TagKey, Variants, NoInference<Fallback>, TagKey>;
  /** A union whose tag has `wireKey` on the wire. */
  <
    TagKey extends string,
    Variants extends AnyVariants,
    Fallback extends string = never,
    WireKey extends string = string,
  >(
    tagKey: TagKey,
    variants: Variants,
    options?: { wireKey?: WireKey | undefined; fallback?: Fallback | undefined },
  ): UnionDescriptor<TagKey, Variants, NoInference<Fallback>, WireKey>;
}

/** Keeps an annotation on the result from supplying a fallback that was not given. `NoInfer` needs TypeScript 5.4. */
type NoInference<T> = [T][T extends unknown ? 0 : never];

/**
 * `never` for a descriptor that cannot be a `t.object`. An annotation `Descriptor<T>` hides the kind, so it
 * is then guessed from `T`.
 */
export type Composable<D extends Descriptor> = "~object" extends keyof D
  ? "instance" extends D["~object"]
    ? never
    : unknown
  : IsOneObject<Infer<D>> extends true
    ? unknown
    : never;

/** The JavaScript values that no `t.object` describes. */
type NoObject =
  | readonly unknown[]
  | Date
  | Uint8Array
  | Decimal
  | JSONValue
  | Set<unknown>
  | Map<unknown, unknown>;

/** Whether `T` is a single object type with known keys. A union is not, since `Whole` does not extend each of its members. */
type IsOneObject<T, Whole = T> = T extends NoObject
  ? false
  : T extends object
    ? string extends keyof T
      ? false
      : [Whole] extends [T]
        ? true
        : false
    : false;

/** The fields that an object descriptor declares. */
type DeclaredFields<D> = D extends { "~object"?: { fields: infer F extends Fields } } ? F : never;
/** The `rename` of an object descriptor. */
type RenameOf<D> = D extends { "~object"?: { rename: infer Style } } ? Style : never;

/** The object with the fields `F`. Where an annotation has hidden the old fields, only the type of its `Data` is known. */
type Recomposed<D, F, Data> = "~object" extends keyof D
  ? F extends Fields
    ? ObjectDescriptor<F, RenameOf<D>>
    : never
  : Descriptor<Merged<Data>>;

/** What `t.pick` gives. */
export type Picked<
  D extends Descriptor,
  Key extends keyof Infer<D>,
  F = DeclaredFields<D>,
> = Recomposed<
  D,
  { [K in keyof F as K extends Key ? K : "~rest" extends keyof F[K] ? K : never]: F[K] },
  Pick<Infer<D>, Key>
>;

/** What `t.omit` gives. */
export type Omitted<D extends Descriptor, Key extends keyof Infer<D>> = Recomposed<
  D,
  Merged<Omit<DeclaredFields<D>, Key>>,
  Omit<Infer<D>, Key>
>;

/** What `t.extend` gives. */
export type Extended<
  D extends Descriptor,
  Added extends Fields,
  F = DeclaredFields<D>,
> = Recomposed<
  D,
  Merged<
    Omit<F, keyof Added> & {
      [K in keyof Added]: K extends keyof F ? Replacing<F[K], Added[K]> : Added[K];
    }
  >,
  Omit<Infer<D>, keyof Added> & ObjectOf<Added>
>;

/** A field keeps the wire key of the one that it replaces, unless it is a `field` or a `rest` itself. */
type Replacing<Old, New> = [keyof New & ("~wireKey" | "~rest")] extends [never]
  ? KeepingWireKey<Old, New>
  : New;

/** A new field, under the wire key of the one that it replaces. */
type KeepingWireKey<Old, New> = "~wireKey" extends keyof Old
  ? New & WithWireKey<Old["~wireKey"] & string>
  : New;

/** What `t.partial` gives. */
export type MadeOptional<D extends Descriptor, F extends Fields = DeclaredFields<D>> = Recomposed<
  D,
  {
    [K in keyof F]: "~rest" extends keyof F[K]
      ? F[K]
      : KeepingWireKey<F[K], Descriptor<Infer<F[K]> | undefined, WireIn<F[K]> | undefined>>;
  },
  Partial<Infer<D>>
>;

// The types of wire forms, for `InferWire`.
//
// None of these is exported from the package, so the declaration of a user's generic function spells
// them out in full. To keep that within the compiler's limit, a large type is given a name by `infer`
// before it is used twice.

import type { Descriptor, Fields, InferWire, KeyToRename, Merged, WireIn } from "./types";

/** What `t.field` adds to the type of a descriptor. No value has this member. */
export type WithWireKey<Key extends string> = { readonly "~wireKey"?: Key };

/** What `t.rest` adds to the type of a descriptor. No value has this member. */
export type AsRest = { readonly "~rest"?: true };

/** The wire form of a descriptor, in a place where it cannot be absent. */
export type Present<D extends Descriptor> = Exclude<WireIn<D>, undefined>;

/** What `t.quoted` takes for a `T`. */
export type QuotedWire<T> = T extends boolean
  ? T | `${T}`
  : string | number | (T extends bigint ? bigint : never);

/** The object on the wire that has these fields. The first branch is for the usual object, whose keys are its properties: it is much faster to check. */
export type WireOf<F extends Fields, Rename> = Rename | PlacementOf<F[keyof F]> extends undefined
  ? Merged<
      { [Key in Exclude<keyof F, OptionalOnWire<F>>]: WireIn<F[Key]> } & {
        [Key in OptionalOnWire<F>]?: WireIn<F[Key]>;
      }
    > & {}
  : RekeyedWire<F, Rename>;

/** The properties whose members may be absent on the wire. */
type OptionalOnWire<F extends Fields> = {
  [Key in keyof F]: undefined extends WireIn<F[Key]> ? Key : never;
}[keyof F];

/** Marks a descriptor that is a `field` or a `rest`. */
type PlacementOf<D> = D extends unknown ? keyof D & ("~wireKey" | "~rest") : never;

/** The wire form of an object whose keys differ from its properties. */
type RekeyedWire<F extends Fields, Rename> = {
  [Key in keyof F & PropertyKey]: { key: WireKeyOf<F[Key], Key, Rename>; wire: MemberWire<F[Key]> };
}[keyof F & PropertyKey] extends infer Members extends Member
  ? Flat<RequiredMembers<Members> & OptionalMembers<Members> & OtherMembers<Members>>
  : never;

/** A member on the wire. Its `key` is `string` if it can be any. */
type Member = { key: PropertyKey; wire: unknown };

/** The members that must be on the wire. */
type RequiredMembers<Members extends Member> = {
  [
    M in Members as string extends M["key"] ? never : undefined extends M["wire"] ? never : M["key"]
  ]: M["wire"];
};

/** The members that may be absent on the wire. */
type OptionalMembers<Members extends Member> = {
  [
    M in Members as string extends M["key"] ? never : undefined extends M["wire"] ? M["key"] : never
  ]?: M["wire"];
};

/** The index signature of an object that may have any key. It covers the declared keys too, so it has to allow their types. */
type OtherMembers<Members extends Member> = string extends Members["key"]
  ? { [key: string]: Members["wire"] }
  : unknown;

/** The key of a field on the wire. */
type WireKeyOf<D, Property, Rename> = "~wireKey" extends keyof D
  ? D["~wireKey"] & string
  : "~rest" extends keyof D
    ? string
    : [Rename] extends [undefined]
      ? Property
      : InferWire<Property & Descriptor & KeyToRename<`${Property & (string | number)}`, Rename>>;

/** The wire form of a field's value, or of each value of a `rest`. */
type MemberWire<D extends Descriptor> = "~rest" extends keyof D
  ? WireIn<D>[keyof WireIn<D>]
  : WireIn<D>;

/** An intersection of objects, shown as one. */
type Flat<Parts> = Parts extends infer Whole ? Merged<Whole> & {} : never;

/** The variants on the wire, each with its tag. */
export type UnionWire<TagKey extends string, WireKey extends string, Variants extends Fields> = {
  [Name in keyof Variants]: WireIn<Variants[Name]> extends infer Wire
    ? TaggedWire<Wire, TagKey, { [Key in WireKey]: `${Name & (string | number)}` }>
    : never;
}[keyof Variants];

/** One variant on the wire, with its tag. If it declares the tag itself, the union's key replaces its own. */
type TaggedWire<Wire, TagKey, Tag> = unknown extends Wire
  ? WithAnyOthers<Tag>
  : string extends keyof Tag
    ? { [key: string]: unknown }
    : Merged<
        Tag & {
          [Key in keyof Wire as Key extends TagKey ? never : Key]: string extends Key
            ? Wire[Key] | Tag[keyof Tag]
            : Wire[Key];
        }
      >;

/** What the fallback of a union takes. A type cannot leave out the known tags. */
export type UnknownVariantWire<WireKey extends string, Fallback> = [Fallback] extends [never]
  ? never
  : WithAnyOthers<{ [Key in WireKey]: string }>;

/** An object that may have any further members. */
type WithAnyOthers<Known> = Merged<Known & { [key: string]: unknown }>;

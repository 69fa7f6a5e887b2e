// The types of wire forms, for `InferWire`.

import type { Descriptor, Fields, InferWire, Merged } from "./types";

/** What `t.field` adds to the type of a descriptor. No value has this member. */
export type WithWireKey<Key extends string> = { readonly "~wireKey"?: Key };

/** What `t.rest` adds: its keys are any string. */
export type AsRest<Wire> = { readonly "~rest"?: [Wire] };

/** A wire form in a place where it cannot be absent. */
export type Present<Wire> = Exclude<Wire, undefined>;

/**
 * The object on the wire that has these fields. An index signature covers the declared keys too,
 * so it has to allow their types.
 */
export type WireOf<F extends Fields, Rename> = WireObject<
  {
    -readonly [Key in keyof F as KnownKey<WireKeyOf<F[Key], Key, Rename>>]: InferWire<F[Key]>;
  },
  string extends { [Key in keyof F]: WireKeyOf<F[Key], Key, Rename> }[keyof F]
    ? { [key: string]: MemberWire<F[keyof F]> }
    : unknown
>;

type KnownKey<Key> = string extends Key ? never : Key;

type WireKeyOf<D, Property, Rename> = "~wireKey" extends keyof D
  ? D["~wireKey"] & string
  : "~rest" extends keyof D
    ? string
    : [Rename] extends [undefined]
      ? Property
      : Renamed<`${Property & (string | number)}`, Rename>;

type MemberWire<D extends Descriptor> = D extends unknown
  ? "~rest" extends keyof D
    ? (D["~rest"] & [unknown])[0]
    : InferWire<D>
  : never;

/** Makes optional the members that may be `undefined`. */
type WireObject<Members, Others> = Merged<
  { [Key in keyof Members as undefined extends Members[Key] ? never : Key]: Members[Key] } & {
    [Key in keyof Members as undefined extends Members[Key] ? Key : never]?: Members[Key];
  } & Others
> & {};

/** The variants on the wire, each with its tag. */
export type UnionWire<TagKey extends string, WireKey extends string, Variants extends Fields> = {
  [Name in keyof Variants]: TaggedWire<
    InferWire<Variants[Name]>,
    TagKey,
    { [Key in WireKey]: `${Name & (string | number)}` }
  >;
}[keyof Variants];

/** A variant may declare the tag itself, and the union's key then takes the place of its own. */
type TaggedWire<Wire, TagKey, Tag> = unknown extends Wire
  ? Merged<Tag & { [key: string]: unknown }>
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
  : Merged<{ [Key in WireKey]: string } & { [key: string]: unknown }>;

// The rest does to types what kinds/containers/rename.ts does to strings.

type Renamed<Name extends string, Rename> = string extends Name
  ? string
  : [Rename] extends ["snake_case"]
    ? Joined<Name, "_">
    : [Rename] extends ["kebab-case"]
      ? Joined<Name, "-">
      : [Rename] extends ["SCREAMING_SNAKE_CASE"]
        ? Uppercase<Joined<Name, "_">>
        : [Rename] extends ["PascalCase"]
          ? Capitalize<Joined<Name, "">>
          : string;

/** The words of a name, in lower case, with `Gap` between them. With no gap, each later one is capitalised. */
type Joined<
  Name extends string,
  Gap extends string,
  Word extends string = "",
> = Name extends `${infer First}${infer Rest}`
  ? NextWords<First, Rest> extends infer Later extends string
    ? `${Lowercase<`${Word}${First}`>}${Gap extends "" ? Capitalize<Joined<Later, Gap>> : `${Gap}${Joined<Later, Gap>}`}`
    : Joined<Rest, Gap, `${Word}${First}`>
  : Lowercase<Word>;

/** If `Last` ends a word, the words after it. Otherwise `false`. */
type NextWords<
  Last extends string,
  Rest extends string,
> = Rest extends `_${infer Next}${infer Later}`
  ? Last extends Punctuation
    ? false
    : Next extends Punctuation
      ? false
      : `${Next}${Later}`
  : Rest extends Uncapitalize<Rest>
    ? false
    : Last extends Digit
      ? Rest
      : Last extends Uppercase<Last>
        ? Last extends Lowercase<Last>
          ? false
          : StartsWordAfterCapitals<Rest>
        : Rest;

/** The last of a run of capitals starts the next word, unless only a plural's `s` follows it. */
type StartsWordAfterCapitals<Rest extends string> = Rest extends `${string}${infer Tail}`
  ? (Tail extends `s${infer AfterS}` ? AfterS : Tail) extends infer Next extends string
    ? Next extends Capitalize<Next>
      ? false
      : Rest
    : never
  : false;

type Digit = CharactersOf<"0123456789">;
type Punctuation = CharactersOf<" !\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~">;

type CharactersOf<Text, Found = never> = Text extends `${infer First}${infer Rest}`
  ? CharactersOf<Rest, Found | First>
  : Found;

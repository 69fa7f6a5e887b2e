// The types of wire forms, for `InferWire`.
//
// None of these is exported from the package, so the declaration of a user's generic function spells
// them out in full. To keep that within the compiler's limit, a large type is given a name by `infer`
// before it is used twice.

import type { Descriptor, Fields, InferWire, Merged } from "./types";

/** What `t.field` adds to the type of a descriptor. No value has this member. */
export type WithWireKey<Key extends string> = { readonly "~wireKey"?: Key };

/** What `t.rest` adds: its keys are any string. */
export type AsRest<Wire> = { readonly "~rest"?: [Wire] };

/** A wire form in a place where it cannot be absent. */
export type Present<Wire> = Exclude<Wire, undefined>;

/** The object on the wire that has these fields. */
export type WireOf<F extends Fields, Rename> = {
  [Key in keyof F]: WireKeyOf<F[Key], Key, Rename>;
} extends infer Keys extends { [Key in keyof F]: PropertyKey }
  ? WireObject<
      {
        -readonly [Key in keyof F as string extends Keys[Key] ? never : Keys[Key]]: InferWire<
          F[Key]
        >;
      },
      // An index signature covers the declared keys too, so it has to allow their types.
      string extends Keys[keyof F] ? { [key: string]: MemberWire<F[keyof F]> } : unknown
    >
  : never;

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
type WireObject<Given, Others> = Given extends infer Members
  ? Flat<
      { [Key in keyof Members as undefined extends Members[Key] ? never : Key]: Members[Key] } & {
        [Key in keyof Members as undefined extends Members[Key] ? Key : never]?: Members[Key];
      } & Others
    >
  : never;

type Flat<Parts> = Parts extends infer Whole ? Merged<Whole> & {} : never;

/** The variants on the wire, each with its tag. */
export type UnionWire<TagKey extends string, WireKey extends string, Variants extends Fields> = {
  [Name in keyof Variants]: InferWire<Variants[Name]> extends infer Wire
    ? TaggedWire<Wire, TagKey, { [Key in WireKey]: `${Name & (string | number)}` }>
    : never;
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
  : StyleNamed<Rename> extends infer S extends Style
    ? Respelled<Name, S>
    : string;

type Style = {
  gap: string;
  capitals: "none" | "first" | "all";
};

/** `undefined` for a function, or for a choice among several styles. */
type StyleNamed<Rename> = [Rename] extends ["snake_case"]
  ? { gap: "_"; capitals: "none" }
  : [Rename] extends ["kebab-case"]
    ? { gap: "-"; capitals: "none" }
    : [Rename] extends ["PascalCase"]
      ? { gap: ""; capitals: "first" }
      : [Rename] extends ["SCREAMING_SNAKE_CASE"]
        ? { gap: "_"; capitals: "all" }
        : undefined;

/**
 * Goes through a name a character at a time. It names itself just once, since a declaration spells
 * it out ten levels deep.
 */
type Respelled<Name, S extends Style, IsFirst = true, Done extends string = ""> =
  NextCharacter<Name, S, IsFirst> extends [infer Text extends string, infer Rest, infer StartsWord]
    ? Respelled<Rest, S, StartsWord, `${Done}${Text}`>
    : Done;

/** The first character in its new case, with the gap if it ends a word; the rest; and whether that starts a word. */
type NextCharacter<Name, S extends Style, IsFirst> = Name extends `${infer First}${infer Rest}`
  ? [
      [S["capitals"], IsFirst] extends ["all", boolean] | ["first", true]
        ? Uppercase<First>
        : Lowercase<First>,
      NextWords<First, Rest>,
    ] extends [infer Text extends string, infer Later]
    ? Later extends string
      ? [`${Text}${S["gap"]}`, Later, true]
      : [Text, Rest, false]
    : never
  : undefined;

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

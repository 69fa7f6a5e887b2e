// Does to types what kinds/containers/rename.ts does to strings.

/** The wire key of a property. */
export type Renamed<Name extends string, Rename> = string extends Name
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

/** Goes through a name a character at a time. */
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

// Does to types what kinds/containers/rename.ts does to strings.

/** The wire key of a property. */
export type Renamed<Name extends string, Rename> = string extends Name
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

/** The words of a name, in lower case, with `Separator` between them. With no separator, each later one is capitalised. */
type Joined<
  Name extends string,
  Separator extends string,
  Word extends string = "",
> = Name extends `${infer First}${infer Rest}`
  ? Rest extends `_${string}` | (Rest extends Uncapitalize<Rest> ? never : Rest)
    ? AfterBreak<`${Word}${First}`, Rest, Separator, NextWords<First, Rest>>
    : Joined<Rest, Separator, `${Word}${First}`>
  : Lowercase<Word>;

/** Continues `Joined` at an underscore or a capital. `Later` has the later words, or `false` if `Word` goes on. */
type AfterBreak<
  Word extends string,
  Rest extends string,
  Separator extends string,
  Later,
> = Later extends string
  ? `${Lowercase<Word>}${Separator extends "" ? Capitalize<Joined<Later, Separator>> : `${Separator}${Joined<Later, Separator>}`}`
  : Joined<Rest, Separator, Word>;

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

/** One decimal digit. */
type Digit = CharactersOf<"0123456789">;
/** One ASCII character that is neither a letter, a digit nor a control. */
type Punctuation = CharactersOf<" !\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~">;

/** The union of the characters of a text. */
type CharactersOf<Text, Found = never> = Text extends `${infer First}${infer Rest}`
  ? CharactersOf<Rest, Found | First>
  : Found;

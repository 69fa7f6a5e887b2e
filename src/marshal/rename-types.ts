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

/** The words of a name, in lower case, with `Gap` between them. With no gap, each later one is capitalised. */
type Joined<
  Name extends string,
  Gap extends string,
  Word extends string = "",
> = Name extends `${infer First}${infer Rest}`
  ? Rest extends `_${string}` | (Rest extends Uncapitalize<Rest> ? never : Rest)
    ? AfterBreak<`${Word}${First}`, Rest, Gap, NextWords<First, Rest>>
    : Joined<Rest, Gap, `${Word}${First}`>
  : Lowercase<Word>;

/** Goes on from an underscore or a capital, where a word may end. */
type AfterBreak<
  Word extends string,
  Rest extends string,
  Gap extends string,
  Later,
> = Later extends string
  ? `${Lowercase<Word>}${Gap extends "" ? Capitalize<Joined<Later, Gap>> : `${Gap}${Joined<Later, Gap>}`}`
  : Joined<Rest, Gap, Word>;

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

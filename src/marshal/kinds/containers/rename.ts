import { checkType, wrongArgument } from "../../../errors/arguments";

/**
 * A way to make a wire key from a property name: the name of a convention, or a function.
 *
 * | Convention               | `userIDs`  | `parseURLPath`   | `line1` | `_id` |
 * | ------------------------ | ---------- | ---------------- | ------- | ----- |
 * | `"snake_case"`           | `user_ids` | `parse_url_path` | `line1` | `_id` |
 * | `"kebab-case"`           | `user-ids` | `parse-url-path` | `line1` | `_id` |
 * | `"PascalCase"`           | `UserIds`  | `ParseUrlPath`   | `Line1` | `_id` |
 * | `"SCREAMING_SNAKE_CASE"` | `USER_IDS` | `PARSE_URL_PATH` | `LINE1` | `_ID` |
 *
 * Two fields with one wire key are a `TypeError`.
 */
export type Rename =
  | "snake_case"
  | "kebab-case"
  | "PascalCase"
  | "SCREAMING_SNAKE_CASE"
  | ((property: string) => string);

export function toRenamer(rename: Rename | undefined): (property: string) => string {
  switch (rename) {
    case undefined:
      return (property) => property;
    case "snake_case":
      return (property) => wordsOf(property).join("_");
    case "kebab-case":
      return (property) => wordsOf(property).join("-");
    case "PascalCase":
      return (property) => wordsOf(property).map(capitalize).join("");
    case "SCREAMING_SNAKE_CASE":
      return (property) => wordsOf(property).join("_").toUpperCase();
  }
  if (typeof rename === "function") {
    return (property) => checkType(rename(property), "string", "the result of rename");
  }
  const names = '"snake_case", "kebab-case", "PascalCase", "SCREAMING_SNAKE_CASE"';
  throw wrongArgument("rename", `${names} or a function`, rename);
}

/** The last character of a word that another follows, with any one underscore between them. */
const WORD_END = [
  "[\\p{Ll}\\p{N}](?=\\p{Lu})",
  // The last of a run of capitals starts the next word, unless only a plural's `s` follows it.
  "\\p{Lu}(?=\\p{Lu}(?!s(?!\\p{Ll}))\\p{Ll})",
  "[\\p{L}\\p{N}]_(?=[\\p{L}\\p{N}])",
];
/** `WORD_END` as one pattern. It is made on first need, since its Unicode classes take a millisecond to load. */
let wordEnd: RegExp | undefined;

/** Splits a name into words, in lower case: `parseURLPath` gives parse, url and path. */
function wordsOf(name: string): string[] {
  const words: string[] = [];
  let start = 0;
  for (const match of name.matchAll((wordEnd ??= new RegExp(WORD_END.join("|"), "gu")))) {
    const end = match.index + match[0].length;
    words.push(name.slice(start, match[0].endsWith("_") ? end - 1 : end));
    start = end;
  }
  return [...words, name.slice(start)].map((word) => word.toLowerCase());
}

function capitalize(word: string): string {
  return word.replace(/^./u, (first) => first.toUpperCase());
}

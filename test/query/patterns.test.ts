import { expect, test } from "vitest";
import { JSONValue } from "../../src/index";
import { query } from "../../src/query/index";
import { thrownBy } from "../support/cases";

const passing = (name, pattern, texts) =>
  query(new JSONValue({ pattern, texts }), `$.texts[?${name}(@, $.pattern)]`).map(({ str }) => str);

test.each([
  ["", [""], ["a"]],
  ["a|", ["a", ""], ["aa"]],
  ["ab|cd", ["ab", "cd"], ["abd", "acd"]],
  ["(ab){2,3}", ["abab", "ababab"], ["ab", "abababab"]],
  ["a{2,}b{0}c{1}", ["aac", "aaac"], ["ac", "aabc"]],
  ["(a*)*(b?)+", ["", "aabb"], ["ba"]],
  [".", ["\u2028", "😀"], ["\n", "\r", ""]],
  ["[^a]", ["\n", "😀"], ["a"]],
  ["[-a][a-][--][^-]", ["---b", "aa-a"], ["----"]],
  ["[+-\\-][a^$.]", [",^", "-$"], [".a", "+b"]],
  ["[😀-😂]", ["😁"], ["😃"]],
  ["\\-\\n\\t\\^/,", ["-\n\t^/,"], ["-nt^/,"]],
  ["[\\p{Nd}x]\\P{L}", ["٣!", "x1"], ["a1", "1é"]],
  ["[a&&b]", ["&"], ["c"]],
])("match(%j)", (pattern, taken, refused) => {
  expect(passing("match", pattern, [...taken, ...refused])).toEqual(taken);
});

test.each([
  ["", ["", "a"], []],
  ["b+c", ["abbcd", "\nbc"], ["b c"]],
  ["^a|b$", ["ax", "xb"], ["xa", "bx", "x\na"]],
  ["^$", [""], ["\n"]],
])("search(%j)", (pattern, taken, refused) => {
  expect(passing("search", pattern, [...taken, ...refused])).toEqual(taken);
});

test.each(
  String.raw`\d \w \s \b \1 \$ \/ \u0061 \x61 \ (?:a) (?=a) (?<n>a) a*? a+? a** a{1}{2} *a a{ a{,2} a{2,1}
    a} a] (a a) [] [^] [a [b-a] [a-b-c] [[a]] [\d] [a-\p{L}] [\p{L}-a] \p{Cs} \p{Letter} \p{IsGreek} \pL`
    .split(/\s+/)
    .concat("\ud83d"),
)("%j is no I-Regexp, and matches nothing", (pattern) => {
  // The empty branch would match any text, were the pattern valid.
  expect(passing("search", `|${pattern}`, ["", "a", "1", pattern])).toEqual([]);
});

test.each(["(a+)+b", "(a|a)*b", "a*a*a*a*a*b", "(.*){20}b"])("%s does not backtrack", (pattern) => {
  const text = "a".repeat(200_000);
  for (const name of ["match", "search"])
    expect(passing(name, pattern, [text, `${text}b`])).toEqual([`${text}b`]);
});

test("a pattern with more sets of states than are remembered is still right", () => {
  const noise = Array.from({ length: 4000 }, (_, i) => (i * 40503).toString(2)).join("");
  const texts = ["1", "0"].map((bit) => noise + bit + "0".repeat(20));
  expect(passing("match", "[01]*1[01]{20}", texts)).toEqual([texts[0]]);
});

test.each([
  ["a{100001}", "100000 characters"],
  ["((a{999}){999}){999}", "100000 characters"],
  ["(){99999999999999999999}", "100000 characters"],
  ["(a{0}){99999999999}", "100000 characters"],
  ["a".repeat(100_001), "100000 characters"],
  [`${"(".repeat(101)}${")".repeat(101)}`, "100 levels"],
])("pattern %# is too-large", (pattern, limit) => {
  const error = thrownBy(() => passing("match", pattern, ["a"]));
  expect(error).toMatchObject({ code: "too-large", message: expect.stringContaining(limit) });
});

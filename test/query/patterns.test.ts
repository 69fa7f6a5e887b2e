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

const wide = (count) =>
  String.fromCodePoint(...Array.from({ length: count }, (_, i) => 0x4e00 + 2 * i));
const rowsMatching = (rows) => query(new JSONValue(rows), "$[?match(@.s, @.p)]").length;

test("a class is one step, however long it is", () => {
  const texts = ["abcdefghij", `abc${wide(5000).at(-1)}`];
  expect(passing("match", `([^${wide(10_000)}]?){10000}`, texts)).toEqual([texts[0]]);
  expect(passing("match", `[${wide(10_000)}]*`, [wide(10_000), "\u4e01"])).toEqual([wide(10_000)]);
});

test("ranges may overlap, in any order", () => {
  expect(passing("match", "[x-yc-da-kb]", [..."`abejklwxyz"])).toEqual([..."abejkxy"]);
});

test.each(["L", "Lu", "Mn", "N", "Pd", "Z", "Sm", "C", "Cn"])("\\p{%s} is the engine's", (name) => {
  const texts = [..."aAǅ\u0301٣Ⅷ-_ \u2028+€\0\u200d\u0378\ue000😀", "\ud83d"];
  for (const escape of [`\\p{${name}}`, `\\P{${name}}`, `[^\\P{${name}}a]`]) {
    const expected = texts.filter((text) => new RegExp(escape, "u").test(text));
    expect(passing("match", escape, texts)).toEqual(expected);
  }
});

test("both anchors hold at once only in an empty text", () => {
  expect(passing("match", "a*$^", ["", "a", ""])).toEqual(["", ""]);
  expect(passing("match", "a*$^", ["a", ""])).toEqual([""]);
});

test("a repetition costs only as much as the text reaches of it", () => {
  const rows = Array.from({ length: 20_000 }, (_, i) => ({
    s: "aa",
    p: `a{${i % 2},${79_000 + i}}`,
  }));
  expect(rowsMatching(rows)).toBe(rows.length);
  expect(rowsMatching([{ s: "a".repeat(99_000), p: "a{99000}" }])).toBe(1);
});

test.each([
  ["one long text", [{ s: "a".repeat(30_000), p: "(a?){30000}" }]],
  ["many patterns", Array.from({ length: 999 }, (_, i) => ({ s: "", p: `(a?){${30_000 + i}}b` }))],
])("data that takes too many steps is too-large: %s", (_name, rows) => {
  const error = thrownBy(() => rowsMatching(rows));
  expect(error).toMatchObject({ code: "too-large", message: expect.stringContaining("steps") });
});

test("a long pattern in the query itself has the steps that it needs", () => {
  const words = Array.from({ length: 2000 }, (_, i) => (i * 40_503).toString(36).padEnd(6, "_"));
  const text = words.map((word) => word.slice(0, -1)).join(" ");
  const root = new JSONValue([text, text + words[1999]]);
  expect(query(root, `$[?search(@, '${words.join("|")}')]`)).toEqual([root.get(1)]);
});

import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { JSONOptions, parseJSON } from "../../src/index";
import { t, validate } from "../../src/marshal/index";
import { repair } from "../../src/repair/index";
import { checkRepair } from "../properties/repair";
import { chunked, readCases, thrownBy } from "../support/cases";
import { corpusFiles } from "../support/corpus.mjs";
import { testEachFile } from "../support/each-file";

const written = (value) => value?.toString({ keyOrder: "source", doNotEscapeSlashes: true });
const losesAny = (issues) => issues.some(({ losesData }) => losesData);

test.each(readCases("repairs.json"))("$why", ({ text, options, output, lines, losesData }) => {
  const { value, issues } = checkRepair(text, options);
  expect(written(value)).toBe(output);
  if (lines) expect(issues.map(({ line }) => line)).toEqual(lines);
  if (losesData !== undefined) expect(losesAny(issues)).toBe(losesData);
  expect(repair(chunked(Buffer.from(text), 1).values(), options).issues).toEqual(issues);
});

// Each row has a text, its value, and the text that each issue spans.
describe.each(
  Object.entries({
    separators: [
      ["[,1,,,2]", "[1,2]", ",", ",,"],
      ['{"a" 1 "b" 2}', '{"a":1,"b":2}', "1", '"b"', "2"],
      ['{"a" = 1; "b" => 2}', '{"a":1,"b":2}', "=", ";", "=>"],
      ['{"a":: 1}', '{"a":1}', ":"],
      ["[1,\u00a0\u200b2]", "[1,2]", "\u00a0\u200b"],
      ['{\n# a, b\n"a": 1}', '{"a":1}', "# a, b"],
    ],
    "members without a value": [
      ['{"a":\n"b": 2}', '{"b":2}', ":"],
      ['{"a"\n"b": 2}', '{"b":2}', '"b"'],
      ["{a:\nb: 2}", '{"b":2}', "a", "b"],
      ['{"a":, "b"}', "{}", ",", "}"],
      ['{"a": "x", "y", "z"], "b": 1}', '{"a":"x","b":1}', ', "z"],'],
    ],
    "words that are no literals": [
      ["[1, yes, no, 2]", "[1,2]", "yes", "no"],
      ['{"a": big red 5, "b": 1}', '{"b":1}', "big red 5"],
      ['{"a": yes\n"b": 1}', '{"b":1}', "yes", '"b"'],
      ['{"a": https://a.b/c, "b": 1}', '{"b":1}', "https://a.b/c"],
      ['[Date(2020, 1), ObjectId("a,b"), 1]', "[1]", "Date(2020, 1)", 'ObjectId("a,b")'],
      ["[−5, 1.2.3, 12px, #fff]", "[]", "−5", "1.2.3", "12px", "#fff"],
      ["[NaN, undefined, -Infinity]", "[]", "NaN", "undefined", "-Infinity"],
      ['{"a": 5%, "t": 12:30, "b": [1/2, - 5, 1]}', '{"b":[1]}', "%", ":30", "/2", "- 5"],
      ["{'a': b'x', 'b': 1}", '{"b":1}', "'a'", "b'x'", "'b'"],
    ],
    brackets: [
      ['{"a": [1, 2}, "b": 3}', '{"a":[1,2],"b":3}', "}"],
      ['{"a": [1, 2]], "b": 3}', '{"a":[1,2],"b":3}', "]"],
      ['{"a": [1, 2, "b": 3}', '{"a":[1,2],"b":3}', ":"],
      ['[{"a": 1, {"a": 2}]', '[{"a":1},{"a":2}]', "{"],
      ['[{"a": 1, "s"]', '[{"a":1},"s"]', "]"],
      ['[{"a": 1}, "a": 2}]', '[{"a":1},{"a":2}]', ":"],
      ['{"o": "a": 1}, "b": 2}', '{"o":{"a":1},"b":2}', ":"],
      ['"a": {"x": 1}, "b": 2}', '{"a":{"x":1},"b":2}', ":"],
      ['{"a": {"x": 1}}, "b": 2}', '{"a":{"x":1},"b":2}', ","],
      ['{{"a": 1}', '{"a":1}', "{"],
      ['{\n "a": [\n  1\n "b": 2\n}', '{"a":[1],"b":2}', '"b"'],
      ['{"a": [[[1}', '{"a":[[[1]]]}', "}"],
    ],
    strings: [
      ['{"a": "say "hi" now", "b": 1}', '{"a":"say \\"hi\\" now","b":1}', 'hi" now"'],
      [
        `['it\\'s', 'it's', 'a "b"']`,
        `["it's","it's","a \\"b\\""]`,
        `'it\\'s'`,
        "'it's'",
        `'a "b"'`,
      ],
      ["[‘a’, „b“]", '["a","b"]', "‘a’", "„b“"],
      ['["C:\\Windows\\System"]', '["C:\\\\Windows\\\\System"]', "\\Windows\\S"],
      ['["\\u12", "\\x41"]', '["\\\\u12","\\\\x41"]', "\\u", "\\x"],
      ['["a\r\nb"\r\n]', '["a\\r\\nb"]', "\r\n"],
      ['{"a": "one,\r\n"b": 2}', '{"a":"one,","b":2}', ""],
      ['{"a: 1,\n"b": 2}', '{"b":2}', ""],
      [
        '{a": 1, first name: 2, @a/b: 3}',
        '{"a":1,"first name":2,"@a/b":3}',
        'a"',
        "first name",
        "@a/b",
      ],
    ],
    numbers: [
      ["[5., -.5e3, +0x1f, 1.E2]", "[5.0,-0.5e3,31,1.0E2]", "5.", "-.5e3", "+0x1f", "1.E2"],
    ],
    "text around the document": [
      ["Sure:\n```\n[1]\n```\nOK?\n", "[1]", "Sure:\n```\n", "```\nOK?"],
      ['```\n{"a": [1\n```\nSee [2], "b": 3', '{"a":[1]}', "```\n", '```\nSee [2], "b": 3'],
      ["<think>{}</think>[1]", "[1]", "<think>{}</think>"],
      ['1. Take {"a": 1}', '{"a":1}', "1. Take "],
      ["It is {'a': 1}", '{"a":1}', "It is ", "'a'"],
      [`{'a': 1} is {"a": 2}`, '{"a":1}', "'a'", 'is {"a": 2}'],
      [`So {'a': 1} is {"a": 2}`, '{"a":2}', "So {'a': 1} is "],
      ['cb({"a": 1});', '{"a":1}', "cb(", ");"],
      ["{}\n{}\n", "{}", "{}"],
      ["42\nit is", "42", "it is"],
      ["None of them", undefined, "None of them"],
      ['// {"a": 1}', undefined, ""],
      ["'a'", '"a"', "'a'"],
    ],
  }),
)("%s", (_topic, rows) => {
  test.each(rows.map(([text, output, ...spans]) => ({ text, output, spans })))(
    "$text",
    ({ text, output, spans }) => {
      const { value, issues } = checkRepair(text);
      expect(written(value)).toBe(output);
      expect(issues.map(({ span }) => text.slice(span.start.offset, span.end.offset))).toEqual(
        spans,
      );
    },
  );
});

// Each row has a text, its value as data, and whether an issue has `losesData`.
describe.each(
  Object.entries({
    "a number is whole or left out": [
      ['{"a": 1,250,000, "b": 1,5, "c": 2}', { c: 2 }, true],
      ['[{"a": 1,250.75, "b": 2', [{ b: 2 }], true],
      [`{"a": 1 250, "b": 1'000, "c": 12", "d": 2 + 2, "e": 2}`, { e: 2 }, true],
      ["[5 million, about 5, 1 + 2, true story, 7]", [7], true],
      ["[1, 12.", [1], true],
      ["5 million", undefined, true],
      ["1,250.75", undefined, true],
      ["{a: 1,2: 3 b: 4}", { a: 1, 2: 3, b: 4 }, false],
      ["[1,250 .5 None]", [1, 250, 0.5, null], false],
    ],
    "a stray quote stays in its string": [
      ['{"a": "He said "no", and left", "b": 1}', { a: 'He said "no", and left', b: 1 }, false],
      ['{"a": "5", or so", "b": "6""}', { a: '5", or so', b: '6"' }, false],
      ['["He said, "no"", "x" "y"]', ['He said, "no"', "x", "y"], false],
      ['{"a": "{"id": 1, "t": ["x"]}", "b": 1}', { a: '{"id": 1, "t": ["x"]}', b: 1 }, false],
      ['{"a": "f(m["k"]) + 1\ng("x")", "b": 1}', { a: 'f(m["k"]) + 1\ng("x")', b: 1 }, false],
      ['{"a": "<a href="/x">y</a>"}', { a: '<a href="/x">y</a>' }, false],
      ['{"5" nail": 1}', { '5" nail': 1 }, false],
      ["{'a': 'the dogs' bowl', 'b': 1}", { a: "the dogs' bowl", b: 1 }, false],
      ['"the "best" one"', 'the "best" one', false],
    ],
    "a lost or lone quote takes nothing with it": [
      ['[{"a": "x}, {"a": "y"}]', [{ a: "x" }, { a: "y" }], false],
      [
        '{"a": "{x}, "z": 0, "b: 1, "c": y", “d": 2}',
        { a: "{x}", z: 0, b: 1, c: "y", d: 2 },
        false,
      ],
      ['["x, 1, "y"]', ["x", 1, "y"], false],
      ['[{"a": []"}, {"a": null\'}, {"a": 2}]', [{ a: [] }, { a: null }, { a: 2 }], false],
      ['[["x, 1], [2, 3]]', [["x, 1], [2, 3]]"]], true],
    ],
    backslashes: [
      [String.raw`["C:\new\dir \"x\" \\ \u0041"]`, [String.raw`C:\new\dir "x" \ \u0041`], false],
      [String.raw`{"a": "C:\Users\tom\", "b": 1}`, { a: "C:\\Users\\tom\\", b: 1 }, false],
      [String.raw`["C:\Users\tom\"]`, ["C:\\Users\\tom\\"], false],
      [String.raw`['it\'s \d\n']`, [String.raw`it's \d\n`], false],
      [String.raw`["a\nb\u00`, ["a\nb\\u00"], false],
    ],
    "damage stays in its item": [
      ['[{"a": x[1, "b": f(2, "c": 3}, {"a": 4}]', [{ c: 3 }, { a: 4 }], true],
      ['[{"a": [{}, {"a": 2}]', [{ a: [{}, { a: 2 }] }], true],
      ['[{"a": 1[, {"a"": ["b"]}]', [{ a: 1 }, { 'a"': ["b"] }], false],
      ['[{"a": "x" \\, {"a": "c} d"}]', [{ a: "x" }, { a: "c} d" }], false],
      ['[["a": 1}, {"a": 2}]', [{ a: 1 }, { a: 2 }], false],
      ['[{"a": 1}]{"a": 2}]', [{ a: 1 }, { a: 2 }], false],
      ['[{"a": 1, # "b": 2}, {"a": 3}]', [{ a: 1, b: 2 }, { a: 3 }], false],
      [`{a 'b', c = 1, "d"* "e"}`, { a: "b", c: 1, d: "e" }, false],
    ],
    "what is left out": [
      ['{"a": , "b": 1}', { b: 1 }, true],
      ['{"a":\n"b": 1}', { b: 1 }, true],
      ['{"a": 1, "b', { a: 1 }, true],
      ['{"a": 1 /* "b": 2}', { a: 1 }, true],
      ['{"a": 1\n{"a": 2}', { a: 2 }, true],
      ['{\n<<<<<<< HEAD\n"a": 1\n=======\n"a": 2\n>>>>>>> b\n}', { a: 2 }, true],
      ['"a": 1, "b": {"c": 2}', { c: 2 }, true],
      ["1\n2\n", 1, true],
      ['{"a": 1}\n"b"', { a: 1 }, true],
      ['{"a": 1}\n{"a": 1}', { a: 1 }, true],
      ['Either {"a": 1} or {"a": 2}.', { a: 1 }, true],
      ["Here: {name: 'Ada'}, or {} for none", { name: "Ada" }, true],
      ["```\n[1\n```\nor\n```\n[2]\n```", [1], true],
      ["[1, 2, ...]", [1, 2], false],
      ['{\n# the port\n"a": [1, "b', { a: [1, "b"] }, false],
      ['[INFO] {"a": 1}\n1. It has "a", see [2].', { a: 1 }, false],
      [`So {'a': 1}. Again: {"a": 1}`, { a: 1 }, false],
    ],
  }),
)("%s", (_topic, rows) => {
  test.each(rows)("%s", (text, data, losesData) => {
    const { value, issues } = checkRepair(text);
    expect([value?.toNative(), losesAny(issues)]).toEqual([data, losesData]);
  });
});

test.each(readCases("answers.json").filter(({ value }) => value))(
  "the answer with $why loses nothing",
  ({ text, value: data }) => {
    const { value, issues } = checkRepair(text);
    expect([value.toNative(), losesAny(issues)]).toEqual([data, false]);
  },
);

test("only a .json5 file is sent to parseJSON5", () => {
  const messageFor = (filename) => repair("{a: 1}", { filename }).issues[0].message;
  expect(messageFor("a.json5")).toContain("use parseJSON5");
  expect(messageFor("a.json")).not.toContain("JSON5");
});

test("an issue is plain data, worded as the exception is", () => {
  const start = { offset: 11, line: 2, column: 4 };
  expect(repair('{"a": [\n 1 22]}', { filename: "a.json" }).issues).toStrictEqual([
    {
      code: "unexpected-token",
      message: "expected ',' or ']' at $.a, found '22'",
      path: ["a"],
      filename: "a.json",
      ...start,
      span: { start, end: { offset: 13, line: 2, column: 6 } },
      losesData: false,
    },
  ]);
});

test("the errors of getters, descriptors and writers are placed in the text that was given", () => {
  const text = "Here:\n```json\n{port: 'x'\n 'big': 1e999}```";
  const { value } = repair(text, { filename: "a.md" });
  expect(() => value.get("port").int).toThrow(/^a\.md:3:8: expected an integer at \$\.port/);
  expect(() => value.toNative()).toThrow(/^a\.md:4:9: /);
  expect(() => value.toString({ canonical: true })).toThrow(/^a\.md:4:9: /);
  const [{ span }] = validate(value.get("port"), t.int).issues;
  expect(span).toMatchObject({ key: { start: { column: 2 }, end: { column: 6 } } });
});

describe("options", () => {
  test("reading goes on after maxIssues", () => {
    const text = `[${"1 ".repeat(300)}]`;
    expect(repair(text).issues).toHaveLength(100);
    expect(repair(text, { maxIssues: Infinity }).issues).toHaveLength(299);
    const { value, issues } = repair(text, { maxIssues: 1 });
    expect([value.length, issues.length]).toEqual([300, 1]);
    expect(() => repair(text, { maxIssues: 0 })).toThrow(TypeError);
  });

  test("the last issue answers for a loss after maxIssues", () => {
    const { issues } = repair("[1 2 3 4, five]", { maxIssues: 2 });
    expect(issues.map(({ losesData }) => losesData)).toEqual([false, true]);
  });

  test("each form that strictParsing refuses is an issue, and is read", () => {
    const { value, issues } = repair("/**/[007,\fTrue,]//", JSONOptions.strictParsing);
    expect(written(value)).toBe("[7,true]");
    expect(issues.map(({ offset }) => offset)).toEqual([0, 5, 9, 10, 15, 16]);
  });

  test("a repeated key can be an issue, and keeps its last value", () => {
    const { value, issues } = repair(`{"a": 1, "\\u0061": 2 "a": 3}`, { duplicateKeys: "error" });
    expect(written(value)).toBe('{"a":3}');
    expect(issues.map(({ code }) => code)).toEqual([
      "duplicate-key",
      "unexpected-token",
      "duplicate-key",
    ]);
    expect(issues.map(({ losesData }) => losesData)).toEqual([true, false, true]);
  });

  test("specialFloatLiterals keeps NaN and the infinities", () => {
    const { value } = repair("[NaN +Infinity 'NaN']", { specialFloatLiterals: true });
    expect(value.toNative()).toEqual([NaN, Infinity, NaN]);
  });

  test("redact keeps values out of the issues", () => {
    const shown = (redact) =>
      JSON.stringify(repair('[secret, 0xbad, "\\secret"] secret', { redact }).issues);
    expect(shown(false)).toMatch(/secret.*bad.*\\\\s/);
    expect(shown(true)).not.toMatch(/secret|bad|\\\\s/);
    expect(JSON.parse(shown(true))).toHaveLength(JSON.parse(shown(false)).length);
  });
});

test.each([
  ["invalid-encoding", Buffer.from('[1 2, "\xff"]', "latin1"), {}, 7],
  ["too-large", "[1 2, 3]", { maxLength: 6 }, 6],
  ["too-large", `[1 0x${"f".repeat(10_000)}]`, {}, 3],
  ["too-deep", "[1 [[2]]]", { maxDepth: 2 }, 5],
  ["too-deep", "[1    ['a']]", { maxDepth: 1 }, 7],
])("%s is still thrown after a syntax error", (code, input, options, offset) => {
  expect(thrownBy(() => repair(input, options))).toMatchObject({ code, offset });
});

testEachFile(corpusFiles("JSONTestSuite/test_parsing"))("JSONTestSuite: $name", ({ path }) => {
  for (const strictParsing of [false, true]) checkRepair(readFileSync(path), { strictParsing });
});

describe("this project's tsconfig.json", () => {
  const text = readFileSync(new URL("../../tsconfig.json", import.meta.url), "utf8").trimEnd();

  test("has one issue wherever it is cut", () => {
    for (let end = 1; end < text.length; end++) {
      const { value, issues } = checkRepair(text.slice(0, end));
      expect(issues).toMatchObject([{ code: "unexpected-end", offset: end }]);
      expect(value.isObject).toBe(true);
    }
  });

  test("has at most one issue without any one line, and keeps the keys of the others", () => {
    const lines = text.split("\n");
    for (let gone = 0; gone < lines.length; gone++) {
      const rest = lines.toSpliced(gone, 1).join("\n");
      const { value, issues } = checkRepair(rest);
      expect(issues.length).toBeLessThan(2);
      expect(written(value).match(/"\w+":/g)).toEqual(rest.match(/"\w+":/g));
    }
    expect(repair(text).value.equals(parseJSON(text))).toBe(true);
  });
});

test("amid prose too, a bracket that ends the root too soon is dropped and reported", () => {
  const { value, issues } = repair('So {"a": 1}, "b": 2}');
  expect(String(value)).toBe('{"a":1,"b":2}');
  expect(issues.at(-1)).toMatchObject({ code: "trailing-data", offset: 11 });
  expect(String(repair('So {"a": 1}, "b" and more').value)).toBe('{"a":1}');
});

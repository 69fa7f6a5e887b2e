import { describe, expect, test } from "vitest";
import { PartialParser, partials } from "../../src/stream/index";
import { extractProperties } from "../properties/partial";
import { chunked, readCases, thrownBy } from "../support/cases";
import { checkProperties } from "../support/check-properties";

checkProperties(extractProperties);

const extract = { extract: true };

async function lastOf(source, options = {}) {
  let last;
  for await (last of partials(source, { ...extract, ...options }));
  return last;
}

/** The input in two chunks, cut at each place in turn, and in chunks of one. */
function* everyCut(input) {
  for (let at = 0; at <= input.length; at++) yield [input.slice(0, at), input.slice(at)];
  yield chunked(input, 1);
}

describe.each([
  ...readCases("answers.json"),
  {
    why: "raw space in a key",
    text: 'é {\n "a\r\n\\"b": "🦊\t\\n"}',
    value: { 'a\r\n"b': "🦊\t\n" },
  },
  { why: "a comment before the first key", text: 'So { // "c"\n "a": 1}', value: { a: 1 } },
  { why: "reasoning before a list of numbers", text: "<think>[0]</think> [1]", value: [1] },
  { why: "a second document", text: "{}\n{}", code: "trailing-data" },
  ...["think", "thinking", "thought", "reasoning"].map((name) => ({
    why: `reasoning in <${name}>`,
    text: `<${name}>\n\`\`\`json\n[0]\n\`\`\`</${name}>So {"a": 1}`,
    value: { a: 1 },
  })),
  { why: "reasoning in [THINK]", text: '[THINK]{"a": 0}[/THINK][1]', value: [1] },
  { why: "a draft broken off in a string", text: '{"a": "x</think>\n{"a": 1}', value: { a: 1 } },
  { why: "an open bracket in reasoning", text: 'In [0, 1).</think>So {"a": 1}', value: { a: 1 } },
  {
    why: "tags in a string",
    text: '["<think>", "</think>[1]"]',
    value: ["<think>", "</think>[1]"],
  },
  {
    why: "a tag in a damaged string",
    text: '[{"a": "5"</think> b"}, {"a": 1}]',
    code: "unexpected-token",
  },
  { why: "a fence after a first document", text: "[1]\nNo:\n```\n[2]\n```", value: [2] },
  { why: "the same document twice", text: 'So {"a": 1}. Yes, { "a":1 }.', value: { a: 1 } },
  { why: "two unlike fences", text: "```\n[1]\n```\n```json\n[2]\n```", code: "trailing-data" },
  { why: "a bracket that ends it too soon", text: '{"a": 1}, "b": 2}', code: "trailing-data" },
  { why: "a bracket in what may be a comment", text: 'So [//{\n]{"a": [1]}' },
  { why: "a label before it", text: '[INFO] {"a": 1}', value: { a: 1 } },
  { why: "reasoning that never ends", text: '<think>{"a": 1}' },
  { why: "a last bracket with no token after it", text: "Here: {\n" },
  { why: "a scalar", text: "42" },
])("$why", ({ text, value, code }) => {
  test.each([
    ["text", text],
    ["bytes", Buffer.from(text)],
  ])("as %s, cut anywhere", async (_, input) => {
    const error = code ? { code } : { code: "unexpected-end", offset: text.length };
    for (const chunks of everyCut(input)) {
      if (value) expect(await lastOf(chunks)).toEqual(value);
      else await expect(lastOf(chunks)).rejects.toMatchObject(error);
    }
  });
});

test("a string grows across a raw line break, and the root ends at its bracket", () => {
  const parser = new PartialParser(extract);
  const shown = ["Sure: {", '"a": "x\n', "\\t\ty", '"} and'].map((chunk) => {
    parser.push(chunk);
    return [parser.snapshot(), parser.isComplete()];
  });
  expect(shown).toEqual([
    [undefined, false],
    [{ a: "x\n" }, false],
    [{ a: "x\n\t\ty" }, false],
    [{ a: "x\n\t\ty" }, true],
  ]);
});

test.each([
  ['Hi\r\n```json\n{"a\n": "b\nc" 1}', "5:4: expected ',' or '}' at $, found '1'"],
  ['Hi {"a": "\0"}', `1:11: expected text or '"' at $.a, found the control character U+0000`],
  ["Hi {name}\n", "2:1: expected an object or an array at $, found the end of the input; no JSON"],
])("the fault in %j is placed in the whole text", async (text, message) => {
  for (const chunks of everyCut(text)) await expect(lastOf(chunks)).rejects.toThrow(message);
});

test("the drafts start afresh for a better document, and a second one is placed", async () => {
  const shown = [];
  for await (const draft of partials(['Say {"a": 1, ?}', "\n```\n[2,", "3]"], extract))
    shown.push(draft);
  expect(shown).toEqual([{ a: 1 }, [2], [2, 3]]);
  for (const chunks of everyCut('So {"a": 1}\nor {"a": 2}'))
    await expect(lastOf(chunks)).rejects.toMatchObject({
      code: "trailing-data",
      line: 2,
      column: 4,
    });
});

test("bad bytes are an error before the document's end, and not after it", async () => {
  const bytes = (text) => [Buffer.from(text, "latin1")];
  const error = { code: "invalid-encoding", offset: 5 };
  await expect(lastOf(bytes('Hi { \xff"a": 1}'))).rejects.toMatchObject(error);
  expect(await lastOf(bytes("[1] \xff \xc3"))).toEqual([1]);
});

test("without the option, prose and raw line breaks are errors", () => {
  expect(thrownBy(() => new PartialParser().push("Hi {} ")).code).toBe("unexpected-token");
  expect(thrownBy(() => new PartialParser().push('["\n"]')).code).toBe("invalid-string");
  expect(() => new PartialParser({ extract: "yes" })).toThrow(TypeError);
});

describe("an endless answer", () => {
  function endless(start, unit) {
    const state = { isClosed: false };
    async function* source() {
      try {
        for (yield start; ;) yield unit;
      } finally {
        state.isClosed = true;
      }
    }
    return [source(), state];
  }

  test.each([
    ["", "and so on "],
    ["<think>", "hm "],
    ["See {", " "],
    ["[1]", " and so on"],
  ])("of %j and %j ends at maxLength", async (start, unit) => {
    const [source, state] = endless(start, unit);
    const error = { code: "too-large", offset: 1000 };
    await expect(lastOf(source, { maxLength: 1000 })).rejects.toMatchObject(error);
    expect(state.isClosed).toBe(true);
  });

  test("is closed by leaving the loop", async () => {
    const [source, state] = endless("Here: [", '"a", ');
    for await (const draft of partials(source, extract)) if (draft.length === 3) break;
    expect(state.isClosed).toBe(true);
  });
});

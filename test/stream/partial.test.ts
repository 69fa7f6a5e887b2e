import { PassThrough } from "node:stream";
import { describe, expect, test } from "vitest";
import { parse } from "../../src/native/index";
import { PartialParser, partials } from "../../src/stream/index";
import { partialProperties } from "../properties/partial";
import { chunked, readCases, thrownBy } from "../support/cases";
import { checkProperties } from "../support/check-properties";

checkProperties(partialProperties);

function pushed(chunks, options) {
  const parser = new PartialParser(options);
  for (const chunk of chunks) parser.push(chunk);
  return parser;
}

async function gather(iterable, items = []) {
  for await (const item of iterable) items.push(item);
  return items;
}

const FLOATS = { specialFloatLiterals: true };

describe.each([
  ...readCases("partials.json"),
  { text: '["a\\ud83e\\ud83e', value: ["a\ud83e"] },
  { text: '["a\\ud83e"', value: ["a\ud83e"] },
  { text: '"', value: "" },
  { text: "[true", value: [] },
  { text: '{"a": 1, "a": "x', value: { a: "x" } },
  { text: '{"__proto__": {"a": "b', value: JSON.parse('{"__proto__": {"a": "b"}}') },
  { text: "[9007199254740993,", value: [9007199254740993n] },
  { text: "[1,", options: { integers: "bigint" }, value: [1n] },
  { text: '["', options: FLOATS, value: [] },
  { text: '["-Inf', options: FLOATS, value: [] },
  { text: '["NaN', options: FLOATS, value: [] },
  { text: '["NaN", "Info', options: FLOATS, value: [NaN, "Info"] },
  { text: '["Na"', options: FLOATS, value: ["Na"] },
])("after $text", ({ text, options, value }) => {
  test.each([
    ["whole", [text]],
    ["by units", text.split("")],
    ["by bytes", chunked(Buffer.from(text), 1)],
    ["by bytes of UTF-16", chunked(Buffer.from(text, "utf16le"), 1)],
  ])("%s", (_, chunks) => {
    const parser = pushed(chunks, options);
    expect(parser.value).toStrictEqual(value);
    expect(parser.snapshot()).toStrictEqual(value);
  });
});

test("the value grows in place, and a snapshot shares only what has ended", () => {
  const parser = pushed(['{"a": [1], "b": [{}, "x']);
  const { value } = parser;
  const snapshot = parser.snapshot();
  parser.push('y", 2]}');
  expect(parser.end()).toBe(value);
  expect([value.b, snapshot.b]).toEqual([
    [{}, "xy", 2],
    [{}, "x"],
  ]);
  expect(snapshot.a).toBe(value.a);
  expect(snapshot.b[0]).toBe(value.b[0]);
});

test.each([
  [[], false],
  [["n"], true],
  [["tags"], false],
  [["tags", 0], true],
  [["tags", 1], false],
  [["tags", 2], false],
  [["tags", "0"], false],
  [["tags", "length"], false],
  [["tags", 0, 0], false],
  [["toString"], false],
])("isComplete(...%j) is %s", (path, expected) => {
  expect(pushed(['{"n": null, "tags": ["a", "b']).isComplete(...path)).toBe(expected);
});

test("only end() shows that a root number is whole", () => {
  const parser = pushed(["1", "2"]);
  expect([parser.isComplete(), parser.end(), parser.isComplete(), parser.end()]).toEqual([
    false,
    12,
    true,
    12,
  ]);
  expect(() => parser.push("3")).toThrow("cannot follow end()");
});

test("an input that is cut short shows no number that may have lost digits", () => {
  const parser = pushed(['{"a": 1, "b": 12']);
  expect(thrownBy(() => parser.end())).toMatchObject({ code: "unexpected-end", offset: 16 });
  expect(parser.value).toEqual({ a: 1 });
});

test.each(['[1, "a", tru,', '[1, "a" ?', '[1, "a\\x', '[1, "a", 1e999 '])(
  "%s is refused by its last unit, and by each later call",
  (text) => {
    const parser = pushed(text.slice(0, -1));
    const error = thrownBy(() => parser.push(text.at(-1)));
    expect(error.message).toBe(thrownBy(() => parse(`${text}]`)).message);
    for (const call of [() => parser.push("]"), () => parser.end(), () => parser.isComplete()]) {
      expect(thrownBy(call)).toBe(error);
    }
    expect([parser.value, parser.snapshot()]).toEqual([
      [1, "a"],
      [1, "a"],
    ]);
  },
);

test.each([
  ['{"a":"text\nmore"}', { a: "text" }],
  ['["one \\"long\\" string\\n, then \\x"]', ['one "long" string\n, then ']],
  ['"\t"', ""],
  ['{"a":1,"key\n":2}', { a: 1 }],
])("after %j throws, the value has the text before the fault", (text, value) => {
  for (let size = 1; size <= text.length; size++) {
    const parser = new PartialParser();
    const error = thrownBy(() => chunked(text, size).forEach((chunk) => parser.push(chunk)));
    expect([error.code, parser.value]).toEqual(["invalid-string", value]);
  }
});

test("an error that is not the input's also ends the reading, since a value has been lost", () => {
  const parser = pushed(["[1,"]);
  const { value } = parser;
  Object.defineProperty(value, "push", { value: undefined, configurable: true });
  const error = thrownBy(() => parser.push("2,"));
  delete value.push;
  expect(thrownBy(() => parser.push("3]"))).toBe(error);
});

test("rows of changing sizes are ordinary arrays and objects", () => {
  const rows = [{ a: [1] }, {}, { b: [], c: [1.5, "x"] }, { d: [[], [0]], e: 1, f: 2, g: 3 }, {}];
  const value = pushed(chunked(JSON.stringify(rows), 3)).end();
  expect(value).toStrictEqual(rows);
  expect(value.every((row) => Object.getPrototypeOf(row) === Object.prototype)).toBe(true);
});

test("a wrong chunk is a TypeError, after which the reading can go on", () => {
  const parser = pushed(["[1"]);
  expect(() => parser.push(undefined)).toThrow("each chunk must be");
  parser.push("]");
  expect(parser.end()).toEqual([1]);
});

test.each([
  ["nesting", "", "[", "too-deep"],
  ["array", "[", "1,", "too-large"],
  ["object", "{", '"a":1,', "too-large"],
  ["string", '"', "a", "too-large"],
  ["key", '{"', "a", "too-large"],
  ["number", "", "1", "too-large"],
  ["comment", "/*", "a", "too-large"],
  ["run of space", "1", " ", "too-large"],
])("an endless %s meets a limit, and its source is closed", async (_, head, unit, code) => {
  let isClosed = false;
  async function* endless() {
    try {
      for (yield head; ;) yield unit.repeat(1000);
    } finally {
      isClosed = true;
    }
  }
  const drafts = partials(endless(), { maxLength: 100_000, inPlace: true });
  await expect(gather(drafts)).rejects.toMatchObject({ code });
  expect(isClosed).toBe(true);
});

test("with no maxDepth, endless nesting still meets a limit", () => {
  const parser = new PartialParser({ maxDepth: -1 });
  expect(thrownBy(() => parser.push("[".repeat(300_000))).code).toBe("too-deep");
  expect(parser.snapshot()).toHaveLength(1);
});

describe("partials", () => {
  test("yields a snapshot for each change, or with inPlace the one value", async () => {
    const chunks = ["{", '"ti', 'tle": "Ca', "ts", '", ', '"tags": [', "]}", "\n"];
    expect(await gather(partials(chunks))).toEqual([
      {},
      { title: "Ca" },
      { title: "Cats" },
      { title: "Cats", tags: [] },
    ]);
    const same = await gather(partials(chunks, { inPlace: true }));
    expect([same.length, new Set(same).size]).toEqual([4, 1]);
    expect(await gather(partials(["nu", "ll"]))).toEqual([null]);
  });

  test.each([
    [["[1,", "2, ?"], "unexpected-token"],
    [["[1,", "2, 3"], "unexpected-end"],
  ])("gives what came before the fault in %j", async (chunks, code) => {
    const drafts = [];
    await expect(gather(partials(chunks), drafts)).rejects.toMatchObject({ code });
    expect(drafts).toEqual([[1], [1, 2]]);
  });

  const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
  const members = (count) => times(count, (i) => `${i === 0 ? "{" : ""}"k${i}":1,`);
  const elements = (count) => times(count, (i) => `${i === 0 ? "[" : ""}${"1,".repeat(8)}`);
  const depthOf = (data) => (data.length === 0 ? 1 : 1 + depthOf(data[0]));

  test.each([
    ["256 members", [...members(256), "}"], 256],
    ["8,192 elements", [...elements(1024), "]"], 1024],
  ])("yields after every chunk up to %s", async (_, chunks, count) => {
    expect(await gather(partials(chunks))).toHaveLength(count);
  });

  test.each([
    ["members", (n) => [...members(n), "}"], (data) => Object.keys(data).length],
    ["elements", (n) => [...elements(4 * n), "]"], (data) => data.length],
    ["levels", (n) => [...times(n, () => "["), "]".repeat(n)], depthOf],
  ])("copies a linear number of %s, and ends with the whole value", async (_, make, sizeOf) => {
    const copied = [];
    for (const chunks of [make(500), make(2000)]) {
      const drafts = await gather(partials(chunks, { maxDepth: -1 }));
      expect(sizeOf(drafts.at(-1))).toBe(sizeOf(parse(chunks, { maxDepth: -1 })));
      copied.push(drafts.reduce((sum, draft) => sum + sizeOf(draft), 0));
    }
    expect(copied[1] / copied[0]).toBeLessThan(4);
  });

  test.each([
    ["bad input", () => "?", "a key"],
    ["an early end", () => "", "the end of the input"],
    ["a failure of the source", () => Promise.reject(new Error("reset")), "reset"],
  ])("gives all of a wide object that came before %s", async (_, last, message) => {
    async function* source() {
      yield* members(1000);
      yield last();
    }
    const drafts = [];
    await expect(gather(partials(source()), drafts)).rejects.toThrow(message);
    expect(Object.keys(drafts.at(-1))).toHaveLength(1000);
  });

  test("closes its source on an early stop", async () => {
    const source = new PassThrough();
    source.write('["a');
    for await (const draft of partials(source)) {
      expect(draft).toEqual(["a"]);
      break;
    }
    expect(source.destroyed).toBe(true);
  });
});

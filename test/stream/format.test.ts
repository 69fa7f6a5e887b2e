import { expect, test } from "vitest";
import { minify, pretty, reformat, tokens } from "../../src/stream/index";
import { chunked, thrownBy } from "../support/cases";

const lines = (...parts) => parts.join("\n");

test("only the layout changes", () => {
  const text = '\ufeff{"z":007, "z":[1E3,True,null,],"\\u0061":"\\/","e":{ },}';
  expect(minify(text)).toBe('{"z":007,"z":[1E3,True,null],"\\u0061":"\\/","e":{}}');
  expect(pretty('{"b":[1.0,[]],"a":{}}')).toBe(
    lines("{", '    "b": [', "        1.0,", "        []", "    ],", '    "a": {}', "}"),
  );
  expect(pretty("[1]", { indent: "\t" })).toBe("[\n\t1\n]");
  expect(minify("1 [2] {}", { multipleValues: true })).toBe("1\n[2]\n{}");
  expect(minify(" ", { multipleValues: true })).toBe("");
  expect(thrownBy(() => minify("1 2")).code).toBe("trailing-data");
});

test.each([
  ["[1, // one\n2 // two\n]", lines("[", " 1, // one", " 2 // two", "]")],
  ["[1 /* a */,\n2, // b\n]", lines("[", " 1, /* a */", " 2 // b", "]")],
  ["[1 // a\n, 2]", lines("[", " 1, // a", " 2", "]")],
  ["[1, /* a */ 2]", lines("[", " 1,", " /* a */", " 2", "]")],
  ["[1, // a\n// b\n2\n/* c */]", lines("[", " 1, // a", " // b", " 2", " /* c */", "]")],
  ['{"k" /* a */ : /* b */ 1}', lines("{", ' "k": /* a */ /* b */ 1', "}")],
  ['{"k": // a\n1}', lines("{", ' "k": // a', " 1", "}")],
  ["{ // a\n}", lines("{", " // a", "}")],
  ["// a\r\n/* b\r\nc */ 1 // d\r\n// e", lines("// a", "/* b", "c */", "1 // d", "// e")],
])("pretty places the comments of %j", (text, expected) => {
  expect(pretty(text, { indent: 1 })).toBe(expected);
  expect(minify(text)).not.toContain("/");
});

test("tokens can be filtered, changed or made by hand", () => {
  const kept = [...tokens('[1, null, {"a": 2.50}, null]')].filter(({ kind }) => kind !== "null");
  expect(
    minify(kept.map((token) => (token.kind === "key" ? { kind: "key", raw: '"b"' } : token))),
  ).toBe('[1,{"b":2.50}]');
  expect(minify(tokens('["NaN", NaN]', { specialFloatLiterals: true }))).toBe('["NaN",NaN]');
});

const [open, key, one, close] = tokens('{"a":1}');

test.each([
  [[open, key, close], "unexpected-token"],
  [[open, one, close], "unexpected-token"],
  [[open, key, key, one, close], "unexpected-token"],
  [[open, { kind: "string", raw: '"a"' }, one, close], "unexpected-token"],
  [[open, { kind: "arrayEnd", raw: "]" }], "unexpected-token"],
  [[one, one], "unexpected-token"],
  [[key], "unexpected-token"],
  [[{ kind: "integer", raw: "1,2" }], "unexpected-token"],
  [[{ kind: "string", raw: '"open' }], "unexpected-token"],
  [[{ kind: "null", raw: "" }], "unexpected-token"],
  [[open, key, one], "unexpected-end"],
  [[], "unexpected-end"],
])("token sequence %# is not well formed", (sequence, code) => {
  expect(thrownBy(() => pretty(sequence)).code).toBe(code);
});

test("reformat gives bounded chunks, and what came before a fault", async () => {
  const text = JSON.stringify(Array(20_000).fill(["🦊"]));
  for (const [options, expected] of [
    [{ indent: 2 }, JSON.stringify(JSON.parse(text), null, 2)],
    [{ pretty: false }, text],
  ]) {
    const chunks = [];
    for await (const chunk of reformat(chunked(Buffer.from(text), 50_001), options))
      chunks.push(chunk);
    expect(chunks.join("")).toBe(expected);
    expect(chunks.every((chunk) => chunk.isWellFormed() && chunk.length < 25_000)).toBe(true);
  }
  let before = "";
  const reading = async () => {
    for await (const chunk of reformat("[1, 2, x]", { pretty: false })) before += chunk;
  };
  await expect(reading()).rejects.toMatchObject({ code: "unexpected-token", offset: 7 });
  expect(before).toBe("[1,2");
});

test("a lone surrogate at the very end is kept", () => {
  expect(pretty("1 // x\ud83d")).toBe("1 // x\ud83d");
});

test.each([
  ["right", "[\n/* a\n   b\n\n */\n1]", lines("[", "  /* a", "     b", "", "   */", "  1", "]")],
  [
    "left",
    "[\n      /**\n       * a\n       */\n1]",
    lines("[", "  /**", "   * a", "   */", "  1", "]"),
  ],
  ["from tabs", "[\n\t/*\n\t *\ta\n\t */\n1]", lines("[", "  /*", "   *\ta", "   */", "  1", "]")],
  [
    "after an item",
    "[1, /* a\n       b */\n2]",
    lines("[", "  1, /* a", "        b */", "  2", "]"),
  ],
  ["after a key", '{"k":/* a\n        b */1}', lines("{", '  "k": /* a', "          b */ 1", "}")],
  ["with a line to its left", "[\n  /* a\nb */\n1]", lines("[", "  /* a", "b */", "  1", "]")],
  [
    "as far as it can",
    "[        /* a\n b\n   c */1]",
    lines("[", "  /* a", "  b", "    c */", "  1", "]"),
  ],
])("a block comment moves as one: %s", (_, text, expected) => {
  expect(pretty(text, { indent: 2 })).toBe(expected);
  expect(pretty(text.split(""), { indent: 2 })).toBe(expected);
  expect(pretty(expected, { indent: 2 })).toBe(expected);
});

test("moving a comment cannot multiply the output", () => {
  const text = `{"${"k".repeat(100_000)}":\n/*${"\nx".repeat(100_000)}*/1}`;
  expect(pretty(text).length).toBeLessThan(text.length + 20);
});

test.each([
  ["[1,\n\n \n2,\n3]", "[\n1,\n\n2,\n3\n]"],
  ["[\n\n1\n\n]\n\n", "[\n1\n]"],
  ["[1\n,\n2\n\n,3]", "[\n1,\n2,\n\n3\n]"],
  ['{"a"\n\n:\n\n1}', '{\n"a": 1\n}'],
  ["[1, // a\n\n// b\n2]", "[\n1, // a\n\n// b\n2\n]"],
  ["\n\n// a\n\n[\n\n// b\n\n]\n\n2", "// a\n\n[\n// b\n]\n\n2"],
  ["[1,\r\n2,\n\n/* a\nb */3]", "[\r\n1,\r\n2,\r\n\r\n/* a\r\nb */\r\n3\r\n]"],
  ["[1,2]\r\n", "[\r\n1,\r\n2\r\n]"],
  ["[1,\r\r2]", "[\r1,\r\r2\r]"],
  ["[1,\n2,\r \n3]", "[\n1,\n2,\n\n3\n]"],
  ["[1]", "[\n1\n]"],
])("preserve keeps the line ends and blank lines of %j", async (text, expected) => {
  const options = { preserve: true, indent: 0, multipleValues: true };
  expect(pretty(text, options)).toBe(expected);
  let streamed = "";
  for await (const chunk of reformat(text.split(""), options)) streamed += chunk;
  expect(streamed).toBe(expected);
});

test("preserve does not hold an endless first line", async () => {
  function* endless() {
    for (yield "[1,"; ;) yield "1,".repeat(50_000);
  }
  const first = await reformat(endless(), { preserve: true })[Symbol.asyncIterator]().next();
  expect(first.value).toBe("[\n    1");
});

test("normalize gives strict spellings, and changes no other", () => {
  const text = '[0755, -007.50e01, 00, -00, 0.0, TRUE, False, nULL, "007", "NaN", 1E3]';
  const expected = '[755,-7.50e01,0,-0,0.0,true,false,null,"007","NaN",1E3]';
  const options = { normalize: true, specialFloatLiterals: true };
  expect(minify(text, options)).toBe(expected);
  expect(minify(tokens(text), options)).toBe(expected);
  expect(minify(pretty(text, options))).toBe(expected);
  for (const input of ["[1, -Infinity]", tokens("[1, NaN]", options)]) {
    expect(thrownBy(() => minify(input, options))).toMatchObject({
      code: "not-finite",
      offset: 4,
      path: [1],
    });
  }
});

test("an element on Array.prototype is not taken for an open container", () => {
  Array.prototype[1] = "p";
  let minified;
  try {
    minified = minify('[[1], {"a": [2]}]');
  } finally {
    delete Array.prototype[1];
    Array.prototype.length = 0;
  }
  expect(minified).toBe('[[1],{"a":[2]}]');
});

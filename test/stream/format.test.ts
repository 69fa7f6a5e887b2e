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

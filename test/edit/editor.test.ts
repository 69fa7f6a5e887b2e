import { readFileSync } from "node:fs";
import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { JSONEditor } from "../../src/edit/index";
import { Decimal, JSONOptions, JSONParseException, parseJSON } from "../../src/index";
import { describePatching } from "../patch/suite";
import { chunked, thrownBy } from "../support/cases";
import { applyEdits } from "./text-edits";

describePatching(
  (text, patch, options, limits) => new JSONEditor(text, options).applyPatch(patch, limits).value,
  (text, patch, options) => new JSONEditor(text, options).mergePatch(patch).value,
);

test.each([
  ["package.json", ["version"]],
  ["tsconfig.json", ["compilerOptions", "lib", 0]],
  ["package-lock.json", ["packages", "node_modules/decimal.js", "version"]],
])("one set changes one line of %s, and another restores it", (name, path) => {
  const bytes = readFileSync(new URL(`../../${name}`, import.meta.url));
  const editor = new JSONEditor(bytes);
  const old = editor.value.get(...path);
  const lines = editor.set(path, "changed").toString().split("\n");
  const first = String(bytes).split("\n");
  expect(lines).toHaveLength(first.length);
  const changed = lines.flatMap((line, i) => (line === first[i] ? [] : [[first[i], line]]));
  expect(changed).toEqual([[changed[0][0], changed[0][0].replace(old.toString(), '"changed"')]]);
  expect(bytes.equals(new JSONEditor(editor.toBytes()).set(path, old).toBytes())).toBe(true);
  expect(bytes.equals(editor.set(path, old).toBytes())).toBe(true);
  expect(editor.edits).toEqual([]);
});

describe.each([
  ["UTF-8", (text) => Buffer.from(text)],
  ["UTF-16LE", (text) => Buffer.from(text, "utf16le")],
  ["UTF-16BE", (text) => Buffer.from(text, "utf16le").swap16()],
])("%s", (_name, encode) => {
  test.each(["", "\ufeff"])("is kept, with the mark %j, however it is given", (mark) => {
    const text = `${mark}{"é": 1}\r\n`;
    const result = `${mark}{"é": "🦊"}\r\n`;
    const bytes = encode(text);
    const { buffer } = Uint8Array.from(bytes);
    for (const input of [bytes, buffer, chunked(bytes, 1), chunked(bytes, 3).values()]) {
      const editor = new JSONEditor(input);
      expect(editor.toString()).toBe(text);
      expect(editor.set(["é"], "🦊").toString()).toBe(result);
      expect(Buffer.from(editor.toBytes())).toEqual(encode(result));
      expect(editor.edits).toEqual([{ offset: mark.length + 6, length: 1, text: '"🦊"' }]);
    }
  });
});

test("a string becomes UTF-8, unless that would lose a lone surrogate", () => {
  expect([...new JSONEditor(["", "\ufeff", "1"]).toBytes()]).toEqual([0xef, 0xbb, 0xbf, 0x31]);
  expect(Buffer.from(new JSONEditor("1").set("", "\ud83e").toBytes()).toString()).toBe('"\\uD83E"');
  expect(thrownBy(() => new JSONEditor('"\ud83e"').toBytes()).code).toBe("unsupported-value");
});

test("edits are as small as the changes, and are the caller's own", () => {
  const text = '{\n  "a": 1, // one\n  "b": 2 // two\n}';
  const editor = new JSONEditor(text).set("/c", [0]).set("/c/0", 3).rename("/a", "z");
  const edits = [
    { offset: 4, length: 3, text: '"z"' },
    { offset: 27, length: 0, text: "," },
    { offset: 34, length: 0, text: '\n  "c": [\n    3\n  ]' },
  ];
  editor.edits.pop().text = "";
  expect(editor.edits).toEqual(edits);
  expect(applyEdits(text, edits)).toBe(editor.toString());
});

test("value is a new tree each time, placed in the current text", () => {
  const editor = new JSONEditor("{}", { filename: "a.json" }).set("/a", 1);
  const value = editor.value.set("b", 2);
  expect(editor.value.toString()).toBe('{"a":1}');
  editor.set("/a", 3);
  expect(value.toString()).toBe('{"a":1,"b":2}');
  expect(editor.value.get("a").location).toMatchObject({ filename: "a.json", line: 2, column: 8 });
});

test("data is anything that toJSON writes, as it is at the call", () => {
  const node = parseJSON('{"z": 1.50, "a": 007}');
  const data = [node, 1n << 64n, new Decimal("0.1"), new Date(0), new Map([["k", new Set([1])]])];
  const editor = new JSONEditor("[0]").set([0], { data, absent: undefined });
  node.set("z", 0);
  expect(editor.toString()).toBe(
    '[{"data": [{"z": 1.50, "a": 7}, 18446744073709551616, 0.1, "1970-01-01T00:00:00.000Z", {"k": [1]}]}]',
  );
});

test.each([
  [["set", ["a", 2, "b"], 3], '{"a":[1,2,{"b":3}],"n":null}'],
  [["set", "/a/2", 3], '{"a":[1,2,3],"n":null}'],
  [["set", "/b/0/-", 3], '{"a":[1,2],"n":null,"b":{"0":[3]}}'],
  [["set", "/b/-/c/-", 3], '{"a":[1,2],"n":null,"b":[{"c":[3]}]}'],
  [["set", ["b", "-"], 3], '{"a":[1,2],"n":null,"b":{"-":3}}'],
  [["set", ["b", 0, 0], 3], '{"a":[1,2],"n":null,"b":[[3]]}'],
  [["set", "/__proto__/constructor", 3], '{"a":[1,2],"n":null,"__proto__":{"constructor":3}}'],
  [["insert", "/a/-", 3], '{"a":[1,2,3],"n":null}'],
  [["insert", ["a", 2], 3], '{"a":[1,2,3],"n":null}'],
  ...["/a/2", "/a/-", "/a/x", "/n/x", "/x/y", ["a", -1], [0], "/toString"].map((place) => [
    ["delete", place],
    '{"a":[1,2],"n":null}',
  ]),
])("%j", ([method, ...args], result) => {
  expect(new JSONEditor('{"a":[1,2],"n":null}')[method](...args).toString()).toBe(result);
});

describe("a call that fails changes nothing", () => {
  const text = '{\n  "a": [1, 2],\n  "n": null\n}';
  const cycle = [];
  cycle.push(cycle);

  test.each([
    [["set", ["a", 3], 0], "index-out-of-range", "2:8: expected the index 3 at $.a"],
    [["set", ["a", -1], 0], "index-out-of-range", "the index -1"],
    [["set", ["b", "c", 1], 0], "index-out-of-range", "the index 1 at $.b.c"],
    [["set", ["a", "0"], 0], "wrong-type", "expected object at $.a, found array"],
    [["set", [0], 0], "wrong-type", "expected array at $, found object"],
    [["set", "/n/x", 0], "wrong-type", "3:8: expected object at $.n, found null"],
    [["set", "/b/c", undefined], "unsupported-value", "$.b.c, found undefined"],
    [["set", "/a/-", undefined], "unsupported-value", "$.a[2]"],
    [["set", "/b", { c: [Infinity] }], "not-finite", "$.b.c[0]"],
    [["set", "/b", cycle], "cycle", "$.b[0]"],
    [["insert", "/a/3", 0], "index-out-of-range", "of length 2"],
    [["insert", "/a", 0], "wrong-type", "expected array at $"],
    [["insert", "/b/0", 0], "missing-key", 'the key "b"'],
    [["insert", [], 0], "invalid-value", "found the root"],
    [["delete", ""], "invalid-value", "found the root"],
    [["rename", "/a", "n"], "invalid-value", 'the key "n", which is taken'],
    [["rename", "/b", "c"], "missing-key", 'the key "b"'],
    [["rename", "/a/0", "c"], "wrong-type", "expected object at $.a"],
    [["mergePatch", { a: null, b: NaN }], "not-finite", "$.b"],
    [["update", { a: [1], n: () => 0 }], "unsupported-value", "$.n"],
    [["update", undefined], "unsupported-value", "undefined"],
  ])("call %#", ([method, ...args], code, words) => {
    const editor = new JSONEditor(text);
    const error = thrownBy(() => editor[method](...args));
    expect([error.code, error.message]).toEqual([code, expect.stringContaining(words)]);
    expect(editor.set("/n", null).toString()).toBe(text);
  });

  test.each([
    ["set", "a", 1],
    ["set", 0, 1],
    ["delete", [1.5]],
    ["rename", "/a", 1],
  ])("%s(%j) is a TypeError", (method, ...args) => {
    expect(() => new JSONEditor(text)[method](...args)).toThrow(TypeError);
  });

  test("nor can the data that is being written change the editor", () => {
    const editor = new JSONEditor(text);
    expect(() => editor.set("/b", { toJSON: () => editor.delete("/a") })).toThrow(TypeError);
    expect(editor.toString()).toBe(text);
  });

  test("an error is placed in the text as it now is", () => {
    const editor = new JSONEditor(text).set("/a", [1]);
    expect(thrownBy(() => editor.set("/n/x", 0))).toMatchObject({ line: 5, column: 8 });
  });
});

describe("the text can always be read with the editor's options", () => {
  const codeOf = (text, options, change) =>
    thrownBy(() => change(new JSONEditor(text, options))).code;

  test("bad input is refused at once", () => {
    expect(() => new JSONEditor("[1,]", JSONOptions.strictParsing)).toThrow(JSONParseException);
    expect(() => new JSONEditor("")).toThrow(JSONParseException);
    expect(() => new JSONEditor({})).toThrow(TypeError);
  });

  test("maxDepth", () => {
    const options = { maxDepth: 2 };
    expect(new JSONEditor("[0]", options).set([0], [[]]).value.length).toBe(1);
    expect(codeOf("[0]", options, (editor) => editor.set([0], [[1]]))).toBe("too-deep");
    expect(codeOf("{}", options, (editor) => editor.set("/a/b/c", 1))).toBe("too-deep");
    const move = [{ op: "move", from: "/1", path: "/0/0" }];
    for (const text of ["[[], [1]]", "[[], [1 /**/]]"]) {
      expect(codeOf(text, options, (editor) => editor.applyPatch(move))).toBe("too-deep");
    }
  });

  test("containerRoot", () => {
    const options = { containerRoot: true };
    expect(codeOf("[]", options, (editor) => editor.set([], 1))).toBe("wrong-type");
    const test = [{ op: "test", path: "/0", value: 1 }];
    expect(new JSONEditor("[0]", options).set([0], 1).applyPatch(test).toString()).toBe("[1]");
  });

  test("specialFloatLiterals", () => {
    const editor = new JSONEditor("[NaN, 1]", { specialFloatLiterals: true });
    expect(editor.update([NaN, -Infinity]).toString()).toBe('[NaN, "-Infinite"]');
  });

  test.each([
    ["set", "/key/a", 1],
    ["set", "/a", NaN],
    ["set", "/a", new Map([[4711.5, 1]])],
    ["update", new Map([[4711.5, 1]])],
    ["mergePatch", new Map([[4711.5, 1]])],
    ["applyPatch", [new Map([[4711.5, 1]])]],
    ["update", { key: NaN }],
    ["mergePatch", { key: NaN }],
  ])("redact: %s", (method, ...args) => {
    const shown = (redact) =>
      inspect(
        thrownBy(() => new JSONEditor('{"key": "secret"}', { redact })[method](...args)),
        true,
        5,
      );
    expect(shown(false)).toMatch(/secret|NaN|4711/);
    expect(shown(true)).not.toMatch(/secret|NaN|4711/);
  });
});

test("a wide object with repeated keys, edited many times", () => {
  const keys = Array.from({ length: 100 }, (_, i) => `k${i}`);
  const textOf = (members) => `{${members.map(([key, value]) => `"${key}":${value}`)}}`;
  const editor = new JSONEditor(textOf([...keys, ...keys].map((key) => [key, 0])));
  keys.forEach((key, i) =>
    i % 2 ? editor.delete([key]) : editor.rename([key], `n${key}`).set([`n${key}`], 1),
  );
  const left = keys.filter((_, i) => i % 2 === 0);
  expect(editor.toString()).toBe(
    textOf([0, 1].flatMap((value) => left.map((key) => [`n${key}`, value]))),
  );
});

test.each(["  // note", ""])("the lines %j stay as many items between them go", (line) => {
  const textOf = (isKept) => {
    const rows = Array.from({ length: 600 }, (_, i) => `${line}\n${isKept(i) ? `  ${i},\n` : ""}`);
    return `[\n${rows.join("")}]`;
  };
  const text = textOf(() => true);
  const editor = new JSONEditor(text).update([0, 599]);
  expect(editor.toString()).toBe(textOf((i) => i % 599 === 0));
  expect(applyEdits(text, editor.edits)).toBe(editor.toString());
  expect(editor.update([]).toString()).toBe(line ? textOf(() => false) : "[]");
});

test("every method reaches the default depth", () => {
  const nested = (leaf) => '{"a":'.repeat(1024) + leaf + "}".repeat(1024);
  const pointer = "/a".repeat(1024);
  const editor = new JSONEditor(nested(0));
  expect(editor.set(pointer, 1).toString()).toBe(nested(1));
  expect(editor.update(JSON.parse(nested(2))).toString()).toBe(nested(2));
  expect(editor.mergePatch(parseJSON(nested(3))).toString()).toBe(nested(3));
  expect(editor.applyPatch([{ op: "replace", path: pointer, value: 0 }]).edits).toEqual([]);
});

test("console.log shows the current text, or the start of a long one", () => {
  const editor = new JSONEditor('{"a": 1} // c');
  expect(inspect([editor.set("/a", 2)])).toBe('[ JSONEditor({"a": 2} // c) ]');
  const long = "x".repeat(20_000);
  expect(inspect(editor.set("", long))).toBe(`JSONEditor("${long.slice(0, 9999)}…)`);
});

test("a missing key names a near one, as the text now has it", () => {
  const editor = new JSONEditor('{"name": 1}').rename("/name", "version").set("/licence", 2);
  expect(() => editor.rename("/verison", "a")).toThrow('did you mean "version"?');
  expect(() => editor.insert("/license/0", 1)).toThrow('did you mean "licence"?');
});

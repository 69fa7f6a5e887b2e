import { expect, test } from "vitest";
import { JSONEditor } from "../../src/edit/index";
import { parseJSON } from "../../src/index";
import { thrownBy } from "../support/cases";
import { applyEdits } from "./text-edits";

const allowEmpty = { allowEmpty: true };

test.each([
  ["", ["set", "/a/b", 1], '{\n  "a": {\n    "b": 1\n  }\n}\n'],
  ["// a", ["set", [], 1], "// a\n1\n"],
  ["\ufeff/* a */\r\n\r\n", ["set", [0], 1], "\ufeff/* a */\r\n\r\n[\r\n  1\r\n]\r\n"],
  ["// a\n", ["update", [1]], "// a\n[\n  1\n]\n"],
  ["// a\n", ["mergePatch", { a: 1, b: null }], '// a\n{\n  "a": 1\n}\n'],
  ["// a\n", ["mergePatch", {}], "// a\n{}\n"],
  ["// a", ["delete", "/a"], "// a"],
])("%j takes %j", (text, [method, ...args], result) => {
  const editor = new JSONEditor(Buffer.from(text), allowEmpty)[method](...args);
  expect(editor.toString()).toBe(result);
  expect(Buffer.from(editor.toBytes()).toString()).toBe(result);
  expect(applyEdits(text, editor.edits)).toBe(result);
});

test("the text stays empty until an edit succeeds", () => {
  const editor = new JSONEditor("// a\n", { ...allowEmpty, containerRoot: true });
  expect(thrownBy(() => editor.set([], 1)).code).toBe("wrong-type");
  expect(thrownBy(() => editor.set([1], 1)).code).toBe("index-out-of-range");
  for (const use of [
    () => editor.value,
    () => editor.sort(),
    () => editor.insert([0], 1),
    () => editor.rename("/a", "b"),
    () => editor.applyPatch([]),
  ]) {
    expect(thrownBy(use)).toMatchObject({ code: "unexpected-end", line: 2, column: 1 });
  }
  expect([editor.toString(), editor.edits]).toEqual(["// a\n", []]);
  expect(String(editor.set("/b", 1).set("/a", 2).sort().value)).toBe('{"a":2,"b":1}');
});

test.each([
  ["", {}],
  [" // a\n", { filename: "a.json" }],
  ["\n", { containerRoot: true }],
])("without the option, %j fails as in parseJSON, and the message names it", (text, options) => {
  const error = thrownBy(() => new JSONEditor(text, options));
  const expected = thrownBy(() => parseJSON(text, options));
  expect({ ...error }).toEqual({ ...expected });
  expect(error.message).toContain("allowEmpty");
});

test.each([
  ["/* a", {}],
  ["// a", { strictParsing: true }],
])("%j is not empty under %j", (text, options) => {
  expect(() => new JSONEditor(text, { ...allowEmpty, ...options })).toThrow(
    thrownBy(() => parseJSON(text, options)).message,
  );
});

import { describe, expect, test } from "vitest";
import { JSONEditor } from "../../src/edit/index";
import { readCases, thrownBy } from "../support/cases";
import { applyEdits } from "./text-edits";

function check(text, calls, result, options) {
  const editor = new JSONEditor(text, options);
  for (const [method, ...args] of calls) editor[method](...args);
  expect(editor.toString()).toBe(result);
  expect(applyEdits(text, editor.edits)).toBe(result);
}

test.each(readCases("reorders.json"))("$why", ({ text, calls, result, options }) =>
  check(text, calls, result, options),
);

const rule = (title, rows) =>
  describe(title, () =>
    test.each(rows)("%j, %j", (text, call, result) => check(text, [call], result)),
  );
const move = (from, path) => ["applyPatch", [{ op: "move", from, path }]];
const update = (data) => ["update", data];

// prettier-ignore
{
rule("a move takes the item's comments along", [
  ["[\n  // far\n\n  // near\n  1,  // one\n  2\n]", move("/0", "/1"), "[\n  // far\n\n  2,\n  // near\n  1  // one\n]"],
  ["[ // all\n  1, // one\n  2,\n]", move("/0", "/-"), "[ // all\n  2,\n  1, // one\n]"],
  ["[/* a */ 1 /* b */, 2, 3]", move("/0", "/1"), "[2, /* a */ 1 /* b */, 3]"],
  ["[ 1 // one\n, 2 // two\n]", move("/1", "/0"), "[ 2 // two\n, 1 // one\n]"],
  ["[\n  // row\n  1, 2\n]", move("/0", "/1"), "[\n  // row\n  2, 1\n]"],
  ['{\r\n\t// up\r\n\t"a": 1, // one\r\n\t"b": {}\r\n}', move("/a", "/b/c"), '{\r\n\t"b": {\r\n\t\t// up\r\n\t\t"c": 1 // one\r\n\t}\r\n}'],
  ['{"a" /* key */ : 1, "b": 2}', move("/a", "/c"), '{"b": 2, /* key */ "c": 1}'],
  ['{\n  "a": // key\n    1,\n  "b": 2\n}', move("/a", "/c"), '{\n  "b": 2,\n  // key\n  "c": 1\n}'],
]);

rule("a comment that needs a line gets one", [
  ['{\n  "a": 1, // one\n  "b": [2, 3]\n}', move("/a", "/b/1"), '{\n  "b": [2, 1, // one\n    3]\n}'],
  ['{\n  "a": 1, // one\n  "b": [2]\n}', move("/a", "/b/-"), '{\n  "b": [2, 1 // one\n  ]\n}'],
  ['{\n  // up\n  "a": 1,\n  "b": [2, 3]\n}', move("/a", "/b/1"), '{\n  "b": [2,\n    // up\n    1,\n    3]\n}'],
]);

rule("a member that is overwritten keeps its own comments too", [
  ['{\n  "a": 1, // one\n  "b": 2 // two\n}', move("/a", "/b"), '{\n  // one\n  "b": 1 // two\n}'],
]);

rule("an update moves elements", [
  ["[\n  // up\n  1, // one\n\n  2,\n  3 // three\n]", update([3, 2, 1]), "[\n  3, // three\n\n  2,\n  // up\n  1 // one\n]"],
  ["[\n  1, // one\n  2, // two\n  3 // three\n]", update([3, 2, 4]), "[\n  3, // three\n  2, // two\n  4\n]"],
  ["[\n  1, 2,\n  3, 4\n]", update([4, 2, 3, 1]), "[\n  4, 2,\n  3, 1\n]"],
  ['[0.10000000000000000001, "\\u00e9", [ 1.50 ]]', update([[1.5], "é", 0.1]), '[[ 1.50 ], "\\u00e9", 0.10000000000000000001]'],
  ['{"a": [[1 /* in */], [2]]}', update({ a: [[2], [1]] }), '{"a": [[2], [1 /* in */]]}'],
]);

rule("an update knows a record that has both moved and changed", [
  ['[\n  {"id": 1, "n": 0}, // a\n  {"id": 2, "n": 0} // b\n]', update([{ id: 2, n: 5 }, { id: 1, n: 6 }]), '[\n  {"id": 2, "n": 5}, // b\n  {"id": 1, "n": 6} // a\n]'],
  ['[\n  {"id": 1, "n": 5}, // a\n  {"id": 2, "n": 6} // b\n]', update([{ id: 1, n: 6 }, { id: 2, n: 7 }]), '[\n  {"id": 1, "n": 6}, // a\n  {"id": 2, "n": 7} // b\n]'],
  ['[\n  {"a": 1, "b": 1, "on": true}, // gone\n  0\n]', update([0, { a: 2, b: 2, on: true }]), '[\n  0,\n  {\n    "a": 2,\n    "b": 2,\n    "on": true\n  }\n]'],
]);

rule("sort moves members, and leaves the layout", [
  ['{\n  // far\n\n  "c": 1,\n\n  /* up */\n  "b": 2,\n  "a": 3\n  // end\n}', ["sort"], '{\n  // far\n\n  "a": 3,\n\n  /* up */\n  "b": 2,\n  "c": 1\n  // end\n}'],
  ['{ // all\r\n\t"b": 1, // one\r\n\t"a": 2\r\n}', ["sort"], '{ // all\r\n\t"a": 2,\r\n\t"b": 1 // one\r\n}'],
  ['{ "b": 1 // one\n, "a": 2 // two\n}', ["sort"], '{ "a": 2 // two\n, "b": 1 // one\n}'],
  ['{/* l */ "b" /* k */ : 1 /* r */, "a":2}', ["sort"], '{"a":2, /* l */ "b" /* k */ : 1 /* r */}'],
  ['[\n  { "b": 1, // one\n    "a": 2 }\n]', ["sort", [0]], '[\n  { "a": 2,\n    "b": 1 // one\n  }\n]'],
  ['{"b": 1, "\\u0061": 2, "b": 3, "a": 4}', ["sort"], '{"\\u0061": 2, "a": 4, "b": 1, "b": 3}'],
  ['{"😀": 1, "～": 2, "a": 3, "B": 4, "10": 5, "9": 6}', ["sort"], '{"10": 5, "9": 6, "B": 4, "a": 3, "～": 2, "😀": 1}'],
  ['{"a": 1, "b": 2, "a": 3}', ["sort", "", (a, b) => (a > b ? -1 : 1)], '{"b": 2, "a": 1, "a": 3}'],
  ["{ /* none */ }", ["sort"], "{ /* none */ }"],
]);
}

test.each([
  ["/a", "wrong-type", "1:7: expected object at $.a, found array"],
  ["/b", "missing-key", '1:1: expected the key "b" at $'],
])("sort(%j) is refused", (place, code, message) => {
  const error = thrownBy(() => new JSONEditor('{"a": []}').sort(place));
  expect(error).toMatchObject({ code, message: expect.stringContaining(message) });
});

test("a sort that throws has changed nothing", () => {
  const editor = new JSONEditor('{"b": 1, "a": 2}');
  expect(() => editor.sort([], "descending")).toThrow(TypeError);
  expect(() => editor.sort([], () => editor.set("/c", 3))).toThrow(TypeError);
  expect(editor.edits).toEqual([]);
});

test("the lines above an item are found among the many that deletions left", () => {
  const notes = "  // note\n".repeat(200);
  const editor = new JSONEditor(`[\n${"  // note\n  0,\n".repeat(200)}\n  // own\n  1,\n  2\n]`);
  editor.update([1, 2]).applyPatch([{ op: "move", from: "/0", path: "/1" }]);
  expect(editor.toString()).toBe(`[\n${notes}\n  2,\n  // own\n  1\n]`);
});

test("the earlier value of a repeated key is no look-alike of a number that moves", () => {
  const editor = new JSONEditor('{"a": {"n": 0.10000000000000000001, "n": 0.10}}');
  expect(editor.update({ b: 0.1 }).toString()).toBe('{"b": 0.10}');
});

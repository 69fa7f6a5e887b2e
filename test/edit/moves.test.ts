import { describe, expect, test } from "vitest";
import { JSONEditor } from "../../src/edit/index";
import { readCases } from "../support/cases";
import { applyEdits } from "./text-edits";

function check(text, calls, result) {
  const editor = new JSONEditor(text);
  for (const [method, ...args] of calls) editor[method](...args);
  expect(editor.toString()).toBe(result);
  expect(applyEdits(text, editor.edits)).toBe(result);
}

const isMove = ([method]) => method === "update" || method === "applyPatch";

test.each(readCases("reorders.json").filter(({ calls }) => calls.every(isMove)))(
  "$why",
  ({ text, calls, result }) => check(text, calls, result),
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
}

test("the lines above an item are found among the many that deletions left", () => {
  const notes = "  // note\n".repeat(200);
  const editor = new JSONEditor(`[\n${"  // note\n  0,\n".repeat(200)}\n  // own\n  1,\n  2\n]`);
  editor.update([1, 2]).applyPatch([{ op: "move", from: "/0", path: "/1" }]);
  expect(editor.toString()).toBe(`[\n${notes}\n  2,\n  // own\n  1\n]`);
});

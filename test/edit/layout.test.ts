import { describe, expect, test } from "vitest";
import { JSONEditor } from "../../src/edit/index";
import { parseJSON } from "../../src/index";
import { readCases } from "../support/cases";
import { applyEdits } from "./text-edits";

function check(text, calls, result) {
  const editor = new JSONEditor(text);
  for (const [method, ...args] of calls) editor[method](...args);
  expect(editor.toString()).toBe(result);
  expect(applyEdits(text, editor.edits)).toBe(result);
  expect(editor.value.equals(parseJSON(result))).toBe(true);
}

test.each(readCases("edits.json"))("$why", ({ text, calls, result }) => check(text, calls, result));

const rule = (title, rows) =>
  describe(title, () =>
    test.each(rows)("%j, %j", (text, call, result) => check(text, [call], result)),
  );
const append = (data) => ["set", "/-", data];
const insert = (index, data) => ["insert", [index], data];
const remove = (...path) => ["delete", path];

// prettier-ignore
{
rule("text outside the edited place never changes", [
  ['/* a */ {"\\u0061" /* b */ : /* c */ 1E3 /* d */ ,\r\n\r"b":007, } // e', ["set", ["a"], 2], '/* a */ {"\\u0061" /* b */ : /* c */ 2 /* d */ ,\r\n\r"b":007, } // e'],
  ["// head\n1 // tail\n", ["set", "", "x"], '// head\n"x" // tail\n'],
  ['{"a" /* b */ :  1}', ["rename", "/a", "c/d"], '{"c/d" /* b */ :  1}'],
  ['{"\\u0061": 1}', ["rename", "/a", "a"], '{"\\u0061": 1}'],
  ["[\n  1,\n\n  2,\n\n  3\n]", remove(1), "[\n  1,\n\n\n  3\n]"],
]);

rule("a new item looks like its neighbours", [
  ["[1,2]", append(3), "[1,2,3]"],
  ["[ 1 , 2 ]", append(3), "[ 1 , 2 , 3 ]"],
  ["[ 1, 2 ]", insert(0, 0), "[ 0, 1, 2 ]"],
  ["[1, 2,]", append(3), "[1, 2, 3,]"],
  ["[1,  3]", insert(1, 2), "[1,  2,  3]"],
  ['{ "a" : 1 }', ["set", ["b"], 2], '{ "a" : 1, "b" : 2 }'],
  ['{"a":1, "b":2}', ["set", ["c"], 3], '{"a":1, "b":2, "c":3}'],
  ["[\n\t1\n]", insert(0, 0), "[\n\t0,\n\t1\n]"],
  ["[\r   1\r]", append(2), "[\r   1,\r   2\r]"],
  ["[\n1\n]", append([2]), "[\n1,\n[\n2\n]\n]"],
  ["[\n  1 ,\n  2\n]", append(3), "[\n  1 ,\n  2 ,\n  3\n]"],
  ["[\n  1,\n  2\r\n]", append(3), "[\n  1,\n  2,\r\n  3\r\n]"],
  ["[1,\n 2]", append(3), "[1,\n 2,\n 3]"],
  ["[1,\n 2]", insert(0, 0), "[0,\n 1,\n 2]"],
  ["[\n  1, 2,\n  3, 4\n]", append(5), "[\n  1, 2,\n  3, 4, 5\n]"],
  ["[\n  1, 2,\n  3, 4\n]", insert(2, 9), "[\n  1, 2, 9,\n  3, 4\n]"],
  ["[\n  1, 2,\n  3, 4\n]", insert(0, 0), "[\n  0, 1, 2,\n  3, 4\n]"],
  ['{\n  "a":\n    1\n}', ["set", ["b"], 2], '{\n  "a":\n    1,\n  "b": 2\n}'],
  ['{"a": /* x */ 1}', ["set", ["b"], 2], '{"a": /* x */ 1, "b": 2}'],
  ['[{"a":1}]', append({ a: 2, b: 3 }), '[{"a":1},{"a":2,"b":3}]'],
  ['[{\n  "a": 1\n}]', append({ a: 2 }), '[{\n  "a": 1\n}, {\n  "a": 2\n}]'],
]);

rule("commas that open their lines", [
  ['{ "a": 1\n, "b": 2\n}', ["set", ["c"], 3], '{ "a": 1\n, "b": 2\n, "c": 3\n}'],
  ["[ 1 // one\n, 3\n]", insert(1, 2), "[ 1 // one\n, 2\n, 3\n]"],
  ["[ 1\n, 2\n]", insert(0, 0), "[ 0\n, 1\n, 2\n]"],
  ["[\n    1\n  , 2\n]", insert(0, 0), "[\n    0\n  , 1\n  , 2\n]"],
  ["[ 1\n, 2\n]", append([3]), "[ 1\n, 2\n, [\n    3\n  ]\n]"],
  ["[ 1\n, 2\n, 3\n]", remove(0), "[ 2\n, 3\n]"],
  ["[ 1\n, 2 // two\n, 3\n]", remove(1), "[ 1\n, 3\n]"],
  ["[ 1\n, 2\n, 3\n]", remove(2), "[ 1\n, 2\n]"],
  ["[\n    1\n  , 2\n]", remove(0), "[\n    2\n]"],
  ["[ 1\n  // two\n, 2\n]", remove(0), "[\n  // two\n  2\n]"],
]);

rule("a new member goes last, and an insertion directly after the item before it", [
  ["[\n  1,\n\n  // about 3\n  3\n]", insert(1, 2), "[\n  1,\n  2,\n\n  // about 3\n  3\n]"],
  ["[ // list\n  // about 2\n  2\n]", insert(0, 1), "[ // list\n  1,\n  // about 2\n  2\n]"],
  ["[1 /* one */, /* three */ 3]", insert(1, 2), "[1 /* one */, 2, /* three */ 3]"],
  ['{\n  "b": 1\n  // "old": 0\n}', ["set", ["a"], 2], '{\n  "b": 1,\n  "a": 2\n  // "old": 0\n}'],
  ["{\n    // settings\n}", ["set", ["a"], 1], '{\n    // settings\n    "a": 1\n}'],
]);

rule("with no neighbour, the nearest container gives the example", [
  ['{"a":{}}', ["set", "/a/b", [1, 2]], '{"a":{"b":[1,2]}}'],
  ['{"a":[1]}', ["set", "/a/-", 2], '{"a":[1,2]}'],
  ['{"a": [1]}', ["set", "/a/-", 2], '{"a": [1, 2]}'],
  ['{"a":1}', ["set", "/b", 2], '{"a":1,"b":2}'],
  ["[[1],[2]]", ["set", "/0/-", 2], "[[1,2],[2]]"],
  ['{\r\n\t"a" : []\r\n}', ["set", "/a/-", { b: 1 }], '{\r\n\t"a" : [\r\n\t\t{\r\n\t\t\t"b" : 1\r\n\t\t}\r\n\t]\r\n}'],
  ['{\n  "a": {"b": {}}\n}', ["set", "/a/b/c", [1]], '{\n  "a": {"b": {"c": [1]}}\n}'],
  ['{ "a": { } }', ["set", "/a/b", 1], '{ "a": { "b": 1 } }'],
  ['{\n    "a": {\n    }\n}', ["set", "/a/b", 1], '{\n    "a": {\n        "b": 1\n    }\n}'],
  ['{\n  "a": [/* none */]\n}', ["set", "/a/-", 1], '{\n  "a": [/* none */\n    1\n  ]\n}'],
]);

rule("failing that, the defaults", [
  ["[1]", append({ a: 1, b: 2 }), '[1, {"a": 1, "b": 2}]'],
  ["[]", append([1]), "[\n  [\n    1\n  ]\n]"],
  ["{}\r\n", ["set", ["a"], 1], '{\r\n  "a": 1\r\n}\r\n'],
  ["{\n}", ["set", ["a"], 1], '{\n  "a": 1\n}'],
  ["null", ["set", [], { a: 1 }], '{\n  "a": 1\n}'],
]);

rule("a new container follows its parent", [
  ['{\n    "a": 1\n}', ["set", ["a"], { z: [], y: {}, x: "</" }], '{\n    "a": {\n        "z": [],\n        "y": {},\n        "x": "</"\n    }\n}'],
  ['{\n  "a": [1, 2]\n}', ["set", ["a", 0], { b: [3, 4] }], '{\n  "a": [{"b": [3, 4]}, 2]\n}'],
  ['{\n  "a": 1\n}', ["set", ["b", 0, "c"], 1], '{\n  "a": 1,\n  "b": [\n    {\n      "c": 1\n    }\n  ]\n}'],
  ['{"a": 1}', ["set", ["a"], ['{,:}"[', "\\"]], '{"a": ["{,:}\\"[", "\\\\"]}'],
  ['{\n\t"a": 1\n}\n', ["set", [], [{ b: 1 }]], '[\n\t{\n\t\t"b": 1\n\t}\n]\n'],
  ['{"a":1}', ["set", [], { b: 1, c: 2 }], '{"b":1,"c":2}'],
  ['  {\n    "a": 1\n  }', ["set", ["a"], [1]], '  {\n    "a": [\n      1\n    ]\n  }'],
  ['{\n  "a":\n  {\n    "b": 1\n  }\n}', ["set", "/a/b", [1]], '{\n  "a":\n  {\n    "b": [\n      1\n    ]\n  }\n}'],
]);

rule("within one call, layout is judged from the text before it", [
  ['{\n\t"a" : 1,\n}', ["mergePatch", { a: null, b: 2, c: 3 }], '{\n\t"b" : 2,\n\t"c" : 3,\n}'],
  ['{ "a":1 }', ["update", { b: [1, 2] }], '{ "b":[1,2] }'],
  ['{\n  "a": [1]\n}', ["applyPatch", [{ op: "remove", path: "/a/0" }, { op: "add", path: "/a/-", value: 2 }]], '{\n  "a": [2]\n}'],
  ['{"a": 1,"b": 2}', ["mergePatch", { b: null, c: 3 }], '{"a": 1,"c": 3}'],
  ["{}", ["mergePatch", { a: 1, b: [2] }], '{\n  "a": 1,\n  "b": [\n    2\n  ]\n}'],
  ['{"a": {}}', ["mergePatch", { a: { b: 1, c: 2 } }], '{"a": {"b": 1, "c": 2}}'],
]);

rule("a comment that ends a line belongs to the item before it", [
  ["[\n  1 /* a */ // b\n]", append(2), "[\n  1, /* a */ // b\n  2\n]"],
  ["[\n  1 /* a\n  b */\n]", append(2), "[\n  1, /* a\n  b */\n  2\n]"],
  ["[1, 2 // two\n]", append(3), "[1, 2, // two\n  3\n]"],
  ["[\n  1, 2, // two\n  3, 4\n]", insert(2, 9), "[\n  1, 2, // two\n  9,\n  3, 4\n]"],
  ["[\n  1, /* a */\n  2\n]", remove(0), "[\n  2\n]"],
  ["[\n  1, 2 // two\n]", remove(1), "[\n  1\n]"],
  ["[\n  1, 2 // two\n]", remove(0), "[\n  2 // two\n]"],
  ["[\n  1, // one\n  2\n]", ["set", [0], 3], "[\n  3, // one\n  2\n]"],
  ['{\n  "a": [ // open\n    1\n  ], // shut\n  "b": 2\n}', remove("a"), '{\n  "b": 2\n}'],
]);

rule("within a line, a comment belongs to the item on its side of the comma", [
  ["[1 /* a */, /* b */ 2]", remove(0), "[/* b */ 2]"],
  ["[1 /* a */, /* b */ 2]", remove(1), "[1 /* a */]"],
  ["[1, /* b */ 2 /* c */, 3]", remove(1), "[1, 3]"],
  ["[1 /* a */]", append(2), "[1 /* a */, 2]"],
  ["[/* b */ 2]", insert(0, 1), "[1, /* b */ 2]"],
]);

rule("a comment on a line of its own stays", [
  ["[\n  // a\n  1,\n  /* b */\n  2\n]", remove(0), "[\n  // a\n  /* b */\n  2\n]"],
  ["[\n  1,\n  // b\n  2]", remove(1), "[\n  1\n  // b\n  ]"],
  ["[\n  1, 2,\n  // c\n  3\n]", remove(1), "[\n  1,\n  // c\n  3\n]"],
  ["[ // all\n  1\n]", remove(0), "[ // all\n]"],
  ["[\n  // a\n  1\n]", remove(0), "[\n  // a\n]"],
  ['{\n  "a": [\n    // in\n    1\n  ]\n}', ["set", ["a"], 0], '{\n  "a": 0\n}'],
]);

rule("a deleted item takes its comma and its space", [
  ["[1, 2, 3]", remove(0), "[2, 3]"],
  ["[1,  2, 3]", remove(1), "[1,  3]"],
  ["[ 1 , 2 ]", remove(1), "[ 1 ]"],
  ["[ 1, 2, ]", remove(1), "[ 1, ]"],
  ["[\r\n  1,\r\n  2,\r\n]", remove(1), "[\r\n  1,\r\n]"],
  ["[\n  1,\n  [\n    2\n  ]\n]", remove(1), "[\n  1\n]"],
  ["[\n  1, 2,\n]", remove(1), "[\n  1,\n]"],
  ["[1,\n 2]", remove(0), "[2]"],
  ["[1,\n 2]", remove(1), "[1]"],
  ["[ 1, ]", remove(0), "[]"],
  ['{\n\n  "a": 1, // one\n\n}', remove("a"), "{}"],
]);

rule("a repeated key", [
  ['{"a": 1, "b": 2, "\\u0061": 3}', ["set", ["a"], 4], '{"a": 1, "b": 2, "\\u0061": 4}'],
  ['{"a": 1, "b": 2, "\\u0061": 3}', ["rename", ["a"], "c"], '{"c": 1, "b": 2, "c": 3}'],
  ['{\n  "a": 1,\n  "a": 2\n}', remove("a"), "{}"],
  ['{"a": {"x": 1}, "a": {"x": 2}}', remove("a", "x"), '{"a": {"x": 1}, "a": {}}'],
]);

rule("a value that moves", [
  ['{\n  "a": [ // in\n    1.0\n  ],\n  "b": {}\n}', ["applyPatch", [{ op: "move", from: "/a", path: "/b/a" }]], '{\n  "b": {\n    "a": [ // in\n      1.0\n    ]\n  }\n}'],
  ['{\n  "a": [\n    1.0\n  ],\n  "b": [0]\n}', ["applyPatch", [{ op: "move", from: "/a", path: "/b/-" }]], '{\n  "b": [0, [1.0]]\n}'],
  ['{"a": [1.0 /* x */]}', ["applyPatch", [{ op: "copy", from: "/a", path: "/b" }]], '{"a": [1.0 /* x */], "b": [1.0]}'],
]);

rule("update", [
  ['{"b": 0.10000000000000000001, "a": 1E2}', ["update", { a: 100, b: 0.1, c: 1 }], '{"b": 0.10000000000000000001, "a": 1E2, "c": 1}'],
  ["[0.10000000000000000001, 2]", ["update", [0, 0.1, 2]], "[0, 0.10000000000000000001, 2]"],
  ["[0.10000000000000000001]", ["update", parseJSON("[0.1]")], "[0.1]"],
  ["[9007199254740993]", ["update", [9007199254740992]], "[9007199254740992.0]"],
  ['["\\u00e9", True]', ["update", ["é", true]], '["\\u00e9", True]'],
  ['[\n  {"id": 1, "on": true}, // a\n  {"id": 2, "on": true, "n": 0} // b\n]', ["update", [{ id: 2, on: true, n: 1 }]], '[\n  {"id": 2, "on": true, "n": 1} // b\n]'],
  ["[0, /* a */ 0, /* b */ 1, /* c */ 0, 1]", ["update", [1, 0, 1, 0, 0]], "[1, /* a */ 0, /* b */ 1, /* c */ 0, 0]"],
]);
}

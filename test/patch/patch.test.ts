import { describe, expect, test } from "vitest";
import { JSONException, JSONKindException, JSONValue, parseJSON, toJSON } from "../../src/index";
import {
  applyPatch,
  atPointer,
  diff,
  formatPointer,
  JSONPatchException,
  mergePatch,
  parsePointer,
} from "../../src/patch/index";
import { thrownBy } from "../support/cases";
import { describePatching } from "./suite";

describePatching(
  (text, patch, options, limits) => applyPatch(parseJSON(text, options), patch, limits),
  (text, patch, options) => mergePatch(parseJSON(text, options), patch),
);

describe("pointers", () => {
  const document = parseJSON(String.raw`{
    "foo": ["bar", "baz"], "": 0, "a/b": 1, "c%d": 2, "e^f": 3, "g|h": 4, "i\\j": 5, "k\"l": 6, " ": 7, "m~n": 8
  }`);

  test.each([
    ["", []],
    ["/foo", ["foo"]],
    ["/foo/0", ["foo", 0]],
    ["/", [""]],
    ["/a~1b", ["a/b"]],
    ["/c%d", ["c%d"]],
    ["/e^f", ["e^f"]],
    ["/g|h", ["g|h"]],
    ["/i\\j", ["i\\j"]],
    ['/k"l', ['k"l']],
    ["/ ", [" "]],
    ["/m~0n", ["m~n"]],
  ])("RFC 6901: %j", (pointer, path) => {
    expect(atPointer(document, pointer)).toBe(document.get(...path));
    expect(parsePointer(pointer)).toEqual(path.map(String));
    expect(formatPointer(path)).toBe(pointer);
  });

  test("an escape is undone once", () => {
    expect(parsePointer("/~01/~10")).toEqual(["~1", "/0"]);
    expect(formatPointer(["~1", "/0"])).toBe("/~01/~10");
  });

  test.each([
    "/x",
    "/foo/2",
    "/foo/-",
    "/foo/00",
    "/foo/1e0",
    "/foo/length",
    "/foo/0/0",
    "/__proto__",
  ])("%s leads nowhere", (pointer) => expect(atPointer(document, pointer)).toBeUndefined());

  test.each(["a", "#/a", "/~", "/~2", "/x/a~", 1, null])("%j is no pointer", (pointer) => {
    expect(() => parsePointer(pointer)).toThrow(/^the pointer must be/);
    expect(() => atPointer(document, pointer)).toThrow(TypeError);
  });

  test("other wrong arguments", () => {
    expect(() => formatPointer("/a")).toThrow(/^the path must be/);
    expect(() => formatPointer([1.5])).toThrow(/^a step must be/);
    expect(() => atPointer({}, "")).toThrow(/must be a JSONValue/);
  });
});

describe("a patched tree", () => {
  test("takes a string for a string", () => {
    expect(applyPatch("[1]", []).str).toBe("[1]");
    expect(mergePatch({ a: 1 }, '{"a":2}').str).toBe('{"a":2}');
  });

  test("leaves the nodes of its arguments as they were, inside too", () => {
    const read = () => [
      parseJSON('{"a":[1]}'),
      parseJSON('[{"op":"add","path":"/a/0","value":{}}]'),
    ];
    const given = read();
    applyPatch(...given)
      .get("a", 0)
      .set("b", 1);
    expect(given.map(({ cache, content }) => [cache, content]).flat()).toEqual(
      Array(4).fill(undefined),
    );
    expect(toJSON(given)).toBe(toJSON(read()));
  });

  test("keeps what only a tree can hold, and each object's own order", () => {
    const target = JSONValue.emptyOrderedObject
      .set("z", NaN)
      .set("a", new JSONValue({ y: 1, x: 2 }));
    const result = applyPatch(target, [{ op: "copy", from: "", path: "/b" }]);
    const members = '"z":"NaN","a":{"x":2,"y":1}';
    expect(result.toString({ specialFloatLiterals: true })).toBe(`{${members},"b":{${members}}}`);
  });

  test.each([0, NaN])("has copies that are apart, however many there are, of %d", (leaf) => {
    const target = JSONValue.emptyOrderedObject.set("z", leaf).set("a", []);
    const patch = Array(16).fill({ op: "copy", from: "", path: "/a/-" });
    const result = applyPatch(target, patch);
    result.get("a", 15, "a", 0).set("z", 1);
    const written = (...path) => result.get(...path).toString({ specialFloatLiterals: true });
    const first = `{"z":${leaf === 0 ? 0 : '"NaN"'},"a":[]}`;
    expect([written("a", 0), written("a", 15, "a", 1, "a", 0)]).toEqual([first, first]);
    expect(written("a", 15, "a", 0)).toBe('{"z":1,"a":[]}');
  });

  test("refuses a cycle", () => {
    const cycle = new JSONValue([]);
    cycle.push(cycle);
    for (const call of [applyPatch, mergePatch, diff]) {
      expect(thrownBy(() => call(cycle, [])).code).toBe("cycle");
    }
  });

  test("fails with an exception of its own class", () => {
    const error = thrownBy(() => applyPatch({}, [{ op: "remove", path: "/a" }]));
    expect(error).toBeInstanceOf(JSONException);
    expect(error).not.toBeInstanceOf(JSONKindException);
    expect(new JSONException("other")).not.toBeInstanceOf(JSONPatchException);
  });
});

describe("diff", () => {
  const range = (length, from = 0) => Array.from({ length }, (_, i) => from + i);
  const brief = (patch) =>
    patch.map(({ op, path, value }) => `${op} ${path} ${value?.toString() ?? ""}`.trim());

  test.each([
    ['{"a": 1.0, "b": [1e2], "a": 2}', '{"b": [100], "\\u0061": 2.0}', []],
    ["9007199254740993", "9007199254740992", ["replace  9007199254740992"]],
    [
      '{"a/b": 1, "c": 1}',
      '{"~": 2.50, "c": {}}',
      ["remove /a~1b", "replace /c {}", "add /~0 2.50"],
    ],
    ["[1, 2, 3, 4, 5]", "[0, 1, 3, 4, 6]", ["add /0 0", "remove /2", "replace /4 6"]],
    ["[[1], [2, 3]]", "[ [1, [2, 3]] ]", ["add /0/1 [2,3]", "remove /1"]],
    ["[1, 2, 3]", "[]", ["remove /2", "remove /1", "remove /0"]],
    ['[{"a": 1, "b": 1}, {"a": 2, "b": 2}]', '[{"a": 2, "b": 3}]', ["remove /0", "replace /0/b 3"]],
    [
      "[0, 1e300, 9007199254740993.0, 0]",
      "[1, 1e300, 9007199254740992.0, 1]",
      ["replace /0 1", "replace /2 9007199254740992.0", "replace /3 1"],
    ],
  ])("of %s and %s", (before, after, operations) => {
    expect(brief(diff(parseJSON(before), parseJSON(after)))).toEqual(operations);
  });

  test("tells the same text apart where the options made it another value", () => {
    const text = '[/**/ "NaN"]';
    const patch = diff(parseJSON(text, { specialFloatLiterals: true }), parseJSON(text));
    expect(brief(patch)).toEqual(['replace /0 "NaN"']);
  });

  test("sees each change in long runs of numbers, and through another layout", () => {
    const before = range(1000).map((n) => n % 10);
    for (const at of [0, 1, 63, 64, 65, 127, 500, 960, 998, 999]) {
      const after = [7, ...before.with(at, 10), 7];
      for (const indent of [0, 2]) {
        const texts = [toJSON([{ list: before }]), JSON.stringify([{ list: after }], null, indent)];
        const patch = diff(...texts.map((text) => parseJSON(text)));
        expect(patch).toHaveLength(3);
        expect(applyPatch([{ list: before }], patch).toNative()).toEqual([{ list: after }]);
      }
    }
  });

  test("does not round a float to match a JavaScript number", () => {
    expect(diff(parseJSON("0.10000000000000000001"), 0.1)).toHaveLength(1);
  });

  test("finds thousands of scattered insertions and removals", () => {
    const before = range(50_000);
    const after = before.flatMap((n) => (n % 20 === 5 ? [] : n % 20 === 15 ? [n, -n] : [n]));
    const patch = diff(parseJSON(toJSON(before)), parseJSON(toJSON(after)));
    expect(patch).toHaveLength(5000);
    expect(applyPatch(before, patch).toNative()).toEqual(after);
  });

  test("takes one operation for one insertion into a long run of equal values", () => {
    expect(brief(diff(Array(1e5).fill(0), Array(1e5 + 1).fill(0)))).toEqual(["add /100000 0"]);
  });

  test("replaces long arrays with nothing in common element by element", () => {
    expect(diff(range(1e5), range(1e5, 1e5))).toHaveLength(1e5);
  });

  test("reaches the default depth", () => {
    const nested = (leaf) => parseJSON("[0,".repeat(1024) + leaf + ",0]".repeat(1024));
    expect(brief(diff(nested(1), nested(2)))).toEqual([`replace ${"/1".repeat(1024)} 2`]);
  });
});

test.each([10, 120_000])("a copy of an edited value with %i rows keeps all of it", (count) => {
  const list = new JSONValue([]);
  for (let i = 0; i < count; i++) list.array.push(new JSONValue({ b: i, a: 0 }));
  const unsigned = new JSONValue();
  unsigned.uinteger = 5;
  list.array.push(parseJSON('{"b":1,"a":2}', { preserveObjectOrder: true }), unsigned);
  const copy = applyPatch({ list }, [{ op: "copy", from: "/list", path: "/copy" }]).get("copy");
  expect(copy.toString()).toBe(list.toString());
  expect(copy.toString()).toMatch(/^\[\{"a":0,"b":0\},.*\{"b":1,"a":2\},5\]$/);
  expect(copy.get(count + 1).type).toBe("uinteger");
  expect(copy.get(1, "b").location).toBeUndefined();
  expect(thrownBy(() => copy.get(1, "b").str).line).toBeUndefined();
});

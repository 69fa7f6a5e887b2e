import { describe, expect, test } from "vitest";
import { JSONOptions, JSONValue, parseJSON, toJSON } from "../../src/index";
import { applyPatch, mergePatch } from "../../src/patch/index";
import { values } from "../../src/stream/index";

const padding = "x".repeat(100);

describe.each([
  { size: "small", text: '{"b":{"z":1,"y":2},"a":[{"d":1,"c":2}]}' },
  { size: "large", text: `{"b":{"z":"${padding}","y":2},"a":[{"d":1,"c":2}]}` },
])("a $size ordered object", ({ text }) => {
  const sorted = parseJSON(text).toString();
  const ordered = () => parseJSON(text, JSONOptions.preserveObjectOrder);

  test("keeps its order by default", () => {
    expect(sorted).not.toBe(text);
    expect(ordered().toString()).toBe(text);
    expect(parseJSON(text, { preserveObjectOrder: true }).toString()).toBe(text);
    expect([...values(text, { preserveObjectOrder: true })].join()).toBe(text);
    expect(toJSON({ y: ordered(), x: parseJSON(text) })).toBe(`{"x":${sorted},"y":${text}}`);
  });

  test("is sorted when that is asked for", () => {
    expect(ordered().toString({ keyOrder: "sorted" })).toBe(sorted);
    expect(ordered().toString({ canonical: true })).toBe(sorted);
  });

  test("stays ordered through edits and copies", () => {
    const value = ordered().set("0", 1);
    value.get("b").object = new Map(value.get("b").object);
    for (const copy of [value, value.clone(), new JSONValue(value), new JSONValue(value.clone())]) {
      expect([copy.isOrdered, copy.get("b").isOrdered]).toEqual([true, true]);
      expect(copy.toString()).toBe(`${text.slice(0, -1)},"0":1}`);
    }
  });

  test("as a writing option, is the source's order", () => {
    expect(parseJSON(text).toString(JSONOptions.preserveObjectOrder)).toBe(text);
    expect(parseJSON(text).toString({ preserveObjectOrder: true, keyOrder: "sorted" })).toBe(
      sorted,
    );
  });
});

test("only an object is ordered", () => {
  const value = parseJSON('{"a":[],"b":{},"c":null}', JSONOptions.preserveObjectOrder);
  expect([value.isOrdered, value.get("a").isOrdered]).toEqual([true, false]);
  expect(parseJSON("{}").isOrdered).toBe(false);
  value.get("b").number = 1;
  expect(value.get("b").isOrdered).toBe(false);
  value.get("b").object = null;
  expect(value.get("b").isOrdered).toBe(true);
});

test("the empty values are new at each use", () => {
  const fill = (value) => value.set("b", 1).set("a", 2).toString();
  expect(fill(JSONValue.emptyObject)).toBe('{"a":2,"b":1}');
  expect(fill(JSONValue.emptyOrderedObject)).toBe('{"b":1,"a":2}');
  expect(JSONValue.emptyArray.push(1).toString()).toBe("[1]");
  const { emptyObject, emptyOrderedObject, emptyArray } = JSONValue;
  expect(toJSON([emptyObject, emptyOrderedObject, emptyArray])).toBe("[{},{},[]]");
});

describe.each([
  ["a parsed value", (value) => value],
  ["a clone", (value) => value.clone()],
])("data that is stored in %s", (_name, copy) => {
  const data = () => ({
    z: [{ y: 1, x: 2 }],
    a: new Map([
      ["q", 1],
      ["p", 2],
    ]),
  });
  const ORDERED = '{"z":[{"y":1,"x":2}],"a":{"q":1,"p":2}}';
  const SORTED = '{"a":{"p":2,"q":1},"z":[{"x":2,"y":1}]}';

  describe.each([
    ["a new key", (root, item) => root.set("new", item).get("new")],
    ["an old key", (root, item) => root.set("none", item).get("none")],
    ["a path", (root, item) => root.set(["none", 0, "b"], item).get("none", 0, "b")],
    ["a null", (root, item) => root.get("none").set("b", item).get("b")],
    ["an index", (root, item) => root.get("list").set(0, item).get(0)],
    ["push", (root, item) => root.get("list").push(item).get(1)],
    ["getOrInsert", (root, item) => root.getOrInsert("new", []).push(item).get(0)],
    ["a patch", (root, value) => applyPatch(root, [{ op: "add", path: "/b", value }]).get("b")],
    ["a merge patch", (root, b) => mergePatch(root, { b }).get("b")],
  ])("by %s", (_way, store) => {
    const read = (preserveObjectOrder) =>
      copy(parseJSON('{"none":null,"list":[0]}', { preserveObjectOrder }));

    test("is ordered at every depth, if its holder is", () => {
      expect(store(read(true), data()).toString()).toBe(ORDERED);
      expect(store(read(false), data()).toString()).toBe(SORTED);
    });

    test("keeps its own kind if it is a JSONValue", () => {
      expect(store(read(true), new JSONValue(data())).toString()).toBe(SORTED);
      const ordered = parseJSON(ORDERED, { preserveObjectOrder: true });
      expect(store(read(false), ordered).toString()).toBe(ORDERED);
    });
  });
});

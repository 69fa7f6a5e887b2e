import { afterEach, describe, expect, test, vi } from "vitest";
import { JSONValue, parseJSON, toJSON } from "../../src/index";
import { parse } from "../../src/native/index";
import { engineParse } from "../../src/text/engine-json";
import { thrownBy } from "../support/cases";

vi.mock("../../src/text/engine-json", { spy: true });

afterEach(() => void vi.restoreAllMocks());

const records = JSON.stringify(Array.from({ length: 300 }, (_, id) => ({ id, tags: ["a"] })));

describe.each([
  ["get", (value) => value.get(7, "tags", 0).str],
  ["array and object", (value) => value.array.map((record) => record.object.get("tags").array)],
  ["length", (value) => value.get(299).length],
])("after reading by %s", (_name, read) => {
  test("toNative makes no node, and calls JSON.parse at most once", () => {
    const value = parseJSON(records);
    const expected = JSON.parse(records);
    read(value);
    engineParse.mockClear();
    const make = vi.spyOn(JSONValue.prototype, "make");
    const data = value.toNative();
    expect(engineParse.mock.calls.length).toBeLessThanOrEqual(1);
    expect(make.mock.calls.length).toBeLessThanOrEqual(1);
    expect(data).toEqual(expected);
  });

  test.each([
    ["a setter", (value) => (value.get(7, "id").number = -1), (data) => (data[7].id = -1)],
    ["reversing", (value) => value.array.reverse(), (data) => data.reverse()],
    ["popping", (value) => value.get(7, "tags").array.pop(), (data) => data[7].tags.pop()],
    [
      "moving a member to the end",
      (value) => {
        const { object } = value.get(7);
        const id = object.get("id");
        object.delete("id");
        object.set("id", id);
      },
      (data) => (data[7] = { tags: ["a"], id: 7 }),
    ],
    [
      "renaming the last key",
      (value) => {
        const { object } = value.get(7);
        object.set("tagz", object.get("tags")).delete("tags");
      },
      (data) => (data[7] = { id: 7, tagz: ["a"] }),
    ],
    [
      "a node from the same place of another document",
      (value) => value.set(0, parseJSON(records.replace('"id":0', '"id":9')).get(0)),
      (data) => (data[0].id = 9),
    ],
  ])("an edit by %s is seen", (_edit, editValue, editData) => {
    const value = parseJSON(records);
    const data = JSON.parse(records);
    read(value);
    editValue(value);
    editData(data);
    expect(JSON.stringify(value.toNative())).toBe(JSON.stringify(data));
    expect(value.toString({ keyOrder: "source" })).toBe(JSON.stringify(data));
  });
});

test("records that share an index of keys each give their own fields", () => {
  const names = ["id", "ab", "ba", "é", "", "k1", "k2", "k3", "k4", "k5", "k6", ..."mnopq"];
  // Each differs from the first in a way that keeps the lengths of the keys.
  const variants = [
    names,
    names.with(1, "ba").with(2, "ab"),
    names.with(10, "id"),
    names.with(3, "è"),
    names.with(5, "\\n"),
  ];
  const texts = variants.flatMap((keys) =>
    Array(4).fill(`{${keys.map((key, i) => `"${key}":${i}`)}}`),
  );
  for (const text of [...texts, ...texts.toReversed()]) {
    const [value, data] = [parseJSON(text), JSON.parse(text)];
    const asked = [...names, "è", "\n", ...names];
    expect(asked.map((key) => value.find(key)?.number)).toEqual(asked.map((key) => data[key]));
    expect(value.length).toBe(Object.keys(data).length);
    expect(value.get("ab")).toBe(value.object.get("ab"));
  }
});

test("the same place gives the same node, from the first few of a long array to all", () => {
  const value = parseJSON(records);
  const nodes = Array.from({ length: 300 }, (_, i) => value.get(299 - i)).reverse();
  expect(nodes.every((node, i) => node === value.get(i) && node === value.array[i])).toBe(true);
});

test.each([
  ["a long string", `["${"x".repeat(2000)}\\ud800"]`, (value) => value.get(0).str],
  ["an object", '[{"\\ud800": 1}]', (value) => value.get(0).object],
])("a writer's error about %s has its place after it was read", (_name, text, read) => {
  const value = parseJSON(text);
  const { message } = thrownBy(() => value.toString({ canonical: true }));
  read(value);
  expect(thrownBy(() => value.toString({ canonical: true }))).toMatchObject({ message, line: 1 });
});

test.each([Array.prototype, Object.prototype])("an inherited index is no child", (prototype) => {
  const long = `[${"1,".repeat(5000)}2]`;
  let results;
  try {
    for (const index of [0, 1, 2, 3]) prototype[index] = "p";
    const opened = parseJSON("[1]");
    results = [
      parseJSON("[1,2]").get(0).number,
      parseJSON(long).get(1).number,
      parseJSON('{"a":1,"b":[2]}').get("b").toString(),
      parseJSON("[1,2]").array.map(String).join(),
      opened.array && opened.find(1),
      toJSON({ b: "/", a: 1 }),
      parse("[1,2,]", (_key, item) => item).join(),
    ];
  } finally {
    for (const index of [0, 1, 2, 3]) delete prototype[index];
    if (Array.isArray(prototype)) prototype.length = 0;
  }
  expect(results).toEqual([1, 1, "[2]", "1,2", undefined, '{"a":1,"b":"\\/"}', "1,2"]);
});

describe("what JavaScript can put into a live container", () => {
  describe.each([
    ["an element", "[1]", (value) => value.array.push(2), 1, "[1,2]"],
    ["null", "[1]", (value) => value.array.push(null), 1, "[1,null]"],
    ["a member", "{}", (value) => value.object.set("a", { b: 2 }), "a", '{"a":{"b":2}}'],
  ])("%s that is no JSONValue", (_name, text, put, step, written) => {
    const value = parseJSON(text);
    put(value);

    test("is written", () => expect(value.toString()).toBe(written));

    test.each([
      ["get", () => value.get(step)],
      ["toNative", () => value.toNative()],
      ["clone", () => value.clone()],
      ["equals", () => value.equals(parseJSON(written))],
    ])("is a clear TypeError in %s", (_call, call) => {
      expect(call).toThrow(TypeError);
      expect(call).toThrow(/each item of array or object.*must be a JSONValue/);
    });
  });

  test("an array's own property named children means nothing", () => {
    const value = new JSONValue();
    value.array = Object.assign([new JSONValue(1)], { children: [] });
    expect([value.length, value.get(0).number, value.toNative()]).toEqual([1, 1, [1]]);
  });
});

test("delete takes the first, a middle and the last element", () => {
  const value = parseJSON("[0,1,2,3,4]");
  for (const index of [0, 1, 2]) value.delete(index);
  expect(value.toString()).toBe("[1,3]");
  expect(thrownBy(() => value.delete(2)).code).toBe("index-out-of-range");
  expect(thrownBy(() => value.delete(-1)).code).toBe("index-out-of-range");
});

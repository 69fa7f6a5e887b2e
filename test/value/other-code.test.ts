// What a value does when code that knows nothing of it copies, compares or writes it.
import assert from "node:assert";
import { describe, expect, test } from "vitest";
import { JSONValue, parseJSON, toChars, toJSON } from "../../src/index";
import { serialize, stableStringify, stringify } from "../../src/native/index";
import { applyPatch } from "../../src/patch/index";
import { thrownBy } from "../support/cases";

const hasRawJSON = "rawJSON" in JSON;

describe.each([
  ["a parsed value", (text) => parseJSON(text)],
  ["a clone", (text) => parseJSON(text).clone()],
  ["an edited value", (text) => parseJSON(text).set("b", 0)],
  ["a value with a comment", (text) => parseJSON(text.replace("[", "[/**/"))],
])("JSON.stringify of %s", (_name, make) => {
  const around = (number) => `{"a":[{"n":${number}}],"b":0}`;

  test.each([
    ["19.90", "19.9"],
    ["0.30000000000000004", "0.30000000000000004"],
    ["1.00000000000000000000", "1"],
    ["0e-999", "0"],
  ])("gives a plain number for %s", (number, written) => {
    expect(make(around(number)).toJSON().a[0].n).toBe(Number(written));
    expect(JSON.stringify(make(around(number)))).toBe(around(written));
  });

  test.each([
    "1.000000000000000001",
    "1e-400",
    "1e999",
    "9007199254740993",
    "-12345678.123456789012",
  ])("writes %s exactly, or throws", (number) => {
    const write = () => JSON.stringify(make(around(number)));
    if (hasRawJSON) expect(write()).toBe(around(number));
    else expect(thrownBy(write)).toMatchObject({ code: "out-of-range", path: ["a", 0, "n"] });
  });

  test.each([
    ["0.10000000000000001", "0.1"],
    ["9007199254740993.0", "9007199254740992"],
  ])("takes %s for a double only where the engine has no rawJSON", (number, double) => {
    expect(JSON.stringify(make(around(number)))).toBe(around(hasRawJSON ? number : double));
  });
});

describe.each([
  ["a spread", (value) => ({ ...value, paid: true })],
  ["Object.assign", (value) => Object.assign({}, value)],
  [
    "a copy of the prototype and the keys",
    (value) =>
      Object.assign(Object.create(JSONValue.prototype), Object.fromEntries(Object.entries(value))),
  ],
])("%s", (_name, copy) => {
  test.each([
    ["JSON.stringify", JSON.stringify],
    ["toJSON", toJSON],
    ["toJSON with redact", (data) => toJSON(data, { redact: true })],
    ["toChars", (data) => [...toChars(data)]],
    ["stringify", stringify],
    ["stableStringify", stableStringify],
    ["serialize", serialize],
    ["new JSONValue", (data) => new JSONValue(data)],
    ["applyPatch", (data) => applyPatch(data, [])],
  ])("is refused by %s", (_writer, write) => {
    for (const value of [parseJSON('{"a":1}'), new JSONValue({ a: 1 })]) {
      const error = thrownBy(() => write({ inner: [copy(value)] }));
      expect(error).toBeInstanceOf(TypeError);
      expect(error.message).toMatch(/JSONValue was spread.*set\(\).*toNative\(\)/);
    }
  });
});

test("structuredClone throws", () => {
  for (const value of [parseJSON("1"), { inside: parseJSON("[1]").get(0) }, new JSONValue()])
    expect(thrownBy(() => structuredClone(value)).name).toBe("DataCloneError");
});

test("no inner field is among the keys", () => {
  const keys = [];
  for (const key in parseJSON('{"a":1}')) keys.push(key);
  expect(keys).toEqual(["toJSON"]);
});

test("a subclass's own toJSON is the one that is called", () => {
  class Hidden extends JSONValue {
    toJSON() {
      return "hidden";
    }
  }
  expect(JSON.stringify(new Hidden(1))).toBe('"hidden"');
});

describe("deep equality", () => {
  const long = (last) => `[${"0,".repeat(2000)}${last}]`;

  test.each(["1", '{"a":[1,"b"]}', long(1)])("takes two fresh parses as equal %#", (text) => {
    expect(parseJSON(text)).toEqual(parseJSON(text));
    expect(parseJSON(text)).toStrictEqual(parseJSON(text));
    assert.deepStrictEqual(parseJSON(text), parseJSON(text));
  });

  test.each([
    [parseJSON("1"), parseJSON("2")],
    [parseJSON(long(1)), parseJSON(long(2))],
    [parseJSON("[1,2]").get(0), parseJSON("[1,2]").get(1)],
    [parseJSON("[1]").set(0, 2), parseJSON("[1]").set(0, 3)],
    [parseJSON("[1]").set(0, 2), parseJSON("[1]")],
    [new JSONValue({ a: 1 }), new JSONValue({ a: 2 })],
  ])("tells different values apart %#", (a, b) => {
    expect(a).not.toEqual(b);
    assert.notDeepStrictEqual(a, b);
  });
});

describe("a call with the arguments of get", () => {
  const read = () => parseJSON('{"a":{"b":1,"c":[2,3]}}');

  test("has follows them", () => {
    expect([read().has("a", "b"), read().has("a", "x"), read().has("a", "c", 1)]).toEqual([
      true,
      false,
      true,
    ]);
  });

  test("delete removes only what they lead to", () => {
    const value = read();
    expect([value.delete("a", "b"), value.delete("a", "b"), value.delete("a", "c", 0)]).toEqual([
      true,
      false,
      true,
    ]);
    expect(value.toString()).toBe('{"a":{"c":[3]}}');
  });

  test.each(["set", "getOrInsert"])("%s refuses them", (method) => {
    const value = read();
    expect(() => value[method]("a", "b", 5)).toThrow(TypeError);
    expect(value.equals(read())).toBe(true);
  });

  test.each(["has", "delete"])("%s needs at least one", (method) => {
    expect(() => read()[method]()).toThrow(TypeError);
  });
});

test("nothing equals undefined", () => {
  expect([parseJSON("null").equals(undefined), parseJSON("null").equals(null)]).toEqual([
    false,
    true,
  ]);
});

describe("set at a place that exists", () => {
  test("replaces the last of a repeated key, and leaves the old node alone", () => {
    const root = parseJSON('{"a":1,"b":2,"a":3}');
    const old = root.get("a");
    root.set("a", parseJSON("[4]").get(0));
    expect([root.toString(), root.toNative(), root.length, old.int]).toEqual([
      '{"a":4,"b":2}',
      { a: 4, b: 2 },
      2,
      3,
    ]);
    expect([...root.object.values()].map(String)).toEqual(["4", "2"]);
  });

  test("takes another node of the same document", () => {
    const root = parseJSON("[1,2]");
    expect(root.set(0, root.get(1)).toString()).toBe("[2,2]");
  });

  test.each([
    ["toString", (root) => root.toString()],
    ["toNative", (root) => root.toNative()],
    ["clone", (root) => root.clone()],
    ["applyPatch", (root) => applyPatch(root, [])],
  ])("can make a cycle, which %s refuses", (_name, call) => {
    const root = parseJSON('{"a":[0]}');
    root.get("a").set(0, root);
    expect(thrownBy(() => call(root))).toMatchObject({ code: "cycle", path: ["a", 0] });
  });
});

import assert from "node:assert";
import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { JSON_TYPE, JSONType, JSONValue, parseJSON } from "../../src/index";
import { outcomeOf, thrownBy } from "../support/cases";
import { clearTypeError } from "../support/type-error";

test("the contract's example", () => {
  const j = parseJSON('{ "language": "D", "rating": 3.5, "id": 9007199254740993 }');
  expect([j.get("language").str, j.get("id").integer, j.get("rating").decimal.toString()]).toEqual([
    "D",
    9007199254740993n,
    "3.5",
  ]);
  expect(() => j.get("rating").str).toThrow("1:30: expected string at $.rating, found float 3.5");
  const jj = new JSONValue({ language: "D" });
  jj.object.set("rating", new JSONValue(3.5));
  jj.set("list", ["a", "b", "c"]);
  jj.get("list").array.push(new JSONValue("D"));
  expect(jj.toString()).toBe('{"language":"D","list":["a","b","c","D"],"rating":3.5}');
});

const GETTERS = [
  "str",
  "boolean",
  "integer",
  "uinteger",
  "bigint",
  "floating",
  "number",
  "decimal",
  "object",
  "objectNoRef",
  "array",
  "arrayNoRef",
  "length",
];

test.each([
  ["null", JSON_TYPE.NULL, null, []],
  ["true", JSON_TYPE.TRUE, true, ["boolean"]],
  ["false", JSONType.false_, false, ["boolean"]],
  ['"a\\n"', JSONType.string, "a\n", ["str"]],
  ["-7", JSONType.integer, -7n, ["integer", "bigint", "number", "decimal"]],
  [
    "9223372036854775808",
    JSONType.uinteger,
    2n ** 63n,
    ["uinteger", "bigint", "number", "decimal"],
  ],
  ["-9223372036854775809", JSONType.bigint, -(2n ** 63n) - 1n, ["bigint", "number", "decimal"]],
  ["1E2", JSONType.float_, 100, ["floating", "number", "decimal"]],
  ["[]", JSONType.array, [], ["array", "arrayNoRef", "length"]],
  ["{}", JSONType.object, new Map(), ["object", "objectNoRef", "length"]],
])("%s has its tag, its variant and just its getters", (text, type, value, getters) => {
  const isOfType = (node, getter) => {
    const { result, error } = outcomeOf(() => node[getter]);
    if (!error) return result !== undefined;
    // `number` takes every integer's tag, but not every integer.
    const isTooLarge =
      getter === "number" && typeof value === "bigint" && !Number.isSafeInteger(Number(value));
    expect(error.code).toBe(isTooLarge ? "out-of-range" : "wrong-type");
    return isTooLarge;
  };
  for (const node of [parseJSON(text), parseJSON(text).clone()]) {
    expect(node.variant).toEqual({ type, value });
    expect(GETTERS.filter((getter) => isOfType(node, getter))).toEqual(getters);
    expect([node.isNull, node.isBoolean, node.isNumber]).toEqual([
      value === null,
      getters.includes("boolean"),
      getters.includes("number"),
    ]);
  }
});

describe("navigation", () => {
  const text = '{"a":[1,{"b":null}],\n"__proto__":2,"k":1,"\\u006b":3}';

  test.each([
    [["x"], "missing-key", [], 0],
    [["a", 2], "index-out-of-range", ["a"], 5],
    [["a", -1], "index-out-of-range", ["a"], 5],
    [["a", "0"], "wrong-type", ["a"], 5],
    [["a", 1, 0], "wrong-type", ["a", 1], 8],
    [["a", 1, "b", "c"], "wrong-type", ["a", 1, "b"], 13],
    [["toString"], "missing-key", [], 0],
  ])("%j leads nowhere", (steps, code, path, offset) => {
    const root = parseJSON(text);
    expect(root.find(...steps)).toBeUndefined();
    expect(thrownBy(() => root.get(...steps))).toMatchObject({ code, path, offset });
    expect(thrownBy(() => root.clone().get(...steps))).toMatchObject({
      code,
      path,
      offset: undefined,
    });
  });

  test("a repeated key has its first place and last value, and __proto__ is a key", () => {
    const root = parseJSON(text);
    expect([
      root.length,
      root.has("k"),
      root.has("x"),
      root.get("k").number,
      root.get("__proto__").number,
    ]).toEqual([3, true, false, 3, 2]);
    expect([...root.object.keys()]).toEqual(["a", "__proto__", "k"]);
    expect(() => root.get("a").has("k")).toThrow("expected object");
    expect(() => root.get(0.5)).toThrow(clearTypeError);
  });

  test("the same place gives the same node, in large containers too", () => {
    const items = Array.from({ length: 2000 }, (_, i) => [`k${i}`, i % 2 ? [i] : i]);
    for (const [data, steps] of [
      [items, items.map((_, i) => i)],
      [Object.fromEntries(items), items.map(([key]) => key)],
    ]) {
      const root = parseJSON(JSON.stringify(data));
      const nodes = steps
        .toReversed()
        .map((step) => root.get(step))
        .reverse();
      expect(nodes.map((node) => node.toNative())).toEqual(Object.values(data));
      expect([root.find("k2000"), root.find(2000)]).toEqual([undefined, undefined]);
      const opened = [...(root.type === "array" ? root.array : root.object.values())];
      expect(steps.every((step, i) => root.get(step) === nodes[i] && opened[i] === nodes[i])).toBe(
        true,
      );
    }
  });

  test("a location stays with a value that moves, and goes when it is assigned to", () => {
    const root = parseJSON(text, { filename: "f" });
    const moved = new JSONValue([root.get("k")]).get(0);
    expect(moved.location).toEqual({ filename: "f", offset: 50, line: 2, column: 30, path: ["k"] });
    moved.number = 4;
    expect([moved.location, root.clone().location, new JSONValue(1).location]).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
    expect(root.get("k").number).toBe(4);
  });
});

describe("editing", () => {
  test("set, push and delete", () => {
    const root = new JSONValue();
    const stored = parseJSON("19.90");
    expect(root.set("a", [1]).set("b", stored)).toBe(root);
    expect(root.get("b")).toBe(stored);
    expect(root.get("a").push(2, null).set(0, "x").delete(1)).toBe(true);
    expect(root.toString()).toBe('{"a":["x",null],"b":19.90}');
    expect([root.delete("a"), root.delete("a")]).toEqual([true, false]);
  });

  test("containers are live, copies are not, and null is empty", () => {
    const root = parseJSON('{"a":[1]}');
    root.objectNoRef.clear();
    root.get("a").arrayNoRef.pop();
    new JSONValue(root.get("a")).push(2);
    root.clone().get("a").push(3);
    expect(root.toString()).toBe('{"a":[1,2]}');
    const elements = [];
    root.array = elements;
    elements.push(new JSONValue(true));
    expect(root.toString()).toBe("[true]");
    const members = new Map([["a", new JSONValue(1)]]);
    root.object = members;
    members.set("b", new JSONValue(2));
    expect(root.toString()).toBe('{"a":1,"b":2}');
    root.object = null;
    expect(root.toString()).toBe("{}");
    root.array = null;
    expect(root.toString()).toBe("[]");
  });

  const circle = [];
  circle.push(circle);

  test.each([
    [(root) => root.set("a", undefined), "unsupported-value", ["a"]],
    [(root) => root.get("n").set("a", { b: [Symbol()] }), "unsupported-value", ["a", "b", 0]],
    [(root) => root.get("a").push(2, undefined), "unsupported-value", [2]],
    [(root) => root.get("a").push(circle), "cycle", [1, 0]],
    [(root) => root.get("a").set(1, 0), "index-out-of-range", ["a"]],
    [(root) => root.get("a").delete(1), "index-out-of-range", ["a"]],
    [(root) => root.get("n").set(0, 0), "wrong-type", ["n"]],
    [(root) => root.get("a").set("k", 0), "wrong-type", ["a"]],
    [(root) => root.push(1), "wrong-type", []],
    [(root) => (root.integer = 2n ** 63n), "out-of-range", []],
    [(root) => (root.uinteger = -1), "out-of-range", []],
    [(root) => (root.bigint = 2 ** 53), "out-of-range", []],
    ...[
      ["str", 1],
      ["boolean", 0],
      ["number", "1"],
      ["integer", "1"],
      ["decimal", 1],
      ["array", [1]],
      ["object", {}],
      ["object", new Map([["a", 1]])],
      ["object", new Map([[1, new JSONValue()]])],
    ].map(([setter, value]) => [(root) => (root[setter] = value)]),
  ])("failure %# changes nothing", (edit, code, path) => {
    const root = parseJSON('{"a":[1],"n":null}');
    const error = thrownBy(() => edit(root));
    expect(error).toEqual(path ? expect.objectContaining({ code, path }) : clearTypeError);
    expect(root.toString()).toBe('{"a":[1],"n":null}');
  });

  test("a value that contains itself, or is deeper than the stack, fails cleanly in every walk", () => {
    const [loop, other] = [0, 1].map(() => parseJSON("[0]"));
    for (const node of [loop, other]) node.push(node);
    let deep = new JSONValue([]);
    for (let i = 0; i < 1e5; i++) deep = new JSONValue([deep]);
    for (const walk of ["toString", "clone", "toNative", "toJSON"]) {
      expect([loop, deep].map((node) => thrownBy(() => node[walk]()).code)).toEqual([
        "cycle",
        "too-deep",
      ]);
    }
    expect(thrownBy(() => loop.equals(other)).code).toBe("too-deep");
    let deepLoop = loop;
    for (let i = 0; i < 100; i++) deepLoop = new JSONValue([deepLoop]);
    expect(thrownBy(() => deepLoop.toString())).toMatchObject({
      code: "cycle",
      path: { length: 101 },
    });
    expect(inspect(loop)).toContain("cycle");
  });
});

test.each([
  ['{"a":1,"b":[1.0]}', '{"b":[10e-1],"\\u0061":1}', true],
  ["-0", "0.0e5", true],
  ["1e999999999999999999999", "10e999999999999999999998", true],
  ["1e-9000000000000001", "0", false],
  ["9007199254740993", "9007199254740992.0", false],
  ["1", "-1", false],
  ["1", '"1"', false],
  ["true", "false", false],
  ["[1,2]", "[2,1]", false],
  ["[1]", "[1,1]", false],
  ['{"a":null}', '{"b":null}', false],
])("%s equals %s: %s", (a, b, isEqual) => {
  expect([parseJSON(a).equals(parseJSON(b)), parseJSON(b).clone().equals(parseJSON(a))]).toEqual([
    isEqual,
    isEqual,
  ]);
});

test("different values never pass as deeply equal", () => {
  const pair = parseJSON("[1,2]");
  const [edited, untouched] = [parseJSON('{"a":1}'), parseJSON('{"a":1}')];
  edited.get("a").number = 2;
  for (const [a, b] of [
    [parseJSON("1"), parseJSON("2")],
    pair.array,
    [edited, untouched],
    [new JSONValue(1), new JSONValue("1")],
  ]) {
    expect(a).not.toEqual(b);
    assert.notDeepStrictEqual(a, b);
  }
});

test("a value shows its content, and is no number", () => {
  const value = parseJSON('{"b": 1.50, "a": "/"}');
  expect(inspect({ value })).toBe('{ value: JSONValue({"b":1.50,"a":"/"}) }');
  expect(inspect(new JSONValue("x".repeat(1e6))).length).toBeLessThan(30_000);
  expect(`${value}`).toBe('{"a":"\\/","b":1.50}');
  for (const use of [(a) => +a, (a) => a < a, (a) => a + 1])
    expect(() => use(parseJSON("1"))).toThrow(clearTypeError);
});

test("JSON.stringify gets plain data, and never a rounded integer or a null for NaN", () => {
  expect(JSON.stringify({ v: parseJSON('{"b":[1.50],"a":null}') })).toBe(
    '{"v":{"b":[1.5],"a":null}}',
  );
  const write = () => JSON.stringify(parseJSON("[9007199254740993]"));
  if (JSON.rawJSON) expect(write()).toBe("[9007199254740993]");
  else expect(thrownBy(write)).toMatchObject({ code: "out-of-range", path: [0] });
  expect(thrownBy(() => JSON.stringify(new JSONValue([NaN])))).toMatchObject({
    code: "not-finite",
    path: [0],
  });
});

test("too many long keys of one length are refused by a Map, and still read by get", () => {
  const keys = Array.from({ length: 300 }, (_, i) => String(i).padStart(16_400, "k"));
  const text = `{${keys.map((key, i) => `"${key}":${i}`)}}`;
  expect(thrownBy(() => parseJSON(text).object).code).toBe("too-large");
  expect(thrownBy(() => parseJSON(`[${keys.map((key) => `{"${key}":1}`)}]`).toNative()).code).toBe(
    "too-large",
  );
  const root = parseJSON(text);
  expect([root.length, root.get(keys[299]).number, root.toString().length]).toEqual([
    300,
    299,
    text.length,
  ]);
});

import { describe, expect, test } from "vitest";
import { JSONValue, parseJSON } from "../../src/index";
import { t } from "../../src/marshal/index";
import { outcomeOf, thrownBy } from "../support/cases";

const TEXT = '{"a":{"b":[1,null,{"c":2}],"n":null,"s":"x"}}';

/** The same value in each state that a node can be in. */
const STATES = [
  ["parsed", (text) => parseJSON(text)],
  ["cloned", (text) => parseJSON(text).clone()],
  ["made", (text) => new JSONValue(JSON.parse(text))],
];

describe("int", () => {
  test.each([
    ["80", 80],
    ["-0", 0],
    ["007", 7],
    ["-9007199254740991", -9007199254740991],
    ["9007199254740992", "out-of-range"],
    ["1".repeat(20_000), "out-of-range"],
    ["80.0", "wrong-type"],
    ["1e2", "wrong-type"],
    ['"80"', "wrong-type"],
  ])("reads %.20s as t.int does", (text, expected) => {
    for (const read of [(value) => value.int, (value) => value.as(t.int)]) {
      const value = parseJSON(text);
      expect(typeof expected === "string" ? thrownBy(() => read(value)).code : read(value)).toBe(
        expected,
      );
    }
  });

  test("reads what the other setters stored", () => {
    expect(Object.assign(new JSONValue(), { uinteger: 5n }).int).toBe(5);
    expect(thrownBy(() => Object.assign(new JSONValue(), { floating: 5 }).int).code).toBe(
      "wrong-type",
    );
  });

  test("is set from a safe integer alone", () => {
    const value = parseJSON('"old"');
    for (const bad of [1.5, NaN, 2 ** 53])
      expect(thrownBy(() => (value.int = bad)).code).toBe("out-of-range");
    expect(() => (value.int = 1n)).toThrow(TypeError);
    expect(value.str).toBe("old");
    value.int = -0;
    expect([value.type, value.toString()]).toEqual(["integer", "0"]);
  });
});

test("isString, isArray and isObject test the type", () => {
  const tests = parseJSON('["",[],{},null]').array.map((v) => [v.isString, v.isArray, v.isObject]);
  expect(tests.map((row) => row.map(Number).join(""))).toEqual(["100", "010", "001", "000"]);
});

describe.each(STATES)("a path in a %s value", (_state, make) => {
  test.each([
    [["a", "b", 2, "c"], "2", true],
    [["a", "n"], undefined, true],
    [["a", "b", 1], undefined, true],
    [["a", "n", "x", 0], undefined, false],
    [["a", "x", "y"], undefined, false],
    [["a", "b", 3], undefined, false],
    [["a", "b", -1, "c"], undefined, false],
  ])("%j is optional, and can be tested and deleted", (path, text, exists) => {
    const root = make(TEXT);
    expect(root.optional(...path)?.toString()).toBe(text);
    if (text) expect(root.optional(...path)).toBe(root.get(...path));
    expect([root.has(path), root.delete(path)]).toEqual([exists, exists]);
    expect(root.toString() === TEXT).toBe(!exists);
  });

  test.each([[["a", "s", "x"]], [["a", 0]], [["a", "b", "0"]], [["a", "b", 0, 0, "x"]]])(
    "%j steps into a wrong type, and throws as get does",
    (path) => {
      const root = make(TEXT);
      const expected = outcomeOf(() => root.get(...path));
      expect(thrownBy(() => root.get(...path)).code).toBe("wrong-type");
      expect(outcomeOf(() => root.optional(...path))).toEqual(expected);
      expect(outcomeOf(() => root.set(path, 1))).toEqual(expected);
      for (const method of ["has", "delete"]) {
        expect(outcomeOf(() => root[method](path))).toEqual(expected);
        expect(outcomeOf(() => root[method](...path))).toEqual(expected);
      }
    },
  );

  test.each([
    ["{}", ["a.b"], '{"a.b":7}'],
    ["{}", ["a", "b", 0, "c"], '{"a":{"b":[{"c":7}]}}'],
    ["{}", ["a", "0"], '{"a":{"0":7}}'],
    ["{}", ["__proto__", "x"], '{"__proto__":{"x":7}}'],
    ["null", [0, 0], "[[7]]"],
    ['{"a":null}', ["a", "b"], '{"a":{"b":7}}'],
    ['{"a":[1]}', ["a", 0], '{"a":[7]}'],
    ['{"a":[1]}', ["a", 1], '{"a":[1,7]}'],
    ['{"a":[1]}', ["a", 1, "b"], '{"a":[1,{"b":7}]}'],
  ])("in %s, set at %j gives %s", (text, path, result) => {
    const root = make(text);
    expect(root.set(path, 7)).toBe(root);
    expect(root.toString()).toBe(result);
  });

  test.each([
    [["a", "b", 4], 7, "index-out-of-range", ["a", "b"]],
    [["a", "b", -1], 7, "index-out-of-range", ["a", "b"]],
    [["x", "y", 1], 7, "index-out-of-range", ["x", "y"]],
    [["a", "n", 1], 7, "index-out-of-range", ["a", "n"]],
    [["a", "n", "x"], undefined, "unsupported-value", ["a", "n", "x"]],
    [["x", 0], [() => {}], "unsupported-value", ["x", 0, 0]],
  ])("a set at %j that fails changes nothing", (path, data, code, faultPath) => {
    const root = make(TEXT);
    expect(thrownBy(() => root.set(path, data))).toMatchObject({ code, path: faultPath });
    expect(root.toString()).toBe(TEXT);
  });
});

test.each([[[]], [["a", 1.5]], [["x", null]], [new Array(1)]])("%j is no path", (path) => {
  for (const method of ["has", "delete", "set"])
    expect(() => parseJSON(TEXT)[method](path, 1)).toThrow(TypeError);
});

test("objects that a path makes inside an ordered one are ordered", () => {
  const root = parseJSON('{"n":null}', { preserveObjectOrder: true }).clone();
  for (const key of ["z", "a"]) root.set(["n", key], 1).set(["list", 0, key], 1);
  expect(root.toString()).toBe('{"n":{"z":1,"a":1},"list":[{"z":1,"a":1}]}');
});

test("a path changes the nodes and live containers that were handed out", () => {
  const root = parseJSON(TEXT);
  const [list, empty] = [root.get("a", "b").array, root.get("a", "n")];
  root.set(["a", "b", 3], 4).set(["a", "n", "k"], 5);
  expect([list.length, empty.get("k").int]).toEqual([4, 5]);
});

test("getOrInsert stores only what is missing, and gives the tree's own node", () => {
  const root = parseJSON('{"n":null}');
  for (const message of ["a", "b"]) root.getOrInsert("warnings", []).push(message);
  expect(root.getOrInsert("n", 1)).toBe(root.get("n"));
  expect(root.toString()).toBe('{"n":null,"warnings":["a","b"]}');
  expect(thrownBy(() => parseJSON("[]").getOrInsert("a", 1)).code).toBe("wrong-type");
  expect(() => parseJSON("[1]").getOrInsert(0, 1)).toThrow(TypeError);
});

test("fail words a rule of the caller's as a getter would", () => {
  const text = '{\n  "server": {\n    "port": 70000}}';
  const failure = (options) =>
    thrownBy(() => parseJSON(text, options).get("server", "port").fail("a port"));
  expect(failure({ filename: "prod.json" })).toMatchObject({
    name: "JSONKindException",
    code: "invalid-value",
    message: "prod.json:3:13: expected a port at $.server.port, found integer 70000",
  });
  expect(failure({ redact: true }).message).not.toContain("70000");
});

test("equals takes plain data", () => {
  const value = parseJSON('{"id":9007199254740993,"list":[1.0,null]}');
  expect(value.equals({ list: [1, null], id: 9007199254740993n })).toBe(true);
  expect(value.equals({ list: [1, null], id: 9007199254740992 })).toBe(false);
  expect(parseJSON('"1"').equals(1)).toBe(false);
  expect(thrownBy(() => value.equals(() => {})).code).toBe("unsupported-value");
});

describe.each(STATES)("a missing key of a %s value", (_state, make) => {
  test.each([
    ["verison", "version"],
    ["versio", "version"],
    ["versions", "version"],
    ["vertion", "version"],
    ["NAME", "name"],
    ["Names", "names"],
    ["ID", "id"],
    ["y", undefined],
    ["licence", undefined],
  ])("%s suggests %s", (key, near) => {
    const root = make('{"name":1,"names":2,"version":3,"id":4,"x":5}');
    const { code, message } = thrownBy(() => root.get(key));
    expect([code, /did you mean "(.*)"\?$/.exec(message)?.[1]]).toEqual(["missing-key", near]);
  });
});

test("a getter on a value with no source names no place", () => {
  const made = new JSONValue({ a: { b: 1 } });
  expect(thrownBy(() => made.get("a", "b").str)).toMatchObject({
    message: "expected string, found integer 1",
    path: [],
  });
  expect(thrownBy(() => made.get(0)).message).toBe("expected array, found object");
  expect(thrownBy(() => made.get("a", 0)).message).toBe("expected array at $.a, found object");
});

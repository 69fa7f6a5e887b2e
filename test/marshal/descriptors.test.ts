import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import {
  Decimal,
  ConvException,
  JSONKindException,
  JSONValue,
  opt,
  parseJSON,
} from "../../src/index";
import { load, marshal, store, t, unmarshal } from "../../src/marshal/index";
import { thrownBy } from "../support/cases";
import { readers } from "./ways";

class Point {
  x = 1;
  y = 2;
}
const Foo = t.object({ id: t.int, bar: t.string });
const Strict = t.object({ id: t.int }, { unknownKeys: "error" });
const Shape = t.union("kind", { dot: t.object({}), box: Strict });
const Link = t.custom(t.string, { encode: (url) => url.href, decode: (href) => new URL(href) });
const Pair = t.tuple(t.int, t.string);
const bytes = (...items) => new Uint8Array(items);

describe.each([
  ["boolean", t.array(t.boolean), [true, false], "[true, false]"],
  ["string", t.string, 'a/é\n"', '"a/é\\n\\""'],
  [
    "literals",
    t.tuple(...["a", 1.5, 2n ** 70n, false, null].map(t.literal)),
    ["a", 1.5, 2n ** 70n, false, null],
    '["a", 1.5, 1180591620717411303424, false, null]',
  ],
  ["enum", t.enum(["red", "green"]), "green", '"green"'],
  ["a large enum", t.enum([..."abcdefghijklmnopqrstuvwxyz"]), "y", '"y"'],
  ["int", t.array(t.int), [0, 1 - 2 ** 53], "[0, -9007199254740991]"],
  ["bigint", t.array(t.bigint), [1n, -(10n ** 25n)], "[1, -10000000000000000000000000]"],
  [
    "float",
    t.array(t.float),
    [1, -0, 0.1, 2 ** 60, 1e21],
    "[1.0, -0.0, 0.1, 1152921504606847000.0, 1e+21]",
  ],
  ["decimal", t.decimal, new Decimal("0.12345678901234567890123"), "0.12345678901234567890123"],
  ["date", t.date, new Date(1e12 + 5), '"2001-09-09T01:46:40.005Z"'],
  [
    "bytes",
    t.array(t.bytes),
    [bytes(), bytes(255), bytes(251, 255), bytes(1, 2, 3)],
    '["", "/w==", "+/8=", "AQID"]',
  ],
  ["a fixed array", t.array(t.int, { length: 3 }), [1, 3, 5], "[1, 3, 5]"],
  ["set", t.set(t.string), new Set(["b", "a"]), '["b", "a"]'],
  ["tuple", Pair, [1, "a"], '[1, "a"]'],
  ["an empty tuple", t.tuple(), [], "[]"],
  ["record", t.record(t.int), { b: 1, a: 2 }, '{"b": 1, "a": 2}'],
  ["map", t.map(t.int64, Foo), new Map([[1n, { id: 2, bar: "" }]]), '[[1, {"id": 2, "bar": ""}]]'],
  ["object", Foo, { bar: "baz", id: 1 }, '{"id": 1, "bar": "baz"}'],
  ["instance", t.instance(Point, { x: t.int, y: t.int }), new Point(), '{"x": 1, "y": 2}'],
  ["optional", t.object({ a: t.optional(t.int), b: t.optional(t.int) }), { b: 1 }, '{"b": 1}'],
  [
    "optional inside wrappers",
    t.object({ a: t.nullable(t.lazy(() => t.optional(t.int))) }),
    {},
    "{}",
  ],
  ["a fallback", t.object({ a: t.optional(t.int, 5) }), { a: 5 }, '{"a": 5}'],
  ["nullable", t.array(t.nullable(t.int)), [null, 1], "[null, 1]"],
  [
    "union",
    t.array(Shape),
    [{ kind: "dot" }, { id: 1, kind: "box" }],
    '[{"kind": "dot"}, {"kind": "box", "id": 1}]',
  ],
  [
    "a variant that declares its tag",
    t.union("k", { a: t.object({ n: t.int, k: t.literal("a") }) }),
    { k: "a", n: 1 },
    '{"n": 1, "k": "a"}',
  ],
  ["ref", t.array(t.ref(Strict)), [{ id: 7 }, null], '[[1, {"id": 7}], null]'],
  ["lazy", t.lazy(() => t.int), 1, "1"],
  ["custom", Link, new URL("https://example.com/a"), '"https://example.com/a"'],
])("%s", (_name, type, data, text) => {
  test("is written by marshal and store", () => {
    const chunks = [];
    store((chunk) => chunks.push(chunk), data, type);
    expect([marshal(data, type), chunks.join("")]).toEqual([text, text]);
  });

  test("is read in every way", async () => {
    for (const read of Object.values(readers)) expect(await read(text, type)).toStrictEqual(data);
    expect(opt(parseJSON(`{"a": [${text}]}`)).a[0](type, "fallback")).toStrictEqual(data);
  });
});

test.each([
  ["an integer as a float", t.float, "123", 123],
  ["a large double, as JSON.stringify writes it", t.float, "250000000000000000", 2.5e17],
  ["an unsafe integer as the nearest float", t.float, "9007199254740993", 2 ** 53],
  ["the largest exponent of a decimal", t.decimal, "1e10000", new Decimal("1e10000")],
  ["-0 as an integer", t.int, "-0", 0],
  ["leading zeros", t.uint8, "007", 7],
  ["another spelling of a literal", t.literal(10), "1e1", 10],
  ["escaped keys and names", t.object({ a: t.enum(["b"]) }), '{"\\u0061": "\\u0062"}', { a: "b" }],
  [
    "keys in any order, among others",
    Foo,
    '{"x": [{"id": 0}], "bar": "", "i": 1, "id": 2}',
    { id: 2, bar: "" },
  ],
  ["a tag that comes last", Shape, '{"id": 1, "kind": "box"}', { kind: "box", id: 1 }],
  ["Nim's tuple", Pair, '{"Field1": "a", "Field0": 1}', [1, "a"]],
  ["a repeated element of a set", t.set(t.int), "[1, 2, 1]", new Set([1, 2])],
  ["a missing field", t.object({ a: t.optional(t.int, 5) }), "{}", { a: 5 }],
  ["an offset", t.date, '"2024-03-01T00:30:00+01:45"', new Date("2024-02-29T22:45:00Z")],
  ["a negative offset", t.date, '"1999-12-31T23:59:59-00:01"', new Date("2000-01-01T00:00:59Z")],
  [
    "lower case, and fine digits",
    t.date,
    '"2000-01-01t00:00:00.99999z"',
    new Date("2000-01-01T00:00:00.999Z"),
  ],
  ["an early year", t.date, '"0004-02-29T00:00:00.5Z"', new Date("0004-02-29T00:00:00.500Z")],
])("reads %s", async (_name, type, text, data) => {
  for (const read of Object.values(readers)) expect(await read(text, type)).toStrictEqual(data);
});

test.each([
  ["int8", -128, 127],
  ["int16", -32768, 32767],
  ["int32", -2147483648, 2147483647],
  ["uint8", 0, 255],
  ["uint16", 0, 65535],
  ["uint32", 0, 4294967295],
  ["int", -9007199254740991, 9007199254740991],
  ["int64", -9223372036854775808n, 9223372036854775807n],
  ["uint64", 0n, 18446744073709551615n],
])("%s holds %s to %s", (name, least, most) => {
  const one = typeof least === "bigint" ? 1n : 1;
  for (const value of [least, most]) {
    expect(marshal(value, t[name])).toBe(String(value));
    expect(unmarshal(String(value), t[name])).toBe(value);
  }
  for (const value of [least - one, most + one]) {
    expect(() => marshal(value, t[name])).toThrow(ConvException);
    expect(() => unmarshal(String(value), t[name])).toThrow(ConvException);
  }
});

const badDates = [
  "2023-02-29T00:00:00Z",
  "2024-02-30T00:00:00Z",
  "2024-13-01T00:00:00Z",
  "2024-00-10T00:00:00Z",
  "2024-01-00T00:00:00Z",
  "2024-01-01T24:00:00Z",
  "2016-12-31T23:59:60Z",
  "2024-01-01",
  "2024-01-01T00:00:00",
  "2024-01-01 00:00:00Z",
  "2024-01-01T00:00:00.Z",
  "2024-01-01T00:00:00+24:00",
  "2024-01-01T00:00:00Z\\n",
  "+012024-01-01T00:00:00Z",
];
const badBase64 = [
  "A",
  "AQ",
  "AQ=",
  "A===",
  "====",
  "AR==",
  "AQJ=",
  "AQ==AQ==",
  "-_8=",
  "AQ I",
  "AQé=",
];

test.each([
  [t.boolean, "0", "wrong-type", []],
  [t.string, "null", "wrong-type", []],
  [t.int, "1.5", "wrong-type", []],
  [t.int, "1.0", "wrong-type", []],
  [t.int64, "1e3", "wrong-type", []],
  [t.uint8, "300", "out-of-range", []],
  [t.bigint, "1".repeat(10_001), "too-large", []],
  [t.float, '"1"', "wrong-type", []],
  [t.float, "1e999", "out-of-range", []],
  [t.float, "9".repeat(310), "out-of-range", []],
  [t.decimal, "1e10001", "out-of-range", []],
  [t.quoted(t.decimal), '"1e-10001"', "out-of-range", []],
  [t.decimal, "true", "wrong-type", []],
  [t.enum(["a"]), '"constructor"', "invalid-value", []],
  [t.enum(["a"]), "0", "wrong-type", []],
  [t.literal(true), "false", "invalid-value", []],
  [t.literal(1), "1.00000000000000000001", "invalid-value", []],
  [t.literal(1), '"1"', "wrong-type", []],
  [t.date, "0", "wrong-type", []],
  ...badDates.map((text) => [t.date, `"${text}"`, "invalid-value", []]),
  ...badBase64.map((text) => [t.bytes, `"${text}"`, "invalid-value", []]),
  [t.array(t.int), "{}", "wrong-type", []],
  [t.array(t.int), '[1, "2"]', "wrong-type", [1]],
  [t.array(t.int, { length: 3 }), "[1]", "invalid-value", []],
  [Pair, '[1, "a", 2]', "invalid-value", []],
  [Pair, '{"Field0": 1}', "missing-key", []],
  [Pair, '{"Field0": 1, "Field1": "", "Field2": 1}', "unknown-key", ["Field2"]],
  [t.set(t.int), "[null]", "wrong-type", [0]],
  [t.map(t.int, t.int), "[[1]]", "invalid-value", [0]],
  [t.map(t.int, t.int), "[[1, 2.5]]", "wrong-type", [0, 1]],
  [t.record(t.int), "[]", "wrong-type", []],
  [t.record(t.int), '{"a b": []}', "wrong-type", ["a b"]],
  [Foo, "[]", "wrong-type", []],
  [Foo, '{"id": 1}', "missing-key", []],
  [Foo, '{"id": 1, "id": 1}', "missing-key", []],
  [Foo, '{"bar": 1, "id": ""}', "wrong-type", ["bar"]],
  [Strict, '{"id": 1, "di": 2}', "unknown-key", ["di"]],
  [t.object({ a: t.optional(t.int, 1) }), '{"a": null}', "wrong-type", ["a"]],
  [t.object({ a: t.nullable(t.int) }), "{}", "missing-key", []],
  [Shape, "1", "wrong-type", []],
  [Shape, '{"id": 1}', "missing-key", []],
  [Shape, '{"kind": 1}', "wrong-type", ["kind"]],
  [Shape, '{"kind": "toString"}', "invalid-value", ["kind"]],
  [Shape, '{"kind": "box", "id": 1, "x": 1}', "unknown-key", ["x"]],
  [t.ref(Foo), "1", "invalid-value", []],
  [t.ref(Foo), '"1"', "wrong-type", []],
  [t.ref(Foo), "[1]", "invalid-value", []],
  [t.ref(Foo), "[1.5, {}]", "wrong-type", [0]],
  [t.ref(Foo), '[1, {"id": true}]', "wrong-type", [1, "id"]],
  [t.array(t.ref(t.int)), "[[1, 5], [1, 5]]", "invalid-value", [1, 0]],
  [t.tuple(t.ref(Strict), t.ref(Foo)), '[[1, {"id": 1}], 1]', "invalid-value", [1]],
  [Link, '"no scheme"', "invalid-value", []],
])("refuses text %#", async (inner, innerText, code, innerPath) => {
  const type = t.object({ list: t.array(inner) });
  const text = `{"list": [\n${innerText}]}`;
  const path = ["list", 0, ...innerPath];
  const { line, column } = parseJSON(text).get(...path).location;
  for (const [way, read] of Object.entries(readers)) {
    const position = way === "clone" ? { line: undefined } : { line, column };
    const run = async () => read(text, type, { duplicateKeys: "last" });
    await expect(run).rejects.toMatchObject({ code, path, ...position });
  }
});

test.each([
  [t.boolean, 1, "wrong-type", []],
  [t.string, undefined, "wrong-type", []],
  [t.int, 1.5, "wrong-type", []],
  [t.int, NaN, "wrong-type", []],
  [t.int, 1n, "wrong-type", []],
  [t.int64, 1, "wrong-type", []],
  [t.uint8, 300, "out-of-range", []],
  [t.float, 1n, "wrong-type", []],
  [t.float, NaN, "not-finite", []],
  [t.decimal, new Decimal("1e10001"), "out-of-range", []],
  [t.quoted(t.decimal), new Decimal("1e-10001"), "out-of-range", []],
  [t.decimal, 1, "wrong-type", []],
  [t.decimal, new Decimal(Infinity), "not-finite", []],
  [t.enum(["a"]), "b", "invalid-value", []],
  [t.literal(1), 2, "invalid-value", []],
  [t.literal(null), {}, "wrong-type", []],
  [t.date, "2024-01-01T00:00:00Z", "wrong-type", []],
  [t.date, new Date(NaN), "invalid-value", []],
  [t.date, new Date("+010000-01-01T00:00:00Z"), "invalid-value", []],
  [t.date, new Date("-000001-12-31T00:00:00Z"), "invalid-value", []],
  [t.bytes, new Uint16Array(1), "wrong-type", []],
  [t.json, {}, "wrong-type", []],
  [t.array(t.int), new Set(), "wrong-type", []],
  [t.array(t.int), new Array(1), "wrong-type", [0]],
  [t.array(t.optional(t.int)), [undefined], "unsupported-value", [0]],
  [t.array(t.int, { length: 2 }), [1], "invalid-value", []],
  [Pair, [1, "a", 2], "invalid-value", []],
  [t.set(t.int), [], "wrong-type", []],
  [t.map(t.int, t.int), {}, "wrong-type", []],
  [t.map(t.int, t.int), new Map([[1, ""]]), "wrong-type", [0, 1]],
  [t.record(t.int), new Map([["a", 1]]), "wrong-type", []],
  [Foo, null, "wrong-type", []],
  [Foo, { id: 1 }, "missing-key", []],
  [Foo, { id: 1, bar: 2 }, "wrong-type", ["bar"]],
  [t.object({ a: t.optional(t.int, 1) }), {}, "missing-key", []],
  [Shape, {}, "missing-key", []],
  [Shape, { kind: "__proto__" }, "invalid-value", ["kind"]],
  [t.ref(Strict), { id: "" }, "wrong-type", [1, "id"]],
  [Link, null, "invalid-value", []],
])("refuses data %#", (inner, data, code, path) => {
  const error = thrownBy(() => marshal({ list: [data] }, t.object({ list: t.array(inner) })));
  expect(error).toMatchObject({ code, path: ["list", 0, ...path], line: undefined });
});

test.each([
  [undefined, '{"z": [1.0], "a": "é/"}'],
  [{ pretty: false }, '{"z":[1.0],"a":"é/"}'],
  [{ indent: 1 }, '{\n "z": [\n  1.0\n ],\n "a": "é/"\n}'],
  [{ keyOrder: "sorted", doNotEscapeSlashes: false }, '{"a": "é\\/", "z": [1.0]}'],
  [{ canonical: true }, '{"a":"é/","z":[1]}'],
  [2n, '{"z": [1.0], "a": "\\u00E9/"}'],
])("writes with the options %o", (options, text) => {
  const type = t.object({ z: t.array(t.float), a: t.string });
  expect(marshal({ a: "é/", z: [1], undeclared: 0 }, type, options)).toBe(text);
});

test("special floats need their option in both directions", () => {
  const text = marshal([NaN, -Infinity], t.array(t.float), 1n);
  expect(text).toBe('["NaN", "-Infinite"]');
  expect(unmarshal(text, t.array(t.float), 1n)).toEqual([NaN, -Infinity]);
  expect(() => unmarshal(text, t.array(t.float))).toThrow(JSONKindException);
});

test("-0 is written as the integer 0", () => {
  expect(marshal(-0, t.int)).toBe("0");
});

test("a message says where, what was expected and what was found", () => {
  expect(() => unmarshal('{"a":\n [300]}', t.record(t.array(t.uint8)), { filename: "f" })).toThrow(
    "f:2:3: expected an integer from 0 to 255 at $.a[0], found integer 300",
  );
});

test("json keeps a value's spelling and location", async () => {
  const type = t.object({ extra: t.json });
  const text = '{"extra": {"b": 2.50, "a": [1E3]}}';
  for (const read of Object.values(readers))
    expect(marshal(await read(text, type), type)).toBe(text);
  expect(unmarshal(text, type).extra.location).toMatchObject({ column: 11, path: ["extra"] });
});

test("edits are seen, however deep they lie", () => {
  const type = t.object({ list: t.array(Foo) });
  const value = parseJSON('{"list": [{"id": 1, "bar": "a"}, {"id": 2, "bar": "b"}]}');
  value.get("list", 1, "id").number = 3;
  expect(value.as(type).list.map(({ id }) => id)).toEqual([1, 3]);
  value.get("list", 1).set("bar", 4);
  expect(thrownBy(() => value.as(type)).path).toEqual(["list", 1, "bar"]);
  expect(thrownBy(() => value.get("list").as(t.array(Foo))).path).toEqual([1, "bar"]);
});

test("a conversion never sees a shadowed value, and its error is the cause", () => {
  const failure = new RangeError("too odd");
  const seen = [];
  const decode = (n) => {
    if (n % 2) throw failure;
    return seen.push(n);
  };
  const type = t.object({ a: t.custom(t.int, { encode: Number, decode }) });
  unmarshal('{"a": 2, "a": 4}', type, { duplicateKeys: "last" });
  expect(seen).toEqual([4]);
  const error = thrownBy(() => unmarshal('{"a": 1}', type));
  expect(error.message).toBe("1:7: invalid value at $.a: too odd");
  expect(error.cause).toBe(failure);
});

test("each reading gets its own copy of a fallback", () => {
  const fallback = { tags: ["a"], extra: new JSONValue([]) };
  const type = t.object({
    a: t.optional(t.object({ tags: t.array(t.string), extra: t.json }), fallback),
  });
  const { a } = unmarshal("{}", type);
  a.tags.push("b");
  a.extra.push(1);
  expect(marshal(unmarshal("{}", type), type)).toBe('{"a": {"tags": ["a"], "extra": []}}');
  expect(fallback.tags).toEqual(["a"]);
});

test("an object with many fields is read like any other", () => {
  const keys = Array.from({ length: 100 }, (_, i) => `field${i}`);
  const type = t.object(Object.fromEntries(keys.map((key) => [key, t.string])));
  const data = Object.fromEntries(keys.map((key) => [key, key]).reverse());
  expect(Object.entries(unmarshal(JSON.stringify(data), type))).toEqual(Object.entries(data));
});

test("large bytes agree with Node's base64, in many chunks", () => {
  const data = Uint8Array.from({ length: 300_001 }, (_, i) => (i * i) >> 3);
  const chunks = [];
  store({ write: (chunk) => chunks.push(chunk) }, data, t.bytes);
  expect(chunks.length).toBeGreaterThan(1);
  expect(chunks.join("")).toBe(`"${Buffer.from(data).toString("base64")}"`);
  expect(Buffer.compare(unmarshal(chunks, t.bytes), data)).toBe(0);
});

test("data of another realm is written", () => {
  const data = runInNewContext(
    "[new Date(0), new Map([[1, 2]]), new Set([1]), new Uint8Array(1), { a: 1 }]",
  );
  const type = t.tuple(t.date, t.map(t.int, t.int), t.set(t.int), t.bytes, t.record(t.int));
  expect(marshal(data, type)).toBe('["1970-01-01T00:00:00.000Z", [[1, 2]], [1], "AA==", {"a": 1}]');
});

test("load takes a Response, and parse options", async () => {
  expect(await load(new Response("[1,]"), t.array(t.int))).toEqual([1]);
  await expect(load("[1,]", t.array(t.int), 8n)).rejects.toMatchObject({ line: 1 });
  await expect(load("1", undefined)).rejects.toThrow("the type must be a descriptor");
});

test.each([
  () => marshal(1, undefined),
  () => marshal(1, t.int, 5),
  () => store(null, 1, t.int),
  () => unmarshal(undefined, t.int),
  () => unmarshal("1", t.array),
  () => t.int.fromJSON(1),
  () => t.literal(NaN),
  () => t.enum([]),
  () => t.enum("ab"),
  () => t.array(Number),
  () => t.array(t.int, 3),
  () => t.array(t.int, { length: -1 }),
  () => t.tuple([t.int]),
  () => t.map(t.int),
  () => t.object({ a: undefined }),
  () => t.object([t.int]),
  () => t.object({}, { unknownKeys: "strip" }),
  () => t.instance(() => {}, {}),
  () => t.union(1, { a: Foo }),
  () => t.union("k", {}),
  () => t.union("k", { a: t.int }),
  () => t.union("id", { a: Foo }),
  () => t.lazy(t.int),
  () =>
    unmarshal(
      "1",
      t.lazy(() => undefined),
    ),
  () => t.custom(t.int, { encode: Number }),
  () => unmarshal("{}", t.object({ a: t.optional(t.uint8, 300) })),
])("wrong argument %# is a TypeError that says what is wanted", (call) => {
  const error = thrownBy(call);
  expect(error).toBeInstanceOf(TypeError);
  expect(error.message).toMatch(/ (must|may) /);
});

test("an unknown key is named, with its object", async () => {
  const type = t.object({ x: t.object({ a: t.optional(t.int) }, { unknownKeys: "error" }) });
  for (const read of Object.values(readers)) {
    await expect(async () => read('{"x": {"b": 1}}', type)).rejects.toMatchObject({
      path: ["x", "b"],
      message: expect.stringMatching(/^(1:13: )?unknown key "b" at \$\.x$/),
    });
  }
});

test.each([
  [t.object({ version: t.int }), { verison: 1 }, "verison"],
  [t.object({ userID: t.int }), { userId: 1 }, "userId"],
  [t.object({ date_of_birth: t.int }), { dateOfBirth: 1 }, "dateOfBirth"],
  [t.union("kind", { a: t.object({}) }), { Kind: "a" }, "Kind"],
  [t.anyOf(t.object({ name: t.int }), t.object({ other: t.int })), { nmae: 1 }, "nmae"],
  [t.object({ line1: t.int, line2: t.int }), { line2: 1 }, undefined],
])("missing key %# is given a near one that is not declared", (type, data, near) => {
  for (const run of [() => unmarshal(JSON.stringify(data), type), () => marshal(data, type)]) {
    const { code, message } = thrownBy(run);
    expect([code, /it has "(.*?)"/.exec(message)?.[1]]).toEqual(["missing-key", near]);
  }
});

test.each([
  [t.int64, "1e2", 100n],
  [t.int64, "-1.50E+1", -15n],
  [t.int64, "9.007199254740993e15", 9007199254740993n],
  [t.uint8, "2500e-1", 250],
  [t.int, "-0e999999999", 0],
  [t.bigint, "1e100", 10n ** 100n],
  [t.int64, "1e-2", "wrong-type"],
  [t.int64, "1.25e1", "wrong-type"],
  // `quoted(float)` writes this, so an `anyOf` of both must go on reading it as a float.
  [t.int64, "1.0", "wrong-type"],
  [t.int64, "1e19", "out-of-range"],
  [t.bigint, "1e999999999", "out-of-range"],
])("a quoted integer %# may have an exponent where it is whole: %s", async (type, text, value) => {
  for (const read of Object.values(readers)) {
    const run = async () => read(`["${text}"]`, t.array(t.quoted(type)));
    expect(await run().catch(({ code }) => [code])).toEqual([value]);
  }
});

test("a client that sent a misspelled key is offered the right one", () => {
  const type = t.object({ fullName: t.string }, { rename: "snake_case" });
  expect(() => unmarshal('{"fullName": ""}', type)).toThrow(
    'it has "fullName", so did you mean "full_name"?',
  );
  expect(() => marshal({ full_name: "" }, type)).toThrow(
    'it has "full_name", so did you mean "fullName"?',
  );
});

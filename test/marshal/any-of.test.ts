import { describe, expect, test } from "vitest";
import { parseJSON } from "../../src/index";
import { marshal, t, toValue, unmarshal, validate } from "../../src/marshal/index";
import { thrownBy } from "../support/cases";
import { readers } from "./ways";

const Small = t.object({ id: t.int });
const Large = t.object({ id: t.int, name: t.string });
const Versioned = t.anyOf(
  t.object({ v: t.literal(1), a: t.string }),
  t.object({ v: t.literal(2), b: t.int }),
);
const Any = t.anyOf(
  t.literal(null),
  t.float,
  t.string,
  t.array(t.lazy(() => Any)),
  t.record(t.lazy(() => Any)),
);

describe.each([
  ["kinds", t.array(t.anyOf(t.int, t.string, Small)), [1, "a", { id: 2 }], '[1, "a", {"id": 2}]'],
  ["numbers", t.array(t.anyOf(t.uint8, t.float)), [1, 300, 0.5], "[1, 300.0, 0.5]"],
  [
    "strings",
    t.array(t.anyOf(t.date, t.string)),
    [new Date(0), "now"],
    '["1970-01-01T00:00:00.000Z", "now"]',
  ],
  ["arrays", t.anyOf(t.array(t.int), t.array(t.string)), ["a"], '["a"]'],
  ["a numeric tag", Versioned, { v: 2, b: 1 }, '{"v": 2, "b": 1}'],
  [
    "the one that declares every key",
    t.anyOf(Small, Large),
    { id: 1, name: "" },
    '{"id": 1, "name": ""}',
  ],
  [
    "the same, behind wrappers",
    t.anyOf(t.nullable(Small), t.anyOf(t.lazy(() => Large))),
    { id: 1, name: "" },
    '{"id": 1, "name": ""}',
  ],
  [
    "a record, which keeps every key",
    t.anyOf(Small, t.record(t.int)),
    { id: 1, x: 2 },
    '{"id": 1, "x": 2}',
  ],
  [
    "a Date, which is no empty object",
    t.anyOf(t.object({}), t.date),
    new Date(0),
    '"1970-01-01T00:00:00.000Z"',
  ],
  [
    "a Set, which has a size",
    t.anyOf(t.object({ size: t.int }), t.set(t.int)),
    new Set([7]),
    "[7]",
  ],
  [
    "a Map, which has a size",
    t.anyOf(t.object({ size: t.int }), t.map(t.int, t.int)),
    new Map([[7, 8]]),
    "[[7, 8]]",
  ],
  ["an optional choice", t.object({ a: t.anyOf(t.int, t.optional(t.string)) }), {}, "{}"],
  ["recursion", Any, { a: [null, 1.5, { b: "c" }] }, '{"a": [null, 1.5, {"b": "c"}]}'],
])("%s", (_name, type, data, text) => {
  test("is written", () => {
    expect(marshal(data, type)).toBe(text);
    expect(toValue(data, type).as(type)).toStrictEqual(data);
  });

  test("is read in every way", async () => {
    for (const read of Object.values(readers)) expect(await read(text, type)).toStrictEqual(data);
  });
});

const Owner = t.anyOf(t.string, Small, Large);
const ADA = { id: 1, name: "Ada" };
const inside = (type) => t.object({ in: type });

test.each([
  ["a key that none declares", Owner, { ...ADA, new: 0 }, ADA],
  ["a larger choice that does not fit", Owner, { id: 1, name: 2 }, { id: 1 }],
  ["members further inside", t.anyOf(inside(Small), inside(Large)), { in: ADA }, { in: ADA }],
  ["those of elements", t.anyOf(t.array(Small), t.array(Large)), [{ ...ADA, new: 0 }], [ADA]],
  [
    "all that is inside a member",
    t.anyOf(t.object({ a: t.int, b: t.int }), inside(Large)),
    { a: 1, b: 2, in: ADA },
    { in: ADA },
  ],
  ["the first among equals", t.anyOf(t.object({ name: t.string }), Small), ADA, { name: "Ada" }],
  [
    "the first among equals, though a later one declares every key",
    t.anyOf(inside(Large), t.object({ in: Small, x: t.int })),
    { in: ADA, x: 0 },
    { in: ADA },
  ],
  [
    "a field that omit has removed",
    t.anyOf(t.omit(t.extend(Large, { other: t.rest(t.json) }), ["name"]), Large),
    ADA,
    ADA,
  ],
])("the choice that leaves out the fewest members: %s", async (_name, type, data, kept) => {
  expect(JSON.parse(marshal(data, type))).toEqual(kept);
  for (const read of Object.values(readers)) {
    expect(await read(JSON.stringify(data), type)).toStrictEqual(kept);
  }
});

test("a member that is left out may be cyclic", () => {
  const data = { ...ADA };
  data.self = data;
  expect(marshal(data, Owner)).toBe('{"id": 1, "name": "Ada"}');
});

const Id = t.quoted(t.int64);
const LONG = "9007199254740993";

test.each([
  [t.anyOf(Id, t.string), '"12e4"', "12e4"],
  [t.anyOf(Id, t.quoted(t.float)), '"1e+21"', 1e21],
  [t.anyOf(Id, t.boolean), '"12e4"', 120000n],
  [t.anyOf(Id, t.date), '"12e4"', 120000n],
  [t.anyOf(t.array(Id), t.array(t.string)), '["1", "12e4"]', ["1", "12e4"]],
  [t.anyOf(t.float, t.int64), LONG, BigInt(LONG)],
  [t.anyOf(t.float, t.uint8), LONG, 2 ** 53],
  [t.anyOf(t.quoted(t.float), t.string), `"${LONG}"`, LONG],
  [
    t.anyOf(inside(t.anyOf(t.float, t.uint8)), inside(t.bigint)),
    `{"in": ${LONG}}`,
    { in: BigInt(LONG) },
  ],
])("lenient reading %# counts only where no choice fits without it", async (type, text, data) => {
  for (const read of Object.values(readers)) {
    expect(await read(`[${text}]`, t.array(type))).toStrictEqual([data]);
  }
});

test("nested choices that all fit, and all leave something out, take linear time", () => {
  let calls = 0;
  const count = (value) => (calls++, value);
  const id = t.custom(t.int, { encode: count, decode: count });
  const next = t.optional(t.lazy(() => Chain));
  const Chain = t.anyOf(t.object({ next, id, a: t.int }), t.object({ next, id, b: t.int }));
  const nest = (members) =>
    Array.from({ length: 60 }).reduce((inner) => ({ next: inner, ...members }), members);
  const [data, kept] = [nest({ id: 1, a: 1, b: 2 }), nest({ id: 1, a: 1 })];
  expect(unmarshal(JSON.stringify(data), Chain)).toEqual(kept);
  expect(JSON.parse(marshal(data, Chain))).toEqual(kept);
  expect(calls).toBe(2 * 61);
});

test.each([
  [t.anyOf(t.int, t.string), true, "wrong-type", [], "an integer or string"],
  [t.anyOf(t.uint8, t.string), 300, "out-of-range", [], "0 to 255"],
  [t.anyOf(t.literal("a"), t.literal("b")), "c", "invalid-value", [], '"a" or "b"'],
  [Versioned, { b: "x", v: 2 }, "wrong-type", ["b"], "an integer"],
  [Versioned, { v: 2 }, "missing-key", [], '"b"'],
  [t.anyOf(Small, t.object({ b: t.int })), { b: "x" }, "wrong-type", ["b"], "an integer"],
  [t.anyOf(Small, t.object({ b: Small })), { b: { id: "" } }, "wrong-type", ["b", "id"], "integer"],
  [t.anyOf(t.array(t.string), t.array(t.int)), [1, 2, null], "wrong-type", [2], "an integer"],
])("error %# is that of the choice that got furthest", async (type, data, code, path, words) => {
  const error = { code, path, message: expect.stringContaining(words) };
  expect(thrownBy(() => marshal(data, type))).toMatchObject(error);
  for (const read of Object.values(readers)) {
    await expect(async () => read(JSON.stringify(data), type)).rejects.toMatchObject(error);
  }
});

test("validate gives every fault of that choice, and none of another's", () => {
  const type = t.anyOf(t.array(t.string), t.array(t.int));
  const { issues } = validate("[1, 2, null, 3, true]", type);
  expect(issues.map(({ path }) => path)).toEqual([[2], [4]]);
});

test("a callback runs once for a value, however deep the choices nest", () => {
  let calls = 0;
  const count = (value) => (calls++, value);
  const leaf = t.custom(t.int, { encode: count, decode: count });
  const next = t.lazy(() => Nested);
  const Nested = t.anyOf(leaf, t.tuple(next, t.int), t.tuple(next, t.string));
  const nest = (core) => Array.from({ length: 60 }).reduce((inner) => [inner, "x"], core);

  expect(unmarshal(JSON.stringify(nest(1)), Nested)).toEqual(nest(1));
  expect(calls).toBe(1);
  expect(thrownBy(() => unmarshal(JSON.stringify(nest(true)), Nested)).path).toHaveLength(60);
  calls = 0;
  expect(marshal(nest(1), Nested, { pretty: false })).toBe(JSON.stringify(nest(1)));
  // A conversion may take any data, so it is asked at each level.
  expect(calls).toBe(61);
});

test("a cycle is not taken for a choice that does not fit", () => {
  const type = t.anyOf(t.array(t.lazy(() => type)), t.array(t.int));
  const loop = [];
  loop.push(loop);
  expect(thrownBy(() => marshal(loop, type)).code).toBe("cycle");
});

test("a ref inside is a TypeError: at once, or behind a lazy when it is first used", () => {
  const Holder = t.object({ a: t.optional(t.ref(Small)) });
  expect(() => t.anyOf(t.int, Holder)).toThrow("may not hold a ref");
  const type = t.anyOf(
    t.int,
    t.lazy(() => Holder),
  );
  expect(() => unmarshal("1", type)).toThrow("may not hold a ref");
  expect(() => marshal(1, type)).toThrow("may not hold a ref");
});

test.each([
  ["a field", t.object({ type: t.string })],
  ["a literal", t.object({ str: t.literal("a") })],
  ["a tag", t.union("str", { a: t.object({}) })],
])("a JSONValue goes to json, though an earlier choice names its getter as %s", (_name, choice) => {
  expect(marshal(parseJSON("[1]"), t.anyOf(choice, t.json))).toBe("[1]");
});

describe("nested conversions that make new objects", () => {
  const chain = (depth, end) => (depth === 0 ? end : { next: chain(depth - 1, end) });

  test.each([
    ["copy all that is inside", structuredClone, ["a", "a"]],
    ["put the same value under other keys", (next) => next, ["a", "b"]],
    ["do both", structuredClone, ["a", "b"]],
  ])("take linear time where they %s", (_name, copy, keys) => {
    let calls = 0;
    const link = (key, kind) =>
      t.custom(t.object({ [key]: t.lazy(() => Chain), kind }), {
        encode: ({ next }) => (calls++, { [key]: copy(next), kind: 1 }),
        decode: (wire) => ({ next: wire[key] }),
      });
    const Chain = t.anyOf(t.int, link(keys[0], t.string), link(keys[1], t.int));
    expect(unmarshal(marshal(chain(60, 7), Chain), Chain)).toEqual(chain(60, 7));
    expect(calls).toBeLessThan(60 * 20);
  });
});

test("a shared callback runs once for each place, though the values are equal", () => {
  let calls = 0;
  const number = () => ++calls;
  const list = t.array(t.custom(t.int, { encode: number, decode: number }));
  const type = t.anyOf(t.tuple(list, t.string), t.tuple(list, t.int));
  expect(marshal([[0, 0, 0], 0], type)).toBe("[[1, 2, 3], 0]");
  expect(unmarshal("[[0, 0, 0], 0]", type)).toEqual([[4, 5, 6], 0]);
});

test("a fault that an earlier choice found has the path of the choice that is reported", () => {
  const Id = t.custom(t.int, { encode: String, decode: Number });
  const type = t.anyOf(t.object({ id: t.field("a", Id) }), t.object({ n: t.int, id: Id }));
  expect(thrownBy(() => marshal({ id: 1, n: 1, other: 1 }, type)).path).toEqual(["id"]);
});

test("what the style refuses rules out no choice, and does no harm in one that is dropped", () => {
  const type = t.anyOf(t.object({ id: t.int, x: t.float }), Small);
  const error = thrownBy(() => marshal({ id: 1, x: NaN }, type));
  expect(error).toMatchObject({ code: "not-finite", path: ["x"] });
  const Either = t.anyOf(t.object({ a: t.string, b: t.int }), t.object({ b: t.string }));
  expect(marshal({ a: "\ud800", b: "\n" }, Either, { canonical: true })).toBe('{"b":"\\n"}');
});

test("a choice is indented by its depth", () => {
  const type = t.object({ a: t.anyOf(t.array(Large), t.array(Small)) });
  const data = { a: Array.from({ length: 2000 }, (_, id) => ({ id })) };
  expect(marshal(data, type, { indent: 2 })).toBe(JSON.stringify(data, null, 2));
});

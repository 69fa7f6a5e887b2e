import { describe, expect, test } from "vitest";
import { Decimal, parseJSON } from "../../src/index";
import { marshal, t, unmarshal } from "../../src/marshal/index";
import { readCases } from "../support/cases";

const Node = t.ref(t.object({ v: t.int, next: t.lazy(() => Node) }));
const ring = { v: 1, next: { v: 2 } };
ring.next.next = ring;

describe("what Nim wrote", () => {
  const leaf = { v: 3, next: null };
  const meanings = {
    "an object": [
      t.object({
        id: t.int64,
        name: t.string,
        weight: t.float,
        color: t.enum(["red", "green"]),
        tags: t.array(t.string),
        ok: t.boolean,
      }),
      {
        id: 9007199254740993n,
        name: "a/é\n",
        weight: 2,
        color: "green",
        tags: ["x", "y"],
        ok: true,
      },
    ],
    "an empty sequence": [t.array(t.int), []],
    "two nodes in a cycle": [Node, ring],
    "one node twice, then nil": [t.array(Node), [leaf, leaf, null]],
    "a tuple": [t.tuple(t.int, t.string), [1, "a"]],
  };

  test.each(readCases("nim-marshal.json"))("$why", ({ why, text, writtenBack }) => {
    const [type, data] = meanings[why];
    const read = unmarshal(text, type);
    expect(read).toStrictEqual(data);
    // The ids in the output show which objects are the same.
    expect(marshal(read, type)).toBe(writtenBack ? text : marshal(data, type));
  });
});

// People keep this text in files. A change that fails here breaks their data.
describe("the stored format", () => {
  const fields = {
    name: [t.string, "a/é\n"],
    count: [t.int8, -3],
    id: [t.uint64, 2n ** 64n - 1n],
    weight: [t.float, 2],
    price: [t.decimal, new Decimal("19.90")],
    at: [t.date, new Date(Date.UTC(2024, 1, 29, 12))],
    key: [t.bytes, new Uint8Array([0, 255, 16, 251])],
    color: [t.enum(["red", "green"]), "green"],
    tags: [t.set(t.string), new Set(["y", "x"])],
    pair: [t.tuple(t.int, t.boolean), [1, true]],
    totals: [t.record(t.int), { b: 1, a: 2 }],
    names: [t.map(t.int, t.string), new Map([[7, "seven"]])],
    note: [t.optional(t.string), undefined],
    parent: [t.nullable(t.int), null],
    shape: [
      t.union("kind", { circle: t.object({ radius: t.float }) }),
      { radius: 0.5, kind: "circle" },
    ],
    ring: [Node, ring],
    last: [Node, ring.next],
    extra: [t.json, parseJSON("[2.50,{}]")],
  };
  const column = (index) =>
    Object.fromEntries(Object.entries(fields).map(([key, row]) => [key, row[index]]));
  const [type, data] = [t.object(column(0)), column(1)];

  test.each(readCases("marshal-format.json"))("$why", ({ text, options }) => {
    expect(marshal(data, type, options)).toBe(text);
    const read = unmarshal(text, type);
    expect({ ...read, extra: String(read.extra) }).toEqual({ ...data, extra: "[2.50,{}]" });
    expect(read.last).toBe(read.ring.next);
  });
});

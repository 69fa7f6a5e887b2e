import { describe, expect, test } from "vitest";
import { JSONValue, parseJSON } from "../../src/index";
import { marshal, t, toValue, unmarshal } from "../../src/marshal/index";
import { thrownBy } from "../support/cases";
import { openAll, readers } from "./ways";

class Box {}
const Item = t.object({ v: t.int });
const recursive = (build) => {
  const type = build(t.lazy(() => type));
  return type;
};
const tied = (container, tie) => (tie(container), container);

describe.each([
  ["an object", (self) => t.object({ me: self }), tied({}, (o) => (o.me = o)), (o) => o.me],
  [
    "an instance",
    (self) => t.instance(Box, { me: self }),
    tied(new Box(), (o) => (o.me = o)),
    (o) => o.me,
  ],
  [
    "a union",
    (self) => t.union("k", { a: t.lazy(() => t.object({ me: self })) }),
    tied({ k: "a" }, (o) => (o.me = o)),
    (o) => o.me,
  ],
  ["a record", t.record, tied({}, (o) => (o.me = o)), (o) => o.me],
  ["an array", t.array, tied([], (a) => a.push(a)), (a) => a[0]],
  ["a tuple", t.tuple, tied([], (a) => a.push(a)), (a) => a[0]],
  ["a set", t.set, tied(new Set(), (s) => s.add(s)), (s) => [...s][0]],
  ["a map", (self) => t.map(self, self), tied(new Map(), (m) => m.set(m, m)), (m) => m.get(m)],
  [
    "wrappers",
    (self) => t.nullable(t.optional(t.lazy(() => t.array(self)))),
    tied([], (a) => a.push(a)),
    (a) => a[0],
  ],
])("a cycle through %s", (_name, build, data, inside) => {
  test("comes back with ref, and with a ref to a ref", async () => {
    for (const wrap of [t.ref, (type) => t.ref(t.ref(type))]) {
      const type = recursive((self) => wrap(build(self)));
      for (const read of Object.values(readers)) {
        const copy = await read(marshal(data, type), type);
        expect(inside(copy)).toBe(copy);
        expect(copy).toStrictEqual(data);
      }
    }
  });

  test("is refused without", () => {
    expect(thrownBy(() => marshal(data, recursive(build))).code).toBe("cycle");
  });
});

test("a cycle is named where it closes", () => {
  const type = recursive((self) => t.object({ next: self }));
  const a = tied({}, (o) => (o.next = { next: o }));
  expect(thrownBy(() => marshal(a, type)).path).toEqual(["next", "next"]);
  const node = tied(new JSONValue(), (v) => v.set("next", v));
  expect(thrownBy(() => node.as(type))).toMatchObject({ code: "cycle", path: ["next"] });
});

test("cyclic data is no fault where the descriptor comes to an end", () => {
  const a = tied({ v: 1 }, (o) => (o.me = o));
  expect(marshal(a, t.object({ me: Item }))).toBe('{"me": {"v": 1}}');
  expect(
    marshal(
      a,
      recursive((self) => t.object({ me: t.ref(self) })),
    ),
  ).toBe('{"me": [1, {"me": 1}]}');
});

test.each([
  [undefined, '{"z": [1, {"v": 1}], "a": 1}'],
  [{ keyOrder: "sorted" }, '{"a": [1, {"v": 1}], "z": 1}'],
  [{ keyOrder: () => 1 }, '{"a": [1, {"v": 1}], "z": 1}'],
  [{ canonical: true }, '{"a":[1,{"v":1}],"z":1}'],
])("the payload comes first under %o", async (options, text) => {
  const item = { v: 1 };
  for (const type of [t.object({ z: t.ref(Item), a: t.ref(Item) }), t.record(t.ref(Item))]) {
    expect(marshal({ z: item, a: item }, type, options)).toBe(text);
    for (const read of Object.values(readers)) {
      const { a, z } = await read(text, type);
      expect(a).toBe(z);
    }
  }
});

test("ids are exact integers of any size and sign", () => {
  const text =
    '[[9007199254740992, {"v": 1}], [9007199254740993, {"v": 2}], [-1, {"v": 3}], 9007199254740993, -1]';
  const items = unmarshal(text, t.array(t.ref(Item)));
  expect(items.map(({ v }) => v)).toEqual([1, 2, 3, 2, 3]);
  expect(items[3]).toBe(items[1]);
});

test.each([
  ["later in the text", '{"b": 1, "a": [1, {"v": 1}]}'],
  ["in an undeclared member", '{"x": [1, {"v": 1}], "b": 1, "a": null}'],
  ["in a shadowed member", '{"a": [1, {"v": 1}], "b": 1, "a": null}'],
])("an id whose payload is %s dangles", (_where, text) => {
  const type = t.object({ a: t.ref(Item), b: t.ref(Item) });
  expect(thrownBy(() => unmarshal(text, type, { duplicateKeys: "last" }))).toMatchObject({
    code: "invalid-value",
    path: ["b"],
  });
});

test("descriptors that are built alike are one type", () => {
  const list = () => recursive((self) => t.ref(t.object({ next: self })));
  const endless = () => t.ref(t.object({ next: t.lazy(endless) }));
  const a = tied({}, (o) => (o.next = o));
  for (const build of [list, endless]) {
    const text = marshal([a, a], t.tuple(build(), build()));
    expect(text).toBe('[[1, {"next": 1}], 1]');
    const [first, second] = unmarshal(text, t.tuple(build(), build()));
    expect(second).toBe(first);
  }
});

test("one object has an id for each type, and a primitive a new one each time", () => {
  const item = { v: 1 };
  const type = t.tuple(t.ref(Item), t.ref(t.object({})), t.ref(Item));
  expect(marshal([item, item, item], type)).toBe('[[1, {"v": 1}], [2, {}], 1]');
  expect(marshal([5, 5], t.array(t.ref(t.int)))).toBe("[[1, 5], [2, 5]]");
});

test("a custom value can be shared, but cannot contain itself", () => {
  const conversions = { encode: ({ me }) => [me], decode: ([me]) => ({ me }) };
  const type = recursive((self) => t.ref(t.custom(t.tuple(self), conversions)));
  const [first, second] = unmarshal("[[1, [null]], 1]", t.array(type));
  expect(second).toBe(first);
  expect(marshal([first, first], t.array(type))).toBe("[[1, [null]], 1]");
  first.me = first;
  expect(thrownBy(() => marshal(first, type)).code).toBe("cycle");
  expect(
    thrownBy(() =>
      marshal(
        first,
        recursive((self) => t.custom(t.tuple(self), conversions)),
      ),
    ).code,
  ).toBe("cycle");
  expect(thrownBy(() => unmarshal("[1, [1]]", type)).code).toBe("invalid-value");
});

describe("depth", () => {
  const List = recursive((self) => t.nullable(t.object({ next: self })));
  const textOf = (depth) => '{"next": '.repeat(depth) + "null" + "}".repeat(depth);
  const listOf = (depth) => Array.from({ length: depth }).reduce((next) => ({ next }), null);

  test("the default limit is within reach in both directions", () => {
    const text = textOf(1024);
    expect(marshal(unmarshal(text, List), List)).toBe(text);
    expect(marshal(openAll(parseJSON(text)).as(List), List)).toBe(text);
    expect(thrownBy(() => marshal(listOf(1025), List)).code).toBe("too-deep");
  });

  test("so it is through a conversion, and a ref at each level needs only the limit raised", () => {
    const same = { encode: (value) => value, decode: (value) => value };
    const Converted = recursive((self) => t.nullable(t.custom(t.object({ next: self }), same)));
    expect(marshal(unmarshal(textOf(1024), Converted), Converted)).toBe(textOf(1024));
    const Linked = recursive((self) => t.ref(t.object({ next: self })));
    const text = marshal(listOf(1024), Linked, { maxDepth: -1 });
    expect(marshal(unmarshal(text, Linked, { maxDepth: -1 }), List)).toBe(textOf(1024));
  });

  test("the end of the stack is too-deep", () => {
    expect(thrownBy(() => marshal(listOf(100_000), List, { maxDepth: -1 })).code).toBe("too-deep");
    const node = Array.from({ length: 100_000 }).reduce((next) => new JSONValue({ next }), null);
    expect(thrownBy(() => node.as(List)).code).toBe("too-deep");
  });
});

describe("toValue", () => {
  const shared = { v: 1 };
  const Ref = t.ref(Item);

  test.each([
    [t.object({ z: Ref, a: Ref }), { z: shared, a: shared }, '{"z":[1,{"v":1}],"a":1}'],
    [t.record(t.array(Ref)), { z: [shared], a: [shared] }, '{"z":[[1,{"v":1}]],"a":[1]}'],
    [
      t.object({ y: t.object({ z: Ref, n: t.int, a: Ref }), b: t.int }),
      { y: { z: shared, n: 0, a: shared }, b: 0 },
      '{"b":0,"y":{"z":[1,{"v":1}],"n":0,"a":1}}',
    ],
    [
      t.object({ n: t.int, a: Ref, z: Ref }),
      { n: 0, a: shared, z: shared },
      '{"a":[1,{"v":1}],"n":0,"z":1}',
    ],
  ])("orders just the objects whose sorting would put an id first: %#", (type, data, text) => {
    expect(toValue(data, type).toString()).toBe(text);
    expect(unmarshal(text, type)).toEqual(data);
  });
});

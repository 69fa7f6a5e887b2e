import { describe, expect, test } from "vitest";
import { parseJSON } from "../../src/index";
import { t, unmarshal, validate } from "../../src/marshal/index";
import { thrownBy } from "../support/cases";
import { readers } from "./ways";

const To = t.object({ to: t.string });
const Shape = t.union("kind", { dot: t.object({}), box: t.object({ id: t.int }) });
const Open = t.object({ other: t.rest(t.int) });
const Pairs = t.map(t.int, t.int);
const { bytes, load, generated } = readers;

describe.each([
  ["a field", To, '{"to": "a", "to": "b"}', ["to"], { to: "b" }],
  ["a field, with an escape", To, '{"to": 0, "\\u0074o": "b"}', ["to"], { to: "b" }],
  ["an undeclared member", To, '{"x": 1, "to": "b", "x": 2}', ["x"], { to: "b" }],
  [
    "a value that is left out",
    To,
    '{"to": "b", "x": [{"é": 1, "é": 2}]}',
    ["x", 0, "é"],
    { to: "b" },
  ],
  ["a record", t.record(t.int), '{"a": null, "a": 1}', ["a"], { a: 1 }],
  ["a rest", Open, '{"a": 0, "a": 1}', ["a"], { other: { a: 1 } }],
  ["a tag", Shape, '{"kind": "dot", "id": 1, "kind": "box"}', ["kind"], { kind: "box", id: 1 }],
  ["a set's element", t.set(To), '[{"to": "a", "to": "b"}]', [0, "to"], new Set([{ to: "b" }])],
  ["a map", Pairs, "[[1, 2], [1, 3]]", [1], new Map([[1, 3]])],
  [
    "a map, in another spelling",
    t.map(t.quoted(t.int), t.int),
    '[["1", 2], [1, 3]]',
    [1],
    new Map([[1, 3]]),
  ],
])("a repeated key of %s", (_name, type, text, path, data) => {
  const error = { code: "duplicate-key", path };

  test("is an error by default", async () => {
    for (const options of [undefined, { maxDepth: 9 }]) {
      for (const read of [unmarshal, bytes, load, generated]) {
        await expect(async () => read(text, type, options)).rejects.toMatchObject(error);
      }
      expect(validate(text, type, options).issues).toMatchObject([error]);
    }
  });

  test("has its last value if the caller says so, as in a tree", async () => {
    for (const read of Object.values(readers)) {
      expect(await read(text, type, { duplicateKeys: "last" })).toStrictEqual(data);
    }
    expect(parseJSON(text).as(type)).toStrictEqual(data);
  });
});

test("a repeated key inside json is an error too", () => {
  expect(thrownBy(() => unmarshal('[{"a": 1, "a": 2}]', t.array(t.json))).path).toEqual([0, "a"]);
});

test("a map in a tree has the rule by which that was parsed", () => {
  const tree = parseJSON("[[1, 2], [1, 3]]", { duplicateKeys: "error" });
  expect(thrownBy(() => tree.as(Pairs)).code).toBe("duplicate-key");
});

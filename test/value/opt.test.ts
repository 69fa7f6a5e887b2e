import { expect, test } from "vitest";
import { opt, parseJSON } from "../../src/index";
import { thrownBy } from "../support/cases";

const root = parseJSON('{"a":[{"b":7},null],"name":1,"length":2,"call":3,"str":4,"0":5,"then":6}');
const number = { fromJSON: (value) => value.number };

test("a chain gives the node, or undefined", () => {
  expect(opt(root).a[0].b()).toBe(root.get("a", 0, "b"));
  expect(opt(root, "a", 0).b()).toBe(root.get("a", 0, "b"));
  expect([
    opt(root).a[5].b(),
    opt(root).name.x.y(),
    opt(root).a.length(),
    opt(undefined).a(),
  ]).toEqual(Array(4).fill(undefined));
});

test("any key works, and a chain is no promise", async () => {
  const chain = opt(root);
  expect(
    [chain.name, chain.length, chain.call, chain.str, chain[0], opt(root, "then")].map((end) =>
      end(number),
    ),
  ).toEqual([1, 2, 3, 4, 5, 6]);
  expect([chain.then, chain[Symbol.iterator]]).toEqual([undefined, undefined]);
  expect((await chain.name)(number)).toBe(1);
});

test("a fallback stands in for what is missing or null, and not for a wrong type", () => {
  expect([
    opt(root).a[0].b(number, 0),
    opt(root).a[1](number, 0),
    opt(root).x.y(number, undefined),
  ]).toEqual([7, 0, undefined]);
  expect(thrownBy(() => opt(root).a(number, 0)).code).toBe("wrong-type");
});

test("with no fallback, the error has the step that failed and the whole path", () => {
  const error = thrownBy(() => opt(root).a[0].c[2].d(number));
  expect(error).toMatchObject({ code: "missing-key", path: ["a", 0], column: 7 });
  expect(error.message).toMatch(/the key "c" at \$\.a\[0\].*\$\.a\[0\]\.c\[2\]\.d$/);
});

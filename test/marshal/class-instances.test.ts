import { expect, test } from "vitest";
import { toJSON } from "../../src/index";
import { marshal, t } from "../../src/marshal/index";
import { OBJECTS } from "../support/objects";

test.each([
  ["a class with a private field", "name", "Ada"],
  ["a class with a getter of its tag", "name", "Ada"],
  ["an iterable class", "name", "Ada"],
  ["a class with then", "name", "Ada"],
  ["a proxy of an instance", "name", "Ada"],
  ["an object with no prototype", "name", "Ada"],
  ["an object of another realm", "name", "Ada"],
  ["a subclass of Map", "name", "cache"],
  ["Error", "name", "RangeError"],
  ["DOMException", "name", "AbortError"],
  ["File", "name", "a.txt"],
  ["RegExp", "source", "a"],
  ["URL", "href", "http://a/b"],
  ["Request", "url", "http://a/b"],
])("marshal reads a field of %s, beside an optional one that it lacks", (name, key, value) => {
  const type = t.object({ [key]: t.string, note: t.optional(t.string) });
  expect(marshal(OBJECTS[name], type)).toBe(`{"${key}": "${value}"}`);
});

test.each(["Map", "Promise"])("a %s with none of the fields is refused", (name) => {
  expect(() => marshal(OBJECTS[name], t.object({ a: t.optional(t.string) }))).toThrow(
    expect.objectContaining({ code: "wrong-type" }),
  );
});

test.each(["an object with no prototype", "a query of Fastify's", "an object of another realm"])(
  "%s is a plain object",
  (name) => {
    const object = OBJECTS[name];
    expect(toJSON(object)).toBe('{"name":"Ada"}');
    expect(marshal(object, t.record(t.string))).toBe('{"name": "Ada"}');
    expect(t.record(t.string)["~standard"].validate(object)).toEqual({ value: { name: "Ada" } });
  },
);

test("a subclass of Map is a map", () => {
  expect(marshal(OBJECTS["a subclass of Map"], t.map(t.string, t.string))).toBe('[["a", "b"]]');
});

test("an optional descriptor takes undefined as a Standard Schema", () => {
  expect(t.optional(t.int)["~standard"].validate(undefined)).toStrictEqual({ value: undefined });
  expect(t.optional(t.int, 7)["~standard"].validate(undefined)).toStrictEqual({ value: 7 });
});

import { expect, test } from "vitest";
import { parse, stringify } from "../../src/native/index";
import { OBJECTS } from "../support/objects";

test.each([
  "a class with a private field",
  "a class with a getter of its tag",
  "a class with toJSON",
  "a proxy of an instance",
  "an object with no prototype",
  "a query of Fastify's",
  "an object of another realm",
  "DOMException",
  "File",
  "URL",
])("stringify writes %s as the built-in does", (name) => {
  const item = OBJECTS[name];
  expect(stringify(item)).toBe(JSON.stringify(item));
  expect(stringify(item, (_key, value) => value)).toBe(JSON.stringify(item));
});

test.each(Object.entries(OBJECTS))("a reviver's result is kept as it is: %s", (_name, item) => {
  expect(parse("[0]", (key, value) => (key ? item : value))[0]).toBe(item);
});

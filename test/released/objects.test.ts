import { describe, expect, test } from "vitest";
import { loadLibrary, root } from "../support/entry-points.mjs";
import { exampleProject } from "../support/example-project";
import { RELEASES } from "./library.mjs";
import { OBJECTS } from "./objects.mjs";
import { buildRelease } from "./releases";

const current = await loadLibrary(root);

/** Writes one property of an object, beside an optional field that it lacks. */
function marshalField({ marshal: { marshal, t } }, object, key) {
  const type = typeof object[key] === "number" ? t.int : t.string;
  return marshal(object, t.object({ [key]: type, note: t.optional(t.string) }));
}

const FIELDS = ["name", "href", "url", "source", "size", "byteLength"];

const USES = {
  stringify: ({ native }, item) => native.stringify([item]),
  "stringify with a replacer": ({ native }, item) => native.stringify([item], (_, value) => value),
  serialize: ({ native }, item) => native.serialize([item]),
  "a reviver": ({ native }, item) => native.parse("[0]", (k, v) => (k ? item : v))[0] === item,
  toJSON: ({ index }, item) => index.toJSON([item]),
  convert: ({ index }, item) => index.toJSON([item], { convert: (each) => ({ ...each }) }),
  "new JSONValue": ({ index }, item) => new index.JSONValue([item]).toString(),
  "t.object": (library, item) =>
    marshalField(library, item, FIELDS.find((key) => key in item) ?? "name"),
  "t.record": ({ marshal: { marshal, t } }, item) => marshal(item, t.record(t.string)),
  "t.map": ({ marshal: { marshal, t } }, item) => marshal(item, t.map(t.string, t.string)),
  "t.set": ({ marshal: { marshal, t } }, item) => marshal(item, t.set(t.string)),
  "t.date": ({ marshal: { marshal, t } }, item) => marshal(item, t.date),
  "t.bytes": ({ marshal: { marshal, t } }, item) => marshal(item, t.bytes),
};

function outcomeOf(library, use, make) {
  try {
    return { result: use(library, make()) };
  } catch (error) {
    return { error: String(error) };
  }
}

describe.each(RELEASES)("what release %s took", async (commit) => {
  const released = await buildRelease(commit);

  test.runIf(released).each(Object.entries(USES))("in %s gives the same result", (_name, use) => {
    const [before, now] = [{}, {}];
    for (const [name, make] of Object.entries(OBJECTS)) {
      const outcome = outcomeOf(released, use, make);
      if (outcome.error) continue;
      before[name] = outcome;
      now[name] = outcomeOf(current, use, make);
    }
    expect(before).not.toEqual({});
    expect(now).toEqual(before);
  });
});

test.each([
  ["a class with a private field", "name", '{"name": "Ada"}'],
  ["DOMException", "name", '{"name": "AbortError"}'],
  ["File", "name", '{"name": "a.txt"}'],
  ["URL", "href", '{"href": "http://a/b"}'],
])("marshal reads a getter of %s", (name, key, text) => {
  expect(marshalField(current, OBJECTS[name](), key)).toBe(text);
});

test.each([
  "a class with a private field",
  "a class with a getter of its tag",
  "DOMException",
  "File",
])("stringify writes %s as the built-in does", (name) => {
  const item = OBJECTS[name]();
  expect(current.native.stringify(item)).toBe(JSON.stringify(item));
});

test.each(["Map", "Promise"])("a %s with none of the fields is refused", (name) => {
  const { marshal, t } = current.marshal;
  expect(() => marshal(OBJECTS[name](), t.object({ a: t.optional(t.string) }))).toThrow(
    expect.objectContaining({ code: "wrong-type" }),
  );
});

test("a query of Fastify's is a plain object", () => {
  const { marshal, t } = current.marshal;
  const query = OBJECTS["a query of Fastify's"]();
  expect(current.index.toJSON(query)).toBe('{"name":"Ada"}');
  expect(marshal(query, t.record(t.string))).toBe('{"name": "Ada"}');
  expect(t.record(t.string)["~standard"].validate(query)).toEqual({ value: { name: "Ada" } });
});

test("an optional descriptor takes undefined as a Standard Schema", () => {
  const { t } = current.marshal;
  expect(t.optional(t.int)["~standard"].validate(undefined)).toStrictEqual({ value: undefined });
  expect(t.optional(t.int, 7)["~standard"].validate(undefined)).toStrictEqual({ value: 7 });
});

describe("in place of the built-in", () => {
  const { run, write } = exampleProject();
  const ROW = '{"id":9007199254740993,"price":0.5,"name":"a\\nb"}';

  test.each(["parse", "stringify"])("%s works", (name) => {
    write(
      `${name}.mjs`,
      `import * as native from "std-json/native";
      JSON.${name} = native.${name};
      const { parse, stringify } = { ...native, ${name}: JSON.${name} };
      const rows = \`[\${Array(20_000).fill(${JSON.stringify(ROW)})}]\`;
      for (const text of ["1", "0.5", '"a"', rows]) console.log(stringify(parse(text)) === text);`,
    );
    expect(run(`${name}.mjs`)).toMatchObject({ status: 0, stdout: "true\n".repeat(4) });
  });
});

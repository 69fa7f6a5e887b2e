// What a schema says beyond the wire form. validate.test.ts has the wire forms themselves.
import Ajv from "ajv";
import Ajv2020 from "ajv/dist/2020.js";
import Fastify from "fastify";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { t, toJSONSchema, validate } from "../../src/marshal/index";

function schemaOf(type, target) {
  const schema = toJSONSchema(type, { target });
  delete schema.$schema;
  return schema;
}

/** Strict Ajv, with no plug-in, must take the schema of both drafts and judge each value as `validate` does. */
function expectAjvAgrees(type, good, bad) {
  const verdicts = [...good.map(() => true), ...bad.map(() => false)];
  const values = [...good, ...bad];
  expect(values.map((value) => validate(JSON.stringify(value), type).ok)).toEqual(verdicts);
  for (const [Draft, target] of [
    [Ajv2020, "draft-2020-12"],
    [Ajv, "draft-07"],
  ]) {
    const isValid = new Draft({ strict: true }).compile(toJSONSchema(type, { target }));
    expect(values.map((value) => isValid(value))).toEqual(verdicts);
  }
}

const STRING = { type: "string" };
const Name = t.meta(t.string, { id: "Name" });

describe("notes", () => {
  test("stand beside the keywords, with the examples in their wire form", () => {
    const notes = { title: "T", description: "D", deprecated: true };
    const type = t.object({ isOn: t.quoted(t.boolean) }, { rename: "snake_case" });
    expect(schemaOf(t.meta(type, { ...notes, examples: [{ isOn: true }] }))).toEqual({
      ...schemaOf(type),
      ...notes,
      examples: [{ is_on: "true" }],
    });
  });

  test("leave out a value that a double would change", () => {
    const id = t.meta(t.optional(t.bigint, 2n ** 53n + 1n), { examples: [1n, 2n ** 53n + 1n] });
    const { properties } = schemaOf(t.object({ id, ratio: t.optional(t.float, NaN) }));
    expect(properties).toEqual({
      id: { type: "integer", examples: [1] },
      ratio: { type: "number" },
    });
  });

  const asRest = (examples) => t.object({ more: t.meta(t.rest(t.int), { examples }) });
  const asVariant = (examples) =>
    t.union("k", { a: t.meta(t.object({ n: t.optional(t.int) }), { examples }) });

  test.each([
    [(examples) => t.meta(t.uint8, { examples }), 300],
    [asRest, null],
    [asRest, 5],
    [asRest, new Map([["a", 1]])],
    [asVariant, null],
    [asVariant, 5],
    [asVariant, new Map([["n", 1]])],
  ])("refuse an example that does not fit: %#", (typeWith, example) => {
    expect(() => toJSONSchema(typeWith([example]))).toThrow(
      expect.objectContaining({ name: "TypeError", message: expect.stringContaining("example") }),
    );
  });

  test("a fallback is the default, unless partial has dropped it", () => {
    const type = t.object({ a: t.nullable(t.optional(t.set(t.string), new Set(["x"]))) });
    expect(schemaOf(type).properties.a.default).toEqual(["x"]);
    expect(JSON.stringify(schemaOf(t.partial(type)))).not.toContain("default");
    expect(schemaOf(t.optional(t.string, ""), "openapi-3.1")).toEqual({ ...STRING, default: "" });
  });

  test("keep a key with an escape apart from one with a backslash", () => {
    const examples = [{ "\\n": 1 }, { "\n": 1 }, { "\\": 1 }, { "\t": 1 }];
    expect(schemaOf(t.meta(t.record(t.int), { examples })).examples).toEqual(examples);
  });

  test("do not stand beside a $ref where that hides them", () => {
    const type = t.array(t.meta(Name, { title: "T" }));
    expect(schemaOf(type).items).toEqual({ $ref: "#/$defs/Name", title: "T" });
    for (const target of ["draft-07", "openapi-3.0"]) {
      const allOf = [{ $ref: "#/definitions/Name" }];
      expect(schemaOf(type, target).items).toEqual({ allOf, title: "T" });
    }
  });
});

describe("a Fastify server", () => {
  const Page = t.object({ size: t.optional(t.int, 10) });
  const Named = t.meta(Page, { id: "Page" });
  const Colour = t.checked(t.string, z.string().regex(/^#[0-9a-f]{6}$/i));

  test.each([
    ["in a union", t.union("kind", { page: Page }), { kind: "page" }],
    ["in a nullable", t.object({ page: t.nullable(Page) }), { page: {} }],
    ["deep in an anyOf", t.anyOf(t.array(t.record(Page)), t.string), [{ a: {} }]],
    ["in a tuple", t.tuple(t.optional(t.int, 1), Page), [1, {}]],
    [
      "in a definition, and in a choice",
      t.object({ a: Named, b: t.nullable(Named) }),
      { a: {}, b: {} },
    ],
    [
      "in two alike definitions",
      t.object({ a: t.meta(Page, { id: "Page" }), b: t.nullable(Named) }),
      { a: {}, b: {} },
    ],
    ["at the root", t.optional(Page, { size: 1 }), {}],
    ["and a pattern with a flag", t.object({ colour: t.optional(Colour, "#FFAA00") }), {}],
  ])("starts with a fallback %s, and takes a good body", async (_where, type, payload) => {
    const schema = { body: toJSONSchema(type, { target: "draft-07" }) };
    const app = Fastify().post("/", { schema }, () => "taken");
    expect((await app.inject({ method: "POST", url: "/", payload })).body).toBe("taken");
    expect(JSON.stringify(toJSONSchema(type, { target: "openapi-3.1" }))).toContain('"default"');
  });

  test("fills in a default that is in no choice", async () => {
    const schema = { body: toJSONSchema(t.array(Named), { target: "draft-07" }) };
    const app = Fastify().post("/", { schema }, ({ body }) => body);
    expect((await app.inject({ method: "POST", url: "/", payload: [{}] })).json()).toEqual([
      { size: 10 },
    ]);
  });
});

describe("definitions", () => {
  test("an id names one, however it is reached", () => {
    const Tree = t.meta(t.object({ name: Name, children: t.array(t.lazy(() => Tree)) }), {
      id: "Tree",
    });
    const $ref = "#/$defs/Tree";
    const properties = {
      name: { $ref: "#/$defs/Name" },
      children: { type: "array", items: { $ref } },
    };
    expect(schemaOf(Tree)).toEqual({
      $ref,
      $defs: { Name: STRING, Tree: { type: "object", properties, required: ["name", "children"] } },
    });
  });

  test("alike descriptors may share an id, and unlike ones may not", () => {
    const short = (most) => t.meta(t.checked(t.string, z.string().max(most)), { id: "Short" });
    expect(Object.keys(schemaOf(t.anyOf(short(3), short(3))).$defs)).toEqual(["Short"]);
    expect(() => toJSONSchema(t.anyOf(short(3), short(4)))).toThrow(
      new TypeError('two unlike descriptors have the id "Short"'),
    );
  });

  test.each(["a/b~c", "é %", "__proto__"])("the id %j can be referred to", (id) => {
    expectAjvAgrees(t.array(t.meta(t.string, { id })), [["a"]], [[1]]);
  });

  test.each(["openapi-3.0", "openapi-3.1"])("an id in %s must be a component's name", (target) => {
    const withId = (id) => () => toJSONSchema(t.array(t.meta(t.string, { id })), { target });
    for (const id of ["a b", "a/b", "é", "Page<User>"]) expect(withId(id)).toThrow(TypeError);
    expect(
      Object.keys(withId("v1.User-2_a")()[target.endsWith("1") ? "$defs" : "definitions"]),
    ).toEqual(["v1.User-2_a"]);
  });

  test("one with no id is named after all that it leads to", () => {
    const namesWith = (leaf) => {
      const Even = t.array(t.lazy(() => Odd));
      const Odd = t.object({ leaf, next: t.lazy(() => Even) });
      return Object.keys(schemaOf(Even).$defs);
    };
    expect(namesWith(t.int)).toEqual(namesWith(t.int));
    expect(new Set([...namesWith(t.int), ...namesWith(t.string)]).size).toBe(4);
  });
});

describe("a union", () => {
  const User = t.meta(t.object({ name: t.string }), { id: "User" });
  const Closed = t.meta(t.object({}, { unknownKeys: "error" }), { id: "Closed", examples: [{}] });
  const Tagged = t.meta(t.object({ type: t.literal("tagged") }), { id: "Tagged" });
  const variants = { joined: User, "a/b": t.lazy(() => Closed), tagged: Tagged };

  test("shares a named object with places that have no tag", () => {
    const type = t.object({ by: User, event: t.union("type", variants) });
    const withEvent = (event) => ({ by: { name: "" }, event });
    expectAjvAgrees(
      type,
      [{ type: "joined", name: "" }, { type: "a/b" }, { type: "tagged" }].map(withEvent),
      [{ name: "" }, { type: "joined" }, { type: "a/b", more: 1 }].map(withEvent),
    );
  });

  test.each(["openapi-3.0", "openapi-3.1"])("has a discriminator in %s", (target) => {
    const { oneOf, discriminator, ...others } = schemaOf(t.union("type", variants), target);
    const mapping = { joined: "User_type_joined", "a/b": "Closed_type_a-2fb", tagged: "Tagged" };
    expect(discriminator).toEqual({ propertyName: "type", mapping });
    const [section] = Object.keys(others);
    expect(oneOf).toEqual(Object.values(mapping).map((name) => ({ $ref: `#/${section}/${name}` })));
    expect(Object.keys(others[section])).toEqual([...Object.values(mapping), "User"]);
    const withUnnamed = t.union("type", { ...variants, unnamed: t.object({}) });
    expect(Object.keys(schemaOf(withUnnamed, target))).toEqual(["anyOf", section]);
  });

  test("gives a variant's examples their tag", () => {
    const { $defs } = schemaOf(t.union("type", { closed: Closed }));
    expect($defs.Closed_type_closed.examples).toEqual([{ type: "closed" }]);
  });

  test("reads a variant's examples as writing does, getters included", () => {
    class Circle {
      #radius = 2;
      more = { a: 1 };
      get radius() {
        return this.#radius;
      }
    }
    const fields = { radius: t.int, label: t.optional(t.string), more: t.rest(t.int) };
    const circle = t.meta(t.instance(Circle, fields), { examples: [new Circle()] });
    const { anyOf } = schemaOf(t.union("type", { circle }));
    expect(anyOf[0].examples).toEqual([{ type: "circle", radius: 2, a: 1 }]);
  });

  test("with a fallback takes an unknown tag, and no known one with a bad field", () => {
    const type = t.union("type", variants, { fallback: "other" });
    expectAjvAgrees(
      type,
      [{ type: "new" }, { type: "tagged" }],
      [{ type: "joined" }, { type: 1 }, {}],
    );
  });
});

describe("the rule of a checked", () => {
  test.each([
    [t.string, z.string().max(3).describe("D"), { ...STRING, maxLength: 3, description: "D" }],
    [t.uint8, z.number().min(1).max(999), { type: "integer", minimum: 1, maximum: 255 }],
    [
      t.nullable(t.string),
      z.string().min(1).nullable(),
      { anyOf: [{ ...STRING, minLength: 1 }, { type: "null" }] },
    ],
    [
      t.array(t.string),
      z.array(z.string().min(1)).max(2),
      { type: "array", items: { ...STRING, minLength: 1 }, maxItems: 2 },
    ],
  ])("adds its keywords: %#", (type, rule, schema) => {
    expect(schemaOf(t.checked(type, rule))).toEqual(schema);
  });

  const Nested = z.lazy(() => z.array(Nested).max(1));

  test.each([
    [t.string, z.email(), ["a@example.com"], [1]],
    [t.string, z.string().regex(/^[a-f]$/i), ["a", "F"], [1]],
    [t.string, z.string().min(2).startsWith("a").meta({ other: 1 }), ["az"], ["a"]],
    [t.string, z.string().min(2).or(z.literal("")), ["", "ab"], ["a", 1]],
    [t.string, z.string().min(1).meta({ id: "Word" }), ["a"], [""]],
    [t.dateOnly, z.string().regex(/^2/), ["2024-02-29"], ["2"]],
    [t.int, z.union([z.number().lt(0), z.number().multipleOf(5)]), [-1, 5], [1, -0.5]],
    [t.float, z.number().multipleOf(0.01), [19.99], [""]],
    [t.nullable(t.string), z.string(), [""], [null]],
    [t.anyOf(t.int, t.string), z.union([z.number(), z.string(), z.null()]), [1, ""], [null]],
    [Name, z.string().min(1), ["a"], ["", 1]],
    [t.array(t.array(t.array(t.int))), Nested, [[[]]], [[[], []]]],
    [
      t.record(t.int),
      z.record(z.string().max(1), z.number().min(1)),
      [{ a: 1 }],
      [{ a: 0 }, { ab: 1 }],
    ],
    [
      t.record(t.uint8),
      z.object({ a: z.number().min(1), b: z.unknown().optional() }),
      [{ a: 1, b: 0, c: 0 }],
      [{ a: 0 }, { a: 1.5 }, { a: 300 }, { a: 1, b: "" }, {}],
    ],
    [
      t.object({ a: t.optional(t.int) }),
      z.strictObject({ a: z.number().min(1), b: z.string().optional() }),
      [{ a: 1, b: 1, c: 1 }],
      [{ a: 0 }, {}],
    ],
  ])("is taken by strict Ajv, which agrees: %#", (type, rule, good, bad) => {
    expectAjvAgrees(t.checked(type, rule), good, bad);
  });

  const same = (value) => value;
  const withA = z.object({ aB: z.number().min(1) });

  test.each([
    ["a quoted number has no bounds", t.quoted(t.int), z.number()],
    ["a custom converts it", t.custom(t.string, { encode: same, decode: same }), z.string().min(1)],
    ["its keys are renamed", t.object({ aB: t.int }, { rename: "snake_case" }), withA],
    ["a fallback fills it", t.object({ aB: t.optional(t.int, 1) }), withA],
    ["the rule coerces", t.string, z.coerce.number().min(1)],
    ["the rule has no JSON Schema", t.string, { "~standard": { validate: () => ({}) } }],
    ["the rule cannot be expressed", t.string, z.custom(() => true)],
    ["the flag u refuses the pattern", t.string, z.string().regex(/^[\w-.]+$/)],
  ])("adds nothing where %s", (_why, type, rule) => {
    expect(schemaOf(t.checked(type, rule), "openapi-3.1")).toEqual(schemaOf(type, "openapi-3.1"));
  });

  test("gives its pattern only to OpenAPI", () => {
    const type = t.checked(t.string, z.string().regex(/^a/));
    expect(schemaOf(type)).toEqual(STRING);
    expect(schemaOf(type, "openapi-3.1")).toEqual({ ...STRING, pattern: "^a" });
  });

  const Size = z.number().min(1).lt(100);
  const BOUNDS = "The number must be at least 1 and less than 100.";

  test.each([
    [t.checked(t.quoted(t.int), Size), BOUNDS],
    [t.quoted(t.checked(t.int, Size)), BOUNDS],
    [t.checked(t.nullable(t.quoted(t.int)), Size.nullable()), BOUNDS],
    [t.checked(t.checked(t.quoted(t.int), z.number().min(1)), z.number().lt(100)), BOUNDS],
    [t.checked(t.quoted(t.int), Size.describe("Rows")), `Rows\n\n${BOUNDS}`],
    [t.meta(t.checked(t.quoted(t.int), Size), { description: "Rows" }), `Rows\n\n${BOUNDS}`],
  ])("says the bounds of a quoted number in the description: %#", (type, description) => {
    for (const target of ["draft-07", "openapi-3.0"]) {
      expect(schemaOf(type, target)).toEqual({ anyOf: expect.any(Array), description });
    }
  });
});

describe("the OpenAPI targets", () => {
  test.each([
    ["date-time", t.date],
    ["date-time", t.dateTime],
    ["date", t.dateOnly],
    ["byte", t.bytes],
  ])("say %s in place of a pattern", (format, type) => {
    expect(toJSONSchema(type, { target: "openapi-3.0" })).toEqual({ ...STRING, format });
    expect(type["~standard"].jsonSchema.input({ target: "openapi-3.1" })).toEqual({
      ...STRING,
      format,
    });
    expect(schemaOf(type)).toEqual({ ...STRING, pattern: expect.any(String) });
  });

  test.each(["email", "uuid"])("have a rule's format %s", (format) => {
    const type = t.checked(t.string, z[format]());
    expect(schemaOf(type, "openapi-3.0")).toEqual({ ...STRING, format });
  });

  test.each([
    [t.nullable(t.literal("a")), { ...STRING, enum: ["a", null], nullable: true }],
    [
      t.nullable(Name),
      {
        anyOf: [{ $ref: "#/definitions/Name" }, { ...STRING, nullable: true, enum: [null] }],
        definitions: { Name: STRING },
      },
    ],
    [t.meta(t.string, { examples: ["a", "b"] }), { ...STRING, example: "a" }],
    [
      t.checked(t.uint8, z.number().gt(0).lt(999)),
      { type: "integer", minimum: 0, exclusiveMinimum: true, maximum: 255 },
    ],
  ])("3.0 has its own spelling: %#", (type, schema) => {
    expect(schemaOf(type, "openapi-3.0")).toEqual(schema);
  });
});

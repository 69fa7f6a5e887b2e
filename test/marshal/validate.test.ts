// validate, checked, redact, and a descriptor as a Standard Schema or a JSON Schema.
import { inspect } from "node:util";
import Ajv2020 from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { Decimal, JSONValue, parseJSON } from "../../src/index";
import { marshal, t, toJSONSchema, unmarshal, validate } from "../../src/marshal/index";
import { thrownBy } from "../support/cases";

const Line = t.object({ sku: t.string, unitCount: t.uint8 }, { rename: "snake_case" });
const Order = t.object(
  { id: t.int, lines: t.array(Line), note: t.string },
  { unknownKeys: "error" },
);
const brief = ({ issues }) => issues.map(({ code, path }) => [code, ...path]);

describe("validate", () => {
  const text = '{"id": "x",\n "lines": [{"unit_count": 300}, 1e999], "z": 0}';

  test("gives the value, from text, bytes, chunks or a JSONValue", () => {
    for (const input of ["[1]", Buffer.from("[1]"), ["[", "1]"], parseJSON("[1]")]) {
      expect(validate(input, t.array(t.int))).toEqual({ ok: true, value: [1] });
    }
  });

  test("gives every fault in the order of the text, and any first few of them", () => {
    const all = [
      ["missing-key", "note"],
      ["wrong-type", "id"],
      ["missing-key", "lines", 0, "sku"],
      ["out-of-range", "lines", 0, "unit_count"],
      ["wrong-type", "lines", 1],
      ["unknown-key", "z"],
    ];
    for (let maxIssues = 1; maxIssues < 8; maxIssues++) {
      expect(brief(validate(text, Order, { maxIssues }))).toEqual(all.slice(0, maxIssues));
    }
    expect(brief(validate(parseJSON(text).clone(), Order))).toEqual(expect.arrayContaining(all));
    expect(validate(`[${Array(500).fill(0)}]`, t.array(t.string)).issues).toHaveLength(100);
  });

  test("gives issues that JSON.stringify takes, with their spans", () => {
    const at = (offset, line, column) => ({ offset, line, column });
    const { issues } = validate(text, Order, { filename: "o.json" });
    expect(JSON.parse(JSON.stringify(issues[3]))).toEqual({
      code: "out-of-range",
      message: "expected an integer from 0 to 255 at $.lines[0].unit_count, found integer 300",
      path: ["lines", 0, "unit_count"],
      filename: "o.json",
      ...at(38, 2, 27),
      span: {
        start: at(38, 2, 27),
        end: at(41, 2, 30),
        key: { start: at(24, 2, 13), end: at(36, 2, 25) },
      },
    });
  });

  test.each([
    ['{"id": "x", ]', {}, "unexpected-token"],
    ["", {}, "unexpected-end"],
    [Buffer.from([0x22, 0xff, 0x22]), {}, "invalid-encoding"],
    ["[[1]]", { maxDepth: 1 }, "too-deep"],
    ["[1, 2]", { maxLength: 3 }, "too-large"],
    ["{} // c", { strictParsing: true }, "unexpected-token"],
  ])("has one issue for the unreadable input %#", (input, options, code) => {
    expect(validate(input, Order, options).issues).toMatchObject([{ code }]);
  });

  test("goes on after a number that cannot be converted, a conversion and a dangling id", () => {
    const Link = t.custom(t.string, { encode: String, decode: (href) => new URL(href) });
    const type = t.tuple(t.float, Link, t.ref(Line), t.ref(Line), t.ref(Line));
    expect(brief(validate('[1e999, "", [1, {"sku": 0, "unit_count": 1}], 1, 2]', type))).toEqual([
      ["out-of-range", 0],
      ["invalid-value", 1],
      ["wrong-type", 2, 1, "sku"],
      ["invalid-value", 4],
    ]);
  });

  test("has an issue for a cycle", () => {
    const type = t.array(t.lazy(() => type));
    const loop = new JSONValue([]);
    expect(brief(validate(loop.push(loop), type))).toEqual([["cycle", 0]]);
  });

  test.each([{ id: 1 }, [{ id: 1 }], [], 1, null, undefined])("points %o to ~standard", (data) => {
    const error = thrownBy(() => validate(data, Order));
    expect(error).toBeInstanceOf(TypeError);
    expect(error.message).toContain("~standard");
  });

  test.each([0, 1.5, "3"])("refuses a maxIssues of %o", (maxIssues) => {
    expect(() => validate("1", t.int, { maxIssues })).toThrow("maxIssues must be");
  });
});

describe.each([
  ["zod", z.object({ sku: z.string().min(2, "short"), unitCount: z.number().min(1, "none") })],
  [
    "valibot",
    v.object({
      sku: v.pipe(v.string(), v.minLength(2, "short")),
      unitCount: v.pipe(v.number(), v.minValue(1, "none")),
    }),
  ],
])("checked, with %s", (_name, schema) => {
  const type = t.array(t.checked(Line, schema));
  const text = '[{"unit_count": 0,\n"sku": "a"}]';

  test("places each issue on the wire", () => {
    const short = { message: "short", path: [0, "sku"], line: 2, column: 8 };
    const none = { message: "none", path: [0, "unit_count"], line: 1, column: 17 };
    expect(validate(text, type).issues).toMatchObject([{ ...none, code: "invalid-value" }, short]);
    expect(thrownBy(() => unmarshal(text, type))).toMatchObject({
      code: "invalid-value",
      issues: [short, none],
    });
  });

  test("is checked on writing too", () => {
    expect(marshal([{ sku: "ab", unitCount: 1 }], type)).toBe('[{"sku": "ab", "unit_count": 1}]');
    const error = thrownBy(() => marshal([{ sku: "ab", unitCount: 0 }], type));
    expect(error).toMatchObject({ code: "invalid-value", path: [0, "unit_count"] });
  });

  test("is not asked about a value that does not fit", () => {
    expect(brief(validate('[{"sku": "a"}]', type))).toEqual([["missing-key", 0, "unit_count"]]);
  });
});

describe("checked", () => {
  test("does not use the schema's output, and lets a field be absent", () => {
    const type = t.object({ a: t.checked(t.optional(t.string), z.string().trim()) });
    expect([unmarshal('{"a": " x"}', type), unmarshal("{}", type)]).toEqual([{ a: " x" }, {}]);
    expect(marshal({}, type)).toBe("{}");
  });

  test("gives what the schema throws as the cause", () => {
    const type = t.checked(
      t.string,
      z.string().transform((href) => new URL(href)),
    );
    const error = thrownBy(() => unmarshal('"no scheme"', type));
    expect(error).toMatchObject({ code: "invalid-value", cause: { code: "ERR_INVALID_URL" } });
  });

  test("refuses an asynchronous schema", () => {
    const type = t.checked(
      t.string,
      z.string().refine(async () => true),
    );
    expect(() => validate('""', type)).toThrow("asynchronous");
  });
});

describe("redact", () => {
  const echo = (value) => {
    throw new Error(`bad ${value}`);
  };
  const secret = /4242|s3cret/;
  const all = (item) => inspect(item, { depth: null, showHidden: true }).replace(/\n\s+at .*/g, "");

  test.each([
    [t.int, '"s3cret"', "s3cret"],
    [t.uint8, "4242", 4242],
    [t.float, "4242e999", 4242n],
    [t.int64, "42424242424242424242", 42424242424242424242n],
    [t.quoted(t.float), '"4242e999"', "4242"],
    [t.fixed(1), "0.4242", new Decimal("0.4242")],
    [t.enum(["a"]), '"s3cret"', "s3cret"],
    [t.date, '"4242-01-01"', new Date("+042420-01-01")],
    [t.union("k", { a: t.object({}) }), '{"k": "s3cret"}', { k: "s3cret" }],
    [t.anyOf(t.uint8, t.int8), "4242", 4242],
    [t.ref(t.boolean), "4242", 4242],
    [t.custom(t.string, { encode: echo, decode: echo }), '"s3cret"', "s3cret"],
    [t.checked(t.string, v.literal("a")), '"s3cret"', "s3cret"],
    [t.checked(t.string, z.string().transform(echo)), '"s3cret"', "s3cret"],
  ])("keeps the value out of fault %#", (inner, value, data) => {
    const type = t.object({ a: inner });
    const text = `{"a": ${value}}`;
    const faultsWith = (options) => [
      thrownBy(() => unmarshal(text, type, options)),
      thrownBy(() => parseJSON(text, options).as(type)),
      thrownBy(() => parseJSON(text, options).clone().as(type)),
      thrownBy(() => marshal({ a: data }, type, options)),
      ...validate(text, type, options).issues,
      ...validate(parseJSON(text), type, options).issues,
      ...type["~standard"].validate(parseJSON(text, options)).issues,
    ];
    for (const fault of faultsWith({})) expect(all(fault)).toMatch(secret);
    for (const fault of faultsWith({ redact: true })) {
      expect(all(fault)).not.toMatch(secret);
      expect(fault.path[0]).toBe("a");
    }
  });
});

describe("~standard", () => {
  const check = (type, data) => type["~standard"].validate(data);

  test("reads the wire form, already parsed", () => {
    const type = t.object({ id: t.quoted(t.int64), at: t.date, n: t.float, zero: t.int });
    const text = '{"id": "9007199254740993", "at": "1970-01-01T00:00:00Z", "n": 1e300, "zero": -0}';
    const value = { id: 9007199254740993n, at: new Date(0), n: 1e300, zero: 0 };
    expect(type["~standard"]).toMatchObject({ version: 1, vendor: "std-json" });
    for (const parse of [JSON.parse, parseJSON])
      expect(check(type, parse(text))).toEqual({ value });
    expect(check(t.tuple(t.int64, t.decimal), [2n ** 62n, new Decimal("0.1")])).toEqual({
      value: [2n ** 62n, new Decimal("0.1")],
    });
  });

  test("gives every issue", () => {
    expect(brief(check(Order, { id: 1.5, lines: [], note: undefined }))).toEqual([
      ["wrong-type", "id"],
      ["missing-key", "note"],
    ]);
  });

  test.each([
    t.int,
    t.int64,
    t.bigint,
    t.decimal,
    t.fixed(0),
    t.quoted(t.int64),
    t.anyOf(t.int64, t.string),
  ])("exact descriptor %# refuses a number that may have been rounded", (type) => {
    expect(check(type, 2 ** 53).issues).toMatchObject([
      { code: "out-of-range", message: expect.stringContaining("may have been rounded") },
    ]);
    expect(check(type, 999_999_999_999_999).issues).toBeUndefined();
  });

  const manyAmounts = (last) => [...new Array(150_000).fill(0.5), last];

  test.each([
    [t.fixed(8), JSON.parse("987654321.12345678"), []],
    [t.decimal, 2 ** 53 - 1, []],
    [t.quoted(t.decimal), 0.1 + 0.2, []],
    [t.object({ a: t.lazy(() => t.decimal) }), { a: 1 / 3 }, ["a"]],
    [t.array(t.decimal), manyAmounts(1 / 3), [150_000]],
    [t.json, { a: [1 / 3, 2 ** 53] }, ["a", 1]],
    [t.json, manyAmounts(2 ** 53), [150_000]],
    [t.object({ other: t.rest(t.json) }), { id: -(2 ** 60) }, ["id"]],
    [t.union("k", { a: t.object({}) }, { fallback: "b" }), { k: "c", id: 2 ** 60 }, ["id"]],
  ])("long number %# is to be sent as a string", (type, data, path) => {
    expect(check(type, data).issues).toMatchObject([
      { code: "out-of-range", path, message: expect.stringContaining("as a string") },
    ]);
  });

  test("takes the numbers that no parser has changed, and any float", () => {
    const type = t.tuple(t.fixed(8), t.quoted(t.fixed(8)), t.int, t.float, t.float);
    const data = [7654321.12345678, "987654321.12345678", 2 ** 53 - 1, 1 / 3, 2.5e17];
    expect(check(type, data).value.map(String)).toEqual(data.map(String));
    expect(check(t.json, [1 / 3]).value.toNative()).toEqual([1 / 3]);
  });

  test("has an issue for what is not JSON", () => {
    const loop = [];
    loop.push(loop);
    for (const data of [
      undefined,
      NaN,
      () => {},
      Symbol(),
      new Date(0),
      new Map(),
      [undefined],
      loop,
    ]) {
      expect(check(t.json, data).issues).toHaveLength(1);
    }
  });
});

describe("toJSONSchema", () => {
  test("describes the wire form", () => {
    const Payment = t.object(
      {
        paymentId: t.int64,
        count: t.uint64,
        amount: t.checked(t.fixed(2, { digits: 5 }), z.any()),
        state: t.optional(t.enum(["new", "paid"]), "new"),
        other: t.rest(t.json),
      },
      { rename: "snake_case" },
    );
    const schema = toJSONSchema(Payment);
    expect(schema).toEqual({
      $schema: "https://json-schema.org/draft/2020-12/schema",
      type: "object",
      properties: {
        payment_id: { type: "integer", format: "int64" },
        count: { type: "integer", minimum: 0 },
        amount: { type: "number", exclusiveMinimum: -1000, exclusiveMaximum: 1000 },
        state: { type: "string", enum: ["new", "paid"], default: "new" },
      },
      required: ["payment_id", "count", "amount"],
      additionalProperties: {},
    });
    const { input, output } = Payment["~standard"].jsonSchema;
    expect([input({ target: "draft-2020-12" }), output({ target: "draft-07" })]).toEqual([
      schema,
      toJSONSchema(Payment, { target: "draft-07" }),
    ]);
    expect(() => input({ target: "draft-04" })).toThrow("target must be");
  });

  const Tree = t.object({ id: t.int64, children: t.array(t.lazy(() => Tree)) });
  const chain = () => t.ref(t.object({ next: t.lazy(chain) }));
  const Term = t.union("k", { not: t.lazy(() => t.object({ of: Term })), end: t.object({}) });

  test.each([
    [Tree, '{"id":1,"children":[{"id":2,"children":[]}]}', '{"id":1,"children":[{"id":2}]}'],
    [chain(), '[1,{"next":[2,{"next":1}]}]', '[1,{"next":[2,{"next":""}]}]'],
    [Term, '{"k":"not","of":{"k":"not","of":{"k":"end"}}}', '{"k":"not","of":{"k":"not"}}'],
    [t.quoted(t.fixed(0)), '"1.0e3"', '"1e"'],
    [t.quoted(t.fixed(2)), '"1.50"', '"1,50"'],
    [t.tuple(t.literal(2n ** 70n), t.literal(true)), `[${2n ** 70n},true]`, `[${2n ** 70n},false]`],
  ])("strict Ajv takes schema %#, and agrees", (type, good, bad) => {
    const isValid = addFormats(new Ajv2020({ strict: true })).compile(toJSONSchema(type));
    expect([good, bad].map((text) => isValid(JSON.parse(text)))).toEqual([true, false]);
    expect([good, bad].map((text) => validate(text, type).ok)).toEqual([true, false]);
  });

  test("refuses a descriptor that has no end", () => {
    const endless = () => t.array(t.lazy(() => endless()));
    expect(() => toJSONSchema(endless())).toThrow("the same descriptor each time");
  });
});

test("~standard takes undefined for an optional, as tRPC gives it for a call with no input", () => {
  const check = (type) => type["~standard"].validate(undefined);
  const fallback = [1];
  expect(check(t.optional(t.int))).toStrictEqual({ value: undefined });
  expect(check(t.nullable(t.lazy(() => t.optional(t.int, 3))))).toStrictEqual({ value: 3 });
  expect(check(t.optional(t.array(t.int), fallback)).value).toEqual(fallback);
  expect(check(t.optional(t.array(t.int), fallback)).value).not.toBe(fallback);
  expect(check(t.nullable(t.int)).issues).toMatchObject([{ code: "unsupported-value" }]);
});

test.each([t.bytes, t.base64url])("the pattern of base64 %# takes 12 MB of it", (type) => {
  const pattern = new RegExp(toJSONSchema(type).pattern, "u");
  const text = "AAAA".repeat(3e6);
  expect([pattern.test(text), pattern.test(`${text}A`)]).toEqual([true, false]);
});

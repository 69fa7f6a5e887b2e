import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { JSONKindException, opt, parseJSON } from "../../src/index";
import { t } from "../../src/marshal/index";
import { thrownBy } from "../support/cases";

describe.each([
  {
    library: "zod",
    Users: z.array(z.object({ id: z.bigint(), age: z.number().min(0) })),
    Big: z.bigint(),
    Slow: z.string().refine(async () => true),
  },
  {
    library: "valibot",
    Users: v.array(v.object({ id: v.bigint(), age: v.pipe(v.number(), v.minValue(0)) })),
    Big: v.bigint(),
    Slow: v.pipeAsync(
      v.string(),
      v.checkAsync(async () => true),
    ),
  },
])("as, with $library", ({ Users, Big, Slow }) => {
  test("gives the schema's output, with no digit lost", () => {
    const value = parseJSON('{"users": [{"id": 9007199254740993, "age": 3, "x": 0}]}');
    const users = [{ id: 9007199254740993n, age: 3 }];
    expect(value.get("users").as(Users)).toEqual(users);
    expect(opt(value).users(Users)).toEqual(users);
    expect(parseJSON("1").as(Big, { integers: "bigint" })).toBe(1n);
  });

  test("places each issue in the text", () => {
    const text = '{"users": [\n{"id": 9007199254740993, "age": -1},\n  {"age": 1}]}';
    const error = thrownBy(() => parseJSON(text, { filename: "u.json" }).get("users").as(Users));
    const first = { path: ["users", 0, "age"], line: 2, column: 33 };
    expect(error).toBeInstanceOf(JSONKindException);
    expect(error).toMatchObject({ code: "invalid-value", filename: "u.json", ...first });
    expect(error.issues).toMatchObject([first, { path: ["users", 1, "id"], line: 3, column: 3 }]);
    expect(error.message).toContain(error.issues[0].message);
  });

  test("refuses an asynchronous schema", () => {
    const error = thrownBy(() => parseJSON('"a"').as(Slow));
    expect(error).toBeInstanceOf(TypeError);
    expect(error.message).toMatch(/asynchronous/);
  });
});

test("opt falls back for what is missing or null, and not for what is wrong", () => {
  const config = opt(parseJSON('{"a": null, "b": 70000}'));
  expect([config.a(t.uint16, 80), config.c.d(t.uint16, 80)]).toEqual([80, 80]);
  expect(thrownBy(() => config.b(t.uint16, 80))).toMatchObject({
    code: "out-of-range",
    path: ["b"],
  });
  expect(thrownBy(() => config.c.d(t.uint16)).message).toContain("$.c.d");
});

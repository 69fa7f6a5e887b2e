import { inspect } from "node:util";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { JSONValue, parseJSON, toJSON } from "../../src/index";
import { parse } from "../../src/native/index";
import { values } from "../../src/stream/index";
import { thrownBy } from "../support/cases";

const at = (offset, line, column) => ({ offset, line, column });

describe("span", () => {
  const root = parseJSON('\ufeff{\r\n  "a\\n": [1,\n 22]\n}');

  test("of a member has its key", () => {
    expect(root.get("a\n").span).toEqual({
      start: at(12, 2, 10),
      end: at(20, 3, 5),
      key: { start: at(5, 2, 3), end: at(10, 2, 8) },
    });
  });

  test("of an element or a root has none", () => {
    expect(root.get("a\n", 1).span).toStrictEqual({ start: at(17, 3, 2), end: at(19, 3, 4) });
    expect(root.span).toStrictEqual({ start: at(0, 1, 1), end: at(22, 4, 2) });
  });

  test("counts in the whole input of a stream", () => {
    const [, second] = values('{"a":1}\n {"b":true}');
    expect(second.get("b").span).toMatchObject({ start: at(14, 2, 7), end: at(18, 2, 11) });
  });

  test("is undefined where location is", () => {
    expect([new JSONValue(1).span, root.clone().span]).toEqual([undefined, undefined]);
  });
});

describe("redact", () => {
  const text = '{"s":"hunter2","n":4111111111111111111,"f":4111e999}';
  const refuse = (s) => {
    throw new Error(`bad: ${s}`);
  };

  describe.each([
    ["a getter of another type", (value) => value.get("s").number],
    ["a number out of range", (value) => value.get("n").number],
    ["a step into a string", (value) => value.get("s", "x")],
    ["a clone", (value) => value.clone().get("s").number],
    ["a setter", (value) => (value.get("n").integer = 4111n << 80n)],
    [
      "a value that was assigned to",
      (value) => Object.assign(value.get("n"), { str: "hunter2" }).number,
    ],
    ["toNative", (value) => value.toNative()],
    ["canonical output", (value) => value.get("n").toString({ canonical: true })],
    ["a valibot issue", (value) => value.get("s").as(v.number())],
    ["a zod transform", (value) => value.get("s").as(z.string().transform(refuse))],
  ])("in parsing, for %s", (_name, use) => {
    const shown = (redact) => inspect(thrownBy(() => use(parseJSON(text, { redact }))).message);

    test("hides the value that is otherwise shown", () => {
      expect(shown(false)).toMatch(/hunter2|\d{15}|4111/);
      const error = thrownBy(() => use(parseJSON(text, { redact: true })));
      expect(
        inspect({ ...error, message: error.message, cause: error.cause }, { depth: 9 }),
      ).not.toMatch(/hunter2|\d{15}|4111/);
    });
  });

  test("keeps kinds, places and paths, and adds nothing to a location", () => {
    const value = parseJSON(text, { redact: true, filename: "f" }).get("s");
    expect(thrownBy(() => value.number).message).toBe(
      "f:1:6: expected a number at $.s, found string",
    );
    expect(value.location).toEqual({ filename: "f", ...at(5, 1, 6), path: ["s"] });
  });

  test.each([
    ["parseJSON", (redact) => parseJSON('{"a": hunter2}', { redact })],
    ["chunks", (redact) => parseJSON(['{"a": hun', "ter2}"], { redact })],
    ["parse", (redact) => parse("[4111e999]", { redact })],
    [
      "a bigint in canonical output",
      (redact) => toJSON([4111111111111111111n], { canonical: true, redact }),
    ],
    [
      "a parsed number in it",
      (redact) => toJSON(parseJSON("4111e999"), { canonical: true, redact }),
    ],
    ["a Map's key", (redact) => toJSON(new Map([[4111.5, 1]]), { redact })],
  ])("hides the value in %s", (_name, call) => {
    expect(thrownBy(() => call(false)).message).toMatch(/hunter2|4111/);
    expect(thrownBy(() => call(true)).message).not.toMatch(/hunter2|4111/);
  });
});

describe("a schema whose own code throws", () => {
  test.each([
    ["zod", (transform) => z.object({ a: z.string().transform(transform) })],
    ["valibot", (transform) => v.object({ a: v.pipe(v.string(), v.transform(transform)) })],
  ])("gives its error in %s, after one run", (_name, schemaOf) => {
    const errors = [];
    const schema = schemaOf(() => {
      errors.push(new RangeError("mine"));
      throw errors[0];
    });
    expect([thrownBy(() => parseJSON('{"a":"x"}').as(schema))]).toEqual(errors);
  });

  test("is told from an asynchronous one", () => {
    for (const schema of [
      z.string().refine(async () => true),
      z.string().transform(async (s) => s),
    ])
      expect(() => parseJSON('"x"').as(schema)).toThrow(/no asynchronous schema/);
  });
});

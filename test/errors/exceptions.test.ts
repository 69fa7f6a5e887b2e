import { expect, test, vi } from "vitest";
import * as ours from "../../src/index";
import { thrownBy } from "../support/cases";

const NAMES = ["JSONException", "JSONParseException", "JSONKindException", "ConvException"];

test.each([
  ["JSONParseException", () => ours.parseJSON("{")],
  ["JSONKindException", () => ours.parseJSON("1").str],
  ["ConvException", () => ours.parseJSON("1e999").number],
  ["JSONException", () => ours.toJSON(NaN)],
])("a %s is one in another copy of the library too", async (name, fail) => {
  vi.resetModules();
  const other = await import("../../src/index");
  expect(other.JSONException).not.toBe(ours.JSONException);
  const error = thrownBy(fail);
  expect(error).toBeInstanceOf(Error);
  expect(error.stack).toMatch(new RegExp(`^${name}: `));
  for (const library of [ours, other]) {
    expect(NAMES.filter((kind) => error instanceof library[kind])).toEqual([
      ...new Set(["JSONException", name]),
    ]);
  }
});

test("a subclass takes only its own instances", () => {
  class Mine extends ours.JSONKindException {}
  expect(new Mine("invalid-value", "no")).toBeInstanceOf(ours.JSONKindException);
  expect(thrownBy(() => ours.parseJSON("1").str) instanceof Mine).toBe(false);
  expect([null, undefined, 1, new Error()].some((item) => item instanceof ours.JSONException)).toBe(
    false,
  );
});

test("a message clips what it quotes, and escapes controls in keys and file names", () => {
  const value = ours.parseJSON(JSON.stringify({ "\x1b[2J\n": `\u202e${"x".repeat(999)}` }), {
    filename: "a\rb",
  });
  expect(thrownBy(() => value.get("\x1b[2J\n").number).message).toBe(
    `a\\rb:1:16: expected a number at $["\\u001B[2J\\n"], found string "\\u202E${"x".repeat(39)}…"`,
  );
});

test.each([
  ["JSONException", "invalid-value"],
  ["JSONParseException", "unexpected-token"],
  ["JSONKindException", "invalid-value"],
  ["ConvException", "out-of-range"],
])("a %s can be made from a message alone", (name, code) => {
  class Mine extends ours[name] {}
  for (const Class of [ours[name], Mine]) {
    expect(new Class("too-deep")).toMatchObject({ name, code, message: "too-deep", path: [] });
  }
  expect(new ours[name](code, "why", { path: [1], line: 2, column: 3 }).message).toBe("2:3: why");
});

test("what the command words a message from stays out of logs", () => {
  const error = thrownBy(() => ours.parseJSON("[1,]", { strictParsing: true }));
  expect(Object.keys(error).sort().join()).toBe(
    "code,column,expected,filename,line,name,offset,path",
  );
});

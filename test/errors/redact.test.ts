import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { parseJSON, toJSON } from "../../src/index";
import { parse } from "../../src/native/index";
import {
  JSONLexer,
  JSONReader,
  minify,
  PartialParser,
  tokens,
  values,
} from "../../src/stream/index";
import { thrownBy } from "../support/cases";

const REDACT = { redact: true };

/** Checks that `fail` shows `secret` only without the option, and has the same code and place with it. */
function expectRedacted(fail, secret) {
  const [plain, redacted] = [{}, REDACT].map((options) => thrownBy(() => fail(options)));
  expect(plain.message).toContain(secret);
  expect({ ...redacted }).toEqual({ ...plain });
  const hidden = Object.getOwnPropertyNames(redacted).filter((name) => name !== "stack");
  expect(inspect(hidden.map((name) => redacted[name]))).not.toContain(secret);
}

function readPartially(input, options) {
  const parser = new PartialParser(options);
  parser.push(input);
  return parser.end();
}

describe.each([
  ['{"a": hunter2}', "hunter2"],
  ["[0x4111]", "4111"],
  ["[1 4111]", "4111"],
  ["[§]", "§"],
  ['["\\q"]', "\\q"],
  ['["\\u41z"]', "41z"],
  ['["\x07"]', "0007"],
  [Buffer.from('["\xe9"]', "latin1"), "E9"],
])("the syntax error in %j", (input, secret) => {
  test.each([
    ["parseJSON", parseJSON],
    ["minify", minify],
    ["values", (...args) => [...values(...args)]],
    ["lines", (_, options) => [...values(input, { ...options, lines: true })]],
    ["PartialParser", readPartially],
  ])("is redacted by %s", (_, read) => expectRedacted((options) => read(input, options), secret));
});

function at(Reader, text, options) {
  const reader = new Reader(text, options);
  reader.next();
  return reader;
}

test.each([
  ["a reader's getter", (options) => at(JSONReader, '"hunter2"', options).number, "hunter2"],
  ["a reader's refusal", (options) => at(JSONReader, "4111", options).fail("a name"), "4111"],
  ["a lexer's refusal", (options) => at(JSONLexer, '"hunter2"', options).eat("{"), "hunter2"],
  ["a reader's number", (options) => at(JSONReader, "4111e999", options).number, "4111"],
  ["a token's number", (options) => [...tokens("4111e999", options)][0].value, "4111"],
  [
    "a token out of place",
    (options) => minify([{ kind: "key", raw: '"hunter2"' }], options),
    "hunter2",
  ],
  [
    "a streamed value",
    (options) => [...values('["hunter2"]', options)][0].get(0).number,
    "hunter2",
  ],
  [
    "data that was set",
    (options) => parseJSON("{}", options).set("a", ["hunter2"]).get("a", 0).number,
    "hunter2",
  ],
  [
    "a clone's number",
    (options) => parseJSON("[4111e999]", options).clone().toString({ canonical: true }),
    "4111",
  ],
  ["a partial value", (options) => readPartially("[4111e999]", options), "4111"],
  [
    "normalize",
    (options) => minify("NaN", { ...options, normalize: true, specialFloatLiterals: true }),
    "NaN",
  ],
])("%s is redacted", (_, fail, secret) => expectRedacted(fail, secret));

describe("what a callback throws", () => {
  const secret = new Error("hunter2");
  const refuse = () => {
    throw secret;
  };

  test.each([
    ["convert", (options) => toJSON({ a: /x/ }, { ...options, convert: refuse })],
    ["toJSON()", (options) => toJSON({ a: { toJSON: refuse } }, options)],
    ["a reviver", (options) => parse('{"a":1}', { ...options, reviver: refuse })],
  ])("is replaced, for %s", (_, fail) => {
    expect(thrownBy(() => fail({}))).toBe(secret);
    const error = thrownBy(() => fail(REDACT));
    expect(error).toMatchObject({ code: "invalid-value", path: ["a"] });
    expect(inspect(error, { showHidden: true })).not.toContain("hunter2");
  });
});

test("punctuation and hints stay", () => {
  expect(thrownBy(() => parseJSON("[1,]", { ...REDACT, strictParsing: true })).message).toBe(
    "1:4: expected a value after ',' at $[1], found ']'; that is a trailing comma, which strictParsing refuses",
  );
});

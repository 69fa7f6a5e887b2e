import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { minify, tokens, values } from "../../src/stream/index";
import { chunked, thrownBy } from "../support/cases";

const read = (input, options) => [...values(input, options)].map(String);

describe.each([{ lines: false }, { lines: true }])("with lines $lines", (options) => {
  const forms = (text) => [text, text.split(""), chunked(Buffer.from(text), 1)];

  test.each([
    ["joined files", '\ufeff1\n\ufeff{"a":2}\r\n\ufeff\ufeff3', ["1", '{"a":2}', "3"]],
    ["a joined empty file", "\ufeff1\n\ufeff", ["1"]],
    ["a sequence", '\x1e{"a":1}\n\x1e2\n\x1e\x1etrue\n \x1e "b"', ['{"a":1}', "2", "true", '"b"']],
    ["a number after the sequence", "\x1e[]\n12", ["[]", "12"]],
  ])("%s can be read", (_, text, expected) => {
    for (const form of forms(text)) expect(read(form, options)).toEqual(expected);
  });

  test.each([
    ["\x1e12", "unexpected-end", 3],
    ["\x1e12\x1e3\n", "unexpected-end", 3],
    ["\x1etrue", "unexpected-end", 5],
    ["\x1e1\n\x1e nul\x1e", "unexpected-end", 8],
    ["\x1e1.\n", "invalid-number", 1],
    ["\x1e[1,\x1e2]\n", "unexpected-token", 4],
    ["[\ufeff]", "unexpected-token", 1],
  ])("%j is %s", (text, code, offset) => {
    for (const form of forms(text)) {
      expect(thrownBy(() => read(form, options))).toMatchObject({ code, offset });
    }
  });

  test("a mark counts in positions, unless it starts the input", () => {
    const places = [...values("\ufeff1\n\ufeff2\n\x1e3\n", options)].map((value) => value.location);
    expect(places.map(({ offset, line, column }) => [offset, line, column])).toEqual([
      [0, 1, 1],
      [3, 2, 2],
      [6, 3, 2],
    ]);
  });

  test.each(["1\n\ufeff2", "\x1e1\n"])("strict reading refuses %j", (text) => {
    const { message } = thrownBy(() => read(text, { ...options, strictParsing: true }));
    expect(message).toContain("without strictParsing");
  });
});

test("only a reading of several roots skips marks", () => {
  const text = "\x1e1\n\ufeff[]";
  expect(minify(text, { multipleValues: true })).toBe("1\n[]");
  expect([...tokens(text, { multipleValues: true })]).toHaveLength(3);
  expect(thrownBy(() => minify(text)).offset).toBe(0);
});

describe("onError", () => {
  function errorsIn(input, options) {
    const errors = [];
    const found = [
      ...values(input, { ...options, lines: true, onError: (error) => errors.push(error) }),
    ];
    return { errors, found };
  }

  test.each([1, 3, 1000])("is given each whole bad line, in chunks of %i", (size) => {
    const bytes = Buffer.from('1\n\x1e [1 2] x\r\n{"a":"\xe9b\xe9"} // c\n2\n"\xff', "latin1");
    const { errors, found } = errorsIn(chunked(bytes, size));
    expect(found.map(String)).toEqual(["1", "2"]);
    expect(errors.map(({ lineText }) => lineText)).toEqual([
      "\x1e [1 2] x",
      '{"a":"\ufffdb\ufffd"} // c',
      '"\ufffd',
    ]);
  });

  test("keeps the line out of logs, and under redact out of reach", () => {
    const [error] = errorsIn("[1 2] secret").errors;
    expect(error.lineText).toBe("[1 2] secret");
    expect(inspect(error) + JSON.stringify(error)).not.toContain("secret");
    expect(errorsIn("[1 2] secret", { redact: true }).errors[0]).not.toHaveProperty("lineText");
  });

  test.each([
    ["text", "\ufeff1\n?\n2"],
    ["UTF-8", Buffer.from("\ufeff1\n?\n2")],
    ["UTF-16", Buffer.from("\ufeff1\n?\n2", "utf16le")],
  ])("has positions that a refused mark in %s does not shift", (_, input) => {
    const { errors, found } = errorsIn(input, { strictParsing: true });
    expect(errors.map(({ code, offset }) => [code, offset])).toEqual([
      ["invalid-encoding", 0],
      ["unexpected-token", 2],
    ]);
    expect(found[0].location.offset).toBe(4);
  });
});

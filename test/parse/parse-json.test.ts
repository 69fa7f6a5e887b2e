import { gzipSync } from "node:zlib";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { JSONFloatLiteral, JSONOptions, parseJSON } from "../../src/index";
import { chunked, thrownBy } from "../support/cases";
import { clearTypeError } from "../support/type-error";

describe("input", () => {
  const text = '{"é":["🦊",1]}';
  const bytes = new TextEncoder().encode(text);

  test.each([
    ["bytes", bytes],
    ["an ArrayBuffer", bytes.buffer],
    ["a view into other bytes", Buffer.from(`xx${text}yy`).subarray(2, -2)],
    ["mixed chunks", ['{"é":', "", Buffer.from('["🦊"'), new Uint8Array(0), ",1]}"]],
    ["UTF-16LE with no mark", Buffer.from(text, "utf16le")],
    [
      "UTF-16BE with a mark, byte by byte",
      chunked(Buffer.from(`\ufeff${text}`, "utf16le").swap16(), 1),
    ],
  ])("can be %s", (_name, input) => {
    expect(parseJSON(input).toString()).toBe(text);
  });

  test("may be changed afterwards, or come in one buffer used again", () => {
    const own = Buffer.from(text);
    const value = parseJSON(own);
    own.fill(0);
    expect(value.toString()).toBe(text);
    function* reusing() {
      const buffer = Buffer.alloc(1);
      for (const byte of bytes) yield buffer.fill(byte);
    }
    expect(parseJSON(reusing()).toString()).toBe(text);
  });

  test("can be in shared memory, which a browser's decoder refuses", () => {
    const { decode } = TextDecoder.prototype;
    const spy = vi.spyOn(TextDecoder.prototype, "decode").mockImplementation(function (view) {
      if (view.buffer instanceof SharedArrayBuffer) throw new TypeError("must not be shared");
      return decode.call(this, view);
    });
    onTestFinished(() => spy.mockRestore());
    const shared = new Uint8Array(new SharedArrayBuffer(bytes.length));
    shared.set(bytes);
    expect(parseJSON(shared).toString()).toBe(text);
    expect(parseJSON(['"', shared.subarray(2, 4), '"']).str).toBe("é");
  });

  test("that never ends is refused at its first fault, and closed", () => {
    let isClosed = false;
    function* endless() {
      try {
        yield `[${"1,".repeat(5000)}`;
        for (;;) yield "oops,";
      } finally {
        isClosed = true;
      }
    }
    expect(thrownBy(() => parseJSON(endless()))).toMatchObject({
      code: "unexpected-token",
      offset: 10_001,
    });
    expect(isClosed).toBe(true);
  });
});

test.each([
  [undefined],
  [null],
  [42],
  [{}],
  [[1]],
  [new Uint16Array(2)],
  ["1", 1.5],
  ["1", -2],
  ["1", true],
  ["1", 32n],
  ["1", { maxDepth: NaN }],
  ["1", { maxLength: -1 }],
  ["1", { duplicateKeys: "first" }],
  ["1", { strictParsing: "yes" }],
  ["1", { filename: 1 }],
])("parseJSON(%o, %o) is a TypeError", (...args) => {
  expect(() => parseJSON(...args)).toThrow(clearTypeError);
});

test("flags combine, and follow a maxDepth", () => {
  const flags = JSONOptions.strictParsing | JSONOptions.specialFloatLiterals;
  expect(parseJSON('["NaN"]', 1, flags).get(0).floating).toBeNaN();
  expect(thrownBy(() => parseJSON("[1,]", 1, flags)).code).toBe("unexpected-token");
  expect(thrownBy(() => parseJSON("[[1]]", 1, flags)).code).toBe("too-deep");
});

test("specialFloatLiterals reads values, however escaped, and never keys", () => {
  const text = `{"NaN":["${JSONFloatLiteral.inf}","${JSONFloatLiteral.negativeInf}","\\u004eaN",Infinity,"Infinity"]}`;
  expect(parseJSON(text, { specialFloatLiterals: true }).toNative()).toEqual({
    NaN: [Infinity, -Infinity, NaN, Infinity, "Infinity"],
  });
  expect(parseJSON('"NaN"').str).toBe("NaN");
  expect(
    thrownBy(() => parseJSON("NaN", { specialFloatLiterals: true, strictParsing: true })).code,
  ).toBe("unexpected-token");
});

const strict = { strictParsing: true };

test.each([
  ['{"a":[1,{"b":tru}]}', {}, "unexpected-token", 13, ["a", 1, "b"], "double quotes"],
  ['{"a":[1,{"b":tru', {}, "unexpected-end", 16, ["a", 1, "b"], "end of the input"],
  ['{"a" 1}', {}, "unexpected-token", 5, ["a"], "expected ':' at $.a, found '1'"],
  ['{"a b":[1 2]}', {}, "unexpected-token", 10, ["a b"], '$["a b"]'],
  ["[1,2.", {}, "unexpected-end", 5, [1], "end of the input"],
  ["1.", {}, "invalid-number", 0, [], "digit after"],
  ["[.5]", {}, "invalid-number", 1, [0], "digit before"],
  ["[+1]", {}, "invalid-number", 1, [0], "plus"],
  ["[0x1F]", {}, "invalid-number", 1, [0], "hexadecimal"],
  ["[1e+]", {}, "invalid-number", 1, [0], "exponent"],
  ["[-Infinity]", {}, "unexpected-token", 1, [0], "specialFloatLiterals"],
  ["[None]", {}, "unexpected-token", 1, [0], "Python"],
  ['"a\tb"', {}, "invalid-string", 2, [], "control character U+0009"],
  ['"\\\x1b[0m"', {}, "invalid-string", 1, [], "\\u001B"],
  ["[True]", strict, "unexpected-token", 1, [0], "lower case"],
  ["[007]", strict, "invalid-number", 1, [0], "leading zero"],
  ["\f1", strict, "unexpected-token", 0, [], "strictParsing"],
  ["\ufeff1", strict, "invalid-encoding", 0, [], "byte order mark"],
  [Buffer.from("\ufeff1"), strict, "invalid-encoding", 0, [], "byte order mark"],
  [Buffer.from("[]", "utf16le"), strict, "invalid-encoding", 0, [], "UTF-16LE"],
  ["\ufeff[x]", {}, "unexpected-token", 1, [0], "'x'"],
  [Buffer.from('["\xe9", x]', "latin1"), {}, "invalid-encoding", 2, [0], "Windows-1252"],
  [Buffer.from('[x, "\xe9"]', "latin1"), {}, "unexpected-token", 1, [0], "'x'"],
  [Buffer.from('"é').subarray(0, -1), {}, "invalid-encoding", 1, [], "cut short"],
  [Buffer.from('"\ud83e"', "utf16le"), {}, "invalid-encoding", 1, [], "UTF-16LE"],
  [Buffer.from("[\0\0\0]\0\0\0"), {}, "unexpected-token", 1, [0], "UTF-32"],
  [gzipSync("{}"), {}, "unexpected-token", 0, [], "gzip"],
  ["[1,2,3]", { maxLength: 4 }, "too-large", 4, [], "raise maxLength"],
  ["[x,2,3]", { maxLength: 4 }, "unexpected-token", 1, [0], "'x'"],
  ["[".repeat(1026), {}, "too-deep", 1025, Array(1025).fill(0), "raise maxDepth"],
])("error %#", (input, options, code, offset, path, words) => {
  const error = thrownBy(() => parseJSON(input, options));
  expect(error).toMatchObject({ code, offset, path });
  expect(error.message).toContain(words);
  expect(error.message).toMatch(/^[^\p{Cc}]{1,250}$/u);
});

test("an error names the file, what was expected, and lines however they end", () => {
  const error = thrownBy(() => parseJSON('{\r"a":1,\r\n"b":2,\n"c" 3}', { filename: "in.json" }));
  expect(error).toMatchObject({
    name: "JSONParseException",
    filename: "in.json",
    line: 4,
    column: 5,
    expected: "':'",
  });
  expect(error.message).toBe("in.json:4:5: expected ':' at $.c, found '3'");
});

test("with no depth limit, the end of the stack is too-deep", () => {
  expect(thrownBy(() => parseJSON("[".repeat(1e6), -1)).code).toBe("too-deep");
});

test("keys longer than the engine hashes are told apart", () => {
  const keys = ["a", "b", "a"].map((last) => "k".repeat(40_000) + last);
  const text = `{${keys.map((key, i) => `"${key}":${i}`)}}`;
  expect(parseJSON(text).length).toBe(2);
  expect(parseJSON(text).get(keys[0]).number).toBe(2);
  expect(thrownBy(() => parseJSON(text, { duplicateKeys: "error" }))).toMatchObject({
    code: "duplicate-key",
    offset: 80_013,
  });
});

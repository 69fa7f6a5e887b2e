import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { JSONParseException, parseJSON } from "../../src/index";
import { parseJSON5 } from "../../src/repair/index";
import { asDoubles, referenceJSON5 } from "../properties/repair";
import { chunked, outcomeOf, thrownBy } from "../support/cases";
import { corpusFiles } from "../support/corpus.mjs";
import { testEachFile } from "../support/each-file";

const FOLDERS = "arrays comments misc new-lines numbers objects strings todo".split(" ");
const files = FOLDERS.flatMap((folder) => corpusFiles(`json5-tests/${folder}`));

testEachFile(files.filter(({ name }) => /\.json5?$/.test(name)))("reads $name", ({ path }) => {
  const bytes = readFileSync(path);
  expect(asDoubles(parseJSON5(bytes))).toEqual(referenceJSON5(String(bytes)).data);
  const { error } = outcomeOf(() => parseJSON(bytes));
  if (error) expect(error.message).toContain("parseJSON5");
});

testEachFile(files.filter(({ name }) => /\.(js|txt)$/.test(name)))("refuses $name", ({ path }) => {
  expect(() => parseJSON5(readFileSync(path))).toThrow(JSONParseException);
});

test("numbers stay exact", () => {
  const value = parseJSON5("[0xFFFFFFFFFFFFFFFF, -0x1, +9007199254740993, .10, 5., 1e999]");
  expect(String(value)).toBe("[18446744073709551615,-1,9007199254740993,0.10,5.0,1e999]");
});

test("NaN and Infinity are floats, and strings stay strings", () => {
  const value = parseJSON5("[NaN, -NaN, +Infinity, -Infinity, 'NaN']");
  expect(value.toNative()).toEqual([NaN, NaN, Infinity, -Infinity, "NaN"]);
  expect(value.get(0).type).toBe("float");
  expect(thrownBy(() => String(value))).toMatchObject({ code: "not-finite", column: 2 });
});

test("it reads chunks and UTF-16, and places are those of the text", () => {
  const bytes = Buffer.from("\ufeff// ours\n{ a: { 'b': 0x10 } }", "utf16le");
  const value = parseJSON5(chunked(bytes, 3).values(), { filename: "a.json5" });
  expect(() => value.get("a", "b").str).toThrow(/^a\.json5:2:13: expected string at \$\.a\.b/);
});

test.each([
  ["{a: 1 b: 2}", {}, "1:7: expected ',' or '}' at $, found 'b'"],
  ["{a: 1 'b': 2}", {}, `1:7: expected ',' or '}' at $, found "'"`],
  ["{a: True}", {}, "1:5: expected a value at $.a, found 'True'"],
  ["[007]", {}, "1:2: expected a number at $[0], found '007'; JSON5 has no leading zeros"],
  ["'\\1'", {}, "1:2: expected an escape at $, found '\\1'; JSON5 has no octal escapes"],
  ["'\\xg0'", {}, "1:2: expected an escape at $, found '\\xg0'; \\x takes two hexadecimal digits"],
  ["['a", {}, `1:4: expected "'" at $[0], found the end of the input`],
  [
    "{a: 1, 'a': 2}",
    { duplicateKeys: "error" },
    '1:8: expected a new key at $.a, found the duplicate key "a"',
  ],
  [
    "1",
    { containerRoot: true },
    "1:1: expected an object or an array at $, found '1'; containerRoot is set",
  ],
  [
    "[secret]",
    { redact: true },
    "1:2: expected a value or ']' at $[0], found a word; a string needs quotes",
  ],
])("%s is refused", (text, options, message) => {
  expect(thrownBy(() => parseJSON5(text, options)).message).toBe(message);
});

test.each(["{a: 1}", "['a']", "0x1", ".5", "5.", "+1", "NaN", '"\\x41"', '"\t"', "[\u00a0]"])(
  "parseJSON names parseJSON5 for %j",
  (text) => expect(() => parseJSON(text)).toThrow("parseJSON5"),
);

test.each(["{1: 1}", "+a", "0xg", '"C:\\Windows"', '"a\nb"', "[yes]"])(
  "parseJSON does not name it for %j",
  (text) => expect(thrownBy(() => parseJSON(text)).message).not.toContain("parseJSON5"),
);

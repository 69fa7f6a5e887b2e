import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { JSONException, JSONOptions, JSONParseException, parseJSON } from "../../src/index";
import { chunked, outcomeOf, readCases, thrownBy } from "../support/cases";
import { corpusFiles } from "../support/corpus.mjs";
import { testEachFile } from "../support/each-file";

describe("D's std.json", () => {
  test.each(readCases("d-std-json.json"))("case %#", (c) => {
    const value = parseJSON(c.input);
    expect(value.type).toBe(c.type);
    for (const form of [value, value.clone()]) {
      expect(form.toString()).toBe(c.compact);
      expect(form.toPrettyString()).toBe(c.pretty);
      expect(form.toString(JSONOptions.escapeNonAsciiChars)).toBe(c.escapeNonAsciiChars);
      expect(form.toString(JSONOptions.doNotEscapeSlashes)).toBe(c.doNotEscapeSlashes);
    }
    expect("result" in outcomeOf(() => parseJSON(c.input, JSONOptions.strictParsing))).toBe(
      c.strict,
    );
    expect(parseJSON(c.input, c.leastMaxDepth).toString()).toBe(c.compact);
    if (c.leastMaxDepth > 0) {
      expect(thrownBy(() => parseJSON(c.input, c.leastMaxDepth - 1)).code).toBe("too-deep");
    }
  });
});

describe("ordinary inputs", () => {
  test.each(readCases("ordinary-inputs.json"))("$why", ({ input, options, output }) => {
    expect(parseJSON(input, options).toString(options)).toBe(output);
    expect(parseJSON(chunked(input, 1), options).toString(options)).toBe(output);
  });
});

describe("errors", () => {
  test.each(readCases("errors.json"))(
    "$code in $text",
    ({ input, options, code, line, column, mentions }) => {
      const error = thrownBy(() => parseJSON(input, options));
      expect(error).toBeInstanceOf(code === "too-deep" ? JSONException : JSONParseException);
      expect(error).toMatchObject({ code, line, column });
      expect(error.message).toMatch(new RegExp(`^${line}:${column}: expected .+, found .+$`));
      expect(error.message).toContain(mentions ?? "");
      expect(thrownBy(() => parseJSON(chunked(input, 1).values(), options)).message).toBe(
        error.message,
      );
    },
  );
});

const suite = corpusFiles("JSONTestSuite/test_parsing");

describe("JSONTestSuite", () => {
  testEachFile(suite)("$name", ({ name, path }) => {
    const bytes = readFileSync(path);
    const strict = outcomeOf(() => parseJSON(bytes, { strictParsing: true }).toString());
    const lenient = outcomeOf(() => parseJSON(bytes).toString());
    if (name.startsWith("n_")) expect(strict).toHaveProperty("error");
    if (name.startsWith("y_"))
      expect(JSON.parse(strict.result)).toEqual(JSON.parse(bytes.toString()));
    if (strict.result !== undefined) expect(lenient).toEqual(strict);
  });
});

const realFiles = corpusFiles("bench");

describe("real files", () => {
  testEachFile(realFiles)("$name makes the round trip", ({ name, path }) => {
    const text = readFileSync(path, "utf8");
    for (const document of name.endsWith(".ndjson") ? text.trimEnd().split("\n") : [text]) {
      const value = parseJSON(Buffer.from(document));
      const inOrder = value.toString({ keyOrder: "source" });
      expect(JSON.stringify(JSON.parse(inOrder)) === JSON.stringify(JSON.parse(document))).toBe(
        true,
      );
      expect(spellingsOfNumbers(inOrder) === spellingsOfNumbers(document)).toBe(true);
      const again = parseJSON(value.toPrettyString());
      expect(again.equals(value)).toBe(true);
      expect(again.toString() === value.toString()).toBe(true);
    }
  });
});

function spellingsOfNumbers(text) {
  return String(text.replace(/"(?:[^"\\]|\\.)*"/g, "").match(/-?\d[\d.eE+-]*/g));
}

// The JSONPath Compliance Test Suite, from the corpus.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { normalizedPath } from "../../src/cli/commands/get";
import { parseJSON } from "../../src/index";
import { query, queryPaths } from "../../src/query/index";
import { values } from "../../src/stream/index";
import { corpusFiles } from "../support/corpus.mjs";

const cases = corpusFiles("jsonpath-cts")
  .filter(({ name }) => name === "cts.json")
  .flatMap(({ path }) => parseJSON(readFileSync(path)).get("tests").array)
  .map((row) => ({
    ...row.toNative(),
    text: row.find("document")?.toString({ keyOrder: "source" }),
  }));

describe.skipIf(cases.length === 0)("the compliance suite", () => {
  test("is whole", () => expect(cases.length).toBeGreaterThanOrEqual(703));

  test.each(cases.filter((row) => row.invalid_selector))("refuses: $name", ({ selector }) => {
    const refusal = expect.objectContaining({
      name: "TypeError",
      message: expect.stringMatching(/is not valid JSONPath: expected .* at position \d+, found /),
    });
    expect(() => query(parseJSON("1"), selector)).toThrow(refusal);
    expect(() => values("1", { select: selector })).toThrow(refusal);
  });

  test.each(cases.filter((row) => !row.invalid_selector))("$name", (row) => {
    const { selector: select, text } = row;
    const allowed = row.results
      ? row.results.map((result, i) => [result, row.results_paths[i]])
      : [[row.result, row.result_paths]];
    const expectAllowed = (nodes, paths = nodes.map((node) => node.location.path)) =>
      expect(allowed).toContainEqual([
        nodes.map((node) => node.toNative()),
        paths.map(normalizedPath),
      ]);

    for (const root of [parseJSON(text), parseJSON(text).clone()])
      expectAllowed(query(root, select), queryPaths(root, select));
    expectAllowed([...values(text, { select, lines: true })]);
    expectAllowed([...values(text.split(""), { select })]);
    for (let at = 0; at < text.length; at++)
      expectAllowed([...values([text.slice(0, at), text.slice(at)], { select })]);
  });
});

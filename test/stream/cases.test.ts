import { readFileSync } from "node:fs";
import { describe, test } from "vitest";
import { assertStreamAgrees } from "../properties/stream";
import { chunked, readCases } from "../support/cases";
import { corpusFiles } from "../support/corpus.mjs";
import { testEachFile } from "../support/each-file";

describe.each(["d-std-json.json", "ordinary-inputs.json", "errors.json", "nim-marshal.json"])(
  "%s",
  (name) => {
    test.each(readCases(name))("case %# is the same through the stream", ({ input, options }) => {
      for (const size of [1, 7, Infinity]) assertStreamAgrees(input, chunked(input, size), options);
    });
  },
);

const files = [
  ...corpusFiles("JSONTestSuite/test_parsing"),
  ...corpusFiles("bench").filter(({ name }) => /twitter|ndjson/.test(name)),
];

describe("the corpus", () => {
  testEachFile(files)("$name is the same through the stream", ({ path }) => {
    const bytes = readFileSync(path);
    for (const strictParsing of [false, true]) {
      assertStreamAgrees(bytes, chunked(bytes, bytes.length < 1000 ? 1 : 4099), { strictParsing });
    }
  });
});

import { test } from "vitest";

/** `test.each` over files of the corpus. Without the corpus, it reports one skipped test. */
export function testEachFile(files) {
  return files.length > 0 ? test.each(files) : test.skip.each([{ name: "the corpus" }]);
}

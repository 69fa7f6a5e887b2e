import { fileURLToPath } from "node:url";
import { ESLint } from "eslint";
import { expect, test } from "vitest";

const eslint = new ESLint({ cwd: fileURLToPath(new URL("..", import.meta.url)) });

test.each([
  ["value/a.ts", "../write/writer", true],
  ["cli/io/a.ts", "node:fs", true],
  ["write/a.ts", "../value/opt", false],
  ["kernel/assembly/a.ts", "../../write/writer", false],
  ["marshal/a.ts", "../stream/reader", true],
  ["stream/a.ts", "../marshal/marshal", false],
  ["native/a.ts", "../stream/reader", false],
  ["native/a.ts", "../index", false],
  ["stream/a.ts", "node:fs", false],
  ["write/a.ts", "../tape/cursor", true],
  ["write/a.ts", "../tape/layout", false],
  ["write/a.ts", "../kernel/instance", false],
])("the lint lets %s import %s: %s", async (file, source, isAllowed) => {
  const [{ messages }] = await eslint.lintText(`export * from "${source}";`, {
    filePath: `src/${file}`,
  });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(isAllowed ? [] : ["no-restricted-imports"]);
});

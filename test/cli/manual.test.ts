import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { FLAGS } from "../../src/cli/command";
import { hasShell, runShell, scratch } from "./command";

const manual = readFileSync(new URL("../../docs/command.md", import.meta.url), "utf8");
const blocks = Array.from(manual.matchAll(/^```console\n(.*?)^```$/gms), (match) => match[1]!);

test("the manual has examples, and names every flag", () => {
  expect(blocks.length).toBeGreaterThan(0);
  for (const flag of Object.keys(FLAGS)) expect(manual).toContain(`\`--${flag}`);
});

test.runIf(hasShell).each(blocks)("example %# prints what it shows", (block) => {
  const cwd = scratch();
  const commands = block.split("\n").filter((line) => line.startsWith("$ "));
  const transcript = commands.map((line) => {
    return `${line}\n${runShell(`exec 2>&1\n${line.slice(2)}`, cwd).stdout}`;
  });
  expect(transcript.join("")).toBe(block);
});

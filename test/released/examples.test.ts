import { readFileSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { exampleProject, examplesIn } from "../support/example-project";
import { EXAMPLES } from "./fixtures.mjs";

const examples = readFileSync(EXAMPLES, "utf8")
  .split(/^## /m)
  .flatMap((section) => examplesIn(section.slice(0, section.indexOf("\n")), section));
const { compile, run, write } = exampleProject();
let complaints;

beforeAll(() => {
  complaints = compile(examples.map(({ name, code }) => write(`${name}.mts`, code)));
});

test("the released examples compile", () => {
  expect(examples.length).toBeGreaterThan(20);
  expect(complaints).toEqual([]);
});

test.each(examples)("the released example $name prints what it did", ({ name, prints }) => {
  expect(run(`${name}.mjs`)).toMatchObject({ status: 0, stderr: "", stdout: prints.join("") });
});

import { readFileSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { exampleProject, examplesIn } from "../support/example-project";
import { EXAMPLES } from "./fixtures.mjs";

/**
 * Examples whose output has changed on purpose. Each has its upgrade step, and the `edit` of its
 * code that takes the step. With that, it must print what it did.
 */
const UPGRADES = {
  "docs-values-md-7": {
    step: "A Decimal has a precision of 100 digits. To round at 20, set that precision.",
    edit: ["const amount", "Decimal.set({ precision: 20 });\nconst amount"],
  },
};

const recorded = readFileSync(EXAMPLES, "utf8")
  .split(/^## /m)
  .flatMap((section) => examplesIn(section.slice(0, section.indexOf("\n")), section));
const upgraded = Object.entries(UPGRADES).map(([original, { step, edit }]) => {
  const { code, prints } = recorded.find(({ name }) => name === original);
  return { name: `${original}-upgraded`, original, step, code: code.replace(...edit), prints };
});
const examples = [...recorded, ...upgraded];
const { compile, run, write } = exampleProject();
let complaints;

beforeAll(() => {
  complaints = compile(examples.map(({ name, code }) => write(`${name}.mts`, code)));
});

test("the released examples compile", () => {
  expect(examples.length).toBeGreaterThan(20);
  expect(complaints).toEqual([]);
});

test.each(examples.filter(({ name }) => !UPGRADES[name]))(
  "$name prints what it did",
  ({ name, prints }) => {
    expect(run(`${name}.mjs`)).toMatchObject({ status: 0, stderr: "", stdout: prints.join("") });
  },
);

test.each(upgraded)("$original needs its upgrade step: $step", ({ original, prints }) => {
  expect(run(`${original}.mjs`).stdout).not.toBe(prints.join(""));
});

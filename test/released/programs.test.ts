import { beforeAll, describe, expect, test } from "vitest";
import { loadLibrary, root } from "../support/entry-points.mjs";
import { exampleProject, examplesIn } from "../support/example-project";
import { readFixture, RELEASES, runScript, surfaceOf } from "./library.mjs";

/** What a released example prints today, where a result has gained something on purpose. */
const ADDITIONS = [
  // A JSON Schema gives a fallback as the `default`.
  ['"n":{"type":"number"}', '"n":{"type":"number","default":1}'],
];

const withAdditions = (printed) =>
  ADDITIONS.reduce((text, [then, now]) => text.replace(then, now), printed);

describe.each(RELEASES)("release %s", (commit) => {
  const fixture = (name) => readFixture(commit, name);
  const examples = examplesIn("manual", fixture("manual.md"));
  const project = exampleProject();
  let complaints;

  beforeAll(() => {
    complaints = project.compile(
      examples.map(({ name, code }) => project.write(`${name}.mts`, code)),
    );
  });

  test("the released examples compile", () => {
    expect(examples.length).toBeGreaterThan(20);
    expect(complaints).toEqual([]);
  });

  test.each(examples)("the released example $name prints what it did", ({ name, prints }) => {
    const expected = { status: 0, stderr: "", stdout: withAdditions(prints.join("")) };
    expect(project.run(`${name}.mjs`)).toMatchObject(expected);
  });

  test("a program that uses every released type compiles, in both module formats", () => {
    const files = ["mts", "cts"].map((end) =>
      project.write(`consumer.${end}`, fixture("consumer.mts")),
    );
    const options = {
      declaration: true,
      // As if the package were installed, so that only its exports can name a type.
      preserveSymlinks: true,
      exactOptionalPropertyTypes: true,
      noUncheckedIndexedAccess: true,
    };
    expect(project.compile(files, options)).toEqual([]);
  });

  test.each(["esm", "cjs"])("the %s build has every released export and member", async (format) => {
    const present = new Set(surfaceOf(await loadLibrary(root, format)));
    expect(JSON.parse(fixture("surface.json")).filter((line) => !present.has(line))).toEqual([]);
  });

  test.runIf(process.platform !== "win32").each(JSON.parse(fixture("commands.json")))(
    "the command still runs $script",
    ({ script, ...outcome }) => expect(runScript(root, script)).toEqual(outcome),
  );
});

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { root } from "../support/entry-points.mjs";
import { exampleProject } from "../support/example-project";

const manual = readFileSync(join(root, "docs/recipes.md"), "utf8");
const [, setup] = /## Comparing and snapshotting.*?```js\n(.*?)```/s.exec(manual);
const importing = 'import { parseJSON } from "std-json";';

const WITH_THE_RECIPE = `${importing}${setup}
  test("compares", () => {
    expect({ a: parseJSON('{"x":1,"y":[1.0]}') }).toEqual({ a: parseJSON('{"y":[1],"x":1}') });
    expect(parseJSON("9007199254740993")).not.toEqual(parseJSON("9007199254740992"));
  });
  test("snapshots", () => {
    expect(parseJSON("[9007199254740993, 19.90]")).toMatchInlineSnapshot(\`
      [
          9007199254740993,
          19.90
      ]
    \`);
  });`;

const FAILING = `${importing}
  test("differs", () => expect(parseJSON('{"a":1}')).toEqual(parseJSON('{"a":2}')));
  test("differs after an edit", () => {
    const edited = parseJSON('{"n":0,"b":[]}');
    edited.get("b").push("added");
    expect(edited).toEqual(parseJSON('{"n":0,"b":[]}'));
  });
  test("differs in an id", () => expect(parseJSON("[9007199254740993]")).toEqual(parseJSON("[9007199254740995]")));`;

describe.each([
  {
    name: "Vitest",
    args: ["node_modules/vitest/vitest.mjs", "run", "--globals"],
    extension: "mjs",
    adapt: (code) => code,
  },
  {
    name: "Jest",
    args: ["node_modules/jest/bin/jest.js", "--config", '{"transform":{}}', "--ci"],
    extension: "js",
    adapt: (code) => code.replace(/import (\{.*?\}) from ("std-json")/g, "const $1 = require($2)"),
  },
])("in $name", ({ args, extension, adapt }) => {
  const { write, run } = exampleProject();
  function runTests(name, code) {
    write(`${name}.test.${extension}`, adapt(code));
    const { status, stdout, stderr } = run(...args, `${name}.test`);
    // eslint-disable-next-line no-control-regex
    return { status, output: (stdout + stderr).replace(/\x1b\[\d+m/g, "") };
  }

  test("the manual's setup compares and snapshots values", () => {
    expect(runTests("recipe", WITH_THE_RECIPE)).toEqual({
      status: 0,
      output: expect.stringContaining("2 passed"),
    });
  });

  test("a failed toEqual shows the content, and no tape", () => {
    const { status, output } = runTests("failing", FAILING);
    expect(status).toBe(1);
    expect(output).toMatch(/- +"a": 2,\s+\+ +"a": 1,/);
    expect(output).toMatch(/\+ +"b": (Array )?\[\s+\+ +"added",/);
    expect(output).toMatch(/\+ .*9007199254740993/);
    expect(output).not.toMatch(/Int32Array|JSONKindException/);
  });
});

// The manual's recipe for tests, and what a failed comparison shows, in the real Vitest and Jest.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { stripVTControlCharacters } from "node:util";
import { root } from "../support/entry-points.mjs";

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

const FRAMEWORKS = [
  {
    name: "Vitest",
    args: [join(root, "node_modules/vitest/vitest.mjs"), "run", "--globals"],
    extension: "mjs",
    adapt: (code) => code,
  },
  {
    name: "Jest",
    args: [
      join(root, "test/package/node_modules/jest/bin/jest.js"),
      "--config",
      '{"transform":{}}',
      "--ci",
    ],
    extension: "js",
    adapt: (code) => code.replace(/import (\{.*?\}) from ("std-json")/g, "const $1 = require($2)"),
  },
];

/** Declares the tests, for a project that has the package installed. */
export function testFrameworksIn(project) {
  for (const { name, args, extension, adapt } of FRAMEWORKS) {
    function runTests(file, code) {
      writeFileSync(join(project, `${file}.test.${extension}`), adapt(code));
      const { status, stdout, stderr } = spawnSync(
        process.execPath,
        [...args, `${file}.test.${extension}`],
        {
          cwd: project,
          encoding: "utf8",
        },
      );
      return { status, output: stripVTControlCharacters(stdout + stderr) };
    }

    test(`in ${name}, the manual's setup compares and snapshots values`, () => {
      const { status, output } = runTests("recipe", WITH_THE_RECIPE);
      assert.match(output, /2 passed/);
      assert.equal(status, 0);
    });

    test(`in ${name}, a failed toEqual shows the content, and no tape`, () => {
      const { status, output } = runTests("failing", FAILING);
      assert.equal(status, 1);
      assert.match(output, /- +"a": 2,\s+\+ +"a": 1,/);
      assert.match(output, /\+ +"b": (Array )?\[\s+\+ +"added",/);
      assert.match(output, /\+ .*9007199254740993/);
      assert.doesNotMatch(output, /Int32Array|JSONKindException/);
    });
  }
}

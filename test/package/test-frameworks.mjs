// The manual's recipe for tests, and what a failed comparison shows, in the real Vitest and Jest.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { stripVTControlCharacters } from "node:util";
import { root } from "../support/entry-points.mjs";
import { runtimes } from "../support/runtimes.mjs";

const manual = readFileSync(join(root, "docs/recipes.md"), "utf8");
const [, setup] = /## Comparing and snapshotting.*?```js\n(.*?)```/s.exec(manual);
const importing = 'import { parseJSON } from "std-json";';

const WITH_THE_RECIPE = `${importing}${setup}
  test("compares", () => {
    expect({ a: parseJSON('{"x":1,"y":[1.0]}') }).toEqual({ a: parseJSON('{"y":[1],"x":1}') });
    expect(parseJSON("9007199254740993")).not.toEqual(parseJSON("9007199254740992"));
  });
  test("compares with plain data", () => {
    const order = parseJSON('{"id":9007199254740993,"tags":["a"]}');
    expect(order).toEqual({ tags: ["a"], id: 9007199254740993n });
    expect([{ tags: ["a"], id: 9007199254740993n }]).toStrictEqual([order]);
    expect(order).not.toEqual({ tags: ["a"], id: 9007199254740992 });
    expect(parseJSON("1.000000000000000001")).not.toEqual(1);
    expect(parseJSON("null")).not.toEqual(undefined);
    expect({ order }).not.toMatchObject({ order: parseJSON("{}") });
  });
  test("snapshots", () => {
    expect(parseJSON("[9007199254740993, 19.90]")).toMatchInlineSnapshot(\`
      [
          9007199254740993,
          19.90
      ]
    \`);
  });`;

const WITH_NO_SETUP = `${importing}
  const edited = (item) => parseJSON("[1]").set(0, item);
  test.each(["toEqual", "toStrictEqual"])("%s", (matcher) => {
    for (const text of ["1", '{"id":9007199254740993}', JSON.stringify(Array(5000).fill({ a: 1 }))]) {
      expect(parseJSON(text))[matcher](parseJSON(text));
      expect(parseJSON(text)).not[matcher](parseJSON(text.replace(/[13]/, "2")));
      expect(parseJSON(text)).not[matcher]({});
    }
    expect(edited(2)).not[matcher](edited(3));
    expect(parseJSON("[1,2]").get(0)).not[matcher](parseJSON("[1,2]").get(1));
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
  const pairs = runtimes(["node"]).flatMap((node) => FRAMEWORKS.map((each) => [node, each]));
  for (const [node, { name: framework, args, extension, adapt }] of pairs) {
    const name = `${framework} on ${node.name}`;

    function runTests(file, code) {
      writeFileSync(join(project, `${file}.test.${extension}`), adapt(code));
      const { status, stdout, stderr } = spawnSync(
        node.program,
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
      assert.match(output, /3 passed/);
      assert.equal(status, 0);
    });

    test(`in ${name}, with no setup, fresh parses are equal and different values are not`, () => {
      const { status, output } = runTests("bare", WITH_NO_SETUP);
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

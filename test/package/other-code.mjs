// A value in the real pg, Express and pino, and in a worker thread, on each Node.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { root } from "../support/entry-points.mjs";
import { run, runtimes } from "../support/runtimes.mjs";
import { linkPackages } from "./scratch.mjs";

const PACKAGES = ["@electric-sql/pglite", "@electric-sql/pglite-socket", "express", "pg", "pino"];

const manual = readFileSync(join(root, "docs/recipes.md"), "utf8");
const [, recipe] = /## PostgreSQL, Express and pino.*?```js\n(.*?)```/s.exec(manual);

/** Declares the tests, for a project that has the package installed. */
export function otherCodeIn(project) {
  linkPackages(project, PACKAGES);
  writeFileSync(join(project, "recipe.mjs"), recipe);

  for (const { name, program } of runtimes(["node"])) {
    test(`pg, Express, pino and a worker get the exact value or an error in ${name}`, () => {
      // It throws if one of that file's tests fails. The recipe's logger prints there too.
      const output = run(project, program, ["other-code.mjs"]);
      const order =
        '{"amount":"1.000000000000000001","card":"[Redacted]","id":9007199254740993,"paid":true}';
      assert.ok(output.includes(`"order":${order}`), output);
    });
  }
}

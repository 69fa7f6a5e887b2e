import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root } from "../support/entry-points.mjs";

/** Next.js fails the build of edge code that has one of these calls, whether or not it is reached. */
const DYNAMIC_CODE = /(?<![\w$])(eval|Function|WebAssembly\.compile)\s*\(|new Function\b/g;

test.each(["dist", "dist/browser"])("%s can be bundled for Next.js's edge runtime", (folder) => {
  const names = readdirSync(join(root, folder)).filter((name) => /\.c?js$/.test(name));
  const code = names.map((name) => readFileSync(join(root, folder, name), "utf8")).join("\n");
  expect(code.includes("isFunctionRefused")).toBe(true);
  expect(code.match(DYNAMIC_CODE) ?? []).toEqual([]);
});

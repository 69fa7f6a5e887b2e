import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { entryPoints, root } from "../support/entry-points.mjs";
import { run } from "../support/runtimes.mjs";

const scratch = mkdtempSync(join(tmpdir(), "std-json-package-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

/** Runs a tool from the package.json in this folder. */
export const runTool = (cwd, name, args) =>
  run(cwd, join(root, "test/package/node_modules/.bin", name), args);

export function pack() {
  const name = run(root, "npm", ["pack", "--silent", "--pack-destination", scratch])
    .trim()
    .split("\n")
    .at(-1);
  return join(scratch, name);
}

/**
 * Makes a project outside the checkout, with the consumer's files and the package from `source`.
 * Its imported.mjs and required.cjs give every entry point, by name.
 */
export function install(name, source) {
  const project = join(scratch, name);
  mkdirSync(project);
  cpSync(join(root, "test/package/consumer"), project, { recursive: true });
  writeFileSync(join(project, "package.json"), JSON.stringify({ name, private: true }));
  const entries = entryPoints();
  const imports = entries.map(({ name, specifier }) => `export * as ${name} from "${specifier}";`);
  const requires = entries.map(({ name, specifier }) => `${name}: require("${specifier}")`);
  writeFileSync(join(project, "imported.mjs"), imports.join("\n"));
  writeFileSync(join(project, "required.cjs"), `module.exports = { ${requires} };`);
  run(project, "npm", ["install", "--prefer-offline", source]);
  return project;
}

/** Lets a project import packages from the package.json in this folder. */
export function linkPackages(project, names) {
  for (const name of names) {
    const link = join(project, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(root, "test/package/node_modules", name), link, "junction");
  }
}

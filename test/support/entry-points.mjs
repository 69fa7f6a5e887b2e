import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** The library's entry points, from the `exports` of the package in `folder`. */
export function entryPoints(folder = root) {
  const { name, exports } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  return Object.entries(exports)
    .filter(([, target]) => typeof target === "object")
    .map(([subpath, target]) => ({
      name: basename(target.import.default, ".js"),
      specifier: name + subpath.slice(1),
      source: join(folder, "src", subpath, "index.ts"),
      esm: join(folder, target.import.default),
      cjs: join(folder, target.require.default),
      types: join(folder, target.import.types),
    }));
}

/** The entry points of the package built in `folder`, by name. */
export async function loadLibrary(folder, format = "esm") {
  const load =
    format === "esm" ? (file) => import(pathToFileURL(file)) : createRequire(import.meta.url);
  const modules = {};
  for (const entry of entryPoints(folder)) modules[entry.name] = await load(entry[format]);
  return modules;
}

import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";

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

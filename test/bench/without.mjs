// Bundles a section with the library's source, in which one fast path may be turned off.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { withBuildFlag } from "../support/build-flags.mjs";
import { entryPoints, root } from "../support/entry-points.mjs";
import { leaveOutRivals } from "./runtimes.mjs";

/** Makes the function or method `name` of a file in `src/` return `instead` at once. */
async function shortCircuit({ file, name, instead = "undefined" }) {
  const path = join(root, "src", file);
  const source = await readFile(path, "utf8");
  // A signature starts with the name, and ends with the first brace that ends a line.
  const signature = new RegExp(
    `^(?:(?:export )?function |  (?:private )?)${name}[<(][^]*?\\{$`,
    "m",
  );
  assert.match(source, signature, `src/${file} has no ${name}`);
  const contents = source.replace(signature, (head) => `${head} return ${instead};`);
  return { path, contents };
}

function fromSource(changed, isForBrowsers) {
  const sources = new Map(entryPoints().map(({ specifier, source }) => [specifier, source]));
  return {
    name: "from source",
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^std-json/ }, ({ path }) => ({ path: sources.get(path) }));
      onLoad({ filter: /\.ts$/ }, ({ path }) => {
        if (path === changed?.path) return { contents: changed.contents, loader: "ts" };
        const contents = isForBrowsers && withBuildFlag(path, "IsForBrowsers");
        if (contents) return { contents, loader: "ts" };
      });
    },
  };
}

/** A script that gives a section's `races` the name `globalName`. `off` is the function to turn off, if any. */
export async function bundleWithout(off, section, platform, globalName) {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL(`sections/${section}.mjs`, import.meta.url))],
    bundle: true,
    format: "iife",
    target: "es2022",
    globalName,
    platform,
    plugins: [fromSource(off && (await shortCircuit(off)), platform === "browser"), leaveOutRivals],
    write: false,
    logLevel: "error",
  });
  return outputFiles[0].text;
}

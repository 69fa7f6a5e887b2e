import { basename } from "node:path";
import type { Plugin } from "esbuild";
import { defineConfig, type Options } from "tsup";
import { entryPoints, root } from "./test/support/entry-points.mjs";

/**
 * A user's bundler can drop a whole file that nothing uses. From a file that it keeps, it cannot
 * drop an import of decimal.js, or a class with computed keys such as JSONValue. So each of those
 * gets a chunk apart from what `minify` and `stringify` need. There are no more chunks than that,
 * since each one slows start-up.
 *
 * esbuild starts a chunk wherever the entry points that reach the code differ. These are entry
 * points for that purpose alone, and their own files are not written.
 */
const BOUNDARIES: Record<string, string> = {
  "boundary-decimal": 'export { Decimal } from "decimal.js";',
  "boundary-base": `
    export { parseInput } from "./src/parse/parse-input";
    export { toJSON } from "./src/write/to-json";
    export { mapMembers } from "./src/node/deep";`,
};

const chunkBoundaries: Plugin = {
  name: "chunk boundaries",
  setup({ initialOptions, onResolve, onLoad, onEnd }) {
    const namespace = "boundary";
    const names = Object.fromEntries(Object.keys(BOUNDARIES).map((name) => [name, name]));
    initialOptions.entryPoints = { ...initialOptions.entryPoints, ...names };
    onResolve({ filter: /^boundary-/ }, ({ path }) => ({ path, namespace }));
    onResolve({ filter: /^decimal\.js$/ }, ({ path, importer }) =>
      importer === "boundary-decimal"
        ? { path, external: true }
        : { path: "boundary-decimal", namespace },
    );
    onLoad({ filter: /./, namespace }, ({ path }) => ({
      contents: BOUNDARIES[path],
      resolveDir: root,
    }));
    onEnd((result) => {
      result.outputFiles = result.outputFiles?.filter(
        ({ path }) => !basename(path).startsWith("boundary-"),
      );
    });
  },
};

/**
 * The engine loads a file sooner if it is all ASCII, and esbuild leaves other characters in regular
 * expressions and comments. Doc comments go too, since the declarations have them.
 */
function toLeanText(code: string): { code: string } {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return { code: code.replace(/^ *\/\*\*[^]*?\*\/\n/gm, "").replace(/[\x80-\uffff]/g, escape) };
}

const library: Options = {
  entry: Object.fromEntries(entryPoints().map(({ name, source }) => [name, source])),
  format: ["esm", "cjs"],
  target: "es2022",
  platform: "neutral",
  dts: { resolve: ["@standard-schema/spec"] },
  // The entry points share chunks, so a program that uses several has one kernel.
  splitting: true,
  esbuildPlugins: [chunkBoundaries],
  // This hands decimal.js to the plugin, which keeps it external.
  noExternal: ["decimal.js"],
  plugins: [{ name: "lean text", renderChunk: toLeanText }],
  // This has Rollup make the CommonJS build. The default way rewrites `?.` and `??` into slow helper calls.
  treeshake: true,
  // The builds run at once, so this one must spare what the others write.
  clean: ["!cli.js", "!browser/**"],
  silent: true,
};

const forBrowsers: Plugin = {
  name: "for browsers",
  setup({ onLoad }) {
    onLoad({ filter: /src[\\/]text[\\/]build\.ts$/ }, () => ({
      contents: "export const enum Build { IsForBrowsers = 1 }",
      loader: "ts",
    }));
  },
};

// What a bundler takes under the condition `browser`. The declarations are those of the library.
const browser: Options = {
  ...library,
  outDir: "dist/browser",
  format: "esm",
  dts: false,
  esbuildPlugins: [chunkBoundaries, forBrowsers],
  clean: true,
};

// One file of its own: it starts sooner, and the library's chunks stay free of Node.
const command: Options = {
  entry: { cli: "src/cli/main.ts" },
  format: "esm",
  target: "node20",
  platform: "node",
  splitting: false,
  silent: true,
};

export default defineConfig([library, browser, command]);

import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { Plugin } from "esbuild";
import { defineConfig, type Options } from "tsup";
import manifest from "./package.json";

/** Each subpath that the package exports is built from the index.ts of that folder of src/. */
const entry = Object.fromEntries(
  Object.keys(manifest.exports)
    .filter((subpath) => subpath !== "./package.json")
    .map((subpath) => [subpath.slice("./".length) || "index", join("src", subpath, "index.ts")]),
);

/**
 * A user's bundler can drop a whole file that nothing uses. From a file that it keeps, it cannot
 * drop an import of decimal.js, or a class with computed keys such as JSONValue. So each of those
 * gets a chunk apart from what `minify` and `stringify` need. There are no more chunks than that,
 * since each one slows start-up.
 *
 * esbuild starts a chunk wherever the entry points that reach the code differ. These are entry
 * points for that purpose alone, and their own files are not written. Every other entry point is
 * made to reach all of the base, which keeps that in one chunk.
 */
const BOUNDARIES: Record<string, string> = {
  "boundary-decimal": 'export { Decimal } from "decimal.js";',
  "boundary-base": `
    export { parseInput } from "./src/parse/parse-input";
    export { toJSON } from "./src/write/to-json";
    export { toNative } from "./src/data/to-native";
    export { toPolicy } from "./src/data/native-options";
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
      resolveDir: ".",
    }));
    onLoad({ filter: /[\\/]index\.ts$/ }, ({ path }) => ({
      contents: `import "boundary-base";\n${readFileSync(path, "utf8")}`,
      loader: "ts",
    }));
    onEnd((result) => {
      result.outputFiles = result.outputFiles?.filter(
        ({ path }) => !basename(path).startsWith("boundary-"),
      );
    });
  },
};

/**
 * esbuild turns each `const` of a module into a `var`, which V8 must then read anew at every use.
 * Reading a field of a value takes a twentieth longer that way.
 */
const keepConstants: NonNullable<Options["plugins"]>[number] = {
  name: "keep constants",
  renderChunk: (code) => ({
    code: code.replace(/^var (?=[A-Z][A-Z_\d]* = |\w+ = class )/gm, "const "),
  }),
};

const library: Options = {
  entry,
  format: ["esm", "cjs"],
  target: "es2022",
  platform: "neutral",
  dts: { resolve: ["@standard-schema/spec"] },
  // The entry points share chunks, so a program that uses several has one kernel.
  splitting: true,
  esbuildPlugins: [chunkBoundaries],
  plugins: [keepConstants],
  // This hands decimal.js to the plugin, which keeps it external.
  noExternal: ["decimal.js"],
  // This has Rollup make the CommonJS build. The default way rewrites `?.` and `??` into slow helper calls.
  treeshake: true,
  // The builds run at once, so this one must spare what the others write.
  clean: ["!cli.js", "!browser/**"],
  silent: true,
};

const forBrowsers: Plugin = {
  name: "for browsers",
  setup({ onLoad }) {
    onLoad({ filter: /src[\\/]text[\\/]build\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace("IsForBrowsers = 0", "IsForBrowsers = 1"),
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
  // Rollup drops the branches that src/text/build.ts turns off.
  treeshake: true,
  silent: true,
};

export default defineConfig([library, browser, command]);

import { defineConfig, type Options } from "tsup";

const library: Options = {
  entry: {
    index: "src/index.ts",
    stream: "src/stream/index.ts",
    native: "src/native/index.ts",
    marshal: "src/marshal/index.ts",
  },
  format: ["esm", "cjs"],
  target: "es2022",
  platform: "neutral",
  dts: { resolve: ["@standard-schema/spec"] },
  // The entry points share chunks, so a program that uses several has one kernel.
  splitting: true,
  // This has Rollup make the CommonJS build. The default way rewrites `?.` and `??` into slow helper calls.
  treeshake: true,
  // The two builds run at once, so this one must spare what the other writes.
  clean: ["!cli.js"],
  silent: true,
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

export default defineConfig([library, command]);

import { defineConfig } from "tsup";

export default defineConfig({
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
  clean: true,
  silent: true,
});

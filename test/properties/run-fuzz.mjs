// Bundles fuzz.ts with the library's source, and runs it.
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { build } from "esbuild";
import { withBuildFlag } from "../support/build-flags.mjs";

const { values, positionals } = parseArgs({
  options: { "low-thresholds": { type: "boolean" } },
  allowPositionals: true,
});
const [seconds = "60", pattern = ""] = positionals;

const lowThresholds = {
  name: "low thresholds",
  setup({ onLoad }) {
    onLoad({ filter: /build\.ts$/ }, ({ path }) => ({
      contents: withBuildFlag(path, "HasLowThresholds"),
      loader: "ts",
    }));
  },
};

const outfile = "node_modules/.cache/fuzz.mjs";
await build({
  entryPoints: ["test/properties/fuzz.ts"],
  bundle: true,
  packages: "external",
  platform: "node",
  format: "esm",
  plugins: values["low-thresholds"] ? [lowThresholds] : [],
  logLevel: "warning",
  outfile,
});
const { fuzz } = await import(pathToFileURL(outfile).href);
process.exitCode = await fuzz(Number(seconds), new RegExp(pattern));

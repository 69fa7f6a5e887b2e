// Runs a section's races in each Node, Bun and Deno on the PATH, and in Chromium.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { ALLOWS_GENERATED_CODE, inChromium } from "../support/chromium.mjs";
import { runtimes } from "../support/runtimes.mjs";

/** A section loads its rivals with `import()`, and they do not run in other runtimes. */
export const leaveOutRivals = {
  name: "leave out rivals",
  setup: ({ onResolve }) =>
    onResolve({ filter: /./ }, ({ kind }) =>
      kind === "dynamic-import" ? { external: true } : null,
    ),
};

/** A script whose `measure` takes the inputs as JSON, and gives the times for each. */
function scriptFor(section, platform) {
  const contents = `
    import { ownString } from "./jobs.mjs";
    import { raceInput } from "./race.mjs";
    import { races } from "./sections/${section}.mjs";
    globalThis.measure = async (json) => {
      const { title, inputs, effort } = JSON.parse(json);
      const results = [];
      for (const input of inputs) {
        input.texts &&= input.texts.map(ownString);
        results.push(await raceInput(races[title], input, { effort, rivals: false }));
      }
      return results;
    };`;
  return bundleScript(contents, platform);
}

/** Bundles a script that stands in this folder. */
export async function bundleScript(contents, platform) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: fileURLToPath(new URL(".", import.meta.url)) },
    bundle: true,
    format: "esm",
    platform,
    plugins: [leaveOutRivals],
    // The package is linked, so esbuild would warn of what it passes over in `node_modules`.
    logOverride: { "ignored-bare-import": "silent" },
    write: false,
  });
  return outputFiles[0].text;
}

const FROM_FILE = `
  const { readFileSync } = await import("node:fs");
  console.log(JSON.stringify(await globalThis.measure(readFileSync("task.json", "utf8"))));`;

/** Gives the times for each input, by the name of each runtime that `pattern` matches. */
export async function raceInRuntimes(pattern, section, task) {
  const json = JSON.stringify(task);
  const results = {};
  const folder = mkdtempSync(join(tmpdir(), "std-json-bench-"));
  try {
    writeFileSync(join(folder, "task.json"), json);
    writeFileSync(join(folder, "main.mjs"), (await scriptFor(section, "node")) + FROM_FILE);
    for (const { name, runFile } of runtimes()) {
      if (pattern.test(name)) results[name] = runFile(folder, "main.mjs");
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  if (pattern.test("chromium")) {
    await inChromium(
      await scriptFor(section, "browser"),
      ALLOWS_GENERATED_CODE,
      async (page, version) => {
        const times = await page.evaluate((task) => globalThis.measure(task), json);
        results[`chromium ${version}`] = times;
      },
    );
  }
  return results;
}

import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileSets } from "../bench/inputs.mjs";
import { printTable, ratio } from "../bench/report.mjs";
import { ALLOWS_WEBASSEMBLY, inChromium } from "./browser.mjs";
import { bundle } from "./bundle.mjs";
import { root, runtimes } from "./scratch.mjs";

const FROM_FILE = `import { readFileSync } from "node:fs";
import { headlines } from "./headlines.mjs";
console.log(JSON.stringify(await headlines(JSON.parse(readFileSync("files.json", "utf8")))));`;

/** Prints the benchmark's headline rows for the installed package, in each runtime. */
export async function printHeadlines(project) {
  const files = Object.values(fileSets([]))[0].map(({ texts }) => texts);
  for (const name of ["race.mjs", "tree-jobs.mjs"])
    cpSync(join(root, "test/bench", name), join(project, name));
  writeFileSync(join(project, "files.json"), JSON.stringify(files));
  writeFileSync(join(project, "bench.mjs"), FROM_FILE);

  const rows = runtimes().map(({ name, runFile }) => [
    name,
    ...runFile(project, "bench.mjs").map(ratio),
  ]);
  const script = await bundle(
    project,
    'import { headlines } from "./headlines.mjs"; globalThis.headlines = headlines;',
  );
  await inChromium(script, ALLOWS_WEBASSEMBLY, async (page, version) => {
    const means = await page.evaluate(
      (json) => globalThis.headlines(JSON.parse(json)),
      JSON.stringify(files),
    );
    rows.push([`chromium ${version}`, ...means.map(ratio)]);
  });
  printTable("time as a multiple of the built-ins'", [
    ["runtime", "three leaves", "every value", "text to sorted text"],
    ...rows,
  ]);
}

// Runs the files in sections/. README.md says what a section exports.
import { readdirSync } from "node:fs";
import { createRequire, register } from "node:module";
import { cpus } from "node:os";
import { basename, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { entryPoints, loadLibrary, root } from "../support/entry-points.mjs";
import { drawChart } from "./chart.mjs";
import { fileSets } from "./files.mjs";
import { EFFORTS } from "./race.mjs";
import { printTable, ratio } from "./report.mjs";
import { runAgainst, runGrowth, runInRuntimes, runMemory, runPeaks, runRace } from "./tables.mjs";

const SECTIONS = readdirSync(new URL("sections", import.meta.url)).map((f) => basename(f, ".mjs"));

const USAGE = `usage: npm run bench -- [FLAG...] [FILE...]

  FILE...             measure these files, and leave out the jobs that make their own input
  --only SECTION      run one of: ${SECTIONS.join(", ")}
  --only PATTERN      run the rows whose titles match, such as "three leaves", "memory" or "peaks"
  --only SECTION:PATTERN
  --input PATTERN     use the inputs whose names match, such as "twitter|canada"
  --quick             few rounds, no rivals, no file over 1 MB, and no peaks of memory
  --no-rivals         time only std-json and each baseline
  --against FOLDER    race each row against the build in that checkout instead
  --runtimes PATTERN  race in each Node, Bun, Deno and Chromium that matches instead, or in "all"
  --chart             draw docs/performance.svg again`;

const [flag, text] = [{ type: "boolean" }, { type: "string" }];
const { values: flags, positionals: given } = parseArgs({
  options: {
    only: text,
    input: text,
    quick: flag,
    "no-rivals": flag,
    against: text,
    runtimes: text,
    chart: flag,
    help: flag,
  },
  allowPositionals: true,
});
if (flags.help) {
  console.log(USAGE);
  process.exit();
}

const buildIn = (folder) => ({ folder, require: createRequire(join(folder, "package.json")) });

async function loadOtherBuild(path) {
  const folder = resolve(process.env.INIT_CWD ?? ".", path).replace(/[\\/]dist$/, "");
  const ours = await loadLibrary(root);
  const entries = entryPoints().map(({ name, specifier }) => {
    const theirs = entryPoints(folder).find((entry) => entry.name === name);
    const url = theirs && pathToFileURL(theirs.esm).href;
    return { specifier, names: Object.keys(ours[name]), url };
  });
  register("./other-build.mjs", import.meta.url, { data: entries });
  return { ...buildIn(folder), library: await loadLibrary(folder) };
}

const [first, ...rest] = (flags.only ?? "").split(":");
const isOneSection = SECTIONS.includes(first);
const wanted = new RegExp(isOneSection ? rest.join(":") : (flags.only ?? ""));
const sections = new Map();
for (const name of isOneSection ? [first] : SECTIONS) {
  sections.set(name, await import(`./sections/${name}.mjs`));
}

/** The wanted rows of one kind, from every section. */
const rowsOf = (kind) =>
  [...sections]
    .flatMap(([section, exports]) =>
      Object.entries(exports[kind] ?? {}).map(([title, job]) => ({ section, title, job })),
    )
    .filter(({ title }) => wanted.test(title) || wanted.test(kind));

let files;
const context = {
  ...buildIn(root),
  other: flags.against && (await loadOtherBuild(flags.against)),
  quick: Boolean(flags.quick),
  rivals: !(flags.quick || flags.against || flags["no-rivals"]),
  effort: EFFORTS[flags.quick ? "quick" : flags.against ? "close" : "usual"],
  isWanted: (title) => !isOneSection || wanted.test(title),
  get files() {
    return (files ??= fileSets(given));
  },
};

function isWantedInput({ name, texts = [] }) {
  if (flags.input) return new RegExp(flags.input).test(name);
  return !flags.quick || given.length > 0 || texts.join("").length <= 1e6;
}

/** A job's inputs, in sets that each get a table. */
async function inputSets({ inputs }) {
  if (inputs !== "files" && !inputs?.takesFiles && given.length > 0) return [];
  if (!inputs) return [["", [{ name: "generated" }]]];
  const sets = inputs === "files" ? context.files : await inputs(context);
  return Object.entries(Array.isArray(sets) ? { "": sets } : sets)
    .map(([name, set]) => [name, set.filter(isWantedInput)])
    .filter(([, set]) => set.length > 0);
}

async function runOneSet(row, title, inputs, isMain) {
  const { job, section } = row;
  if (flags.runtimes) {
    const pattern = new RegExp(flags.runtimes === "all" ? "" : flags.runtimes);
    if (job.runtimes && isMain) await runInRuntimes(pattern, row, inputs, context);
  } else if (job.baseline === "other build") {
    if (context.other) return runRace(title, job, inputs, context);
  } else if (context.other) {
    const loadJob = async () => (await import(`./sections/${section}.mjs?other`)).races[row.title];
    const otherJob = { prepare: async (...args) => (await loadJob()).prepare(...args) };
    return runAgainst(title, job, otherJob, inputs, context);
  } else {
    return runRace(title, job, inputs, { ...context, rivals: context.rivals && isMain });
  }
}

console.log(`Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0].model}`);
const summary = [];
for (const row of rowsOf("races")) {
  for (const [index, [set, inputs]] of (await inputSets(row.job)).entries()) {
    const label = set ? `${row.title} (${set})` : row.title;
    const result = await runOneSet(row, label, inputs, index === 0);
    const isCharted = row.job.chart && index === 0;
    if (result) summary.push({ ...result, title: row.title, label, isCharted });
  }
}
if (summary.length > 1) {
  printTable("summary", [
    ["job", "baseline", "std-json", "on its worst input"],
    ...summary.map((row) => [row.label, row.baseline, ratio(row.value), ratio(row.worst)]),
  ]);
}
if (flags.chart) {
  const bars = summary.filter(({ isCharted }) => isCharted).sort((a, b) => a.value - b.value);
  drawChart(join(root, "docs/performance.svg"), bars);
}

const isUsualRun = !flags.runtimes && !flags.against;
if (isUsualRun && rowsOf("memory").length > 0) {
  await runMemory(rowsOf("memory"), Object.fromEntries(await inputSets({ inputs: "files" })));
}
if (given.length === 0 && !flags.runtimes) {
  for (const [name, { run }] of sections) {
    if (isOneSection || wanted.test(name)) await run?.(context);
  }
}
if (given.length === 0 && isUsualRun) {
  if (rowsOf("growth").length > 0) await runGrowth(rowsOf("growth"), context);
  if (rowsOf("peaks").length > 0 && !flags.quick) await runPeaks(rowsOf("peaks"), context);
}
console.log(`\nThis took ${Math.round(process.uptime())} s.`);

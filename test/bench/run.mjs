import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { drawChart } from "./chart.mjs";
import { fileJobs, runFileJob } from "./file-jobs.mjs";
import { runHuge } from "./huge.mjs";
import { fileSets } from "./inputs.mjs";
import { runMemory } from "./memory.mjs";
import { orderJobs, runOrderJob } from "./order-jobs.mjs";
import { printTable, ratio } from "./report.mjs";
import { runScaling } from "./scaling.mjs";
import { runStartUp } from "./start-up.mjs";

const USAGE = `usage: npm run bench -- [--only PATTERN] [--no-rivals] [--chart] [FILE...]

  FILE...         measure these files, and leave out the jobs that make their own input
  --only PATTERN  run the tables whose titles match, such as "^three leaves" or "growth|huge"
  --no-rivals     time only std-json and each baseline
  --chart         draw docs/performance.svg again`;

const flag = { type: "boolean" };
const { values: flags, positionals: given } = parseArgs({
  options: { only: { type: "string" }, "no-rivals": flag, chart: flag, help: flag },
  allowPositionals: true,
});
if (flags.help) {
  console.log(USAGE);
  process.exit();
}

const isWanted = (title) => new RegExp(flags.only ?? "").test(title);
const sets = Object.entries(fileSets(given));
const summary = [];
console.log(`Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0].model}`);

for (const [set, files] of sets) {
  const isMain = set === sets[0][0];
  for (const [title, job] of Object.entries(fileJobs(isMain && !flags["no-rivals"]))) {
    if (!isWanted(`${title} (${set})`)) continue;
    const result = await runFileJob(`${title} (${set})`, job, files);
    if (isMain) summary.push({ title, ...result });
  }
}
for (const [title, job] of given.length === 0 ? Object.entries(orderJobs) : []) {
  if (isWanted(title)) summary.push({ title, ...(await runOrderJob(title, job)) });
}
if (summary.length > 0) {
  const rows = summary.map(({ title, baseline, means }) => [
    title,
    baseline,
    ratio(means["std-json"]),
  ]);
  printTable("summary", [["job", "baseline", "std-json"], ...rows]);
}
if (flags.chart) drawChart(new URL("../../docs/performance.svg", import.meta.url), summary);

for (const [set, files] of sets) {
  if (isWanted(`memory (${set})`)) runMemory(`memory (${set})`, files);
}
if (given.length === 0) {
  if (isWanted("start-up")) runStartUp();
  if (isWanted("growth")) await runScaling();
  if (isWanted("huge inputs")) await runHuge();
}

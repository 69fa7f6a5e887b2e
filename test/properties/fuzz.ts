// Runs properties with fresh seeds, for the number of seconds given. It finds them in every export
// of this folder whose name ends in "Properties".
import { randomInt } from "node:crypto";
import { readdirSync } from "node:fs";
import fc from "fast-check";
import { settings } from "../../src/runtime/settings";

/** Each property gets about this long in a round, however much one case costs. */
const TURN_MS = 250;

async function findProperties(pattern) {
  const found = [];
  for (const file of readdirSync("test/properties")) {
    if (!file.endsWith(".ts") || file === "fuzz.ts") continue;
    const name = file.slice(0, -".ts".length);
    for (const [exported, group] of Object.entries(await import(`./${name}.ts`))) {
      if (!exported.endsWith("Properties")) continue;
      for (const [title, property] of Object.entries(group)) {
        found.push({ title: `${name}: ${title}`, property, numRuns: 5 });
      }
    }
  }
  return new Set(found.filter(({ title }) => pattern.test(title)));
}

/** Returns the exit status. */
export async function fuzz(seconds, pattern) {
  const entries = await findProperties(pattern);
  if (!(seconds > 0) || entries.size === 0) {
    console.error("usage: npm run fuzz -- SECONDS [PATTERN] [--low-thresholds]");
    console.error("PATTERN must match a property");
    return 2;
  }
  const count = entries.size;
  const deadline = Date.now() + seconds * 1000;
  let cases = 0;
  while (Date.now() < deadline && entries.size > 0) {
    for (const entry of entries) {
      const { title, property, numRuns } = entry;
      const start = performance.now();
      const run = await fc.check(property, { seed: randomInt(2 ** 31), numRuns });
      const growth = Math.min(10, TURN_MS / (performance.now() - start));
      entry.numRuns = Math.ceil(numRuns * growth);
      cases += run.numRuns;
      if (!run.failed) continue;
      entries.delete(entry);
      console.error(`FAILED: ${title}\n${fc.defaultReportMessage(run)}\n${run.errorInstance}\n`);
    }
  }
  console.log(
    `${cases} cases in ${seconds} s; ${count - entries.size} of ${count} properties failed`,
  );
  const { isFunctionRefused } = settings();
  if (isFunctionRefused) console.error("FAILED: generated code did not compile");
  return entries.size < count || isFunctionRefused ? 1 : 0;
}

// Runs every property with fresh seeds, for the number of seconds given.
import { randomInt } from "node:crypto";
import fc from "fast-check";
import { kernelProperties } from "./kernel";
import { largeProperties } from "./large";
import { nativeProperties } from "./native";
import { streamProperties } from "./stream";
import { treeProperties } from "./tree";

const seconds = Number(process.argv[2] ?? 60);
if (!(seconds > 0)) {
  console.error("usage: npm run fuzz -- SECONDS");
  process.exit(2);
}

const properties = new Map(
  Object.entries({
    ...kernelProperties,
    ...treeProperties,
    ...streamProperties,
    ...nativeProperties,
    ...largeProperties,
  }),
);
const deadline = Date.now() + seconds * 1000;
let cases = 0;
let finds = 0;
while (Date.now() < deadline && properties.size > 0) {
  for (const [name, property] of properties) {
    const run = fc.check(property, {
      seed: randomInt(2 ** 31),
      numRuns: name in largeProperties ? 10 : 500,
    });
    cases += run.numRuns;
    if (!run.failed) continue;
    finds++;
    properties.delete(name);
    console.error(`FAILED: ${name}\n${fc.defaultReportMessage(run)}\n${run.errorInstance}\n`);
  }
}
console.log(`${cases} cases in ${seconds} s, ${finds} properties failed`);
process.exitCode = finds > 0 ? 1 : 0;

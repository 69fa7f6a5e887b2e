// Runs the checks through `import`, through `require`, and with the two mixed.
import check from "./check.cjs";
import { watchKernel } from "./watch-kernel.mjs";

const watch = watchKernel();
const globalsBefore = Object.getOwnPropertyNames(globalThis).length;
const imported = await import("./imported.mjs");
const required = (await import("./required.cjs")).default;
const hasSideEffects =
  watch.instances > 0 || Object.getOwnPropertyNames(globalThis).length > globalsBefore;

const mixes = [
  imported,
  required,
  { ...required, index: imported.index },
  { ...imported, index: required.index },
];
const results = [];
for (const mix of mixes) results.push(await check(mix));
console.log(JSON.stringify({ results, hasSideEffects, usesKernel: watch.instances > 0 }));

// Loading the package and the first parse, in a new process.
import { execFileSync } from "node:child_process";
import { median } from "../race.mjs";
import { printTable, ratio } from "../report.mjs";

const WAYS = {
  import: ["module", '(await import("std-json"))'],
  require: ["commonjs", 'require("std-json")'],
};

function timeIn(cwd, [type, load]) {
  const program = `const start = performance.now();
    if (${load}.parseJSON('{"id":1}').get("id").number !== 1) process.exit(1);
    console.log(String(performance.now() - start));`;
  return Number(execFileSync(process.execPath, [`--input-type=${type}`, "-e", program], { cwd }));
}

export function run({ folder, other, effort }) {
  const rows = Object.entries(WAYS).map(([name, way]) => {
    const folders = other ? [folder, other.folder] : [folder];
    const rounds = Array.from({ length: effort.rounds }, () =>
      folders.map((at) => timeIn(at, way)),
    );
    const time = `${median(rounds.map(([ours]) => ours)).toFixed(1)} ms`;
    return other ? [name, time, ratio(median(rounds.map(([a, b]) => a / b)))] : [name, time];
  });
  printTable("start-up: loading the package and the first parse, in a new process", [
    ["through", "time", ...(other ? ["as a multiple of the other build's"] : [])],
    ...rows,
  ]);
}

// The first call of native.parse in a new process, with the loading of the package apart.
import { execFileSync } from "node:child_process";
import { orders } from "../orders.mjs";
import { median } from "../race.mjs";
import { printTable, ratio } from "../report.mjs";

const PROGRAM = `const text = (await import("node:fs")).readFileSync(0, "utf8");
  const start = performance.now();
  const { parse } = await import("std-json/native");
  const loaded = performance.now();
  if (typeof parse(text) !== "object") process.exit(1);
  console.log(JSON.stringify([loaded - start, performance.now() - loaded]));`;

const timesIn = (cwd, input) =>
  JSON.parse(
    execFileSync(process.execPath, ["--input-type=module", "-e", PROGRAM], { cwd, input }),
  );

export function run({ folder, other, effort }) {
  const inputs = { "one order": orders(1)[0], "5,000 orders": `[${orders(5000)}]` };
  const rows = Object.entries(inputs).map(([name, input]) => {
    const rounds = Array.from({ length: effort.rounds }, () =>
      [folder, ...(other ? [other.folder] : [])].map((at) => timesIn(at, input)),
    );
    const cell = (step) =>
      other
        ? ratio(median(rounds.map(([ours, theirs]) => ours[step] / theirs[step])))
        : `${median(rounds.map(([ours]) => ours[step])).toFixed(1)} ms`;
    return [name, cell(0), cell(1)];
  });
  const unit = other ? ", as a multiple of the other build's" : "";
  printTable(`the first native.parse in a process${unit}`, [
    ["input", "loading", "the call"],
    ...rows,
  ]);
}

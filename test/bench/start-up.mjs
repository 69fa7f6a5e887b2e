import { execFileSync } from "node:child_process";
import { median } from "./race.mjs";
import { printTable } from "./report.mjs";

export function runStartUp() {
  const timeOf = (type, load) => {
    const program = `const start = performance.now();
      if (${load}.parseJSON('{"id":1}').get("id").number !== 1) process.exit(1);
      console.log(String(performance.now() - start));`;
    const run = () =>
      Number(
        execFileSync(process.execPath, [`--input-type=${type}`, "-e", program], {
          cwd: new URL(".", import.meta.url),
        }),
      );
    return `${median(Array.from({ length: 11 }, run)).toFixed(1)} ms`;
  };
  printTable("start-up: loading the package and the first parse, in a new process", [
    ["import", "require"],
    [timeOf("module", '(await import("std-json"))'), timeOf("commonjs", 'require("std-json")')],
  ]);
}

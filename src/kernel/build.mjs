// Compiles the kernel's two modules, and embeds them in a module that git ignores.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";

const beside = (name) => fileURLToPath(new URL(name, import.meta.url));
const flags = "-O3 --noAssert --enable simd,nontrapping-f2i --runtime stub --initialMemory 7";

// TypeScript's tools cannot parse a decorator on a function, so the source has it in a comment.
const readFile = (path) =>
  existsSync(path) ? readFileSync(path, "utf8").replaceAll("// @inline", "@inline") : null;

async function compile(name, entry, ...more) {
  let binary;
  const { error } = await asc.main(
    [relative(".", beside(entry)), ...flags.split(" "), ...more, "--outFile", "kernel.wasm"],
    { stderr: process.stderr, readFile, writeFile: (_name, contents) => void (binary = contents) },
  );
  if (error) throw error;
  // Hexadecimal keeps the repeats in the code visible to gzip, and so ends up a third smaller than base64.
  return `export const ${name}: string = "${Buffer.from(binary).toString("hex")}";\n`;
}

const kernel = await compile("KERNEL_HEX", "assembly/index.ts");
const planner = await compile("PLANNER_HEX", "assembly/planner/index.ts", "--importMemory");
writeFileSync(beside("binary.generated.ts"), kernel + planner);

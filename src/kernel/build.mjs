// Compiles the kernel, and embeds it in a module that git ignores.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";

const beside = (name) => fileURLToPath(new URL(name, import.meta.url));
const flags = "-O3 --noAssert --enable simd --runtime stub --initialMemory 4";

// TypeScript's tools cannot parse a decorator on a function, so the source has it in a comment.
const readFile = (path) =>
  existsSync(path) ? readFileSync(path, "utf8").replaceAll("// @inline", "@inline") : null;

let binary;
const { error } = await asc.main(
  [relative(".", beside("assembly/index.ts")), ...flags.split(" "), "--outFile", "kernel.wasm"],
  { stderr: process.stderr, readFile, writeFile: (_name, contents) => void (binary = contents) },
);
if (error) throw error;

// Hexadecimal keeps the repeats in the code visible to gzip, and so ends up a third smaller than base64.
const hex = Buffer.from(binary).toString("hex");
writeFileSync(beside("binary.generated.ts"), `export const KERNEL_HEX: string = "${hex}";\n`);

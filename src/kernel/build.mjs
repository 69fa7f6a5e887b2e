// Compiles the kernel, and embeds it in a file that git ignores. It has a module for each job,
// so that a bundle carries only those that it uses. They share one memory.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";

const beside = (name) => fileURLToPath(new URL(name, import.meta.url));
const flags = "-O3 --noAssert --enable simd --runtime stub --outFile kernel.wasm";

// TypeScript's tools cannot parse a decorator on a function, so the source has it in a comment.
const readFile = (path) =>
  existsSync(path) ? readFileSync(path, "utf8").replaceAll("// @inline", "@inline") : null;

async function compile(entry, memoryFlags = "--importMemory --noExportMemory") {
  let binary;
  const { error } = await asc.main(
    [relative(".", beside(entry)), ...`${flags} ${memoryFlags}`.split(" ")],
    { stderr: process.stderr, readFile, writeFile: (_name, contents) => void (binary = contents) },
  );
  if (error) throw error;
  return binary;
}

function assemble(name) {
  const module = binaryen.parseText(readFile(beside(`assembly/${name}`)));
  module.setFeatures(binaryen.Features.GC | binaryen.Features.ReferenceTypes);
  return module.emitBinary();
}

const binaries = {
  PARSER: await compile("assembly/parser/index.ts"),
  PLANNER: await compile("../data/plans/assembly/index.ts"),
  WRITER: await compile("assembly/writer/rewrite.ts"),
  UNIT_COPIER: assemble("units.wat"),
};

// Hexadecimal is longer than base64, but gzip makes it smaller.
const lines = Object.entries(binaries).map(
  ([name, binary]) => `export const ${name}: string = "${Buffer.from(binary).toString("hex")}";\n`,
);
writeFileSync(beside("binary.generated.ts"), lines.join(""));

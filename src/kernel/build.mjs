// Compiles the kernel, and embeds it in a file that git ignores. It has a module for each job,
// so that a bundle carries only those that it uses. The decoder owns the memory that they share.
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
    [relative(".", beside(`assembly/${entry}`)), ...`${flags} ${memoryFlags}`.split(" ")],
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
  DECODER: await compile("decode.ts", "--initialMemory 12"),
  PARSER: await compile("parser/index.ts"),
  PLANNER: await compile("planner/index.ts"),
  WRITER: await compile("writer/rewrite.ts"),
  UNIT_COPIER: assemble("units.wat"),
};

// instance.ts reads the two spellings, and says why there are two.
const [ZERO, BASE] = [40, 84];
const denseDigits = (byte) => [
  ...(byte < BASE ? [] : [ZERO + BASE - 1 + Math.floor(byte / BASE)]),
  ZERO + (byte % BASE),
];
const lines = Object.entries(binaries).map(([name, binary]) => {
  const dense = JSON.stringify(String.fromCharCode(...[...binary].flatMap(denseDigits)));
  const hex = Buffer.from(binary).toString("hex");
  return `export const ${name}: string = Build.IsForBrowsers ? ${dense} : "${hex}";\n`;
});
const header = 'import { Build } from "../text/build";\n';
writeFileSync(beside("binary.generated.ts"), header + lines.join(""));

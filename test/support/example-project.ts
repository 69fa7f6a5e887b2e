import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import ts from "typescript";
import { afterAll } from "vitest";
import { root } from "./entry-points.mjs";

/** Each `ts` block of a page is a program. A `console.log(…); // text` in it says what that prints. */
export function examplesIn(page, markdown) {
  return [...markdown.matchAll(/^```ts\n(.*?)^```/gms)].map(([, code], index) => ({
    name: `${page.replace(/\W/g, "-")}-${index + 1}`,
    code,
    prints: [...code.matchAll(/console\.log\(.*\); \/\/ (.*)/g)].map(([, text]) => `${text}\n`),
  }));
}

const COMPILER_OPTIONS = {
  strict: true,
  module: ts.ModuleKind.NodeNext,
  target: ts.ScriptTarget.ES2022,
  types: ["node"],
  skipLibCheck: true,
};

const declarations = new Map();

/** A compiler host that parses each file of declarations once, since that is most of its work. */
function cachingHost(options) {
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  host.getSourceFile = (name, ...rest) => {
    if (!/\.d\.c?ts$/.test(name)) return getSourceFile(name, ...rest);
    if (!declarations.has(name)) declarations.set(name, getSourceFile(name, ...rest));
    return declarations.get(name);
  };
  return host;
}

/** A user's project, with the built library and our development packages, for one test file. */
export function exampleProject() {
  const folder = mkdtempSync(join(tmpdir(), "std-json-examples-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  const link = (target, name) =>
    symlinkSync(target, join(folder, "node_modules", name), "junction");
  mkdirSync(join(folder, "node_modules"));
  link(root, "std-json");
  for (const name of readdirSync(join(root, "node_modules"))) {
    if (!name.startsWith(".") && name !== "std-json") link(join(root, "node_modules", name), name);
  }

  return {
    folder,

    /** Writes a file, and gives its path. */
    write(name, text) {
      writeFileSync(join(folder, name), text);
      return join(folder, name);
    },

    /** Compiles the files, and gives the compiler's complaints. */
    compile(files, options = {}) {
      const all = { ...COMPILER_OPTIONS, ...options };
      const program = ts.createProgram(files, all, cachingHost(all));
      program.emit();
      return ts.getPreEmitDiagnostics(program).map(({ file, start, messageText }) => {
        const line = file ? file.getLineAndCharacterOfPosition(start).line + 1 : "";
        return `${file?.fileName}:${line}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`;
      });
    },

    run: (...args) =>
      spawnSync(process.execPath, args, {
        cwd: folder,
        encoding: "utf8",
        env: { ...process.env, INIT_CWD: folder, FORCE_COLOR: "0" },
        timeout: 60_000,
      }),
  };
}

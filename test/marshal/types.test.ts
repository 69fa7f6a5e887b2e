import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";

const pathOf = (relative) =>
  fileURLToPath(new URL(relative, import.meta.url)).replaceAll("\\", "/");
const TYPE_TESTS = ["infer.test-d.ts", "wire.test-d.ts"].map(pathOf);

const BASE = {
  strict: true,
  target: ts.ScriptTarget.ES2022,
  lib: ["lib.es2022.d.ts"],
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  types: ["node"],
  skipLibCheck: true,
};

/** The declarations as they are published, without what is internal, under the names of their sources. */
function emitDeclarations() {
  const options = {
    ...BASE,
    declaration: true,
    emitDeclarationOnly: true,
    stripInternal: true,
    noCheck: true,
  };
  const program = ts.createProgram(
    [pathOf("../../src/index.ts"), pathOf("../../src/marshal/index.ts")],
    options,
  );
  const files = new Map();
  program.emit(undefined, (name, text) => files.set(name, text));
  return files;
}

const declarations = emitDeclarations();

test.each([{}, { noUncheckedIndexedAccess: true, exactOptionalPropertyTypes: true }])(
  "the type tests compile against the declarations, with strict and %o",
  (extra) => {
    const options = { ...BASE, ...extra, noEmit: true };
    const host = ts.createCompilerHost(options);
    const isHidden = (name) => declarations.has(name.replace(/\.ts$/, ".d.ts"));
    host.fileExists = (name) =>
      declarations.has(name) || (!isHidden(name) && ts.sys.fileExists(name));
    host.readFile = (name) => declarations.get(name) ?? ts.sys.readFile(name);

    const program = ts.createProgram(TYPE_TESTS, options, host);
    expect(program.getSourceFile(pathOf("../../src/marshal/t.d.ts"))).toBeDefined();
    const diagnostics = TYPE_TESTS.flatMap((name) =>
      ts.getPreEmitDiagnostics(program, program.getSourceFile(name)),
    );
    expect(ts.formatDiagnostics(diagnostics, host)).toBe("");
  },
);

// The time that TypeScript takes over a program's descriptors, beside the same types in zod.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const OBJECTS = 50;
const FIELDS = 20;

/** A field's type in zod, and as a descriptor. */
const KINDS = [
  ["z.string()", "t.string"],
  ["z.int()", "t.int"],
  ["z.boolean()", "t.boolean"],
  ["z.string().optional()", "t.optional(t.string)"],
  ["z.number().nullable()", "t.nullable(t.float)"],
  ["z.array(z.string())", "t.array(t.string)"],
  ['z.enum(["a", "b"])', 't.enum(["a", "b"])'],
  ["z.int().default(1)", "t.optional(t.int, 1)"],
  ["z.iso.datetime()", "t.dateTime"],
  ["z.object({ x: z.number() })", "t.object({ x: t.float })"],
];

/** Declares the objects, and uses every member of each one's data and wire form. */
function program({ head, column, object, dataOf, wireOf }) {
  const objects = Array.from({ length: OBJECTS }, (_, n) => {
    const fields = Array.from(
      { length: FIELDS },
      (_, i) => `someField${n}Of${i}: ${KINDS[(n + i) % KINDS.length][column]}`,
    );
    return `export const T${n} = ${object(`{ ${fields} }`)};
      export const use${n} = (data: ${dataOf}<typeof T${n}>, wire: ${wireOf}<typeof T${n}>): Members[] => [data, wire];`;
  });
  const members = "type Members = Record<string, {} | null | undefined>;";
  return [head, members, ...objects].join("\n");
}

const ours = (options) => ({
  head: 'import { t, type Infer, type InferWire } from "./types/src/marshal/index";',
  column: 1,
  object: (fields) => `t.object(${fields}${options})`,
  dataOf: "Infer",
  wireOf: "InferWire",
});

const PROGRAMS = {
  zod: {
    head: 'import { z } from "zod";',
    column: 0,
    object: (fields) => `z.object(${fields})`,
    dataOf: "z.output",
    wireOf: "z.input",
  },
  "std-json": ours(""),
  "std-json, with rename": ours(', { rename: "snake_case" }'),
};

async function prepare(_input, { folder }) {
  const { default: ts } = await import("typescript");
  const project = mkdtempSync(join(tmpdir(), "std-json-types-"));
  symlinkSync(join(folder, "node_modules"), join(project, "node_modules"), "junction");
  // The benchmark's build has no declarations.
  const flags =
    "--noEmit false --declaration --emitDeclarationOnly --noCheck --rootDir . --outDir".split(" ");
  execFileSync(join(folder, "node_modules/.bin/tsc"), [...flags, join(project, "types")], {
    cwd: folder,
  });

  const options = {
    strict: true,
    skipLibCheck: true,
    noEmit: true,
    types: [],
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Preserve,
  };
  const contenders = Object.entries(PROGRAMS).map(([name, parts], index) => {
    const file = join(project, `program${index}.ts`);
    writeFileSync(file, program(parts));
    // Each round has a new checker, but the files are parsed once.
    const parsed = ts.createProgram([file], options);
    const host = ts.createCompilerHost(options);
    host.getSourceFile = (path) => parsed.getSourceFile(path);
    const check = () => {
      const fresh = ts.createProgram([file], options, host, parsed);
      return fresh.getSemanticDiagnostics(fresh.getSourceFile(file));
    };
    return [name, check];
  });
  return {
    contenders: Object.fromEntries(contenders),
    check: (complaints) => complaints.length === 0,
    finish: () => rmSync(project, { recursive: true }),
  };
}

export const races = { [`type-checking ${OBJECTS} objects of ${FIELDS} fields`]: { prepare } };

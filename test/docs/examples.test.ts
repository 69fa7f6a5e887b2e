import { spawnSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { afterAll, beforeAll, expect, test } from "vitest";

const root = fileURLToPath(new URL("../..", import.meta.url));
const start = join(root, "docs/examples/start.mjs");
const pages = [
  "README.md",
  ...readdirSync(join(root, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const read = (page) => readFileSync(join(root, page), "utf8");

/** Each `ts` block is a program. A `console.log(…); // text` in it says what that prints. */
const examples = pages.flatMap((page) =>
  [...read(page).matchAll(/^```ts\n(.*?)^```/gms)].map(([, code], index) => ({
    name: `${page.replace(/\W/g, "-")}-${index + 1}`,
    code,
    prints: [...code.matchAll(/console\.log\(.*\); \/\/ (.*)/g)].map(([, text]) => text),
  })),
);

const project = mkdtempSync(join(tmpdir(), "std-json-docs-"));
const run = (...args) =>
  spawnSync(process.execPath, args, {
    cwd: project,
    encoding: "utf8",
    env: { ...process.env, INIT_CWD: project, FORCE_COLOR: "0" },
  });
let diagnostics;

beforeAll(() => {
  mkdirSync(join(project, "node_modules"));
  symlinkSync(root, join(project, "node_modules/std-json"), "junction");
  for (const name of ["@types", "decimal.js", "zod"]) {
    symlinkSync(join(root, "node_modules", name), join(project, "node_modules", name), "junction");
  }
  const files = examples.map(({ name }) => join(project, `${name}.mts`));
  files.forEach((file, i) => writeFileSync(file, examples[i].code));
  const options = {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    types: ["node"],
    skipLibCheck: true,
  };
  const program = ts.createProgram(files, options);
  program.emit();
  diagnostics = [
    program,
    ts.createProgram([start], { ...options, allowJs: true, checkJs: true, noEmit: true }),
  ].flatMap((each) => ts.getPreEmitDiagnostics(each));
});

afterAll(() => rmSync(project, { recursive: true }));

test("every example compiles", () => {
  expect(
    diagnostics.map(
      ({ file, messageText }) =>
        `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`,
    ),
  ).toEqual([]);
});

test.each(examples)("$name prints what it says", ({ name, prints }) => {
  expect(prints).not.toEqual([]);
  expect(run(`${name}.mjs`)).toMatchObject({
    status: 0,
    stderr: "",
    stdout: `${prints.join("\n")}\n`,
  });
});

test("npm start shows typed fields, an error and sorted output", () => {
  const { stdout } = run(start);
  expect(stdout).toContain(
    "id:       9007199254740993\ncustomer: Café Zürich 🦊\ntotal:    59.80\n",
  );
  expect(stdout).toContain(
    "order.json:7:40: expected string at $.items[1].price, found float 0.10",
  );
  expect(stdout).toMatch(
    /"id": 18446744073709551615,.*"price": 19\.90,.*"status": "paid",\n {4}"total": 59\.8\n}/s,
  );
});

test.each([
  ["a.json", '{"b":1.0,"a":[]}', 0, '{\n    "a": [],\n    "b": 1.0\n}\n', ""],
  ["a.jsonl", '{"b":1,"a":2}\n3\n', 0, '{"a":2,"b":1}\n3\n', ""],
  ["bad.json", "[1 2]", 1, "", "bad.json:1:4: expected ',' or ']' at $, found '2'\n"],
])("npm start -- %s", (name, text, status, stdout, stderr) => {
  writeFileSync(join(project, name), text);
  expect(run(start, name)).toMatchObject({ status, stdout, stderr });
});

test.each(pages)("the links in %s lead to files", (page) => {
  const targets = [...read(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(
    ([, target]) => target,
  );
  expect(targets.filter((target) => !existsSync(join(root, dirname(page), target)))).toEqual([]);
});

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { root } from "../support/entry-points.mjs";
import { exampleProject, examplesIn } from "../support/example-project";

const start = join(root, "docs/examples/start.mjs");
const pages = [
  "README.md",
  ...readdirSync(join(root, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const read = (page) => readFileSync(join(root, page), "utf8");
const examples = pages.flatMap((page) => examplesIn(page, read(page)));
const { compile, run, write } = exampleProject();
let complaints;

beforeAll(() => {
  complaints = [
    ...compile(examples.map(({ name, code }) => write(`${name}.mts`, code))),
    ...compile([start], { allowJs: true, checkJs: true, noEmit: true }),
  ];
});

test("every example compiles", () => {
  expect(examples.length).toBeGreaterThan(20);
  expect(complaints).toEqual([]);
});

test.each(examples)("$name prints what it says", ({ name, prints }) => {
  expect(prints).not.toEqual([]);
  expect(run(`${name}.mjs`)).toMatchObject({ status: 0, stderr: "", stdout: prints.join("") });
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
  write(name, text);
  expect(run(start, name)).toMatchObject({ status, stdout, stderr });
});

/** The anchors that GitHub gives a page's headings. */
const anchorsOf = (page) =>
  [...read(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test.each(pages)("the links in %s lead to files and headings", (page) => {
  const links = [...read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)];
  const broken = links.filter(([, file, anchor]) => {
    const target = file ? join(dirname(page), file) : page;
    return !existsSync(join(root, target)) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

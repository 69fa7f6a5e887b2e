// Packs the library, installs it outside the checkout, and uses it there.
import assert from "node:assert/strict";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { ALLOWS_WEBASSEMBLY, FORBIDS_WEBASSEMBLY, inChromium } from "../support/chromium.mjs";
import { entryPoints, root } from "../support/entry-points.mjs";
import { run, runtimes } from "../support/runtimes.mjs";
import { bundle, filesLoadedBy } from "./bundle.mjs";
import { otherCodeIn } from "./other-code.mjs";
import { install, pack, runTool } from "./scratch.mjs";
import { testFrameworksIn } from "./test-frameworks.mjs";
import { webFrameworksIn } from "./web-frameworks.mjs";

const tarball = pack();
const project = install("from-tarball", tarball);

const ALL_RIGHT = { results: ["ok", "ok", "ok", "ok"], hasSideEffects: false, usesKernel: true };
const runMain = (folder, ...flags) =>
  JSON.parse(run(folder, process.execPath, [...flags, "main.mjs"]));

function checkCommand(folder) {
  const command = join(folder, "node_modules/.bin/std-json");
  const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  assert.equal(
    run(folder, command, ["sort", "--indent", "1"], '{"b":1.0,"a":"/"}'),
    '{\n "a": "/",\n "b": 1.0\n}\n',
  );
  assert.ok(run(folder, command, ["--version"]).includes(version));
}

test("the tarball holds only what users need", () => {
  const files = run(root, "tar", ["-tzf", tarball]).trim().split("\n");
  const others = files.filter(
    (file) => !/^package\/dist\/(browser\/)?[\w-]+\.(c?js|d\.c?ts)$/.test(file),
  );
  assert.deepEqual(others.sort(), ["package/LICENSE", "package/README.md", "package/package.json"]);
});

test("publint is clean", () => void runTool(root, "publint", ["run", "--strict", tarball]));

test("the types are right for every kind of resolution", () =>
  void runTool(root, "attw", [tarball]));

for (const { name, runFile } of runtimes()) {
  test(`import, require and both at once work in ${name}`, () => {
    assert.deepEqual(runFile(project, "main.mjs"), ALL_RIGHT);
  });
}

test("it works in Node without WebAssembly", () => {
  assert.deepEqual(runMain(project, "--jitless"), { ...ALL_RIGHT, usesKernel: false });
});

test("the command works", () => checkCommand(project));

test("it works when installed from a git URL, which gives the last commit", () => {
  const fromGit = install("from-git", `git+${pathToFileURL(root)}`);
  assert.deepEqual(runMain(fromGit), ALL_RIGHT);
  checkCommand(fromGit);
});

test("it works in Jest", () => void runTool(project, "jest", ["jest.spec.cjs"]));

testFrameworksIn(project);
otherCodeIn(install("with-other-code", tarball));
webFrameworksIn(install("with-frameworks", tarball));

const SUMMARIES = {
  "types.mts": "7,true,7,function",
  "types.cts": "7,true,7,function",
  "mixed-types.mts": "7,integer,arrayStart",
};

for (const [moduleResolution, module, files] of [
  ["nodenext", "nodenext", Object.keys(SUMMARIES)],
  ["bundler", "esnext", ["types.mts"]],
]) {
  test(`it compiles and runs under TypeScript's ${moduleResolution} resolution`, () => {
    for (const copy of ["types.mts", "types.cts"])
      cpSync(join(project, "types.ts"), join(project, copy));
    // With no types of Node or the DOM, and with our declarations checked too.
    const compilerOptions = {
      module,
      moduleResolution,
      target: "es2022",
      lib: ["es2022"],
      types: [],
      strict: true,
      declaration: true,
      outDir: moduleResolution,
    };
    const compile = (files) => {
      writeFileSync(join(project, "tsconfig.json"), JSON.stringify({ compilerOptions, files }));
      run(project, join(root, "node_modules/.bin/tsc"), []);
    };
    compile(files);
    // The declarations that came out must compile in their turn.
    compile(files.map((file) => `${moduleResolution}/${file.replace(".", ".d.")}`));
    for (const file of files) {
      const program = `import("./${moduleResolution}/${file.replace(/ts$/, "js")}").then((m) => console.log(m.summary))`;
      assert.equal(run(project, process.execPath, ["-e", program]), `${SUMMARIES[file]}\n`);
    }
  });
}

for (const [policy, usesKernel] of [
  [ALLOWS_WEBASSEMBLY, true],
  [FORBIDS_WEBASSEMBLY, false],
]) {
  test(`a bundle works in Chromium under "${policy}"`, async () => {
    const script = await bundle(project, 'import "./browser.mjs";');
    const outcome = await inChromium(script, policy, (page) =>
      page.evaluate(() => globalThis.outcome),
    );
    assert.deepEqual(outcome, { result: "ok", usesKernel });
  });
}

for (const [codeGeneration, attempts] of [
  [true, 1],
  [false, 0],
]) {
  test(`typed data tries Function ${attempts} times under a policy that forbids it`, async () => {
    const script = await bundle(
      project,
      `import { useTypedData } from "./typed-in-browser.mjs";
      globalThis.outcome = useTypedData(${codeGeneration});`,
    );
    const outcome = await inChromium(script, ALLOWS_WEBASSEMBLY, (page) =>
      page.evaluate(() => globalThis.outcome),
    );
    assert.deepEqual(outcome, { texts: ['{"list": [{"id": 9007199254740993}]}'], attempts });
  });
}

const bundleOf = (name, from) =>
  bundle(project, `import { ${name} } from "${from}"; console.log(${name});`);

// The limits guard against growth. docs/performance.md has the sizes.
for (const [name, from, limit] of [
  ["minify", "std-json/stream", 20_000],
  ["stringify", "std-json/native", 20_000],
  ["toJSON", "std-json", 20_000],
  ["parse", "std-json/native", 38_000],
  ["parseJSON", "std-json", 52_000],
]) {
  test(`a bundle of ${name} is at most ${limit} bytes gzipped`, async (context) => {
    const size = gzipSync(await bundleOf(name, from)).length;
    context.diagnostic(`it is ${size} bytes`);
    assert.ok(size <= limit, `it is ${size} bytes`);
  });
}

/** An export, and a text that only its code has. Every bundle lists the options' names, but not in quotes. */
const TELLTALES = [
  ["JSONReader", "std-json/stream", "skipToKey"],
  ["partials", "std-json/stream", '"inPlace"'],
  ["t", "std-json/marshal", '"unknownKeys"'],
  ["writeJSONAsync", "std-json/stream", "getWriter"],
];

test("a bundle has nothing of the exports that it does not import", async () => {
  const others = [
    await bundleOf("parseJSON", "std-json"),
    await bundleOf("minify", "std-json/stream"),
    await bundleOf("valuesAsync", "std-json/stream"),
    await bundleOf("stringify", "std-json/native"),
    await bundleOf("writeJSON", "std-json"),
  ];
  for (const [name, from, telltale] of TELLTALES) {
    assert.ok((await bundleOf(name, from)).includes(telltale), `${name} lacks ${telltale}`);
    assert.ok(!others.some((code) => code.includes(telltale)), `${name} is not dropped`);
  }
  assert.doesNotMatch(others[0], /releaseLock|parseArgs/);
});

test("only a bundle that can run a query has the parser of queries", async () => {
  const hasParser = async (name, from) => (await bundleOf(name, from)).includes("JSONPath");
  assert.ok(await hasParser("query", "std-json/query"));
  for (const name of ["parseJSONAsync", "JSONReader", "partials", "minify"])
    assert.ok(!(await hasParser(name, "std-json/stream")), name);
});

test("only a bundle that imports std-json/repair has its reader", async () => {
  const hasReader = async (name, from) => (await bundleOf(name, from)).includes("beforeItem");
  assert.ok(await hasReader("repair", "std-json/repair"));
  assert.ok(!(await hasReader("parseJSON", "std-json")));
  assert.ok(!(await hasReader("partials", "std-json/stream")));
});

// A statement that a bundler cannot prove harmless stays in every bundle, with all that it uses.
for (const { specifier, esm, cjs } of entryPoints(join(project, "node_modules/std-json"))) {
  // Whoever imports an entry point with one export needs all of it.
  if (Object.keys(createRequire(cjs)(cjs)).length === 1) continue;
  test(`${specifier} has next to nothing that a bundler must keep`, async () => {
    const probe = esm.replace(/\.js$/, "-probe.js");
    writeFileSync(probe, `${readFileSync(esm, "utf8")}\nexport function probe() {}`);
    const kept = await bundleOf("probe", probe);
    assert.ok(kept.length < 4000, `${kept.length} bytes stay, starting ${kept.slice(0, 500)}`);
  });
}

test("the main entry point loads few files, since each slows start-up", async () => {
  const files = await filesLoadedBy(project, "std-json");
  assert.ok(files.length <= 4, files.join());
});

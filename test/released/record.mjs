// Records the fixtures from a built checkout of a release: node test/released/record.mjs FOLDER
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { loadLibrary } from "../support/entry-points.mjs";
import { plainRows, typedRows, withOptions, WRITE_OPTIONS } from "./fixtures/data.mjs";
import { runScript, surfaceOf } from "./library.mjs";

const folder = resolve(process.argv[2]);
const library = await loadLibrary(folder);
const read = (name) => readFileSync(join(folder, name), "utf8");
const save = (name, text) => writeFileSync(new URL(`fixtures/${name}`, import.meta.url), text);
const saveJSON = (name, data) => save(name, `${JSON.stringify(data, null, 2)}\n`);
const namesIn = (path, end) => readdirSync(join(folder, path)).filter((name) => name.endsWith(end));
const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));

const pages = ["README.md", ...namesIn("docs", ".md").map((name) => `docs/${name}`)];
const sections = pages.flatMap((page) => {
  const blocks = read(page).match(/^```ts\n.*?^```/gms);
  return blocks ? [`## ${page}`, ...blocks] : [];
});
save("manual.md", `${["# The examples of the released manual", ...sections].join("\n\n")}\n`);

// A member that the declarations leave out is not promised.
const declarations = namesIn("dist", ".d.ts")
  .map((name) => read(`dist/${name}`))
  .join("");
const isDeclared = (line) => {
  const member = /#(\w+):/.exec(line)?.[1];
  return !member || new RegExp(`^ +([gs]et )?${member}[(<]`, "m").test(declarations);
};
saveJSON("surface.json", surfaceOf(library).filter(isDeclared));

const underEachOption = (write) => mapValues(WRITE_OPTIONS, write);
saveJSON("stored.json", {
  marshal: mapValues(typedRows(library), ([type, value, own]) =>
    underEachOption((options) => library.marshal.marshal(value, type, withOptions(options, own))),
  ),
  toJSON: mapValues(plainRows(library), ([value, , own]) =>
    underEachOption((options) => library.index.toJSON(value, withOptions(options, own))),
  ),
});

const fromManual = [...read("docs/command.md").matchAll(/^```console\n(.*?)^```/gms)].map(
  ([, block]) => block.match(/(?<=^\$ ).*/gm).join("\n"),
);
const withCommonFlags = ["fmt", "min", "sort", "check", "get '$.a'"].flatMap((command) => [
  `echo '{"b":1.0,"a":[1,]}' | std-json ${command} --strict`,
  `printf '{"b":1.0,"a":[]}\\n{"a":2}\\n' | std-json ${command} --lines`,
  `echo '{"a":NaN}' | std-json ${command} --special-floats -`,
  `std-json ${command} --help >/dev/null && std-json ${command} --version >/dev/null`,
]);
const others = [
  `echo '{"b":[1],"a":2}' | std-json fmt --indent tab`,
  `echo '{"b":[1],"a":2}' | std-json sort --indent=1`,
  `echo '{ "a": 0755 } // c' > a.json; std-json min --write a.json; cat a.json`,
  `printf '{\\r\\n"a":1,\\r\\n\\r\\n"b":2}' | std-json fmt`,
  `echo '[NaN]' | std-json check --lenient --special-floats`,
  `echo '1 2' | std-json min`,
  `echo '{}' | std-json get '$.a'`,
  "std-json fmt missing.json",
  "std-json fmt --write --check a.json",
];
saveJSON(
  "commands.json",
  [...fromManual, ...withCommonFlags, ...others].map((script) => ({
    script,
    ...runScript(folder, script),
  })),
);

// Records a release's fixtures from a built checkout of it: node test/released/record.mjs COMMIT FOLDER
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { loadLibrary } from "../support/entry-points.mjs";
import { fixtureOf, runScript, surfaceOf } from "./library.mjs";

const commit = process.argv[2];
const folder = resolve(process.argv[3]);
const { plainRows, typedRows, withOptions, WRITE_OPTIONS } = await import(
  fixtureOf(commit, "data.mjs")
);
const { SCRIPTS } = await import(fixtureOf(commit, "scripts.mjs"));
const library = await loadLibrary(folder);
const read = (name) => readFileSync(join(folder, name), "utf8");
const save = (name, text) => writeFileSync(fixtureOf(commit, name), text);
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
saveJSON(
  "commands.json",
  [...fromManual, ...SCRIPTS].map((script) => ({
    script,
    ...runScript(folder, script),
  })),
);

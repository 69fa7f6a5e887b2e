// Records a release from a built checkout of it: node test/released/record.mjs COMMIT FOLDER
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { loadLibrary } from "../support/entry-points.mjs";
import { EXAMPLES, fixtureOf } from "./fixtures.mjs";

const commit = process.argv[2];
const folder = resolve(process.argv[3]);
const { plainRows, typedRows, withOptions, WRITE_OPTIONS } = await import(
  fixtureOf(commit, "data.mjs")
);
const library = await loadLibrary(folder);
const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));

const underEachOption = (write) => mapValues(WRITE_OPTIONS, write);
const stored = {
  marshal: mapValues(typedRows(library), ([type, value, own]) =>
    underEachOption((options) => library.marshal.marshal(value, type, withOptions(options, own))),
  ),
  toJSON: mapValues(plainRows(library), ([value, , own]) =>
    underEachOption((options) => library.index.toJSON(value, withOptions(options, own))),
  ),
};
writeFileSync(fixtureOf(commit, "stored.json"), `${JSON.stringify(stored, null, 2)}\n`);

const docs = readdirSync(join(folder, "docs")).filter((name) => name.endsWith(".md"));
const sections = ["README.md", ...docs.map((name) => `docs/${name}`)].flatMap((page) => {
  const blocks = readFileSync(join(folder, page), "utf8").match(/^```ts\n.*?^```/gms);
  return blocks ? [`## ${page}`, ...blocks] : [];
});
writeFileSync(
  EXAMPLES,
  `${[`# The examples in the manual of ${commit}`, ...sections].join("\n\n")}\n`,
);

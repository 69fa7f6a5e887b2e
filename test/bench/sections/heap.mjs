// The heap that work on a whole document takes, beside the built-in's for the same result.
import assert from "node:assert/strict";
import { heapRow, printedBy } from "../memory.mjs";
import { printTable } from "../report.mjs";

const ZEROS = ["0", 3e6];
const POINTS = ["[-65.613616999999977,43.420273000000009]", 1e6];
const ROWS = ['{"id":1,"p":{"x":2}}', 1e6];

/** Each side is an expression whose result has an element for each item of the text. */
function row([item, count], ours, builtIn) {
  const setUp = `
    import { isDeepStrictEqual } from "node:util";
    import { parseJSON } from "std-json";
    import { t } from "std-json/marshal";
    import { parse } from "std-json/native";
    import { PartialParser } from "std-json/stream";
    const flat = (text) => JSON.parse(JSON.stringify(text));
    export const text = flat("[" + '${item},'.repeat(${count - 1}) + '${item}]');
    export const lenient = flat(text.slice(0, -1) + ", /**/]");
    const same = (_key, value) => value;
    const read = (value) => (value.get(0), value);
    const ifEqual = (isEqual, a, b) => isEqual(a, b) && a;
    const Rows = t.array(t.object({ id: t.int, p: t.object({ x: t.int }) }));
    const pushed = (parser) => (parser.push(text), parser.end());`;
  return heapRow(setUp, ...[ours, builtIn].map((work) => `${work}.length === ${count}`));
}

const PLAIN = "JSON.parse(text)";
const REVIVED = "JSON.parse(text, same)";
const COPIED = `structuredClone(${PLAIN})`;

export const peaks = {
  "heap: parse, 3 million zeros": row(ZEROS, "parse(text)", PLAIN),
  "heap: the same with a reviver": row(ZEROS, "parse(text, same)", REVIVED),
  "heap: the same with a comment": row(ZEROS, "parse(lenient)", PLAIN),
  "heap: the same by toNative() after get(0)": row(
    ZEROS,
    "read(parseJSON(text)).toNative()",
    PLAIN,
  ),
  "heap: the same compared by equals": row(
    ZEROS,
    "ifEqual((a, b) => a.equals(b), parseJSON(text), parseJSON(lenient))",
    `ifEqual(isDeepStrictEqual, ${PLAIN}, ${PLAIN})`,
  ),
  "heap: parse, 41 MB of coordinates": row(POINTS, "parse(text)", PLAIN),
  "heap: those with a reviver": row(POINTS, "parse(text, same)", REVIVED),
  "heap: those with a comment": row(POINTS, "parse(lenient)", PLAIN),
  "heap: clone, a million rows": row(ROWS, "parseJSON(text).clone()", COPIED),
  "heap: set and toString, 6 million integers": row(
    ["7", 6e6],
    "JSON.parse(parseJSON(text).set(5, 8).toString())",
    `JSON.parse(JSON.stringify(Object.assign(${PLAIN}, { 5: 8 })))`,
  ),
  "heap: ~standard.validate, a million rows": row(
    ROWS,
    `Rows["~standard"].validate(${PLAIN}).value`,
    COPIED,
  ),
  "heap: PartialParser, a million rows": row(ROWS, "pushed(new PartialParser())", PLAIN),
};

/** Each reads the documents of `lines`, which have 30 bytes. */
const READERS = {
  "a document": "(function* () { for (const line of lines()) yield parseJSON(line); })()",
  "a line of JSON Lines": "values(lines(), { lines: true })",
};

async function bytesOfKeptDocument(reader, folder) {
  const [bytes, sum] = await printedBy(
    `import { parseJSON } from "std-json";
    import { values } from "std-json/stream";
    const used = () => (gc(), gc(), process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers);
    function* lines() {
      for (let i = 0; i < 1e6; i++) yield JSON.stringify({ id: 1e6 + i, name: "Ada L" }) + "\\n";
    }
    function everyHundredth() {
      const kept = [];
      let count = 0;
      for (const value of ${reader}) if (count++ % 100 === 0) kept.push(value);
      return kept;
    }
    everyHundredth();
    const before = used();
    const kept = everyHundredth();
    const bytes = (used() - before) / kept.length;
    console.log(JSON.stringify([bytes, kept.reduce((sum, value) => sum + value.get("name").str.length, 0)]));`,
    folder,
  );
  assert.equal(sum, 5e4);
  return String(Math.round(bytes));
}

export async function run({ folder, other, isWanted }) {
  if (!isWanted("kept")) return;
  const folders = other ? [folder, other.folder] : [folder];
  const table = [["read as", "bytes", ...(other ? ["the other build's"] : [])]];
  for (const [title, reader] of Object.entries(READERS))
    table.push([
      title,
      ...(await Promise.all(folders.map((each) => bytesOfKeptDocument(reader, each)))),
    ]);
  printTable("what a kept document of 30 bytes holds, when one in a hundred is kept", table);
}

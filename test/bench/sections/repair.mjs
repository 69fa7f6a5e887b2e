// Text that is not quite JSON, from text to plain data; and sorting that keeps comments.
import JSON5 from "json5";
import { jsonrepair } from "jsonrepair";
import { isDeepStrictEqual } from "node:util";
import { parseJSON } from "std-json";
import { JSONEditor } from "std-json/edit";
import { parseJSON5, repair } from "std-json/repair";
import { flatten } from "../race.mjs";

const many = (count, make) => Array.from({ length: count }, (_, id) => make(id));

const rule = (id) => ({
  name: `rule-${id}`,
  description: `Keeps the packages of group ${id} up to date, and merges their patches.`,
  enabled: id % 3 !== 0,
  priority: id / 4,
  match: { paths: [`packages/${id}/**`, "tools/*"], since: 1_700_000_000 + id },
});
const config = (count) => ({ version: 3, rules: many(count, rule) });

const inputs = () => [
  { name: "a config file of 300 lines", data: config(23) },
  { name: "a file of 40,000 lines", data: config(3077) },
];

/** Each takes a line of a member, and makes one mistake in it that both libraries mend. */
const MISTAKES = [
  (line) => line.slice(0, -1),
  (line) => line.replaceAll('"', "'"),
  (line) => line.replace(/"(\w+)"/, "$1"),
];

function withFaults(text) {
  let faults = 0;
  const damage = (line, index) =>
    index >= 100 * faults + 50 && /": .*,$/.test(line) ? MISTAKES[faults++ % 3](line) : line;
  return flatten(text.split("\n").map(damage).join("\n"));
}

/** `contendersFor` is given the data as indented JSON, and the data. */
const toPlainData = (contendersFor) => ({
  inputs,
  prepare: ({ data }) => ({
    contenders: contendersFor(flatten(JSON.stringify(data, null, 2)), data),
    check: (result) => isDeepStrictEqual(result, data),
  }),
});

export const races = {
  "repair, with a fault every hundred lines": toPlainData((good) => {
    const text = withFaults(good);
    return {
      "jsonrepair and JSON.parse": () => JSON.parse(jsonrepair(text)),
      "std-json": () => repair(text).value.toNative(),
    };
  }),
  "repair of good text": toPlainData((text) => ({
    parseJSON: () => parseJSON(text).toNative(),
    "std-json": () => repair(text).value.toNative(),
  })),
  parseJSON5: toPlainData((_, data) => {
    const text = flatten(JSON5.stringify(data, null, 2).replaceAll("},\n", "}, // next\n"));
    return { json5: () => JSON5.parse(text), "std-json": () => parseJSON5(text).toNative() };
  }),
};

/** `lengthFor` gives the length of the root that must come of it. */
const repairing = (makeText, lengthFor) => [
  20_000,
  (size) => {
    const text = flatten(makeText(size));
    return ({ value } = repair(text)) => [value.length === lengthFor(size), value];
  },
];

export const growth = {
  "repair, a fault at every token": repairing(
    (size) => `{${many(size, (id) => `k${id} : 'v' `).join("")}`,
    (size) => size,
  ),
  "repair, open strings": repairing(
    (size) => `[${'"open\n'.repeat(size)}]`,
    (size) => size,
  ),
  "repair, open brackets": repairing(
    (size) => `[${`{"a": ${"[".repeat(10)}},`.repeat(size / 10)}`,
    (size) => size / 10,
  ),
  "repair, words and colons": repairing(
    (size) => `{"a": 1, ${"b:".repeat(size)}`,
    () => 1,
  ),
  "repair, stray quotes that nothing closes": repairing(
    (size) => `[${'"a" x{,'.repeat(size)}]`,
    (size) => size,
  ),
  "repair, apostrophes": repairing(
    (size) => `[1,${"a'b".repeat(size)}]`,
    () => 1,
  ),
  "repair, tags and fences before the document": repairing(
    (size) => `${"```\n[0]\n```\n</think>".repeat(size)}[1, 2`,
    () => 2,
  ),
  "the editor's sort, a comment on every member": [
    5_000,
    (size) => {
      const line = (id) => `  "${String(id).padStart(6, "0")}": 0, // ${id}\n`;
      const [text, sorted] = [(id) => line(size - 1 - id), line].map(
        (lineAt) => `{\n${many(size, lineAt).join("")}}`,
      );
      return (editor = new JSONEditor(text).sort()) => [editor.toString() === sorted, editor];
    },
  ],
};

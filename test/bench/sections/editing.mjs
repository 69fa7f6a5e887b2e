// Edits, patches and diffs, each from text to text.
import assert from "node:assert/strict";
import { isDeepStrictEqual } from "node:util";
import fastJsonPatch from "fast-json-patch";
import { applyEdits, modify } from "jsonc-parser";
import { parseJSON, toJSON } from "std-json";
import { JSONEditor } from "std-json/edit";
import { applyPatch, diff, formatPointer } from "std-json/patch";
import { ownString } from "../jobs.mjs";
import { heapRow } from "../memory.mjs";
import { orders } from "../orders.mjs";

const range = (count, from = 0) => Array.from({ length: count }, (_, i) => from + i);
const AS_READ = { keyOrder: "source", doNotEscapeSlashes: true };

/** An indented file of 1 MB, as a tool would keep one. */
function megabyte() {
  const records = orders(5000).map((text) => JSON.parse(text));
  const textOf = (count) => JSON.stringify({ orders: records.slice(0, count) }, null, 2);
  const count = Math.round((records.length * 2 ** 20) / textOf(records.length).length);
  return { name: "orders, 1 MB", texts: [textOf(count)] };
}

/** That file, and those of about its size. */
function inputs({ files }) {
  const isMiddling = ({ texts }) => texts.length === 1 && Math.abs(texts[0].length - 15e5) < 1e6;
  return [megabyte(), ...(files.given ?? Object.values(files)[0].filter(isMiddling))];
}

/** The paths of so many scalars, evenly spread. */
function spreadLeaves(data, count) {
  const leaves = [];
  (function visit(item, path) {
    if (typeof item !== "object" || item === null) return leaves.push(path);
    for (const key of Object.keys(item))
      visit(item[key], [...path, Array.isArray(item) ? Number(key) : key]);
  })(data, []);
  return range(count).map((i) => leaves[Math.floor(((i + 0.5) * leaves.length) / count)]);
}

/** Replacements, additions and removals, three to one to one. It runs from the end, so no index shifts. */
function patchOf(text, count) {
  return spreadLeaves(JSON.parse(text), count)
    .map((path, i) => {
      if (i % 5 < 3) return { op: "replace", path: formatPointer(path), value: `changed ${i}` };
      if (i % 5 === 3) return { op: "remove", path: formatPointer(path) };
      const step = typeof path.at(-1) === "number" ? path.at(-1) : `added${i}`;
      return { op: "add", path: formatPointer([...path.slice(0, -1), step]), value: i };
    })
    .reverse();
}

const byPeer = (text, patch) => fastJsonPatch.applyPatch(JSON.parse(text), patch).newDocument;
const byEditor = (text, patch) => new JSONEditor(text).applyPatch(patch).toString();
const means = (text, data) => isDeepStrictEqual(JSON.parse(text), data);

function oneSet({ texts: [text] }) {
  const [path] = spreadLeaves(parseJSON(text).toNative(), 1);
  const contenders = {
    "jsonc-parser": () => applyEdits(text, modify(text, path, "changed", {})),
    "std-json": () => new JSONEditor(text).set(path, "changed").toString(),
  };
  const expected = contenders["jsonc-parser"]();
  return { contenders, check: (result) => result === expected };
}

/** The same file with a comment on every tenth line. */
function commented() {
  const lines = megabyte().texts[0].split("\n");
  const text = lines.map((line, i) => (i % 10 === 5 ? `${line} // note` : line)).join("\n");
  return { name: "orders, with comments", texts: [text] };
}

function longPatch({ texts: [text] }) {
  const patches = { "one operation": patchOf(text, 1), "std-json": patchOf(text, 1000) };
  const run = ([name, patch]) => [name, () => byEditor(text, patch)];
  return {
    contenders: Object.fromEntries(Object.entries(patches).map(run)),
    check: (result, name) => means(result, byPeer(text, patches[name])),
  };
}

function shortPatch({ texts: [text] }) {
  const patch = patchOf(text, 10);
  const expected = byPeer(text, patch);
  return {
    contenders: {
      "JSON.parse, fast-json-patch, JSON.stringify": () => JSON.stringify(byPeer(text, patch)),
      "std-json, by the editor": () => byEditor(text, patch),
      "std-json, by a tree": () => applyPatch(parseJSON(text), patch).toString(AS_READ),
    },
    check: (result) => means(result, expected),
  };
}

const thirtyChanges =
  (rewrite) =>
  ({ texts: [before] }) => {
    const after = ownString(rewrite(byEditor(before, patchOf(before, 30))));
    const expected = JSON.parse(after);
    return {
      contenders: {
        "JSON.parse twice, fast-json-patch": () =>
          fastJsonPatch.compare(JSON.parse(before), JSON.parse(after)),
        "std-json": () => diff(parseJSON(before), parseJSON(after)),
      },
      check: (patch) => isDeepStrictEqual(byPeer(before, JSON.parse(toJSON(patch))), expected),
    };
  };

export const races = {
  "one set": {
    inputs: (context) => [commented(), ...inputs(context)],
    chart: true,
    prepare: oneSet,
  },
  "a patch of 1,000 operations, against one": { inputs, prepare: longPatch },
  "a patch of ten operations": { inputs, prepare: shortPatch },
  "diff, thirty changes": { inputs, chart: true, prepare: thirtyChanges((text) => text) },
  "diff, thirty changes and another indent": {
    inputs,
    prepare: thirtyChanges((text) => toJSON(parseJSON(text), { ...AS_READ, indent: "\t" })),
  },
};

const records = (count, from) => range(count, from).map((id) => ({ id, tags: ["a", id % 7] }));
const indented = (data) => JSON.stringify(data, null, 2);

/** Every tenth record goes, and the fifth after it changes. */
const thinned = (list) =>
  list.flatMap((record, i) =>
    i % 10 === 0 ? [] : i % 10 === 5 ? { ...record, tags: [] } : record,
  );

const diffOf = (makeAfter, operationsPerRecord) => (size) => {
  const texts = [records(size), makeAfter(size)].map(indented);
  return (patch = diff(...texts.map((text) => parseJSON(text)))) => [
    patch.length === size * operationsPerRecord,
    patch,
  ];
};

/** Calls `edit` once for each of `size` records, on an editor of them all. */
const loopOf = (edit, isRight) => (size) => {
  const text = indented({ list: records(size) });
  return (editor = new JSONEditor(text)) => {
    for (let i = 0; i < size; i++) edit(editor, i);
    return [isRight(editor.value, size), editor];
  };
};

/** For an array of `size` numbers: the operation at step `i`, and the array after `size` steps. */
const SHIFTS = {
  "adding at the front": [
    (i) => ({ op: "add", path: "/0", value: -1 - i }),
    (size) => range(2 * size, -size),
  ],
  "removing from the front": [() => ({ op: "remove", path: "/0" }), () => []],
  "removing from the middle": [
    (i, size) => ({ op: "remove", path: `/${(size - i) >> 1}` }),
    () => [],
  ],
  "moving the first to the end": [() => ({ op: "move", from: "/0", path: "/-" }), range],
};

const PATCHERS = {
  applyPatch: (text, patch) => applyPatch(parseJSON(text), patch),
  "the editor's patch": (text, patch) => new JSONEditor(text).applyPatch(patch),
};

const shiftRows = Object.entries(PATCHERS).flatMap(([patcher, apply]) =>
  Object.entries(SHIFTS).map(([shift, [operationAt, resultOf]]) => {
    const prepare = (size) => {
      const [text, expected] = [range(size), resultOf(size)].map((list) => JSON.stringify(list));
      const patch = range(size).map((i) => operationAt(i, size));
      return (result = apply(text, patch)) => [result.toString() === expected, result];
    };
    return [`${patcher}, ${shift}`, [6000, prepare]];
  }),
);

function setAndFail(editor, i) {
  editor.set(["list", i, "id"], -1);
  assert.throws(() => editor.set(["list", "id"], 0), { code: "wrong-type" });
}

export const growth = {
  ...Object.fromEntries(shiftRows),
  "a loop of set, with a caught failure after each": [
    2000,
    loopOf(setAndFail, (root, size) => root.get("list", size - 1, "id").number === -1),
  ],
  "update, reversing a list with comments": [
    2000,
    (size) => {
      const textOf = (list) => `[\n${list.map((n) => `  ${n}, // about ${n}\n`).join("")}]`;
      const data = range(size).reverse();
      const [text, expected] = [range(size), data].map(textOf);
      return (editor = new JSONEditor(text).update(data)) => [
        editor.toString() === expected,
        editor,
      ];
    },
  ],
  "diff, scattered changes": [2000, diffOf((size) => thinned(records(size)), 0.3)],
  "diff, arrays with nothing in common": [2000, diffOf((size) => range(size), 1)],
  "diff, deep nesting": [
    100,
    (size) => {
      const level = `,"${"x".repeat(1000)}",[0,1,2,3]]`;
      const texts = ["1", " 2"].map((leaf) => "[".repeat(size) + leaf + level.repeat(size));
      return (values = texts.map((text) => parseJSON(text))) => [
        diff(...values).length === 1,
        values,
      ];
    },
  ],
  "update, scattered changes": [
    2000,
    (size) => {
      const text = indented(records(size));
      const data = thinned(records(size));
      const expected = indented(data);
      return (editor = new JSONEditor(text).update(data)) => [
        editor.toString() === expected,
        editor,
      ];
    },
  ],
  "update, moving rows whose numbers round alike": [
    2000,
    (size) => {
      const rows = range(size).map((id) => `{"id":${id},"n":0.1${"0".repeat(20)}${id}}`);
      const data = { done: JSON.parse(`[${rows}]`) };
      return (editor = new JSONEditor(`{"todo":[${rows}]}`).update(data)) => [
        editor.toString() === `{"done":[${rows}]}`,
        editor,
      ];
    },
  ],
  "update, emptying a list with comments": [
    2000,
    (size) => {
      const text = `[\n${"  // note\n  0,\n".repeat(size)}]`;
      const expected = `[\n${"  // note\n".repeat(size)}]`;
      return (editor = new JSONEditor(text).update([])) => [editor.toString() === expected, editor];
    },
  ],
  "a loop of set, on values": [
    2000,
    loopOf(
      (editor, i) => editor.set(["list", i, "id"], -1),
      (root, size) => root.get("list", size - 1, "id").number === -1,
    ),
  ],
  "a loop of set, on new keys": [
    2000,
    loopOf(
      (editor, i) => editor.set([`key${i}`], [i]),
      (root, size) => root.length === size + 1,
    ),
  ],
  "a loop of insert and delete": [
    2000,
    loopOf(
      (editor, i) => editor.insert(["list", i], i).delete(["list", i + 1]),
      (root, size) => root.get("list").toString() === `[${range(size)}]`,
    ),
  ],
};

const heapSetUp = (count, hasChanges) => `
  import fastJsonPatch from "fast-json-patch";
  import { parseJSON } from "std-json";
  import { JSONEditor } from "std-json/edit";
  import { applyPatch, diff, mergePatch } from "std-json/patch";
  const listOf = (itemAt) => Array.from({ length: ${count} }, (_, id) => itemAt(id));
  const textOf = (data) => JSON.parse(JSON.stringify(JSON.stringify(data)));
  export const [before, few, all] = [() => 2, (id) => (id === 7 ? 3 : 2), () => 3].map((xAt) =>
    textOf({ rows: listOf((id) => ({ id, p: { x: xAt(id) } })) }));
  const change = (id) => ({ op: "replace", path: "/rows/" + id + "/p/x", value: 3 });
  export const changes = ${hasChanges ? "textOf(listOf(change))" : '""'};
  const holding = (...values) => (gc(), values.at(-1));`;

/** Each side is an expression of `a` and `b`, and a test of its `result`. The built-ins read both as plain data. */
function pairRow(count, [a, b], ours, builtIn) {
  const testOf = (inputs, [work, check]) =>
    `((a, b, result = holding(a, b, ${work})) => ${check})(${inputs})`;
  const plainInputs = [a, b].map((input) => input.replace("parseJSON", "JSON.parse"));
  const setUp = heapSetUp(count, b.includes("changes"));
  return heapRow(setUp, testOf([a, b], ours), testOf(plainInputs, builtIn));
}

function heapRows(form, read) {
  const isWritten = (text) => `result.toString({ keyOrder: "source" }) === ${text}`;
  const isStringified = (text) => `JSON.stringify(result) === ${text}`;
  const compared = (after, count, length) =>
    pairRow(
      count,
      [`${read}(before)`, `${read}(${after})`],
      ["diff(a, b)", `result.length === ${length}`],
      ["fastJsonPatch.compare(a, b)", `result.length === ${length}`],
    );
  const updated = (after) =>
    pairRow(
      1e6,
      ["before", `${read}(${after})`],
      ["new JSONEditor(a).update(b)", `result.toString() === ${after}`],
      ["JSON.stringify(b)", `result === ${after}`],
    );
  const patched = (count, patch, after) =>
    pairRow(
      count,
      [`${read}(before)`, patch],
      ["applyPatch(a, b)", isWritten(after)],
      ["fastJsonPatch.applyPatch(a, b).newDocument", isStringified(after)],
    );
  return {
    [`heap: diff, a million ${form} rows, one changed`]: compared("few", 1e6, 1),
    [`heap: diff, 200,000 ${form} rows, all changed`]: compared("all", 2e5, 2e5),
    [`heap: update, a million ${form} rows, one changed`]: updated("few"),
    [`heap: update, a million ${form} rows, all changed`]: updated("all"),
    [`heap: applyPatch, a million ${form} rows, one changed`]: patched(1e6, "[change(7)]", "few"),
    [`heap: applyPatch, 200,000 ${form} rows, all changed`]: patched(
      2e5,
      `${read}(changes)`,
      "all",
    ),
    [`heap: mergePatch, a million ${form} rows, all changed`]: pairRow(
      1e6,
      [`${read}(before)`, `${read}(all)`],
      ["mergePatch(a, b)", isWritten("all")],
      ["{ ...a, ...b }", isStringified("all")],
    ),
  };
}

export const peaks = { ...heapRows("parsed", "parseJSON"), ...heapRows("plain", "JSON.parse") };

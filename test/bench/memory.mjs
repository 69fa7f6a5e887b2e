import { parseJSON } from "std-json";
import { geometricMean } from "./race.mjs";
import { megabytes, printTable, ratio } from "./report.mjs";

function used() {
  // The second collection waits for the buffers that the first one freed.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

const COPIES = 3;

/** The bytes that a result of `make` keeps alive, in the heap and in buffers. */
export function heldBy(make) {
  const results = [];
  const keep = () => void results.push(make());
  keep();
  const before = used();
  for (let i = 0; i < COPIES; i++) keep();
  return (used() - before) / (results.length - 1);
}

function openAll(node) {
  if (node.type === "array") node.array.forEach(openAll);
  if (node.type === "object") node.object.forEach(openAll);
  return node;
}

export function runMemory(title, files) {
  const results = files.map(({ texts }) => {
    const held = (read) => heldBy(() => texts.map((text) => read(text)));
    const baseline = held(JSON.parse);
    return [
      baseline,
      held(parseJSON) / baseline,
      held((text) => openAll(parseJSON(text))) / baseline,
    ];
  });
  printTable(`${title}: memory held apart from the text, as a multiple of JSON.parse's result`, [
    ["file", "baseline", "unopened", "fully opened"],
    ...results.map(([baseline, ...ratios], i) => [
      files[i].name,
      megabytes(baseline),
      ...ratios.map(ratio),
    ]),
    [
      "geometric mean",
      "",
      ...[1, 2].map((column) => ratio(geometricMean(results.map((row) => row[column])))),
    ],
  ]);
}

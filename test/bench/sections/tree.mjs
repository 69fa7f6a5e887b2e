// parseJSON and its nodes.
import { parseJSON } from "std-json";
import { afterOtherWork } from "../history.mjs";
import { everyValue, plainParsers, threeLeaves } from "../jobs.mjs";

/** The CommonJS build has a kernel of its own, which gives up for good if it cannot start. */
function parserWithoutKernel({ require }) {
  const { WebAssembly } = globalThis;
  const library = require("std-json");
  globalThis.WebAssembly = undefined;
  library.parseJSON("[]");
  globalThis.WebAssembly = WebAssembly;
  return library.parseJSON;
}

function openAll(node) {
  if (node.type === "array") node.array.forEach(openAll);
  if (node.type === "object") node.object.forEach(openAll);
  return node;
}

export const races = {
  "three leaves": {
    inputs: "files",
    chart: true,
    runtimes: true,
    async prepare({ texts }, context) {
      afterOtherWork();
      return threeLeaves(texts, parseJSON, await plainParsers(context));
    },
  },
  "three leaves, from bytes": {
    inputs: "files",
    chart: true,
    runtimes: true,
    prepare({ texts }) {
      const decoder = new TextDecoder();
      const builtIn = { "TextDecoder, JSON.parse": (bytes) => JSON.parse(decoder.decode(bytes)) };
      const inputs = texts.map((text) => new TextEncoder().encode(text));
      return threeLeaves(texts, parseJSON, builtIn, inputs);
    },
  },
  "every value": {
    inputs: "files",
    chart: true,
    runtimes: true,
    async prepare({ texts }, context) {
      afterOtherWork();
      return everyValue(texts, parseJSON, await plainParsers(context));
    },
  },
  "three leaves, no WebAssembly": {
    inputs: "files",
    prepare: ({ texts }, context) =>
      threeLeaves(texts, parserWithoutKernel(context), { "JSON.parse": JSON.parse }),
  },
};

export const memory = {
  "parseJSON, unopened": (text) => parseJSON(text),
  "parseJSON, fully opened": (text) => openAll(parseJSON(text)),
};

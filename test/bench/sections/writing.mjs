// Sorted output, from text and from plain data.
import safeStableStringify from "safe-stable-stringify";
import { JSONValue, parseJSON, toJSON } from "std-json";
import { pretty } from "std-json/stream";
import { afterOtherWork } from "../history.mjs";
import { exactRivals, mapValues, ownString, sortKeys, writingJob } from "../jobs.mjs";
import { orders } from "../orders.mjs";

const smallObjects = () => [{ name: "orders", texts: orders(2000) }];

/** A file of translations: one object with thousands of keys, in no order. */
function wideObject() {
  const words = ["account", "basket", "checkout", "error", "menu", "search", "settings"];
  const entries = Array.from({ length: 6000 }, (_, i) => [
    `${words[i % 7]}.${words[(i * 5) % 6]}.item${(i * 7919) % 10007}`,
    `The text of message ${i}`,
  ]);
  return { name: "6,000 keys", texts: [ownString(JSON.stringify(Object.fromEntries(entries)))] };
}

/** The sets of files, with more inputs beside the corpus. Files that the user gives stay alone. */
function filesAnd(more) {
  const inputs = ({ files }) =>
    mapValues(files, (set, name) =>
      name === "corpus" || name === "generated" ? [...set, ...more()] : set,
    );
  return Object.assign(inputs, { takesFiles: true });
}

function sortedData(write) {
  return ({ texts }) => {
    afterOtherWork();
    const writers = { "safe-stable-stringify": safeStableStringify, "std-json": write };
    const data = texts.map((text) => JSON.parse(text));
    return writingJob(texts, data, writers, Object.keys(writers));
  };
}

function setOneField({ texts, key }) {
  afterOtherWork();
  const changed = (text) => Object.assign(JSON.parse(text), { [key]: "changed" });
  const writers = {
    "JSON.parse, safe-stable-stringify"(text) {
      const order = JSON.parse(text);
      order[key] = "changed";
      return safeStableStringify(order);
    },
    "std-json": (text) => parseJSON(text).set(key, "changed").toString(),
  };
  const expected = texts.map((text) => JSON.stringify(changed(text)));
  return writingJob(expected, texts, writers, Object.keys(writers));
}

function prettyOutput({ texts }) {
  const writers = {
    "JSON.parse, JSON.stringify with an indent": (text) =>
      JSON.stringify(JSON.parse(text), null, 4),
    "std-json, toPrettyString": (text) => parseJSON(text).toPrettyString(),
    "std-json, JSON.parse and toJSON": (text) => toJSON(JSON.parse(text), { pretty: true }),
    "std-json, pretty, as in fmt": (text) => pretty(text),
  };
  return writingJob(texts, texts, writers);
}

export const races = {
  "text to sorted text": {
    inputs: filesAnd(() => [wideObject()]),
    chart: true,
    runtimes: true,
    async prepare({ texts }, context) {
      afterOtherWork();
      const sorters = {
        "safe-stable-stringify": (text) => safeStableStringify(JSON.parse(text)),
        ...mapValues(
          await exactRivals(context),
          ({ parse, stringify }) =>
            (text) =>
              stringify(parse(text), sortKeys),
        ),
        "std-json": (text) => parseJSON(text).toString(),
      };
      const unsorted = (text) => JSON.stringify(JSON.parse(text));
      const writers = { "JSON.parse, unsorted JSON.stringify": unsorted, ...sorters };
      return writingJob(texts, texts, writers, Object.keys(sorters));
    },
  },
  "plain data to sorted text": {
    inputs: filesAnd(smallObjects),
    chart: true,
    runtimes: true,
    prepare: sortedData(toJSON),
  },
  "text to indented text": { inputs: "files", prepare: prettyOutput },
  "parse an order, set one field, write it": {
    inputs: () => [
      { name: "a key that it has", key: "currency", texts: orders(2000) },
      { name: "a new key", key: "status", texts: orders(2000) },
    ],
    runtimes: true,
    prepare: setOneField,
  },
  "make a value of an order, write it": {
    inputs: smallObjects,
    runtimes: true,
    prepare: sortedData((order) => new JSONValue(order).toString()),
  },
};

import { createRequire } from "node:module";
import { isDeepStrictEqual } from "node:util";
import makeJsonBigint from "json-bigint";
import * as lossless from "lossless-json";
import safeStableStringify from "safe-stable-stringify";
import { parseJSON, toJSON } from "std-json";
import { parse, stringify } from "std-json/native";
import { geometricMean, race } from "./race.mjs";
import { printTable, ratio } from "./report.mjs";
import {
  everyValue,
  isContainer,
  sortedText,
  sortKeys,
  threeLeaves,
  writingJob,
} from "./tree-jobs.mjs";

const jsonBigint = makeJsonBigint({ protoAction: "preserve", constructorAction: "preserve" });

/** The CommonJS build has a kernel of its own, which gives up for good if it cannot start. */
function parserWithoutKernel() {
  const { WebAssembly } = globalThis;
  const library = createRequire(import.meta.url)("std-json");
  globalThis.WebAssembly = undefined;
  library.parseJSON("[]");
  globalThis.WebAssembly = WebAssembly;
  return library.parseJSON;
}

/** Rounds every kind of exact number as `JSON.parse` does, and gives every object the usual prototype. */
function rounded(data) {
  if (typeof data === "bigint" || data?.isLosslessNumber || data?._isBigNumber)
    return Number(data.toString());
  if (Array.isArray(data)) return data.map(rounded);
  return isContainer(data)
    ? Object.fromEntries(Object.entries(data).map(([key, item]) => [key, rounded(item)]))
    : data;
}

function plainData(texts, parsers) {
  const expected = texts.map((text) => JSON.parse(text));
  const entries = Object.entries({ ...parsers, "std-json": parse }).map(([name, read]) => [
    name,
    () => texts.map((text) => read(text)),
  ]);
  return {
    contenders: Object.fromEntries(entries),
    check: (data) => isDeepStrictEqual(rounded(data), expected),
  };
}

/** Every tenth integer becomes a bigint, beside those that are too large to be anything else. */
function withBigInts(text) {
  let integers = 0;
  return parse(text, (_key, data) =>
    Number.isSafeInteger(data) && integers++ % 10 === 0 ? BigInt(data) : data,
  );
}

export function fileJobs(hasRivals) {
  const rivals = (contenders) => (hasRivals ? contenders : {});
  const builtIn = { "JSON.parse": JSON.parse };
  const parsers = {
    ...builtIn,
    ...rivals({ "lossless-json": lossless.parse, "json-bigint": jsonBigint.parse }),
  };
  const decoder = new TextDecoder();
  return {
    "three leaves": (texts) => threeLeaves(texts, parseJSON, parsers),
    "three leaves, from bytes": (texts) =>
      threeLeaves(
        texts,
        parseJSON,
        { "TextDecoder, JSON.parse": (bytes) => JSON.parse(decoder.decode(bytes)) },
        texts.map((text) => Buffer.from(text)),
      ),
    "every value": (texts) => everyValue(texts, parseJSON, parsers),
    "text to sorted text": (texts) =>
      sortedText(
        texts,
        parseJSON,
        rivals({
          "safe-stable-stringify": (text) => safeStableStringify(JSON.parse(text)),
          "lossless-json": (text) => lossless.stringify(lossless.parse(text), sortKeys),
          "json-bigint": (text) => jsonBigint.stringify(jsonBigint.parse(text), sortKeys),
        }),
      ),
    "plain data to sorted text": (texts) =>
      writingJob(
        texts,
        texts.map((text) => JSON.parse(text)),
        { "safe-stable-stringify": safeStableStringify, "std-json": toJSON },
        ["std-json", "safe-stable-stringify"],
      ),
    "native.parse": (texts) => plainData(texts, parsers),
    "native.stringify": (texts) =>
      writingJob(texts, texts.map(withBigInts), {
        "lossless-json": lossless.stringify,
        ...rivals({ "json-bigint": jsonBigint.stringify }),
        "std-json": stringify,
      }),
    "three leaves, no WebAssembly": (texts) => threeLeaves(texts, parserWithoutKernel(), builtIn),
  };
}

/** Prints a job's table for a set of files. Gives each contender's mean time as a multiple of the baseline's. */
export async function runFileJob(title, job, files) {
  const results = [];
  for (const { texts } of files) {
    const { contenders, check } = job(texts);
    // A rival may refuse a file, as lossless-json does one with a repeated key.
    const rivals = Object.keys(contenders).slice(1, -1);
    results.push(await race(contenders, check, rivals));
  }
  const [baseline, ...others] = Object.keys(results[0]);
  const ratiosOf = (name) => results.map((times) => times[name] / times[baseline]);
  const means = Object.fromEntries(others.map((name) => [name, geometricMean(ratiosOf(name))]));
  printTable(`${title}: time as a multiple of ${baseline}`, [
    ["file", "baseline", ...others],
    ...files.map(({ name }, i) => [
      name,
      `${results[i][baseline].toFixed(2)} ms`,
      ...others.map((other) => ratio(ratiosOf(other)[i])),
    ]),
    ["geometric mean", "", ...Object.values(means).map(ratio)],
  ]);
  return { baseline, means };
}

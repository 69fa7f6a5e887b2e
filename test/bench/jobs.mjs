// Parts that the sections build their jobs from. This imports nothing of Node, for a browser's sake.
import { flatten } from "./race.mjs";

export const isContainer = (data) => typeof data === "object" && data !== null;

/** A string with characters of its own, as from a network, and not a slice or a join of others. */
export const ownString = (text) => new TextDecoder().decode(new TextEncoder().encode(text));

/** Rivals give bigints or objects for numbers; all count as the nearest double. */
const isRivalNumber = (data) =>
  typeof data === "bigint" || data?.isLosslessNumber || data?._isBigNumber;

function weighLeaf(leaf) {
  if (typeof leaf === "string") return leaf.length;
  return typeof leaf === "number"
    ? leaf
    : isContainer(leaf)
      ? Number(leaf.toString())
      : Number(leaf);
}

/** A program knows whether its integers may be unsafe, and reads them with `bigint` only then. */
let hasLargeIntegers;
const mayHaveLargeIntegers = (texts) =>
  texts.some((text) => /(^|[:,[\s])-?\d{16,}([,\]}\s]|$)/.test(text));

function weighNode(node) {
  switch (node.type) {
    case "string":
      return node.str.length;
    case "integer":
    case "uinteger":
    case "bigint":
      return hasLargeIntegers ? Number(node.bigint) : node.number;
    case "float":
      return node.floating;
    case "null":
      return 0;
    case "array": {
      let sum = 0;
      for (const element of node.array) sum += weighNode(element);
      return sum;
    }
    case "object": {
      let sum = 0;
      for (const [key, member] of node.object) sum += key.length + weighNode(member);
      return sum;
    }
    default:
      return Number(node.boolean);
  }
}

function weighPlain(data) {
  if (!isContainer(data)) return weighLeaf(data);
  let sum = 0;
  if (Array.isArray(data)) for (const element of data) sum += weighPlain(element);
  else for (const key in data) sum += key.length + weighPlain(data[key]);
  return sum;
}

/** Apart from the baseline's walk, which should not pay for the rivals' kinds of number. */
function weighRival(data) {
  if (!isContainer(data) || isRivalNumber(data)) return weighLeaf(data);
  if (Array.isArray(data)) return data.reduce((sum, element) => sum + weighRival(element), 0);
  return Object.keys(data).reduce((sum, key) => sum + key.length + weighRival(data[key]), 0);
}

function leafPaths(data, path = [], paths = []) {
  if (!isContainer(data)) paths.push(path);
  else
    for (const key of Object.keys(data))
      leafPaths(data[key], [...path, Array.isArray(data) ? +key : key], paths);
  return paths;
}

export const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value, name)]));
const isClose = (a, b) => a === b || Math.abs(a - b) <= 1e-9 * Math.abs(b);

const prepared = new Map();

/** `texts.map(prepare)`, kept for the next job of that kind: on large files it outlasts the race. */
function once(kind, texts, prepare) {
  if (!prepared.has(kind)) prepared.set(kind, new WeakMap());
  const results = prepared.get(kind);
  if (!results.has(texts)) results.set(texts, texts.map(prepare));
  return results.get(texts);
}

export function summing(inputs, weigh) {
  return () => {
    let sum = 0;
    for (let i = 0; i < inputs.length; i++) sum += weigh(inputs[i], i);
    return sum;
  };
}

export function sumJob(contenders) {
  const expected = Object.values(contenders)[0]();
  return { contenders, check: (sum) => isClose(sum, expected) };
}

/** Reads the first, the middle and the last leaf of each document. `inputs` are the texts, or their bytes. */
export function threeLeaves(texts, parseJSON, parsers, inputs = texts) {
  hasLargeIntegers = mayHaveLargeIntegers(texts);
  const paths = once(threeLeaves, texts, (text) => {
    const all = leafPaths(JSON.parse(text));
    return all.length ? [all[0], all[all.length >> 1], all.at(-1)] : [];
  });
  const plain = (parse) =>
    summing(inputs, (input, i) => {
      const data = parse(input);
      let sum = 0;
      for (const path of paths[i]) {
        let leaf = data;
        for (const step of path) leaf = leaf[step];
        sum += weighLeaf(leaf);
      }
      return sum;
    });
  const ours = summing(inputs, (input, i) => {
    const root = parseJSON(input);
    let sum = 0;
    for (const path of paths[i]) sum += weighNode(root.get(...path));
    return sum;
  });
  return sumJob({ ...mapValues(parsers, plain), "std-json": ours });
}

export function everyValue(texts, parseJSON, parsers) {
  hasLargeIntegers = mayHaveLargeIntegers(texts);
  const plain = (parse, name) => {
    const weigh = name === "JSON.parse" ? weighPlain : weighRival;
    return summing(texts, (text) => weigh(parse(text)));
  };
  return sumJob({
    ...mapValues(parsers, plain),
    "std-json": summing(texts, (text) => weighNode(parseJSON(text))),
  });
}

export const sortKeys = (_key, data) =>
  isContainer(data) && !Array.isArray(data) && !isRivalNumber(data)
    ? Object.fromEntries(Object.entries(data).sort(([a], [b]) => (a < b ? -1 : 1)))
    : data;

/** Each contender writes each input. Its output must hold the data of `texts`, and be sorted if it is named so. */
export function writingJob(texts, inputs, writers, sorters = []) {
  const normal = (text, replacer) => JSON.stringify(JSON.parse(text), replacer);
  const expected = once(writingJob, texts, (text) => normal(text, sortKeys));
  return {
    contenders: mapValues(writers, (write) => () => inputs.map((input) => flatten(write(input)))),
    check: (outputs, name) =>
      outputs.every(
        (output, i) =>
          normal(output, sorters.includes(name) ? undefined : sortKeys) === expected[i],
      ),
  };
}

/** The other parsers that keep large numbers, if the run wants rivals. */
export async function exactRivals({ rivals }) {
  if (!rivals) return {};
  const { default: makeJsonBigint } = await import("json-bigint");
  return {
    "lossless-json": await import("lossless-json"),
    "json-bigint": makeJsonBigint({ protoAction: "preserve", constructorAction: "preserve" }),
  };
}

export async function plainParsers(context) {
  const rivals = mapValues(await exactRivals(context), ({ parse }) => parse);
  return { "JSON.parse": JSON.parse, ...rivals };
}

/** Whether `data` is `expected`, once every kind of exact number is rounded as `JSON.parse` does. */
export function isSameData(data, expected) {
  if (isRivalNumber(data)) return Number(data.toString()) === expected;
  if (!isContainer(data) || !isContainer(expected)) return Object.is(data, expected);
  if (Array.isArray(data) !== Array.isArray(expected)) return false;
  const keys = Object.keys(expected);
  return (
    Object.keys(data).length === keys.length &&
    keys.every((key) => Object.hasOwn(data, key) && isSameData(data[key], expected[key]))
  );
}

// From text to plain data, with a walk over all of it. One process reads every input, so it has many shapes.
import { parseJSON } from "std-json";
import { parse } from "std-json/native";
import { isContainer, mapValues, ownString } from "../jobs.mjs";
import { orders } from "../orders.mjs";

/** An unsafe integer is a bigint here, and counts as the nearest double. */
function weigh(data) {
  if (typeof data === "string") return data.length;
  if (!isContainer(data)) return Number(data);
  let sum = 0;
  if (Array.isArray(data)) for (let i = 0; i < data.length; i++) sum += weigh(data[i]);
  else for (const key in data) sum += weigh(data[key]);
  return sum;
}

const PARSERS = {
  "JSON.parse": JSON.parse,
  "std-json": parse,
  "std-json, toNative": (text) => parseJSON(text).toNative(),
};

function parseAndWalk({ texts }) {
  const contenders = mapValues(
    PARSERS,
    (read) => () => texts.reduce((sum, text) => sum + weigh(read(text)), 0),
  );
  const expected = contenders["JSON.parse"]();
  return { contenders, check: (sum) => sum === expected };
}

const list = (count, item) => ownString(`[${Array.from({ length: count }, (_, i) => item(i))}]`);
/** A record with the keys whose bits are set in `choice`. */
const sparse = (choice) =>
  `{"id":${choice}${Array.from({ length: 20 }, (_, bit) => ((choice >> bit) & 1 ? `,"field${bit}":${bit}` : "")).join("")}}`;

const hardInputs = () =>
  Object.entries({
    "200 shapes": list(10_000, (i) => sparse(((i % 200) * 7919) % 2 ** 20)),
    "optional keys": list(10_000, (i) => sparse((i * 7919) % 2 ** 20)),
    "one dictionary": ownString(`{${Array.from({ length: 30_000 }, (_, i) => `"k${i}":${i}`)}}`),
    "keys outside ASCII": list(10_000, (i) => `{"名前":"客${i}","番号":${i},"住所":"大阪"}`),
  }).map(([name, text]) => ({ name, texts: [text] }));

/** No key comes twice, in the whole race. Each contender pays alike for making its text. */
function newKeys() {
  const COUNT = 5000;
  const template = list(COUNT, (i) => `{"a#_${i}":1,"b#_${i}":1}`);
  let serial = 0;
  const fresh = () => ownString(template.replaceAll("#", serial++));
  return {
    contenders: mapValues(PARSERS, (read) => () => weigh(read(fresh()))),
    check: (sum) => sum === 2 * COUNT,
  };
}

export const races = {
  "plain data and a walk": {
    inputs: ({ files }) => ({ ...files, small: [{ name: "small orders", texts: orders(2000) }] }),
    chart: true,
    runtimes: true,
    prepare: parseAndWalk,
  },
  "plain data, hard shapes": { inputs: hardInputs, prepare: parseAndWalk },
  "plain data, all keys new": { prepare: newKeys },
};

export const memory = { "native.parse": (text) => parse(text) };

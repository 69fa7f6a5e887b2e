// Jobs on generated orders: many small documents, and streams of them.
import { createInterface } from "node:readline";
import { Readable } from "node:stream";
import { finished } from "node:stream/promises";
import { isDeepStrictEqual } from "node:util";
import { JSONParser } from "@streamparser/json";
import { parseJSON } from "std-json";
import { t, unmarshal } from "std-json/marshal";
import { valuesAsync } from "std-json/stream";
import chain from "stream-chain";
import { parser } from "stream-json";
import { pick } from "stream-json/filters/pick.js";
import { streamArray } from "stream-json/streamers/stream-array.js";
import { z } from "zod";
import { orders, orderStream } from "./inputs.mjs";
import { race } from "./race.mjs";
import { printTable, ratio } from "./report.mjs";

const STREAM_BYTES = 20e6;

function twoFields() {
  const texts = orders(2000);
  const contenders = {
    "JSON.parse": () =>
      texts.reduce((sum, text) => {
        const order = JSON.parse(text);
        return sum + order.total + order.customer.length;
      }, 0),
    "std-json": () =>
      texts.reduce((sum, text) => {
        const order = parseJSON(text);
        return sum + order.get("total").number + order.get("customer").str.length;
      }, 0),
  };
  const expected = contenders["JSON.parse"]();
  return { contenders, check: (sum) => sum === expected };
}

function typedOrders() {
  const texts = orders(2000);
  const text = z.string();
  const schema = z.object({
    id: z.int(),
    customer: text,
    email: text,
    created: text,
    paid: z.boolean(),
    total: z.number(),
    currency: z.enum(["EUR", "USD"]),
    tags: z.array(text),
    address: z.object({ city: text, zip: text }),
    note: text.nullable(),
  });
  const Order = t.object({
    id: t.int,
    customer: t.string,
    email: t.string,
    created: t.string,
    paid: t.boolean,
    total: t.float,
    currency: t.enum(["EUR", "USD"]),
    tags: t.array(t.string),
    address: t.object({ city: t.string, zip: t.string }),
    note: t.nullable(t.string),
  });
  const expected = texts.map((order) => JSON.parse(order));
  return {
    contenders: {
      "JSON.parse, zod": () => texts.map((order) => schema.parse(JSON.parse(order))),
      "std-json": () => texts.map((order) => unmarshal(order, Order)),
    },
    check: (data) => isDeepStrictEqual(data, expected),
  };
}

/** Each contender reads a Node stream of chunks, and gives the sum of the orders' ids. */
function streamJob(asLines, readers) {
  const { chunks, idSum } = orderStream(STREAM_BYTES, asLines);
  const entries = Object.entries(readers).map(([name, read]) => [
    name,
    () => read(Readable.from(chunks(), { objectMode: false })),
  ]);
  return { contenders: Object.fromEntries(entries), check: (sum) => sum === idSum };
}

const ourReader = (options, readId) => async (source) => {
  let sum = 0;
  for await (const order of valuesAsync(source, options)) sum += readId(order);
  return sum;
};

const ourReaders = (options) => ({
  "std-json": ourReader(options, (order) => order.get("id").number),
  "std-json, each with toNative()": ourReader(options, (order) => order.toNative().id),
});

function hugeArray() {
  return streamJob(false, {
    async "@streamparser/json"(source) {
      let sum = 0;
      const reader = new JSONParser({ paths: ["$.items.*"], keepStack: false });
      reader.onValue = ({ value }) => (sum += value.id);
      for await (const chunk of source) reader.write(chunk);
      return sum;
    },
    async "stream-json"(source) {
      let sum = 0;
      const items = chain([
        source,
        parser({ streamValues: false }),
        pick({ filter: "items" }),
        streamArray(),
      ]);
      await finished(items.on("data", ({ value }) => (sum += value.id)));
      return sum;
    },
    ...ourReaders({ select: "$.items[*]" }),
  });
}

function jsonLines() {
  return streamJob(true, {
    async "readline, JSON.parse"(input) {
      let sum = 0;
      for await (const line of createInterface({ input, crlfDelay: Infinity }))
        sum += JSON.parse(line).id;
      return sum;
    },
    ...ourReaders({ lines: true }),
  });
}

export const orderJobs = {
  "small documents, two fields": twoFields,
  "small documents, unmarshal": typedOrders,
  "stream, items of one array": hugeArray,
  "stream, JSON Lines": jsonLines,
};

/** The baseline is the fastest contender that is not ours. */
export async function runOrderJob(title, job) {
  const { contenders, check } = job();
  const times = Object.entries(await race(contenders, check));
  const [baseline, least] = times
    .filter(([name]) => !name.startsWith("std-json"))
    .sort((a, b) => a[1] - b[1])[0];
  printTable(`${title}: time as a multiple of ${baseline}`, [
    ["contender", "time", "ratio"],
    ...times.map(([name, time]) => [name, `${time.toFixed(2)} ms`, ratio(time / least)]),
  ]);
  return { baseline, means: Object.fromEntries(times.map(([name, time]) => [name, time / least])) };
}

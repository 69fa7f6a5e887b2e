// Streams of generated orders: their speed, and the memory that more than 2^31 units take.
import assert from "node:assert/strict";
import { createInterface } from "node:readline";
import { Readable } from "node:stream";
import { finished } from "node:stream/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { JSONParser } from "@streamparser/json";
import { valuesAsync } from "std-json/stream";
import chain from "stream-chain";
import { parser } from "stream-json";
import { pick } from "stream-json/filters/pick.js";
import { streamArray } from "stream-json/streamers/stream-array.js";
import { peakOf } from "../memory.mjs";
import { orderStream } from "../orders.mjs";

const STREAM_BYTES = 20e6;
const HUGE_BYTES = 2.2e9;
const SLOW_READER_BYTES_PER_MS = 100_000;
const beside = (name) => fileURLToPath(new URL(name, import.meta.url));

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

function selecting(asLines) {
  const source = orderStream(HUGE_BYTES, asLines);
  let lastOffset = 0;
  const decoder = new TextDecoder();
  const last = { length: 0 };
  for (const chunk of source.chunks()) {
    lastOffset += last.length;
    last.length = decoder.decode(chunk, { stream: true }).length;
  }
  assert.ok(lastOffset > 2 ** 31);
  const options = asLines ? { lines: true } : { select: "$.items[*]" };
  return peakOf(
    [beside("../huge-reader.mjs"), JSON.stringify(options)],
    source.chunks(),
    async (output) => {
      const expected = {
        idSum: source.idSum,
        offset: lastOffset,
        line: source.count + (asLines ? 0 : 1),
        column: 1,
      };
      assert.deepEqual(JSON.parse((await output.toArray()).join("")), expected);
    },
  );
}

function formatting() {
  const source = orderStream(HUGE_BYTES, false);
  return peakOf([beside("../../../dist/cli.js"), "fmt"], source.chunks(), async (output) => {
    // The reader first stalls, so that a writer which did not wait would swell.
    await sleep(5000);
    const start = performance.now();
    let bytes = 0;
    let braces = 0;
    for await (const chunk of output) {
      for (let at = chunk.indexOf(0x7d); at >= 0; at = chunk.indexOf(0x7d, at + 1)) braces++;
      bytes += chunk.length;
      const ahead = bytes / SLOW_READER_BYTES_PER_MS - (performance.now() - start);
      if (ahead > 0) await sleep(ahead);
    }
    assert.equal(braces, source.count * 2 + 1);
  });
}

export const races = {
  "stream, items of one array": { chart: true, baseline: "fastest", prepare: hugeArray },
  "stream, JSON Lines": { chart: true, prepare: jsonLines },
};

export const peaks = {
  "select $.items[*] of 2.2 GB from a pipe": () => selecting(false),
  "2.2 GB of JSON Lines from a pipe": () => selecting(true),
  "std-json fmt of 2.2 GB into a slow reader": formatting,
};

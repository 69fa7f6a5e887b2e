// Writing rows that are still arriving.
import assert from "node:assert/strict";
import { Readable, Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { fileURLToPath } from "node:url";
import jsonExt from "@discoveryjs/json-ext";
import { JsonStreamStringify } from "json-stream-stringify";
import { toCharsAsync, writeJSONAsync } from "std-json/stream";
import { peakOf } from "../memory.mjs";
import { orders } from "../orders.mjs";
import { flatten } from "../race.mjs";

const ROWS = 10_000;
const IN_SOURCE_ORDER = { keyOrder: "source", doNotEscapeSlashes: true };
const rowsOf = (count) => orders(count).map((text) => JSON.parse(text));

async function* cursor(rows) {
  for (const row of rows) yield row;
}

function jsonLines() {
  const rows = rowsOf(ROWS);
  const collecting = (write) => async () => {
    const chunks = [];
    await write((chunk) => void chunks.push(flatten(chunk)));
    return chunks;
  };
  const expected = rows.map((row) => `${JSON.stringify(row)}\n`).join("");
  return {
    contenders: {
      "a loop of JSON.stringify": collecting(async (sink) => {
        for await (const row of cursor(rows)) sink(`${JSON.stringify(row)}\n`);
      }),
      "std-json": collecting((sink) =>
        writeJSONAsync(sink, cursor(rows), { ...IN_SOURCE_ORDER, lines: true }),
      ),
    },
    check: (chunks) => chunks.join("") === expected,
  };
}

/** Each contender gets the rows as a Node stream, which all of them take, and writes into another. */
function oneObject() {
  const rows = rowsOf(ROWS);
  const collecting = (write) => async () => {
    const chunks = [];
    const sink = new Writable({
      write: (chunk, _encoding, done) => done(null, chunks.push(chunk)),
    });
    await write(sink, { total: Promise.resolve(ROWS), rows: Readable.from(cursor(rows)) });
    return chunks;
  };
  const expected = JSON.stringify({ total: ROWS, rows });
  return {
    contenders: {
      "@discoveryjs/json-ext 0.5": collecting((sink, data) =>
        pipeline(jsonExt.stringifyStream(data), sink),
      ),
      "json-stream-stringify": collecting((sink, data) =>
        pipeline(new JsonStreamStringify(data), sink),
      ),
      "std-json": collecting((sink, data) => writeJSONAsync(sink, data, IN_SOURCE_ORDER)),
    },
    check: (chunks) => Buffer.concat(chunks).toString() === expected,
  };
}

export const races = {
  "JSON Lines from an async source": { prepare: jsonLines },
  "an async array of rows": { chart: true, baseline: "fastest", prepare: oneObject },
};

/** A growth row that writes `makeData(size)()`, and expects the text of `plain`. */
const writing = (makeData) => (size) => {
  const { data, plain } = makeData(size);
  const { length } = JSON.stringify(plain);
  return async () => {
    const chunks = await Readable.from(toCharsAsync(data())).toArray();
    return [chunks.reduce((sum, chunk) => sum + chunk.length, 0) === length, chunks];
  };
};

export const growth = {
  "toCharsAsync, many small values": [
    20_000,
    writing((size) => {
      const plain = Array.from({ length: size }, (_, i) => ({ id: i % 10 }));
      return { plain, data: () => cursor(plain) };
    }),
  ],
  "toCharsAsync, one long string": [
    1e6,
    writing((size) => {
      const plain = "line\n".repeat(size / 5);
      return { plain, data: () => Promise.resolve(plain) };
    }),
  ],
};

export const peaks = {
  "writeJSONAsync of 2 GB into a slow sink": () =>
    peakOf([fileURLToPath(new URL("../huge-writer.mjs", import.meta.url))], [], async (output) => {
      const { taken, expected } = JSON.parse((await output.toArray()).join(""));
      assert.ok(taken >= 2e9);
      assert.equal(taken, expected);
    }),
};

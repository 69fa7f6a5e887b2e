// Writes 2 GB of orders into a slow sink, and prints the bytes that it took and those that were due.
import { Writable } from "node:stream";
import { writeJSONAsync } from "std-json/stream";
import { orders } from "./orders.mjs";

const STALL_MS = 5000;
const BYTES_PER_MS = 100_000;

const texts = orders(4000);
const rows = texts.map((text) => JSON.parse(text));
const batchBytes = Buffer.byteLength(`${texts},`);
const batches = Math.ceil(2e9 / batchBytes);

async function* cursor() {
  for (let i = 0; i < batches; i++) for (const row of rows) yield row;
}

// The sink first stalls, so that a writer which did not wait would swell.
const start = performance.now() + STALL_MS;
let taken = 0;
const sink = new Writable({
  write(chunk, _encoding, done) {
    const ahead = (taken += chunk.length) / BYTES_PER_MS - (performance.now() - start);
    if (ahead > 1) setTimeout(done, ahead);
    else setImmediate(done);
  },
});
await writeJSONAsync(sink, { rows: cursor() });
console.log(JSON.stringify({ taken, expected: batches * batchBytes + '{"rows":]}'.length }));

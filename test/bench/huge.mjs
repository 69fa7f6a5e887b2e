// Streams more than 2^31 units through a process of its own, and reports that process's peak memory.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { orderStream } from "./inputs.mjs";
import { megabytes, printTable } from "./report.mjs";

const BYTES = 2.2e9;
const SLOW_READER_BYTES_PER_MS = 60_000;
const beside = (name) => fileURLToPath(new URL(name, import.meta.url));
const REPORT_PEAK = new URL("report-peak.mjs", import.meta.url).href;

async function measure(args, source, readOutput) {
  const start = performance.now();
  const child = spawn(process.execPath, ["--import", REPORT_PEAK, ...args]);
  const [[status], errors] = await Promise.all([
    once(child, "exit"),
    child.stderr.toArray(),
    pipeline(Readable.from(source.chunks()), child.stdin),
    readOutput(child.stdout),
  ]);
  assert.equal(status, 0, errors.join(""));
  return [
    megabytes(Number(errors.join("")) * 1024),
    `${((performance.now() - start) / 1000).toFixed(0)} s`,
  ];
}

function selecting(asLines) {
  const source = orderStream(BYTES, asLines);
  let lastOffset = 0;
  const decoder = new TextDecoder();
  const last = { length: 0 };
  for (const chunk of source.chunks()) {
    lastOffset += last.length;
    last.length = decoder.decode(chunk, { stream: true }).length;
  }
  assert.ok(lastOffset > 2 ** 31);
  const options = asLines ? { lines: true } : { select: "$.items[*]" };
  return measure([beside("huge-reader.mjs"), JSON.stringify(options)], source, async (output) => {
    const expected = {
      idSum: source.idSum,
      offset: lastOffset,
      line: source.count + (asLines ? 0 : 1),
      column: 1,
    };
    assert.deepEqual(JSON.parse((await output.toArray()).join("")), expected);
  });
}

function formatting() {
  const source = orderStream(BYTES, false);
  return measure([beside("../../dist/cli.js"), "fmt"], source, async (output) => {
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

export async function runHuge() {
  printTable(`huge inputs: ${BYTES / 1e9} GB through a pipe`, [
    ["task", "peak resident memory", "time"],
    ["select $.items[*]", ...(await selecting(false))],
    ["JSON Lines", ...(await selecting(true))],
    ["std-json fmt into a slow reader", ...(await formatting())],
  ]);
}

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";

function used() {
  // The second collection waits for the buffers that the first one freed.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

const COPIES = 3;

/** The bytes that a result of `make` keeps alive, in the heap and in buffers. */
export async function heldBy(make) {
  const results = [];
  const keep = async () => void results.push(await make());
  await keep();
  const before = used();
  for (let i = 0; i < COPIES; i++) await keep();
  return (used() - before) / (results.length - 1);
}

const REPORT_PEAK = new URL("report-peak.mjs", import.meta.url).href;

/** The peak resident bytes of `node ...args`, given `input`'s chunks. `readOutput` checks its output. */
export async function peakOf(args, input = [], readOutput = (output) => output.toArray()) {
  const child = spawn(process.execPath, ["--import", REPORT_PEAK, ...args]);
  const [[status], errors] = await Promise.all([
    once(child, "exit"),
    child.stderr.toArray(),
    pipeline(Readable.from(input), child.stdin),
    readOutput(child.stdout),
  ]);
  assert.equal(status, 0, errors.join(""));
  return Number(errors.join("")) * 1024;
}

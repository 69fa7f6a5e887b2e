import assert from "node:assert/strict";
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { promisify } from "node:util";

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

/** The JSON that a module prints, in a process of its own. */
export async function printedBy(program, folder, flags = []) {
  const args = ["--expose-gc", ...flags, "--input-type=module", "-e", program];
  return JSON.parse((await promisify(execFile)(process.execPath, args, { cwd: folder })).stdout);
}

/** The most that the heap grows by while a process works out `expression`, which must be true. */
async function peakHeap(setUp, expression, folder) {
  const program = `
    import { GCProfiler } from "node:v8";
    ${setUp}
    gc();
    const start = process.memoryUsage().heapUsed;
    const profiler = new GCProfiler();
    profiler.start();
    const isRight = ${expression};
    const last = process.memoryUsage().heapUsed;
    const sizes = profiler.stop().statistics.map(({ afterGC }) => afterGC.heapStatistics.usedHeapSize);
    console.log(JSON.stringify([sizes.reduce((a, b) => Math.max(a, b), last) - start, isRight]));`;
  // Frequent small collections keep garbage out of the figure.
  const limits = ["--max-semi-space-size=1", "--heap-growing-percent=10"];
  const [peak, isRight] = await printedBy(program, folder, limits);
  assert.equal(isRight, true);
  return peak;
}

/**
 * A row of `peaks` that compares the heap of two expressions. Each runs after the statements in
 * `setUp`, whose exported variables stay alive and so do not count.
 */
export const heapRow =
  (setUp, ours, builtIn) =>
  async ({ folder }) => [
    await peakHeap(setUp, ours, folder),
    await peakHeap(setUp, builtIn, folder),
  ];

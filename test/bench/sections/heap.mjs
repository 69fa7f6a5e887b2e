// The heap that work on a whole document takes, beside the built-in's for the same result.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { promisify } from "node:util";

const COUNT = 3e6;
const POINTS = 1e6;
const RESULT_LENGTHS = { zeros: COUNT, points: POINTS };

/** The most heap in use after any collection, or at the end, while `expression` is worked out. */
async function peakHeap(input, expression, folder) {
  const program = `
    import { isDeepStrictEqual } from "node:util";
    import { GCProfiler } from "node:v8";
    import { parseJSON } from "std-json";
    import { parse } from "std-json/native";
    const [item, count] = ${input === "zeros" ? `["0", ${COUNT}]` : `["[-65.613616999999977,43.420273000000009]", ${POINTS}]`};
    const text = JSON.parse(JSON.stringify("[" + (item + ",").repeat(count - 1) + item + "]"));
    const lenient = JSON.parse(JSON.stringify(text.slice(0, -1) + ", /**/]"));
    const same = (_key, value) => value;
    const read = (value) => (value.get(0), value);
    gc();
    const before = process.memoryUsage().heapUsed;
    const profiler = new GCProfiler();
    profiler.start();
    const result = ${expression};
    const last = process.memoryUsage().heapUsed;
    const sizes = profiler.stop().statistics.map(({ afterGC }) => afterGC.heapStatistics.usedHeapSize);
    const peak = sizes.reduce((a, b) => Math.max(a, b), last) - before;
    console.log(JSON.stringify([peak, result.length ?? result, text.length + lenient.length]));`;
  // A small nursery keeps short-lived garbage out of the figure.
  const flags = ["--expose-gc", "--max-semi-space-size=1", "--input-type=module", "-e", program];
  const { stdout } = await promisify(execFile)(process.execPath, flags, { cwd: folder });
  const [peak, outcome] = JSON.parse(stdout);
  assert.ok(outcome === true || outcome === RESULT_LENGTHS[input]);
  return peak;
}

const row =
  (input, ours, builtIn) =>
  async ({ folder }) => [
    await peakHeap(input, ours, folder),
    await peakHeap(input, builtIn, folder),
  ];

const PLAIN = "JSON.parse(text)";
const REVIVED = "JSON.parse(text, same)";
const COMPARED = "isDeepStrictEqual(JSON.parse(text), JSON.parse(text))";

export const peaks = {
  "heap: parse, 3 million zeros": row("zeros", "parse(text)", PLAIN),
  "heap: the same with a reviver": row("zeros", "parse(text, same)", REVIVED),
  "heap: the same with a comment": row("zeros", "parse(lenient)", PLAIN),
  "heap: the same by toNative() after get(0)": row(
    "zeros",
    "read(parseJSON(text)).toNative()",
    PLAIN,
  ),
  "heap: the same compared by equals": row(
    "zeros",
    "parseJSON(text).equals(parseJSON(lenient))",
    COMPARED,
  ),
  "heap: parse, 41 MB of coordinates": row("points", "parse(text)", PLAIN),
  "heap: those with a reviver": row("points", "parse(text, same)", REVIVED),
  "heap: those with a comment": row("points", "parse(lenient)", PLAIN),
};

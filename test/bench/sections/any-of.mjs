// The memory and the growth of untagged unions.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { marshal, t } from "std-json/marshal";

const ROWS = 1e6;

/** The most heap in use after any collection while `expression` is worked out, with its `input`. */
async function peakHeap(input, expression, folder) {
  const program = `
    import { GCProfiler } from "node:v8";
    import { marshal, t, unmarshal, validate } from "std-json/marshal";
    const ROW = '{"id":1,"p":{"x":2}}';
    const text = (last = ROW) => "[[" + (ROW + ",").repeat(${ROWS - 1}) + last + "],0]";
    const same = (id) => id;
    const row = (id) => t.object({ id, p: t.object({ x: t.int }) });
    const either = (Row) => t.anyOf(t.tuple(t.array(Row), t.string), t.tuple(t.array(Row), t.int));
    const Plain = either(row(t.int));
    const Called = either(row(t.custom(t.int, { encode: same, decode: same })));
    const input = ${input};
    gc();
    const profiler = new GCProfiler();
    profiler.start();
    const isRight = ${expression};
    const sizes = profiler.stop().statistics.map(({ afterGC }) => afterGC.heapStatistics.usedHeapSize);
    console.log(JSON.stringify([sizes.reduce((a, b) => Math.max(a, b), process.memoryUsage().heapUsed), isRight]));`;
  // Frequent small collections keep garbage out of the figure.
  const limits = ["--max-semi-space-size=1", "--heap-growing-percent=10"];
  const flags = ["--expose-gc", ...limits, "--input-type=module", "-e", program];
  const { stdout } = await promisify(execFile)(process.execPath, flags, { cwd: folder });
  const [peak, isRight] = JSON.parse(stdout);
  assert.ok(isRight);
  return peak;
}

const row =
  (input, ours, builtIn) =>
  async ({ folder }) => [
    await peakHeap(input, ours, folder),
    await peakHeap(input, builtIn, folder),
  ];

const hasAllRows = (call) => `${call}[0].length === ${ROWS}`;
const hasAllText = (call) => `${call}.length === ${21 * ROWS + 5}`;
const PARSED = hasAllRows("JSON.parse(input)");
const reading = (type) => row("text()", hasAllRows(`unmarshal(input, ${type})`), PARSED);
const writing = (type) =>
  row(
    "JSON.parse(text())",
    hasAllText(`marshal(input, ${type}, { pretty: false })`),
    hasAllText("JSON.stringify(input)"),
  );

export const peaks = {
  "heap: unmarshal, a million rows in the second choice of an anyOf": reading("Plain"),
  "heap: the same with a custom in each, in both choices": reading("Called"),
  "heap: validate of those rows, with a bad last one": row(
    'text("{}")',
    `validate(input, Plain).issues[0].path[1] === ${ROWS - 1}`,
    PARSED,
  ),
  "heap: marshal of those rows": writing("Plain"),
  "heap: marshal of those with a custom": writing("Called"),
};

/** Each level has two conversions that make new objects, and the first fails after all inside it is done. */
function nestedConversions(size) {
  const link = (kind) =>
    t.custom(t.object({ next: t.lazy(() => Chain), kind }), {
      encode: ({ depth }) => ({ next: depth === 1 ? 0 : { depth: depth - 1 }, kind: 1 }),
      decode: ({ next }) => ({ depth: (next.depth ?? 0) + 1 }),
    });
  const Chain = t.anyOf(t.int, link(t.string), link(t.int));
  const expected = `${'{"next": '.repeat(size)}0${', "kind": 1}'.repeat(size)}`;
  return (text = marshal({ depth: size }, Chain)) => [text === expected, text];
}

export const growth = { "nested anyOf whose encoders make new objects": [20, nestedConversions] };

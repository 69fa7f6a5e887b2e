import { expect, test } from "vitest";
import { runInSmallHeap } from "./child";

const WIDE_ROW = JSON.stringify(
  Object.fromEntries(Array.from({ length: 30 }, (_, i) => [`field${i}`, i])),
);

// JSON.parse survives each of these inputs in the same heap.
test.each([
  ['{"id":1,"p":{"x":2}}', 2e6, 65_536],
  ['{"id":1,"p":{"x":2}}', 2e6, 16],
  ["[1,2]", 2e6, 16],
  ['["on","off","auto"]', 2e6, 65_536],
  [WIDE_ROW, 3e5, 65_536],
])(
  "PartialParser fits a small heap with %s, %d times, in chunks of %d",
  async (row, count, size) => {
    const result = await runInSmallHeap(`
    import { PartialParser } from "std-json/stream";
    const text = "[" + ${JSON.stringify(`${row},`)}.repeat(${count}) + "]";
    const parser = new PartialParser();
    for (let at = 0; at < text.length; at += ${size}) parser.push(text.slice(at, at + ${size}));
    const rows = parser.end();
    console.log(JSON.stringify([rows.length, rows.at(-1)]));`);
    expect(result).toEqual([count, JSON.parse(row)]);
  },
);

import { expect, test } from "vitest";
import { runInSmallHeap } from "./child";

// JSON.parse survives each of these inputs in the same heap.
const INPUTS = `
  const zeros = (n, tail = "") => "[" + "0,".repeat(n - 1) + "0" + tail + "]";
  const points = (n) => "[" + "[-65.613616999999977,43.420273000000009],".repeat(n - 1) + "[0,0]]";
  const read = (value, ...path) => (value.get(...path), value);
  const edited = (value) => ((value.get(0).number = 1), value);
  const same = (_key, value) => value;
`;

test.each([
  ["parse(zeros(9e6)).length", 9e6],
  ["parse(zeros(5e6), same).length", 5e6],
  ["parse(points(1.1e6), same).length", 1.1e6],
  ['parse(zeros(5e6, ",")).length', 5e6],
  ['parse(zeros(5e6, "/**/"), { duplicateKeys: "error" }).length', 5e6],
  ['parse(zeros(5e6, ",NaN"), { specialFloatLiterals: true }).length', 5e6 + 1],
  ['parse(zeros(5e6), { floats: "decimal" }).length', 5e6],
  ["read(parseJSON(zeros(5e6)), 0).toNative().length", 5e6],
  ["edited(parseJSON(zeros(5e6))).toNative().length", 5e6],
  ['parseJSON(zeros(5e6)).equals(parseJSON("[]"))', false],
  ["parseJSON(zeros(5e6)).equals(parseJSON(zeros(5e6, ',')))", true],
  ["stringify(JSON.parse(points(1.1e6))).length > 4e7", true],
])("%s fits a small heap", async (call, expected) => {
  expect(await runInSmallHeap(`${INPUTS} console.log(${call});`)).toBe(expected);
});

test("a value kept from JSON Lines holds a few kilobytes at most", async () => {
  const bytesEach = await runInSmallHeap(`
    function* lines() {
      for (let i = 0; i < 400; i++) yield '{"id":12345,"name":"abcdefgh","ok":true}\\n'.repeat(1000);
    }
    function used() {
      gc();
      gc();
      const { heapUsed, arrayBuffers } = process.memoryUsage();
      return heapUsed + arrayBuffers;
    }
    const kept = [];
    let count = 0;
    const before = used();
    for (const value of values(lines(), { lines: true })) if (count++ % 200 === 0) kept.push(value);
    console.log((used() - before) / kept.length);`);
  expect(bytesEach).toBeLessThan(5000);
});

// Two million rows, which the built-ins read and write in the same small heap.
import { expect, test } from "vitest";
import { runInSmallHeap } from "./child";

const SETUP = `
  import { JSONEditor } from "std-json/edit";
  import { diff } from "std-json/patch";
  const ROW = '{"id":1,"p":{"x":2}}';
  const text = (count, last = ROW) => "[" + (ROW + ",").repeat(count - 1) + last + "]";
  const data = (count, last) => JSON.parse(text(count, last));
  function* wide(count) {
    for (let i = 0; i < count; i++) yield (i ? ',"' : '{"') + i + '":1';
    yield "}";
  }
  const OTHER = '{"id":1,"p":{"x":3}}';
  const Rows = t.array(t.object({ id: t.int, p: t.object({ x: t.int }) }));
`;

// Where a second copy of the data is given or made, there are half as many rows.
test.each([
  ["new JSONValue(data(1e6)).length", 1e6],
  ['Rows["~standard"].validate(data(1e6)).value.length', 1e6],
  ['Rows["~standard"].validate(data(1e6, "{}")).issues[0].path[0]', 1e6 - 1],
  ["diff(data(1e6), data(1e6, OTHER)).length", 1],
  ["new JSONEditor(text(1e6)).update(data(1e6, OTHER)).edits.length", 1],
  ['parseJSON("[" + "0,".repeat(5e6 - 1) + "0]").clone().length', 5e6],
  ["parseJSON(text(2e6)).clone().length", 2e6],
  [`parse("[" + '{"1000":0,},'.repeat(1e5) + "]").length`, 1e5],
  ['parseJSON("[" + "0,".repeat(6e6 - 1) + "0]").set(4e6, 17).toString().indexOf("17")', 8e6 + 1],
  ['parseJSON(wide(6e6)).set("0", "x").toString().slice(0, 14) === \'{"0":"x","1":1\'', true],
])("%s fits a small heap", async (call, expected) => {
  expect(await runInSmallHeap(`${SETUP} console.log(${call});`)).toBe(expected);
});

test("documents that are kept through a flood of keys do not keep its keys", async () => {
  const growth = await runInSmallHeap(`
    const kept = [];
    let serial = 0;
    function flood(documents) {
      for (let i = 0; i < documents; i++) {
        parseJSON("{" + Array.from({ length: 50 }, () => '"a-key-that-is-new-' + serial++ + '":0') + "}").object;
        if (i % 500 === 0) kept.push(parseJSON('{"id":' + i + "}"));
      }
      gc();
      return process.memoryUsage().heapUsed;
    }
    const before = flood(4000);
    const growth = flood(60_000) - before;
    console.log(kept.every((value) => value.get("id").int % 500 === 0) && growth);`);
  expect(growth).toBeTypeOf("number");
  expect(growth).toBeLessThan(2e6);
});

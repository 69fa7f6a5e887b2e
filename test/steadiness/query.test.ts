import { expect, test } from "vitest";
import { runInSmallHeap } from "./child";

const IMPORT = 'import { query, queryPaths } from "std-json/query";';

test.each(["$..id", "$.items[*].id", "$.items[?@.a[0] == 2 || @..b]", "$..[?@ == $.id]"])(
  "%s keeps no node for a value that it only passes",
  async (path) => {
    const megabytes = await runInSmallHeap(`${IMPORT}
      const root = parseJSON('{"id":7,"items":[' + '{"a":[1,{}]},'.repeat(1e6) + '{"id":7,"b":0}]}');
      const used = () => (gc(), process.memoryUsage().heapUsed / 1e6);
      const before = used();
      const found = query(root, ${JSON.stringify(path)});
      const kept = used() - before;
      console.log(found.length > 0 && root.length === 2 ? kept : "null");`);
    expect(megabytes).toBeTypeOf("number");
    expect(megabytes).toBeLessThan(3);
  },
);

test.each([
  "query(parseJSON(text), path)",
  "queryPaths(parseJSON(text), path)",
  "[...values(text, { select: path })]",
  'query(parseJSON(text), "$[?count(" + path + ") > 0]")',
])("%s refuses a query that multiplies, in a 256 MB heap", async (call) => {
  const code = await runInSmallHeap(`${IMPORT}
    const text = "[".repeat(40) + "]".repeat(40);
    const path = "$" + "[0,0]".repeat(39);
    try {
      ${call};
    } catch (error) {
      console.log(JSON.stringify(error.code));
    }`);
  expect(code).toBe("too-large");
});

test("the limit on nodes leaves alone the segments that stream, in a line too", async () => {
  const count = await runInSmallHeap(`
    let count = 0;
    for (const _ of values("[" + "0,".repeat(1e7) + "0]", { select: "$[*]", lines: true })) count++;
    console.log(count);`);
  expect(count).toBe(1e7 + 1);
});

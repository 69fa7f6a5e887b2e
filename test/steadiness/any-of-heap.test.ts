import { expect, test } from "vitest";
import { runInSmallHeap } from "./child";

// JSON.parse and JSON.stringify take most of the same heap for 2 million of these rows.
const SETUP = `
  import { marshal, validate } from "std-json/marshal";
  const ROW = '{"id":1,"p":{"x":2}}';
  const text = (count, last = ROW) => "[" + (ROW + ",").repeat(count - 1) + last + "]";
  const data = (count) => Array.from({ length: count }, () => ({ id: 1, p: { x: 2 } }));
  const row = (id = t.int) => t.object({ id, p: t.object({ x: t.int }) });
  const Row = row();
  const Called = row(t.custom(t.int, { encode: (id) => id, decode: (id) => id }));
  const first = (Row) => t.anyOf(t.array(Row), t.array(t.string));
  // The first choice fails only after its last row.
  const second = (Row) => t.anyOf(t.tuple(t.array(Row), t.string), t.tuple(t.array(Row), t.int));
  const COMPACT = { pretty: false };
`;

test.each([
  ["unmarshal(text(2e6), first(Row)).length", 2e6],
  ['unmarshal("[" + text(2e6) + ",0]", second(Row))[0].length', 2e6],
  ["validate(text(2e6, '{\"id\":1}'), first(Row)).issues[0].path[0]", 2e6 - 1],
  ["marshal(data(2e6), first(Row), COMPACT).length", 21 * 2e6 + 1],
  ["marshal([data(2e6), 0], second(Row), COMPACT).length", 21 * 2e6 + 5],
  ["marshal(data(2e6), first(Called), COMPACT).length", 21 * 2e6 + 1],
  // Each result of a callback that two choices share is kept, which doubles the memory.
  ['unmarshal("[" + text(1e6) + ",0]", second(Called))[0].length', 1e6],
  ["marshal([data(1e6), 0], second(Called), COMPACT).length", 21 * 1e6 + 5],
])("%s fits a small heap", async (call, expected) => {
  expect(await runInSmallHeap(`${SETUP} console.log(${call});`)).toBe(expected);
});

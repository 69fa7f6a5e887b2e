// Two million rows, which the built-ins read and write in the same small heap.
import { expect, test } from "vitest";
import { runInSmallHeap } from "./child";

const ROWS = `
  import { JSONEditor } from "std-json/edit";
  import { applyPatch, diff, mergePatch } from "std-json/patch";
  const COUNT = 2e6;
  function textOf(xAt) {
    const rowAt = (id) => '{"id":' + id + ',"p":{"x":' + xAt(id) + "}}";
    const blockAt = (b) => Array.from({ length: 1000 }, (_, i) => rowAt(b * 1000 + i)).join();
    return '{"rows":[' + Array.from({ length: COUNT / 1000 }, (_, b) => blockAt(b)) + "]}";
  }
  const same = () => 2;
  const few = (id) => (id % 5e5 === 7 ? 3 : 2);
  const all = () => 3;
  const parsed = (xAt) => parseJSON(textOf(xAt));
  const change = [{ op: "replace", path: "/rows/1000007/p/x", value: 3 }];
  const changedX = (value) => value.get("rows", 1000007, "p", "x").number;
`;

const resultOf = (body) => runInSmallHeap(`${ROWS} console.log(JSON.stringify(${body}));`);

test.each([
  ["diff(parsed(same), parsed(few)).length", 4],
  ["diff(parsed(same), applyPatch(parsed(same), change)).length", 1],
  ["new JSONEditor(textOf(same)).update(parsed(few)).edits.length", 4],
  ["new JSONEditor(textOf(same)).update(applyPatch(parsed(same), change)).edits.length", 1],
  ["changedX(applyPatch(parsed(same), diff(parsed(same), parsed(few))))", 3],
  ['changedX(applyPatch(parsed(few), [{ op: "move", from: "/rows/0", path: "/rows/9" }]))', 3],
  ["changedX(mergePatch(parsed(same), parsed(all)))", 3],
  ["changedX(new JSONEditor(textOf(same)).applyPatch(change).value)", 3],
  ["changedX(new JSONEditor(textOf(same)).mergePatch(parsed(all)).value)", 3],
])("%s fits a small heap", async (call, expected) => {
  expect(await resultOf(call)).toBe(expected);
});

test("so does an update of every row", async () => {
  const text = "new JSONEditor(textOf(same)).update(parsed(all)).toString()";
  expect(await resultOf(`[${text}][0] === textOf(all)`)).toBe(true);
});

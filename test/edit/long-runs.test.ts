// What the editor does differently after very many steps, or with very little stack.
import { expect, test } from "vitest";
import { JSONEditor } from "../../src/edit/index";
import { parseJSON } from "../../src/index";
import { thrownBy } from "../support/cases";
import { applyEdits } from "./text-edits";

const range = (length) => Array.from({ length }, (_, i) => i);

test("an update of very many values gives small edits, or fails whole", () => {
  const textOf = (list) => `[ // all\n${list.join(", ")}]`;
  const before = range(65_000);
  const after = before.map((n) => -1 - n);
  const text = textOf(before);
  const editor = new JSONEditor(text).set([1], 1e6);
  const edited = editor.toString();

  expect(thrownBy(() => editor.update([...after, NaN])).code).toBe("not-finite");
  expect(editor.set([1], 1e6).toString()).toBe(edited);

  editor.update(after).set([0], 0).delete([2]);
  const result = textOf(after.with(0, 0).toSpliced(2, 1));
  expect(editor.toString()).toBe(result);
  expect(applyEdits(text, editor.edits)).toBe(result);
  // The first value is as it was, and the deletion joins the edit after it.
  expect(editor.edits).toHaveLength(before.length - 2);
});

test("errors in a long loop of edits keep their path, and now and then their line", () => {
  const editor = new JSONEditor(`{"list": [0], "text": "${"x".repeat(200_000)}",\n"n": null}`);
  const errors = range(1000).map((i) => thrownBy(() => editor.set("/list/0", i).set("/n/a", 0)));
  expect(new Set(errors.map(({ path }) => path.join()))).toEqual(new Set(["n"]));
  const lines = errors.map(({ line }) => line);
  expect(lines.slice(0, 20)).toEqual(Array(20).fill(2));
  expect(new Set(lines.slice(500))).toEqual(new Set([2, undefined]));
  expect(lines.filter(Boolean).length).toBeLessThan(50);
  expect(editor.value.length).toBe(3);
  expect(thrownBy(() => editor.set("/n/a", 0)).line).toBe(2);
});

test("a call that overflows the stack at any of its steps has changed nothing", () => {
  const keys = range(70).map((i) => `k${i}`);
  const text = `{"list": [${range(200)}], ${keys.map((key) => `"${key}": 0`).join(", ")}}`;
  const patch = parseJSON(
    JSON.stringify([
      { op: "move", from: "/list/0", path: "/list/150" },
      { op: "move", from: "/k69", path: "/list/70" },
      ...keys.slice(50, 69).map((key) => ({ op: "remove", path: `/${key}` })),
    ]),
  );
  const expected = new JSONEditor(text).applyPatch(patch).toString();
  const editor = new JSONEditor(text);
  let failures = 0;
  // Each frame on the way back from the overflow tries with a little more stack.
  (function tryAtEachDepth() {
    try {
      tryAtEachDepth();
    } catch {
      failures++;
      editor.applyPatch(patch);
    }
  })();
  expect(failures).toBeGreaterThan(5);
  expect(editor.toString()).toBe(expected);
});

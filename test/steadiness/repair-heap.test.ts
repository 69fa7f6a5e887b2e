// The worst text for `repair` and `sort`. Quadratic work on it would not end within the child's time.
import { expect, test } from "vitest";
import { runInSmallHeap } from "./child";

const PRELUDE = `
  import { JSONEditor } from "std-json/edit";
  import { parseJSON5, repair } from "std-json/repair";
  const COUNT = 2e6;
  const outcomeOf = (text, options) => {
    const { value, issues } = repair(text, options);
    return [value?.length ?? null, issues.length];
  };
`;

const resultOf = (body) => runInSmallHeap(`${PRELUDE} console.log(JSON.stringify(${body}));`);

test.each([
  ["a fault at every token", `"[" + "{a:'b' c:None} ".repeat(COUNT)`, [2e6, 100]],
  ["open strings", `"[" + '"open\\n'.repeat(COUNT)`, [2e6, 100]],
  ["open brackets", `"[" + '{"a": [[[[},'.repeat(COUNT)`, [2e6, 100]],
  ["extra brackets", `"[" + "}".repeat(10 * COUNT) + "]"`, [0, 1]],
  ["words and colons", `"{" + "b:".repeat(10 * COUNT)`, [0, 3]],
  ["prose", `"so {name} [1] ".repeat(COUNT)`, [null, 1]],
])("repair of %s fits a small heap", async (_, text, expected) => {
  expect(await resultOf(`outcomeOf(${text})`)).toEqual(expected);
});

test("so do thousands of brackets inside one another", async () => {
  expect(await resultOf(`outcomeOf("[1 ".repeat(3000), { maxDepth: -1 })`)).toEqual([2, 100]);
});

test("so does JSON5", async () => {
  const text = `"[" + "{a:'b',c:0x1F,}, // d\\n".repeat(COUNT) + "]"`;
  expect(await resultOf(`parseJSON5(${text}).length`)).toBe(2e6);
});

test("so does sorting a million members, each with its comments", async () => {
  const program = `${PRELUDE}
    const line = (id) => "  // above " + id + '\\n  "' + (1e6 + id) + '": 0, // beside\\n';
    const blockOf = (idAt) => (_, b) => Array.from({ length: 1000 }, (_, i) => line(idAt(b * 1000 + i))).join("");
    const textOf = (idAt) => "{\\n" + Array.from({ length: 1000 }, blockOf(idAt)).join("") + "}";
    const sorted = new JSONEditor(textOf((place) => (place * 7919) % 1e6)).sort().toString();
    console.log(sorted === textOf((place) => place));
  `;
  expect(await runInSmallHeap(program)).toBe(true);
});

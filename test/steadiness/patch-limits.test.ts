// Against the built package, in a process with a small heap.
import { createRequire } from "node:module";
import { describe, expect, test } from "vitest";
import { runInSmallHeap } from "./child";
import { thrownBy } from "../support/cases";

const outcomeOf = (call) =>
  runInSmallHeap(`
    import { JSONEditor } from "std-json/edit";
    import { applyPatch, diff, mergePatch } from "std-json/patch";
    const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
    const doubling = (count) => times(count, () => ({ op: "copy", from: "", path: "/-" }));
    const nest = (depth, inner = 0) => times(depth, () => 0).reduce((a) => ({ a }), inner);
    const wide = JSON.stringify([times(1e5, () => 0)]);
    try {
      console.log(JSON.stringify({ length: (${call}).length }));
    } catch (error) {
      console.log(JSON.stringify({ isOurs: error instanceof JSONException, code: error.code }));
    }`);

const refused = (code) => ({ isOurs: true, code });

describe.each([
  ["a tree", (text, patch) => `applyPatch(parseJSON(${text}), ${patch})`],
  ["the editor", (text, patch) => `new JSONEditor(${text}).applyPatch(${patch}).value`],
])("%s", (name, call) => {
  const isTree = name === "a tree";

  test.each([
    ["doubling", '"[0]"', "doubling(60)", refused("too-large")],
    ["doubling up to the limit", '"[0]"', "doubling(20)", { length: 21 }],
    ["doubling over several lines", '"[\\n  0\\n]"', "doubling(60)", refused("too-large")],
    ["doubling a long string", 'toJSON(["é€".repeat(1e6)])', "doubling(60)", refused("too-large")],
    [
      "doubling an object",
      '"{}"',
      'times(60, (i) => ({ op: "copy", from: "", path: "/" + i }))',
      refused("too-large"),
    ],
    [
      "editing every copy of a wide array",
      "wide",
      'times(180, (i) => i % 2 ? { op: "remove", path: "/0/0" } : { op: "copy", from: "/" + i / 2, path: "/0" })',
      isTree ? refused("too-large") : { length: 91 },
    ],
    [
      "moving a wide array to and fro",
      'wide.replace("[[", "[0,[")',
      'times(2e4, () => ({ op: "move", from: "/0", path: "/1" }))',
      isTree ? { length: 2 } : refused("too-large"),
    ],
    [
      "doubling an object up to the limit",
      "'{\"a\":1}'",
      'times(19, (i) => ({ op: "copy", from: "", path: "/k" + i }))',
      { length: 20 },
    ],
    ["a deep value", '"{}"', '[{ op: "add", path: "", value: nest(1e5) }]', refused("too-deep")],
    [
      "a wide value, deeply indented",
      '"{}"',
      '[{ op: "add", path: "", value: nest(1000, times(4e5, () => 0)) }]',
      isTree ? { length: 1 } : refused("too-large"),
    ],
    [
      "a long pointer",
      '"{}"',
      '[{ op: "add", path: "/a".repeat(2e6), value: 0 }]',
      refused("missing-key"),
    ],
    [
      "nesting step by step",
      '"[[]]"',
      'times(6e4, (i) => [{ op: "add", path: "/0", value: [] }, { op: "move", from: "/1", path: "/0/0" }][i % 2]).concat({ op: "copy", from: "", path: "/-" })',
      refused("too-deep"),
    ],
    [
      "many operations",
      '"[]"',
      'times(1e5, (value) => ({ op: "add", path: "/-", value }))',
      { length: 1e5 },
    ],
  ])("%s", async (_name, text, patch, outcome) => {
    expect(await outcomeOf(call(text, patch))).toEqual(outcome);
  });

  test.each([
    ["one string", '"€".repeat(3e4)'],
    ["slashes", '"€" + "/".repeat(3e4)'],
    ["control characters", '"€" + "\\0".repeat(3e4)'],
    ["empty objects", "times(200, () => ({}))"],
    ["small integers", "times(140, () => 0)"],
    ["floats", "times(200, (i) => i && i + 0.5)"],
    ["a wide object", 'Object.fromEntries(times(3000, (i) => ["k" + i, 0.5]))'],
    ["keys that are indexes", "times(200, () => ({ 1000: 0 }))"],
  ])("the most copies of %s that are accepted can be converted", async (_name, value) => {
    const patch = `[{ op: "add", path: "/-", value: ${value} }, ...doubling(count)]`;
    const outcome = await outcomeOf(`((count) => {
      const run = () => ${call('"[]"', patch)};
      try { run(); } catch (error) { count = error.operation - 1; }
      const result = run();
      const lengths = ["toNative", "clone", "toString"].map((method) => result[method]().length);
      return lengths.filter((length) => count > 4 && length > count);
    })(60)`);
    expect(outcome).toEqual({ length: 3 });
  });
});

test.each([
  ["mergePatch({}, nest(1e5))", refused("too-deep")],
  ["diff(nest(1e5), nest(1e5, 1))", refused("too-deep")],
  ['new JSONEditor("{}").mergePatch(nest(2000))', refused("too-deep")],
  ['new JSONEditor("{}").mergePatch(nest(1000, times(4e5, () => 0)))', refused("too-large")],
  ['new JSONEditor("{}").set("/a".repeat(1e6), 0)', refused("too-deep")],
  ['new JSONEditor("{}").update(nest(1e5))', refused("too-deep")],
  // A node for each of five million values would not fit.
  [
    'diff(...[1, 2].map((n) => parseJSON("[" + n + ",[0]".repeat(25e5) + "," + n + "]")))',
    { length: 2 },
  ],
  [
    'diff(...["", " "].map((s, n) => parseJSON("[" + n + `,[${s}0]`.repeat(25e5) + "," + n + "]")))',
    { length: 2 },
  ],
  [
    'new JSONEditor("[0" + ",0".repeat(5e6) + "]").insert([9], 1).delete([0]).value',
    { length: 5e6 + 1 },
  ],
])("%s", async (call, outcome) => {
  expect(await outcomeOf(call)).toEqual(outcome);
});

test("JSONPatchException is one class in both builds", async () => {
  const builds = [await import("std-json/patch"), createRequire(import.meta.url)("std-json/patch")];
  expect(builds[0].JSONPatchException).not.toBe(builds[1].JSONPatchException);
  for (const [one, other] of [builds, builds.toReversed()]) {
    const error = thrownBy(() => one.applyPatch({}, other.diff({ a: 1 }, { a: 2 })));
    expect(error instanceof other.JSONPatchException).toBe(true);
    expect(error.code).toBe("missing-key");
  }
});

import { execFileSync } from "node:child_process";
import { afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { configure, parseJSON } from "../../src/index";
import { dropInstance } from "../../src/kernel/instance";
import { parse } from "../../src/native/index";
import { values } from "../../src/stream/index";
import { engineParse } from "../../src/text/engine-json";
import {
  assertPlanAgrees,
  assertSameData,
  byPlan,
  OFTEN,
  planProperties,
} from "../properties/plans";
import { thrownBy } from "../support/cases";
import { checkProperties } from "../support/check-properties";

vi.mock("../../src/text/engine-json", { spy: true });

const list = (count, item) => `[${Array.from({ length: count }, (_, i) => item(i))}]`;
const many = (text) => list(2 * OFTEN, () => text);
const records = list(3000, (i) => `{"id":${i},"at":[${i}.5,2],"ok":true}`);

/** The units that `JSON.parse` is given while `run` runs. */
function unitsForEngine(run) {
  engineParse.mockClear();
  run();
  return engineParse.mock.calls.reduce((sum, [text]) => sum + text.length, 0);
}

// A process starts without plans.
beforeAll(() => {
  for (let i = 0; i < 8; i++) parse(records);
});

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
  configure({ webAssembly: true, codeGeneration: true });
});

checkProperties(planProperties, 200);

describe.each([
  { host: "with Buffer", hide: () => {} },
  { host: "without Buffer", hide: () => vi.stubGlobal("Buffer", undefined) },
])("a plan is exact $host", ({ hide }) => {
  function check(texts) {
    hide();
    dropInstance();
    byPlan("[]");
    vi.unstubAllGlobals();
    for (const text of texts) {
      expect(byPlan(text)).toBeDefined();
      assertPlanAgrees(text);
    }
  }

  test("for strings of every kind and length, alone and repeated", () => {
    const lengths = [...Array(40).keys(), 253, 254, 255, 65_531, 65_532, 65_533, 65_534, 200_000];
    const strings = (n) =>
      ["", "é", "è", "\\n\\/\\b", "\\u0041"].map((end) => `"${"x".repeat(n)}${end}"`);
    check(
      lengths.flatMap((n) => [
        `[${strings(n)}]`,
        `[${strings(n)},"${"pad".repeat(700)}",${strings(n)},${strings(n)}]`,
      ]),
    );
  });

  test("for keys and strings that differ only in the middle, or only outside ASCII", () => {
    const pad = "p".repeat(20);
    const words = ["a", "b", "é", "è"].map((middle) => `"${pad}${middle}${pad}"`);
    check([list(8 * OFTEN, (i) => `{${words[i % 4]}:${words[(i >> 2) % 4]}}`)]);
  });

  test("for special, repeated, escaped and integer-like keys", () => {
    const objects = [
      '{"__proto__":{"a":1},"constructor":2,"toString":3}',
      '{"a":1,"b":2,"a":3}',
      '{"a\\u0062":1,"ab":2,"\\u0031":3,"":4}',
      '{"b":1,"10":2,"9":3,"-1":4}',
      '{"a\\"]);throw 1;//":1,"${a}`#":2}',
      `{${Array.from({ length: 130 }, (_, i) => `"${i % 2 ? 130 - i : `k${i}`}":12345678901234567890`)},"__proto__":1}`,
    ];
    check(objects.map(many));
  });

  test("for numbers at the edges", () => {
    const numbers = `0 -0 -0.0 0e5 999999999 -99999999 -999999999 1073741824 999999999999999 9007199254740991
      9007199254740993 -9223372036854775809 1E+2 1e-99 5e-324 1e-400 1.7976931348623157e308 9007199254740993.0`;
    check(numbers.split(/\s+/).flatMap((n) => [`[${n}]`, `[1,${n}]`, many(n), many(`{"n":${n}}`)]));
  });

  test("for arrays of every kind and length", () => {
    const lengths = [0, 1, 2, 3, 4, 5, 4095, 4096, 4097, 8192, 10_000];
    check(lengths.flatMap((n) => ["", ".5", "e0,null"].map((end) => list(n, (i) => i + end))));
  });
});

test("small texts that gain nothing from plans still have exact numbers and errors", () => {
  const row = (last) => `["${"long ".repeat(20)}",{"a":[${last}]},"${"more ".repeat(20)}"]`;
  const afterARun = (text, options) => {
    for (let i = 0; i < 300; i++) parse(`["${"long ".repeat(20)}"]`);
    return parse(text, options);
  };
  expect(afterARun(row("9007199254740993"))[1].a).toEqual([9007199254740993n]);
  expect(afterARun(row("1, // one\n"))[1].a).toEqual([1]);
  // Only the route that asks the engine first gives it a text with a comment.
  expect(engineParse).toHaveBeenCalledWith(row("1, // one\n"));
  const failures = [
    [row("-1e999"), {}, "out-of-range"],
    [row("1"), { maxDepth: 2 }, "too-deep"],
    [row('{"b":1,"b":2}'), { duplicateKeys: "error" }, "duplicate-key"],
    [row("1 2"), {}, "unexpected-token"],
  ];
  for (const [text, options, code] of failures) {
    expect(() => afterARun(text, options)).toThrow(expect.objectContaining({ code }));
  }
});

test("a container whose children have no shapes goes to the engine whole", () => {
  const shapeless = list(2000, (i) => `{"名前":${i}}`);
  const text = `[${shapeless},${records},[${shapeless.slice(1, -1)},9007199254740993]]`;
  assertPlanAgrees(text);
  engineParse.mockClear();
  parse(text);
  expect(engineParse.mock.calls.some(([span]) => span === shapeless)).toBe(true);
});

test("a number that is an error has its place, whatever the route", () => {
  expect(() => parse(`[${records},1e999]`)).toThrow(expect.objectContaining({ path: [1] }));
  expect(parse(`{"a":1e999,"b":${records},"a":1}`).a).toBe(1);
});

test("records are built without the engine, from text and from a node", () => {
  const lenient = `// records\n${records.slice(0, -1)},]`;
  const root = parseJSON(`{"a":1,"b":${records}}`);
  const reads = [
    () => parse(records),
    () => parse(lenient),
    () => parse(records, { duplicateKeys: "error" }),
    () => parseJSON(lenient).toNative(),
    () => parseJSON(`[1,${records}]`).get(1).toNative(),
    () => root.get("b").toNative(),
  ];
  for (const read of reads) {
    assertSameData(read(), JSON.parse(records));
    expect(unitsForEngine(read)).toBeLessThan(100);
  }
});

test("a node gives the same data each time, and can still be read", () => {
  const root = parseJSON(`[${records},"NaN",{"a":2}]`, { specialFloatLiterals: true });
  const plain = parseJSON(`[${records},{"a":2}]`);
  for (let i = 0; i < 2; i++) {
    expect(plain.get(0).toNative()).toEqual(JSON.parse(records));
    expect(plain.toNative()).toEqual([JSON.parse(records), { a: 2 }]);
    expect(root.toNative()[1]).toBeNaN();
  }
  expect(plain.get(1, "a").number).toBe(2);
});

test.each(["webAssembly", "codeGeneration"])("%s can be turned off at any time", (facility) => {
  parse(records);
  configure({ [facility]: false });
  const compiler = vi.spyOn(globalThis, "Function");
  expect(unitsForEngine(() => parse(records))).toBe(records.length);
  expect(unitsForEngine(() => parseJSON(records).toNative())).toBe(records.length);
  expect(parse(many(`{"${facility}":1}`))[OFTEN]).toEqual({ [facility]: 1 });
  expect(compiler).not.toHaveBeenCalled();
  configure({ [facility]: true });
  expect(unitsForEngine(() => parse(records))).toBeLessThan(100);
});

test("no key is part of generated source", () => {
  const compiler = vi.spyOn(globalThis, "Function");
  parse(many('{"telltale":"giveaway"}'));
  expect(compiler).toHaveBeenCalled();
  expect(compiler.mock.calls.join()).not.toMatch(/telltale|giveaway/);
});

test("keys that are all new generate no code, and a full table of shapes makes room in time", () => {
  const compiler = vi.spyOn(globalThis, "Function");
  dropInstance();
  parse(records);
  compiler.mockClear();
  parse(list(100_000, (i) => `{"new${i}":1}`));
  expect(compiler).not.toHaveBeenCalled();
  for (let i = 0; i < 1100; i++) parse(many(`{"hot${i}":1}`));
  expect(compiler.mock.calls.length).toBeLessThan(1030);
  const late = many('{"late":1}');
  parse(late);
  expect(unitsForEngine(() => parse(late))).toBeGreaterThan(late.length);
  const filler = `["${"x".repeat(1 << 22)}"]`;
  for (let i = 0; i < 17; i++) parse(filler);
  parse(late);
  expect(unitsForEngine(() => parse(late))).toBe(0);
});

test("a setter that is added to a prototype later is never called", () => {
  const text = `[${records},${list(9, (i) => i)}]`;
  const expected = JSON.parse(text);
  parse(text);
  let calls = 0;
  const trap = { get: () => calls++, set: () => calls++, configurable: true };
  Object.defineProperty(Object.prototype, "ok", trap);
  Object.defineProperty(Array.prototype, 7, trap);
  let data;
  try {
    data = byPlan(text);
  } finally {
    delete Object.prototype.ok;
    delete Array.prototype[7];
    Array.prototype.length = 0;
  }
  expect(calls).toBe(0);
  assertSameData(data, expected);
});

test("indexes that a prototype has when the library loads are not taken for its own", async () => {
  const text = list(60_000, () => '[[],"",[1,2,3]]');
  vi.resetModules();
  // Only the builder is loaded under the pollution, which the test runner might not survive for long.
  await import("../../src/kernel/kernel");
  Object.prototype[0] = "polluted";
  try {
    await import("../../src/data/plans/builder");
  } finally {
    delete Object.prototype[0];
  }
  const fresh = await import("../../src/native/index");
  fresh.parse(text);
  expect(fresh.parse(text).at(-1)).toEqual([[], "", [1, 2, 3]]);
});

test("a prototype's `instance` is not taken for the kernel that was dropped", () => {
  const large = `["${"x".repeat(1e7)}"]`;
  for (let i = 0; i < 2; i++) parse(large);
  dropInstance();
  Object.prototype.instance = "polluted";
  try {
    expect(parse(large)[0]).toHaveLength(1e7);
  } finally {
    delete Object.prototype.instance;
  }
});

describe("in a process of its own", () => {
  /** Runs `program` once plans have begun, and gives what it prints. */
  function run(flags, program) {
    const start = `const { parse } = require("std-json/native");
      const list = (count, item) => "[" + Array.from({ length: count }, (_, i) => item(i)) + "]";
      const heap = () => (gc(), gc(), process.memoryUsage().heapUsed);
      parse(list(1e5, () => '{"a":1}'));`;
    return execFileSync(process.execPath, ["--expose-gc", ...flags, "-p", `${start}${program}`])
      .toString()
      .trim();
  }

  test("frozen prototypes and a refused Function change nothing", () => {
    const program = `[Object, Array, Function].forEach((type) => Object.freeze(type.prototype));
      const text = list(999, () => '{"toString":[1,2,3,4,5],"a":{"valueOf":"b"}}');
      JSON.stringify(parse(text)) === text`;
    expect(run([], program)).toBe("true");
    expect(run(["--disallow-code-generation-from-strings"], program)).toBe("true");
  });

  test("arrays are packed, and objects have fast properties that can be added to", () => {
    const program = `const wide = Array.from({ length: 100 }, (_, i) => '"k' + i + '":1');
      const [a, b] = parse(list(999, () => "{" + wide + "}")).slice(-2);
      a.more = b.more = 1;
      const arrays = [2, 3, 9, 9000].map((n) => ["1", "1.5", "null"].map((item) => parse(list(n, () => item))));
      %HasFastProperties(a) && %HaveSameMap(a, b) && arrays.flat().every((array) => !%HasHoleyElements(array))
        && arrays.every(([integers, doubles]) => %HasSmiElements(integers) && %HasDoubleElements(doubles))`;
    expect(run(["--allow-natives-syntax"], program)).toBe("true");
  });

  test("strings own their characters", () => {
    const program = `const before = heap();
      const strings = [5, 20, 100, 999].flatMap((n) => ["", "é", "\\n"].map((end) => "s".repeat(n) + end));
      const kept = Array.from({ length: 20 }, () => parse(JSON.stringify([strings, "x".repeat(9e5)]))[0]);
      kept.length && heap() - before`;
    expect(Number(run([], program))).toBeLessThan(3e6);
  });

  test.each([
    ["9 million zeros", "0", 9e6],
    ["45 MB of coordinates", "[-65.613616999999977,43.420273000000009]", 1.1e6],
    ["integer-like keys", '{"999":1},{"999":9007199254740993}', 5e4],
    ["repeated words", '"word"', 6e6],
  ])("%s fit in a heap of 256 MB", (_, item, count) => {
    const program = `parse("[" + '${item},'.repeat(${count}) + '${item}]').length`;
    expect(run(["--max-old-space-size=256"], program)).toBe(
      String((count + 1) * JSON.parse(`[${item}]`).length),
    );
  });
});

test.each(["get", "set"])("a prototype's `%s` does not get into a property's descriptor", (key) => {
  const text = many(`{"${key}":1}`);
  let results;
  Object.prototype[key] = "polluted";
  try {
    results = [byPlan(text), parse(text, (_key, value) => value), thrownBy(() => parse("[")).code];
  } finally {
    delete Object.prototype[key];
  }
  expect(results).toEqual([JSON.parse(text), JSON.parse(text), "unexpected-end"]);
});

test("toNative on a stream's values leaves its window in the kernel", () => {
  const written = vi.spyOn(Buffer.prototype, "ucs2Write");
  const items = [];
  for (const item of values(records, { select: "$[*]" })) items.push(item.toNative());
  const units = written.mock.calls.reduce((sum, [text]) => sum + text.length, 0);
  written.mockRestore();
  expect(items).toEqual(JSON.parse(records));
  expect(units).toBeLessThan(10 * records.length);
});

import { afterEach, expect, test, vi } from "vitest";
import { parseJSON, toJSON } from "../../src/index";
import { parse, stringify } from "../../src/native/index";
import { settings } from "../../src/runtime/settings";

const builtIns = { parse: JSON.parse, stringify: JSON.stringify };
afterEach(() => {
  Object.assign(JSON, builtIns);
  vi.restoreAllMocks();
});

test("parse and stringify work in place of the built-ins, cold and hot", () => {
  const text = '{"id":9007199254740993,"n":[1.5,1e+21,"a\\n"],"s":{"é":null}}';
  const compiler = vi.spyOn(globalThis, "Function");
  const results = new Set();
  Object.assign(JSON, { parse, stringify });
  const one = JSON.parse("1");
  for (let i = 0; i < 3000; i++) {
    results.add(JSON.stringify(JSON.parse(text))).add(toJSON(parseJSON(text).toNative()));
  }
  Object.assign(JSON, builtIns);
  expect([one, ...results]).toEqual([1, text]);
  // Only plans generate code here, and they need the kernel.
  expect(compiler.mock.calls.length > 0).toBe(settings().webAssembly);
});

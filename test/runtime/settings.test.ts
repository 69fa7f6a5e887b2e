import { afterEach, describe, expect, test, vi } from "vitest";
import { configure, Decimal, parseJSON } from "../../src/index";
import { FallbackParser } from "../../src/parse/parser";
import { generate } from "../../src/runtime/codegen";
import { runInSmallHeap } from "../steadiness/child";

afterEach(() => {
  vi.restoreAllMocks();
  configure({ webAssembly: true, codeGeneration: true });
});

describe("configure", () => {
  test("turns the kernel off and on at any time", () => {
    const fallback = vi.spyOn(FallbackParser.prototype, "parse");
    const counts = [true, false, undefined, true].map((webAssembly) => {
      configure({ webAssembly });
      expect(parseJSON("[1]").toString()).toBe("[1]");
      return fallback.mock.calls.length;
    });
    expect(counts).toEqual([0, 1, 2, 2]);
  });

  test("turns generated code off and on", () => {
    configure({ codeGeneration: false });
    expect(generate("return k;", { k: 1 })).toBeUndefined();
    configure({ codeGeneration: true });
    expect(generate("return k;", { k: 1 })).toBe(1);
  });

  test("changes nothing if a setting is wrong", () => {
    expect(() => configure({ codeGeneration: false, webAssembly: "no" })).toThrow(TypeError);
    expect(() => configure()).toThrow(TypeError);
    expect(generate("return 1;", {})).toBe(1);
  });

  test("through one build keeps the other from trying either", async () => {
    const attempts = await runInSmallHeap(`
      import { createRequire } from "node:module";
      createRequire(process.cwd() + "/")("std-json").configure({ webAssembly: false, codeGeneration: false });
      const attempts = [];
      const watch = (name) => ({ construct: () => attempts.push(name), apply: () => attempts.push(name) });
      WebAssembly.Module = new Proxy(WebAssembly.Module, watch("WebAssembly"));
      globalThis.Function = new Proxy(Function, watch("Function"));
      const Point = t.object({ x: t.int });
      for (let i = 0; i < 5000; i++) {
        stringify([parse(Buffer.from('[{"x":1},{"x":2}]')), unmarshal('{"x":1}', Point)]);
      }
      console.log(JSON.stringify(attempts));`);
    expect(attempts).toEqual([]);
  });
});

test("Decimal.set reaches the values that are handed out", () => {
  const sum = () => parseJSON("1000.000000000000000001").decimal.plus(0).toString();
  expect(sum()).toBe("1000.000000000000000001");
  Decimal.set({ precision: 20 });
  expect(sum()).toBe("1000");
  Decimal.set({ precision: 100 });
});

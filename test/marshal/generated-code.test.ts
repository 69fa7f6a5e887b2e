import { execFileSync } from "node:child_process";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { configure, parseJSON } from "../../src/index";
import { marshal, t, unmarshal } from "../../src/marshal/index";
import { thrownBy } from "../support/cases";
import { heatForReading, readOften } from "./heat";

let sources;
beforeEach(() => {
  sources = [];
  const construct = (Real, args) => (sources.push(args.at(-1)), new Real(...args));
  vi.stubGlobal("Function", new Proxy(Function, { construct }));
});
afterEach(() => {
  vi.unstubAllGlobals();
  configure({ codeGeneration: true });
});

/** Every place where a descriptor holds text, filled with `words`. */
function sampleWith(words) {
  const [tagKey, tag, name, fallback, wireKey, ...keys] = words;
  const fields = Object.fromEntries(keys.map((key) => [key, t.enum([name, key])]));
  const Variant = t.object({
    ...fields,
    renamed: t.field(wireKey, t.array(t.literal(name))),
    absent: t.optional(t.string, fallback),
  });
  const variant = { [tagKey]: tag, ...Object.fromEntries(keys.map((key) => [key, key])) };
  return {
    type: t.array(t.union(tagKey, { [tag]: Variant })),
    data: [{ ...variant, renamed: [name], absent: fallback }],
  };
}

function roundTripWhenHot({ type, data }) {
  readOften(type);
  return unmarshal(marshal(data, type), type);
}

test("no text of a descriptor or an input is in generated source", () => {
  const hostile = [
    'MARK"]; throw 1; //',
    "MARK'\\",
    "MARK`${boom}`",
    "MARK*/",
    "MARK\n",
    "MARK\u2028\u2029",
    "MARK\ud800",
    "MARKplain",
    "__proto__",
  ];
  const sample = sampleWith(hostile);
  const [read] = roundTripWhenHot(sample);
  expect(Object.entries(read)).toEqual(Object.entries(sample.data[0]));
  expect(Object.getPrototypeOf(read)).toBe(Object.prototype);
  expect(sources.filter((source) => source.includes("function decodeObject"))).toHaveLength(1);
  expect(sources.join()).not.toMatch(/MARK|__proto__|renamed|absent/);
  expect(
    sources
      .join()
      .replaceAll('"use strict"', "")
      .replace(/typeof \w+ [!=]== "\w+"/g, ""),
  ).not.toMatch(/["'`\\]/);
});

test("keys of the same length give the same source, so not even their bytes are in it", () => {
  const sourcesFor = (key) => {
    sources = [];
    roundTripWhenHot({ type: t.object({ [key]: t.int }), data: { [key]: 1 } });
    return sources.map((source) => source.replace(/\/\* \d+ \*\//, ""));
  };
  expect(sourcesFor("password")).toEqual(sourcesFor("greeting"));
  expect(sources).toHaveLength(1);
});

test("one call generates nothing, however large", () => {
  const type = t.array(t.object({ a: t.int }));
  const data = Array.from({ length: 20_000 }, (_, a) => ({ a }));
  expect(unmarshal(marshal(data, type), type)).toEqual(data);
  expect(sources).toEqual([]);
});

test("an element's code is generated once, though its array's descriptor is new each time", () => {
  const Item = t.object({ a: t.int });
  for (let i = 0; i < 1000; i++) unmarshal(marshal([{ a: i }], t.array(Item)), t.array(Item));
  expect(sources).toHaveLength(1);
});

test("with codeGeneration off, Function is never called", () => {
  configure({ codeGeneration: false });
  const sample = sampleWith([..."abcdefg"]);
  expect(roundTripWhenHot(sample)).toEqual(sample.data);
  expect(sources).toEqual([]);
});

test.each([
  ["by a flag", ["--disallow-code-generation-from-strings"], "return new Real(...args)"],
  ["as in Hermes", [], 'throw new SyntaxError("Parsing source code unsupported")'],
])("where Function is refused %s, all works after one attempt", (_how, refusal, attempt) => {
  const program = `
    import { marshal, t, unmarshal } from "std-json/marshal";
    let attempts = 0;
    globalThis.Function = new Proxy(Function, { construct(Real, args) { attempts++; ${attempt}; } });
    const type = t.object({ a: t.array(t.object({ b: t.int })) });
    const texts = new Set();
    for (let i = 0; i < 2000; i++) texts.add(marshal(unmarshal('{"a":[{"b":1}]}', type), type));
    console.log(JSON.stringify([attempts, ...texts]));`;
  const flags = [...refusal, "--input-type=module", "-e", program];
  const output = execFileSync(process.execPath, flags, { cwd: new URL(".", import.meta.url) });
  expect(JSON.parse(output)).toEqual([1, '{"a": [{"b": 1}]}']);
});

test("a callback runs once, after the tape has left the kernel, whatever follows it", () => {
  const seen = [];
  const decode = (text) => (seen.push(text), parseJSON(`[${"0,".repeat(200)}${text}]`).length);
  const type = t.object({
    a: t.custom(t.string, { encode: String, decode }),
    b: t.array(t.string),
  });
  heatForReading(type);
  expect(unmarshal('{"a": "1", "b": ["x", "y"]}', type)).toEqual({ a: 201, b: ["x", "y"] });
  const repeating = '{"a": "2", "b": [], "b": ["z"]}';
  expect(unmarshal(repeating, type, { duplicateKeys: "last" })).toEqual({ a: 201, b: ["z"] });
  expect(thrownBy(() => unmarshal('{"a": "3", "b": [0]}', type)).path).toEqual(["b", 0]);
  expect(seen).toEqual(["1", "2", "3"]);
});

test("a lazy's function, which may parse too, waits until it is needed", () => {
  let calls = 0;
  const get = () => (calls++, parseJSON(`[${"0,".repeat(200)}0]`), t.string);
  const type = t.object({ a: t.optional(t.lazy(get)), b: t.string });
  heatForReading(type);
  expect([unmarshal('{"b": "y"}', type), calls]).toEqual([{ b: "y" }, 0]);
  expect([unmarshal('{"a": "x", "b": "y"}', type), calls]).toEqual([{ a: "x", b: "y" }, 1]);
});

test.each([31, 61, 128, 129])("%i fields are told apart, in any order", (count) => {
  const keys = Array.from({ length: count }, (_, i) => `field${i}`);
  const type = t.object(Object.fromEntries(keys.map((key) => [key, t.string])));
  const entries = keys.map((key) => [key, key]);
  const data = Object.fromEntries(entries);
  expect(roundTripWhenHot({ type, data })).toEqual(data);
  expect(sources.join().includes("function decodeObject")).toBe(count <= 128);
  const read = (list) => unmarshal(JSON.stringify(Object.fromEntries(list)), type);
  expect(Object.entries(read(entries.toReversed()))).toEqual(entries.toReversed());
  expect(thrownBy(() => read(entries.slice(0, -1))).code).toBe("missing-key");
});

test("a key outside ASCII is not taken for another that has the same bytes in the kernel", () => {
  const type = t.object({ ключ: t.optional(t.int), a: t.optional(t.int) });
  heatForReading(type);
  const text = '{"ключ": 1, "елюч": 2, "š": 3}';
  expect([unmarshal(text, type), parseJSON(text).as(type)]).toEqual([{ ключ: 1 }, { ключ: 1 }]);
});

test("code that could not be generated for lack of stack is generated by a later call", () => {
  const type = t.object({ a: t.int });
  const recording = Function;
  const construct = () => {
    throw new RangeError("Maximum call stack size exceeded");
  };
  vi.stubGlobal("Function", new Proxy(recording, { construct }));
  expect(roundTripWhenHot({ type, data: { a: 1 } })).toEqual({ a: 1 });
  vi.stubGlobal("Function", recording);
  expect(roundTripWhenHot({ type, data: { a: 1 } })).toEqual({ a: 1 });
  expect(sources).toHaveLength(1);
});

test("wherever the stack runs out in a call, the descriptor serves the next one", () => {
  const makeType = () =>
    t.object({
      a: t.anyOf(t.array(t.lazy(() => t.date)), t.array(t.string)),
      b: t.optional(t.array(t.int), [1]),
    });
  const roundTrip = (type) => marshal(unmarshal('{"a": ["x\\n"]}', type), type);
  const spare = Array.from({ length: 3000 }, makeType);
  const interrupted = [];
  let isDone = false;
  (function descend() {
    try {
      descend();
    } catch {
      // This frame is the deepest that is left.
    }
    if (isDone || spare.length === 0) return;
    const type = spare.pop();
    try {
      roundTrip(type);
      isDone = true;
    } catch (error) {
      interrupted.push([type, error]);
    }
  })();
  expect(interrupted.length).toBeGreaterThan(10);
  for (const [type, error] of interrupted) {
    expect(error).not.toBeInstanceOf(TypeError);
    expect(roundTrip(type)).toBe('{"a": ["x\\n"], "b": [1]}');
  }
});

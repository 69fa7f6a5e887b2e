// The interpreter steps in wherever a decoder gives up, so no result shows that a decoder did the reading.
import { afterEach, expect, test, vi } from "vitest";
import { parseJSON } from "../../src/index";
import { load, t, unmarshal, validate } from "../../src/marshal/index";
import { ReadInterpreter } from "../../src/marshal/read/interpreter";
import { heatForReading } from "./heat";

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

const data = { id: 1, tags: ["a"], pair: [true, null], shape: { kind: "dot" }, sums: { a: 1.5 } };
const text = JSON.stringify(data);
const makeType = () =>
  t.object({
    id: t.anyOf(t.string, t.int),
    tags: t.array(t.enum(["a"])),
    pair: t.tuple(t.boolean, t.nullable(t.string)),
    shape: t.union("kind", { dot: t.object({ label: t.optional(t.string) }) }),
    sums: t.record(t.float),
  });

test.each([
  ["unmarshal", (type) => unmarshal(text, type)],
  ["unmarshal of bytes", (type) => unmarshal(Buffer.from(text), type)],
  ["load", (type) => load(new Blob([text]), type)],
  ["validate", (type) => validate(text, type).value],
  ["as", (type) => parseJSON(text).as(type)],
])("%s reads with closures, then with generated code, and never interprets", async (_, read) => {
  const ran = [];
  const noted = (decoder) =>
    new Proxy(decoder, { apply: (...call) => (ran.push(decoder.name), Reflect.apply(...call)) });
  // Generated source is the body of a function, which returns the decoder.
  const construct = (Real, source) => {
    const make = new Real(...source);
    return (...bindings) => noted(make(...bindings));
  };
  vi.stubGlobal("Function", new Proxy(Function, { construct }));
  const interpreted = vi.spyOn(ReadInterpreter.prototype, "read");
  const type = makeType();
  const seen = async () => {
    ran.length = 0;
    interpreted.mockClear();
    return [await read(type), new Set(ran), interpreted.mock.calls.length];
  };
  expect(await seen()).toEqual([data, new Set(), 0]);
  heatForReading(type);
  expect(await seen()).toEqual([data, new Set(["decodeObject", "decodeArray"]), 0]);

  parseJSON(text).clone().as(type);
  expect(interpreted).toHaveBeenCalled();
});

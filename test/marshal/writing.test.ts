import { describe, expect, test, vi } from "vitest";
import { JSONValue, parseJSON } from "../../src/index";
import { marshal, store, t, toValue } from "../../src/marshal/index";
import { thrownBy } from "../support/cases";

test("writing generates no code, however often it runs", () => {
  const construct = vi.fn((Real, args) => new Real(...args));
  vi.stubGlobal("Function", new Proxy(Function, { construct }));
  try {
    const type = t.array(t.object({ a: t.int }));
    for (let a = 0; a < 2000; a++) marshal([{ a }], type);
  } finally {
    vi.unstubAllGlobals();
  }
  expect(construct).not.toHaveBeenCalled();
});

test("a getter runs once, even if its value is unusual or wrong", () => {
  const type = t.object({ a: t.float, b: t.optional(t.int) });
  let reads = 0;
  const data = (value) => ({
    get a() {
      reads++;
      return value;
    },
  });
  expect(marshal(data(NaN), type, 1n)).toBe('{"a": "NaN"}');
  expect(thrownBy(() => marshal(data("x"), type, 1n)).path).toEqual(["a"]);
  expect(reads).toBe(2);
});

test("a callback may itself write, in the middle of a long output", () => {
  const Inner = t.object({ n: t.int });
  const encode = (n) => marshal({ n }, Inner);
  const type = t.array(t.object({ text: t.custom(t.string, { encode, decode: Number }) }));
  const data = Array.from({ length: 3000 }, (_, text) => ({ text }));
  const expected = JSON.stringify(data.map(({ text }) => ({ text: `{"n": ${text}}` })));
  expect(marshal(data, type, { pretty: false })).toBe(expected);
});

test.each([undefined, { pretty: false }, { escapeNonAsciiChars: true }])(
  "long output of every kind of piece is that of its tree, with %o",
  (options) => {
    const Row = t.object({
      ["a long key ".repeat(20)]: t.int,
      text: t.string,
      price: t.float,
      extra: t.optional(t.json),
      big: t.optional(t.bigint),
      more: t.optional(t.record(t.object({ text: t.string }))),
    });
    const type = t.array(t.anyOf(Row, t.string));
    const units = ['a"\\/', "\0\b\x1f\x7f", "é\xff", "\u0100😀", "\ud83d", "\ude00", "plain text"];
    const lengths = [0, 1, 7, 8, 9, 100, 16_384, 32_767, 32_768, 32_769, 70_000];
    const data = Array.from({ length: 3000 }, (_, i) => {
      const text = "".padEnd(i < 154 ? lengths[i % 11] : i % 20, units[i % 7]);
      return {
        ["a long key ".repeat(20)]: [0, 9, 10, -i, 2 ** 30 - 1, 2 ** 30, 2 ** 52][i % 7],
        text,
        price: [i / 100, i / 7, -i / 4, 1e-9, 21474836.47, 21474836.48][i % 6],
        extra: i % 3 === 0 ? new JSONValue([text]) : undefined,
        big: i === 5 ? 7n ** 50_000n : undefined,
        more: i % 4 === 0 ? { [text.slice(0, 9)]: { text } } : undefined,
      };
    });
    const expected = marshal(toValue(data, type), t.json, options);
    for (const each of [type, t.array(Row)]) {
      const chunks = [];
      store((chunk) => chunks.push(chunk), data, each, options);
      expect([marshal(data, each, options) === expected, chunks.join("") === expected]).toEqual([
        true,
        true,
      ]);
      expect(Math.max(...chunks.map(({ length }) => length))).toBeLessThan(32_768);
    }
  },
);

test.each([
  ["optional", t.optional(t.string)],
  ["with a fallback", t.optional(t.enum(["a", "b"]), "a")],
  ["optional twice", t.optional(t.optional(t.string))],
  ["nullable and optional", t.nullable(t.optional(t.string))],
])("strings in an array get their closing quotes where the element is %s", (_name, element) => {
  const type = t.array(element);
  expect(marshal(["a", "b"], type)).toBe('["a", "b"]');
});

test.each([
  [{}, "{}"],
  [{ b: "y" }, '{"b": "y"}'],
  [{ a: "x", c: [] }, '{"a": "x", "c": []}'],
  [{ c: ["z"], more: { d: "w" } }, '{"c": ["z"], "d": "w"}'],
  [{ more: { d: "w" } }, '{"d": "w"}'],
])("absent fields leave no comma or quote behind in %j", (data, text) => {
  const note = t.optional(t.string);
  const c = t.optional(t.array(t.string));
  expect(marshal(data, t.object({ a: note, b: note, c, more: t.rest(t.string) }))).toBe(text);
});

test("a price has the digits that the engine gives it", () => {
  const cents = Array.from({ length: 1000 }, (_, i) => [i, -i, i + 0.1, 2 ** 31 - 500 + i]).flat();
  const prices = cents.map((each) => each / 100).filter((price) => !Number.isInteger(price));
  expect(marshal(prices, t.array(t.float), { pretty: false })).toBe(JSON.stringify(prices));
  expect(marshal([7, 0, -0, 1e-9], t.array(t.float))).toBe("[7.0, 0.0, -0.0, 1e-9]");
});

describe.each([
  ["spread", { ...parseJSON('{"a": 1}') }],
  ["assigned", Object.assign({ b: 2 }, new JSONValue({ a: 1 }))],
])("a JSONValue that was %s", (_how, copy) => {
  const Loose = t.object({ a: t.optional(t.int) });
  const Tagged = t.union("k", { a: Loose }, { fallback: "other" });

  test.each([
    ["an object", Loose, copy],
    ["a record", t.record(t.int), copy],
    ["json", t.array(t.json), [copy]],
    ["a rest", t.object({ more: t.rest(t.json) }), { more: copy }],
    ["a union", Tagged, copy],
    ["a variant", Tagged, { ...copy, k: "a" }],
    ["a union's fallback", Tagged, { k: "other", value: copy }],
    ["a choice", t.anyOf(Loose, t.record(t.int)), copy],
  ])("is a TypeError as %s", (_name, type, data) => {
    for (const write of [marshal, toValue]) {
      expect(() => write(data, type)).toThrow(TypeError);
      expect(() => write(data, type)).toThrow(/was spread.*set\(\).*toNative\(\)/);
    }
  });
});

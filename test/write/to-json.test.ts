import { runInNewContext } from "node:vm";
import { Decimal } from "decimal.js";
import { describe, expect, test } from "vitest";
import { JSONOptions, JSONValue, parseJSON, toChars, toJSON, writeJSON } from "../../src/index";
import { thrownBy } from "../support/cases";
import { clearTypeError } from "../support/type-error";

class Box {
  constructor(methods) {
    Object.assign(this, methods);
  }
}

describe("data", () => {
  const shared = [1];

  test.each([
    [
      [0, -1, 10, 2 ** 31, 9.5, -0, 1e20, 1e21, 1e-7, 2n ** 64n],
      "[0,-1,10,2147483648,9.5,-0.0,100000000000000000000.0,1e+21,1e-7,18446744073709551616]",
    ],
    [{ b: undefined, a: parseJSON("2.50"), c: new Decimal("1.10") }, '{"a":2.50,"c":1.1}'],
    [
      '"\\/\b\f\n\r\t\0\x7f\udd8a\ud83e🦊',
      '"\\"\\\\\\/\\b\\f\\n\\r\\t\\u0000\\u007F\\uDD8A\\uD83E🦊"',
    ],
    [
      { "🦊": 1, Ａ: 2, "\ud83e": 3, "\ud83e\uffff": 4 },
      '{"\\uD83E":3,"\\uD83E\uffff":4,"Ａ":2,"🦊":1}',
    ],
    [
      [
        new Map([
          ["b", 1],
          ["a", 2],
        ]),
        new Set([1]),
        new BigInt64Array([5n]),
        [7].values(),
      ],
      '[{"a":2,"b":1},[1],[5],[7]]',
    ],
    [
      [new Date(0), { toJSON: () => new Set() }, { encode: 1 }],
      '["1970-01-01T00:00:00.000Z",[],{"encode":1}]',
    ],
    [
      [
        new Box({ toJSON: () => 1, marshal: () => [2] }),
        new Box({ marshal: () => [2], encode: () => 3 }),
        new Box({ encode: () => 3 }),
      ],
      "[1,[2],3]",
    ],
    [[shared, shared, Object.create(null)], "[[1],[1],{}]"],
    [runInNewContext('({ a: [new Map([["k", new Set()]])] })'), '{"a":[{"k":[]}]}'],
  ])("%# is written, directly and as a JSONValue", (data, text) => {
    const isOneShot = text.includes("[7]");
    expect(toJSON(isOneShot ? data.with(3, [7].values()) : data)).toBe(text);
    expect(new JSONValue(data).toString()).toBe(text);
  });

  const circle = { list: [] };
  circle.list.push(circle);

  test.each([
    [new Box(), "unsupported-value"],
    [new Date(NaN), "unsupported-value"],
    [() => 1, "unsupported-value"],
    [Symbol(), "unsupported-value"],
    [undefined, "unsupported-value"],
    [Object(1), "unsupported-value"],
    [new Map([[1.5, 2]]), "unsupported-value"],
    [new DataView(new ArrayBuffer(1)), "unsupported-value"],
    [NaN, "not-finite"],
    [new Decimal(-Infinity), "not-finite"],
    [new JSONValue(Infinity), "not-finite"],
    [circle, "cycle", "list", 0],
  ])("bad item %# is refused with its path", (item, code, ...rest) => {
    expect(thrownBy(() => toJSON({ a: [0, item] }))).toMatchObject({
      code,
      path: ["a", 1, ...rest],
    });
  });

  test("convert comes first, gets the path, may decline, and may write", () => {
    const seen = [];
    const convert = (item, path) => {
      seen.push(path);
      if (item instanceof Date) return [new Box({ text: toJSON(parseJSON(`[${+item}]`)) })];
      return item instanceof Box ? item.text : item;
    };
    expect(toJSON({ a: new Date(5), b: [new Decimal(1), 2], c: new Box() }, { convert })).toBe(
      '{"a":["[5]"],"b":[1,2]}',
    );
    expect(seen).toEqual([["a"], ["a", 0], ["b", 0], ["c"]]);
  });

  test("data that never stops converting or nesting is too-deep", () => {
    const nesting = { toJSON: () => [nesting] };
    expect(thrownBy(() => toJSON(new Box(), { convert: () => new Box() })).code).toBe("too-deep");
    expect(thrownBy(() => toJSON(nesting, { maxDepth: -1 })).code).toBe("too-deep");
  });
});

describe("options", () => {
  const data = { b: [], a: { "é/": [NaN] } };
  const special = { specialFloatLiterals: true };

  test.each([
    [[special], '{"a":{"é\\/":["NaN"]},"b":[]}'],
    [
      [
        JSONOptions.specialFloatLiterals |
          JSONOptions.escapeNonAsciiChars |
          JSONOptions.doNotEscapeSlashes,
      ],
      '{"a":{"\\u00E9/":["NaN"]},"b":[]}',
    ],
    [
      [{ ...special, keyOrder: "source", indent: 2, pretty: false }],
      '{"b":[],"a":{"é\\/":["NaN"]}}',
    ],
    [
      [{ ...special, keyOrder: (x, y) => y.localeCompare(x), indent: " \t" }],
      '{\n \t"b": [],\n \t"a": {\n \t \t"é\\/": [\n \t \t \t"NaN"\n \t \t]\n \t}\n}',
    ],
    [[true, { ...special, indent: 0 }], '{\n"a": {\n"é\\/": [\n"NaN"\n]\n},\n"b": []\n}'],
  ])("%# shape the output", (args, text) => {
    expect(toJSON(data, ...args)).toBe(text);
  });

  test("maxDepth counts as in parsing, on data and on unopened text", () => {
    const text = `[[],[{"a":"${"x".repeat(200)}"}]]`;
    for (const form of [JSON.parse(text), parseJSON(text)]) {
      expect(toJSON(form, { maxDepth: 3 })).toBe(text);
      expect(thrownBy(() => toJSON(form, { maxDepth: 2 }))).toMatchObject({
        code: "too-deep",
        path: [1, 0, "a"],
      });
    }
  });

  test.each([
    { indent: -1 },
    { indent: "x" },
    { keyOrder: "random" },
    { convert: 1 },
    { maxDepth: 0.5 },
    3,
  ])("%j is a TypeError", (options) => {
    expect(() => toJSON(1, options)).toThrow(clearTypeError);
  });
});

describe("chunks", () => {
  test.each([0, 1])("are bounded, and never split a pair (shifted by %i)", (shift) => {
    const data = ["x".repeat(shift) + "🦊".repeat(50_000), Array(20_000).fill("🦊/")];
    for (const form of [data, parseJSON(JSON.stringify(data))]) {
      const chunks = [...toChars(form, { doNotEscapeSlashes: true })];
      expect(chunks.join("")).toBe(JSON.stringify(data));
      expect(
        chunks.every((chunk) => chunk.isWellFormed() && chunk.length > 0 && chunk.length < 25_000),
      ).toBe(true);
    }
  });

  test("draw an iterator lazily, and close it when dropped", () => {
    let drawn = 0;
    let isClosed = false;
    function* endless() {
      try {
        for (;;) yield drawn++;
      } finally {
        isClosed = true;
      }
    }
    const [first] = toChars({ numbers: endless() });
    expect(first).toMatch(/^{"numbers":\[0,1,2,/);
    expect([drawn < 10_000, isClosed]).toEqual([true, true]);
  });

  test("of two outputs can be drawn in turns", () => {
    const texts = ["a", "b"].map((letter) => JSON.stringify(Array(90_000).fill({ [letter]: 1 })));
    const iterators = texts.map((text) => toChars(parseJSON(text))[Symbol.iterator]());
    const outputs = ["", ""];
    for (let turn = 0; turn < 200; turn++)
      outputs[turn % 2] += iterators[turn % 2].next().value ?? "";
    expect(outputs).toEqual(texts);
  });

  test("go to a function or a writer, whose error comes through", () => {
    const sink = {
      text: "",
      write(chunk) {
        this.text += chunk;
      },
    };
    writeJSON(sink, { b: 1, a: 2 });
    expect(sink.text).toBe('{"a":2,"b":1}');
    expect(() =>
      writeJSON(() => {
        throw new Error("full");
      }, 1),
    ).toThrow("full");
    expect(() => writeJSON({}, 1)).toThrow(clearTypeError);
  });
});

test("an element that is both unwritable and too deep has one error, in an array of any length", () => {
  for (const rest of [[], [1, 2, 3, 4]]) {
    const write = () => toJSON([[undefined, ...rest]], { maxDepth: 1 });
    expect(write).toThrow(expect.objectContaining({ code: "unsupported-value", path: [0, 0] }));
  }
});

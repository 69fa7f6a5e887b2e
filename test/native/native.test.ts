import { describe, expect, test } from "vitest";
import { Decimal, parseJSON } from "../../src/index";
import { deserialize, parse, serialize, stringify } from "../../src/native/index";
import { thrownBy } from "../support/cases";
import { clearTypeError } from "../support/type-error";

describe("parse", () => {
  test("keeps large integers, and takes options and bytes", () => {
    expect(parse('{"id":9007199254740993,"n":[9007199254740991,-0]}')).toStrictEqual({
      id: 9007199254740993n,
      n: [9007199254740991, -0],
    });
    expect(
      parse(Buffer.from("[1, 0.1, /* c */]"), { integers: "bigint", floats: "decimal" }),
    ).toEqual([1n, new Decimal("0.1")]);
    expect(["1", "null"].map(parse)).toEqual([1, null]);
    expect(thrownBy(() => parse('{"a":[1e999]}'))).toMatchObject({
      code: "out-of-range",
      path: ["a", 0],
      column: 7,
    });
  });

  test.each(["1", "9007199254740993"])("changes no prototype beside the number %s", (number) => {
    const data = parse(`{"__proto__":{"admin":true},"constructor":{"prototype":${number}}}`);
    expect([Object.getPrototypeOf(data), data.admin, Object.keys(data)]).toEqual([
      Object.prototype,
      undefined,
      ["__proto__", "constructor"],
    ]);
  });

  test("puts exact numbers in their places, under repeated and escaped keys too", () => {
    const big = "9007199254740993";
    const text = `{"a":${big},"b":[{"\\u0063":[0,${big}]}],"a":1,"d":[1e999],"d":[-${big}],"__proto__":${big}}`;
    expect(stringify(parse(text))).toBe(
      `{"a":1,"b":[{"c":[0,${big}]}],"d":[-${big}],"__proto__":${big}}`,
    );
  });

  test("gives a reviver exact values and their source", () => {
    const seen = [];
    parse(
      '[9007199254740993, 2.50, "\\u0061"]',
      (key, value, { source }) => void seen.push([key, value, source]),
    );
    expect(seen.slice(0, 3)).toEqual([
      ["0", 9007199254740993n, "9007199254740993"],
      ["1", 2.5, "2.50"],
      ["2", "a", '"\\u0061"'],
    ]);
    expect(seen[3][2]).toBeUndefined();
  });
});

describe("stringify", () => {
  test("writes exact types exactly, and keeps what a Map or Set holds", () => {
    const data = {
      id: 2n ** 64n,
      boxed: Object(1n),
      price: new Decimal("0.10000000000000000001"),
      node: parseJSON('{"z":2.50,"a":"\\/\x7f"}'),
      map: new Map([["k", new Set([1, undefined])]]),
    };
    expect(stringify(data)).toBe(
      '{"id":18446744073709551616,"boxed":1,"price":0.10000000000000000001,"node":{"z":2.50,"a":"/\x7f"},"map":{"k":[1,null]}}',
    );
  });

  test("lets a replacer see inside a JSONValue and a Map", () => {
    const data = [
      parseJSON('{"secret":"x","n":1,"price":2.50}'),
      new Map([
        ["secret", 1],
        ["n", 2],
      ]),
    ];
    const redact = (key, value) =>
      key === "secret" ? undefined : typeof value === "number" ? value + 1 : value;
    expect(stringify(data, redact)).toBe('[{"n":2,"price":2.50},{"n":3}]');
    expect(stringify(data, ["n"])).toBe('[{"n":1},{"n":2}]');
  });

  test.each(["\0", "\0\0", "-", "ab", "\t", " \t"])("indents a JSONValue by %j", (gap) => {
    const string = `"${"x".repeat(200)}"`;
    expect(stringify(parseJSON(`[${string},[1]]`), null, gap)).toBe(
      `[\n${gap}${string},\n${gap}[\n${gap}${gap}1\n${gap}]\n]`,
    );
  });

  test("refuses what the built-in would turn into null or lose", () => {
    const circle = [];
    circle.push(circle);
    const codes = [NaN, Object(Infinity), new Decimal(NaN), new Map([[1.5, 2]]), circle].map(
      (item) => thrownBy(() => stringify({ a: item })).code,
    );
    expect(codes).toEqual(["not-finite", "not-finite", "not-finite", "unsupported-value", "cycle"]);
  });
});

describe("the four interfaces", () => {
  class Both {
    static decode = (data) => ["decoded", data];
    static unmarshal = (document) => ["unmarshalled", document];
    marshal = () => ({ z: "/", a: new Id() });
  }
  class Id {
    encode = () => 7n;
  }

  test("serialize calls marshal and encode, in source order", () => {
    expect(serialize(new Both())).toBe('{\n    "z": "/",\n    "a": 7\n}');
    expect(serialize(new Both(), "compact", (item) => (item instanceof Id ? "id" : item))).toBe(
      '{"z":"/","a":"id"}',
    );
    expect(
      serialize(new Both(), "compact", { keyOrder: "sorted", doNotEscapeSlashes: false }),
    ).toBe('{"a":7,"z":"\\/"}');
    expect(() => serialize(1, "tidy")).toThrow(clearTypeError);
  });

  test("deserialize prefers unmarshal for a container, which it needs", () => {
    expect(deserialize("[1]", Both, { integers: "bigint" })).toEqual(["unmarshalled", [1n]]);
    expect(deserialize("1", Both)).toEqual(["decoded", 1]);
    expect(deserialize("[1]", { decode: Both.decode })).toEqual(["decoded", [1]]);
    expect(thrownBy(() => deserialize(" 1", { unmarshal: Both.unmarshal }))).toMatchObject({
      code: "wrong-type",
      column: 2,
    });
    expect(() => deserialize("1", {})).toThrow(clearTypeError);
  });
});

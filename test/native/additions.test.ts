import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import { Decimal, JSONValue, toJSON } from "../../src/index";
import { parse, stringify } from "../../src/native/index";
import { thrownBy } from "../support/cases";

describe("a collection with its own Symbol.toStringTag", () => {
  const tagged = (base, content) =>
    `new (class extends ${base} { max = 5; get [Symbol.toStringTag]() { return "Cache"; } })(${content})`;

  describe.each([
    ["this realm", (code) => (0, eval)(code)],
    ["another", runInNewContext],
  ])("from %s", (_realm, run) => {
    test.each([
      ["Map", '[["a", 1]]', '{"a":1}'],
      ["Set", "[1]", "[1]"],
    ])("keeps the content of a %s", (base, content, text) => {
      const item = run(tagged(base, content));
      expect([stringify(item), toJSON(item), new JSONValue(item).toString()]).toEqual([
        text,
        text,
        text,
      ]);
    });

    test("is still a wrapper's value", () => {
      const items = [tagged("Number", 2), tagged("String", '"s"'), tagged("Boolean", true)].map(
        (code) => run(code),
      );
      expect(stringify(items)).toBe('[2,"s",true]');
    });
  });

  test("is still an invalid Date", () => {
    expect(thrownBy(() => toJSON((0, eval)(tagged("Date", NaN)))).code).toBe("unsupported-value");
  });
});

describe("stringify", () => {
  test("names the path of a fault below a Map, and of a cycle through one", () => {
    const data = { list: [new Map([["k", { n: NaN }]])] };
    expect(thrownBy(() => stringify(data))).toMatchObject({
      code: "not-finite",
      path: ["list", 0, "k", "n"],
    });
    data.list[0].set("k", data);
    expect(thrownBy(() => stringify(data))).toMatchObject({
      code: "cycle",
      path: ["list", 0, "k"],
    });
    expect(stringify({ after: [-(2 ** 31), -1, -0] })).toBe('{"after":[-2147483648,-1,0]}');
  });

  test("writes what only inherits from a wrapper as the built-in does", () => {
    expect(stringify([Object.create(Number.prototype)])).toBe("[{}]");
  });
});

describe("parse", () => {
  test.each([null, true, false, 0, -1.5])("takes %s for its text", (scalar) => {
    expect(parse(scalar)).toBe(scalar);
  });

  test("still refuses undefined", () => expect(() => parse(undefined)).toThrow(TypeError));

  test("joins a reviver and options", () => {
    const calls = [];
    function reviver(key, value, { source }) {
      calls.push([key, source]);
      return value;
    }
    const data = parse('{"b":1.10,"7":[2]}', { reviver, floats: "decimal", integers: "bigint" });
    expect(data).toEqual({ b: new Decimal("1.1"), 7: [2n] });
    expect(calls).toEqual([
      ["0", "2"],
      ["7", undefined],
      ["b", "1.10"],
      ["", undefined],
    ]);
    expect(thrownBy(() => parse("[1,]", { reviver, strictParsing: true })).code).toBe(
      "unexpected-token",
    );
    expect(() => parse("1", { reviver: 1 })).toThrow(TypeError);
  });
});

test.each(["Map", "Set", "Number", "String", "Boolean", "BigInt"])(
  "a class that only claims to be a %s is an ordinary one",
  (name) => {
    class Impostor {
      a = 1;
      get [Symbol.toStringTag]() {
        return name;
      }
    }
    expect(stringify([new Impostor()])).toBe('[{"a":1}]');
    expect(thrownBy(() => toJSON(new Impostor())).code).toBe("unsupported-value");
  },
);

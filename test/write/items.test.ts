// What the writers make of a Map's keys and of an item's own methods.
import { describe, expect, test } from "vitest";
import { JSONValue, parseJSON, toJSON } from "../../src/index";
import { serialize, stableStringify, stringify } from "../../src/native/index";
import { toCharsAsync } from "../../src/stream/index";
import { thrownBy } from "../support/cases";

const OWN_RULES = [
  ["toJSON", toJSON],
  ["serialize", (data) => serialize(data, "compact")],
  ["new JSONValue", (data) => new JSONValue(data).toString()],
];

describe.each([...OWN_RULES, ["stringify", stringify], ["stableStringify", stableStringify]])(
  "a Map in %s",
  (_name, write) => {
    test("may have integers as keys", () => {
      const map = new Map([
        [-1, 0],
        [2n ** 64n, 1],
        [7, 2],
        ["a", 3],
      ]);
      expect(write({ map })).toBe('{"map":{"-1":0,"18446744073709551616":1,"7":2,"a":3}}');
    });

    test.each([
      [1, "1"],
      [1n, 1],
    ])("refuses the keys %o and %o together", (a, b) => {
      const map = new Map([
        [a, 0],
        [b, 0],
      ]);
      expect(thrownBy(() => write({ map }))).toMatchObject({
        code: "duplicate-key",
        path: ["map"],
      });
    });

    test.each([1.5, 2 ** 53, NaN, null, true])("refuses the key %o", (key) => {
      expect(thrownBy(() => write(new Map([[key, 0]]))).code).toBe("unsupported-value");
    });

    test("is a cycle if it holds itself under an integer", () => {
      const map = new Map();
      expect(thrownBy(() => write(map.set(1, map)))).toMatchObject({ code: "cycle", path: ["1"] });
    });
  },
);

describe.each(OWN_RULES)("%s", (_name, write) => {
  test("gives toJSON its key, as the engine does", () => {
    const item = { toJSON: (key) => key };
    expect([write(item), write({ a: item, b: [item] })]).toEqual(['""', '{"a":"a","b":["0"]}']);
  });

  test("calls the toJSON of an array's subclass", () => {
    class Masked extends Array {
      toJSON() {
        return this.map(() => "*").join("");
      }
    }
    expect(write([Masked.of(1, 2), 0, 0, 0, [Masked.of(3)]])).toBe('["**",0,0,0,["*"]]');
  });

  test.each(["encode", "marshal"])("refuses an item whose %s gives bytes", (method) => {
    const giving = (result) => Object.create({ [method]: () => result });
    for (const bytes of [Buffer.from("a"), new Uint8Array(1), new ArrayBuffer(1)])
      expect(thrownBy(() => write([giving(bytes)]))).toMatchObject({
        code: "unsupported-value",
        path: [0],
      });
    expect(write(giving(Float64Array.of(0.5)))).toBe("[0.5]");
  });
});

test("the writer that waits follows the same rules", async () => {
  const chunks = [];
  for await (const chunk of toCharsAsync(Promise.resolve(new Map([[1, { toJSON: (key) => key }]]))))
    chunks.push(chunk);
  expect(chunks.join("")).toBe('{"1":"1"}');
});

describe("stableStringify", () => {
  test("sorts every object, Map and JSONValue by UTF-16 units", () => {
    const members = [
      ["\uff5e", 1],
      ["\u{1f600}", 2],
      ["9", 3],
      ["10", 4],
    ];
    const sorted = '{"10":4,"9":3,"\u{1f600}":2,"\uff5e":1}';
    const object = Object.fromEntries(members);
    const ordered = parseJSON(JSON.stringify(object), { preserveObjectOrder: true });
    for (const data of [
      object,
      new Map(members),
      ordered,
      Object.assign(new (class {})(), object),
    ]) {
      expect(stableStringify(data)).toBe(sorted);
      expect(stableStringify(data, (_key, value) => value)).toBe(sorted);
    }
  });

  test("takes the order of an array as replacer", () => {
    const data = {
      a: new Map([
        [1, 2],
        ["b", 3],
      ]),
      b: 2n ** 64n,
      c: 0,
    };
    expect(stableStringify(data, ["b", "a", 1])).toBe(
      '{"b":18446744073709551616,"a":{"b":3,"1":2}}',
    );
  });
});

test("canonical says why it refuses an integer that a double holds", () => {
  const messageFor = (integer) => thrownBy(() => toJSON(integer, { canonical: true })).message;
  expect(messageFor(2n ** 60n)).toContain("keeps its value in RFC 8785's spelling");
  expect(messageFor(2n ** 60n + 1n)).toContain("doubles hold");
});

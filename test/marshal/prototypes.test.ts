import { describe, expect, test } from "vitest";
import { marshal, t, unmarshal } from "../../src/marshal/index";
import { thrownBy } from "../support/cases";
import { heatForReading } from "./heat";
import { readers } from "./ways";

describe.each(["__proto__", "constructor", "toString", "hasOwnProperty", "toJSON"])("%s", (key) => {
  const Inner = t.object({ polluted: t.boolean });
  const text = `{"${key}": {"polluted": true}}`;

  test.each([
    ["record", t.record(Inner), text],
    ["field", t.object({ [key]: Inner }), text],
    ["tag key and tag", t.union(key, { [key]: t.object({}) }), `{"${key}": "${key}"}`],
  ])("is an own property as a %s", async (_use, type, text) => {
    for (const read of Object.values(readers)) {
      const data = await read(text, type);
      expect(Object.getPrototypeOf(data)).toBe(Object.prototype);
      expect(Object.keys(data)).toEqual([key]);
      expect(marshal(data, type)).toBe(text);
    }
    expect({}.polluted).toBeUndefined();
  });

  test("is skipped where it is not declared", () => {
    expect(unmarshal(text, t.object({}))).toStrictEqual({});
  });

  test("is absent where it is only inherited", () => {
    const type = t.object({ [key]: Inner });
    expect(thrownBy(() => unmarshal("{}", type)).code).toBe("missing-key");
    expect(thrownBy(() => marshal({}, type)).code).toBe("missing-key");
    expect(marshal({}, t.object({ [key]: t.optional(Inner) }))).toBe("{}");
  });
});

describe("an instance", () => {
  class Account {
    #balance = 7;
    static calls = 0;
    constructor() {
      Account.calls++;
    }
    get balance() {
      return this.#balance;
    }
    set balance(value) {
      Account.calls++;
      this.#balance = value;
    }
    doubled() {
      return this.balance * 2;
    }
  }
  const type = t.instance(Account, { balance: t.int });

  test("is read with no constructor or setter run", async () => {
    Account.calls = 0;
    for (const read of Object.values(readers)) {
      const account = await read('{"balance": 2, "__proto__": null, "doubled": 0}', type);
      expect(Object.getPrototypeOf(account)).toBe(Account.prototype);
      expect(account.doubled()).toBe(4);
    }
    expect(Account.calls).toBe(0);
  });

  test("is written through its getters, with only the declared fields", () => {
    class Savings extends Account {
      rate = 0.5;
    }
    expect(marshal(new Savings(), type)).toBe('{"balance": 7}');
  });
});

test("what Object.prototype gains between two calls fills no field", () => {
  const type = t.object({ id: t.int, isAdmin: t.optional(t.boolean) });
  const Demanding = t.object({ isAdmin: t.boolean });
  expect(marshal({ id: 1 }, type)).toBe('{"id": 1}');
  expect(marshal({ isAdmin: false }, Demanding)).toBe('{"isAdmin": false}');
  Object.prototype.isAdmin = true;
  try {
    expect(marshal({ id: 1 }, type)).toBe('{"id": 1}');
    expect(thrownBy(() => marshal({}, Demanding)).code).toBe("missing-key");
    expect(marshal({ id: 1, isAdmin: false }, type)).toBe('{"id": 1, "isAdmin": false}');
  } finally {
    delete Object.prototype.isAdmin;
  }
});

test.each([
  ["once", (type) => unmarshal('{"x": 0}', type)],
  ["often", heatForReading],
])("a setter that a class gains after its descriptor was used %s takes no field", (_name, use) => {
  class Point {}
  const type = t.instance(Point, { x: t.int });
  use(type);
  Object.defineProperty(Point.prototype, "x", { set() {} });
  expect(Object.entries(unmarshal('{"x": 1}', type))).toEqual([["x", 1]]);
});

test("a shape is not taken for a wrapper because Object.prototype has an inner", () => {
  Object.prototype.inner = {};
  try {
    expect(marshal([1], t.array(t.anyOf(t.string, t.int)))).toBe("[1]");
  } finally {
    delete Object.prototype.inner;
  }
});

test.each([
  [new URL("http://a/b"), "href", t.string, '"http://a/b"'],
  [new Blob(["abc"]), "size", t.int, "3"],
  [new Response(null, { status: 201 }), "status", t.int, "201"],
  [/a+/, "source", t.string, '"a+"'],
  [new Map([[1, 2]]), "size", t.int, "1"],
])(
  "%s is written through its getter, though it lacks an optional field",
  (data, key, type, text) => {
    const note = t.optional(t.string);
    const Fields = t.object({ [key]: type, note });
    expect(marshal(data, Fields)).toBe(`{"${key}": ${text}}`);
    const None = t.object({ note, toString: note });
    expect(thrownBy(() => marshal(data, None)).code).toBe("wrong-type");
  },
);

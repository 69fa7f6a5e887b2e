// Objects as programs have them: with getters, private fields, and prototypes of their own.
import Fastify from "fastify";
import { describe, expect, test, vi } from "vitest";
import { Decimal, JSONValue, toJSON } from "../../src/index";
import { marshal, t } from "../../src/marshal/index";
import { parse, stringify } from "../../src/native/index";
import { thrownBy } from "../support/cases";

describe.each([
  "name",
  "toStringTag",
  "toExponential",
  "get",
  "has",
  "valueOf",
  Symbol.toStringTag,
])("a class with a getter of %s", (key) => {
  describe.each([
    ["no tag", {}],
    ["the tag of a Map", { [Symbol.toStringTag]: "Map" }],
    ["the tag of a Set", { [Symbol.toStringTag]: "Set" }],
    ["a method of a Decimal", { toExponential() {} }],
  ])("and %s", (_name, members) => {
    const get = vi.fn();
    class User {
      id = 1;
    }
    Object.defineProperty(Object.assign(User.prototype, members), key, { get });
    Object.defineProperty(User, "name", { get });

    test("is written, or refused, without a run of the getter", () => {
      const user = new User();
      expect(stringify(user)).toBe('{"id":1}');
      expect(stringify(user, (_key, value) => value)).toBe('{"id":1}');
      expect(stringify({ id: 1 }, [user, "id"], user)).toBe('{"id":1}');
      expect(marshal(user, t.object({ id: t.int }))).toBe('{"id": 1}');
      expect(parse("[0]", (key, value) => (key === "0" ? user : value))[0]).toBe(user);
      expect(thrownBy(() => toJSON(user)).code).toBe("unsupported-value");
      expect(thrownBy(() => new JSONValue(user)).code).toBe("unsupported-value");
      for (const type of [t.decimal, t.date, t.set(t.int), t.map(t.int, t.int), t.string]) {
        expect(thrownBy(() => marshal(user, type)).code).toBe("wrong-type");
      }
      expect(get).not.toHaveBeenCalled();
    });
  });
});

test("an error names a class without a run of a getter of its constructor", () => {
  const get = vi.fn();
  const item = Object.create(Object.defineProperty({}, "constructor", { get }));
  expect(thrownBy(() => toJSON(item)).message).toContain("an object");
  expect(get).not.toHaveBeenCalled();
  expect(thrownBy(() => toJSON(new (class Order {})())).message).toContain("an instance of Order");
});

test("a subclass of Decimal is still a Decimal", () => {
  const price = Object.setPrototypeOf(new Decimal("0.1"), class extends Decimal {}.prototype);
  expect([toJSON(price), stringify(price)]).toEqual(["0.1", "0.1"]);
});

describe("a collection that does not extend Map", () => {
  class Table {
    size = 1;
    #map = new Map([["a", 1]]);
    has() {}
    keys() {
      return this.#map.keys();
    }
    [Symbol.iterator]() {
      return this.#map.entries();
    }
  }

  test("is a Map if its class says so", () => {
    class Observable extends Table {
      get() {}
      get [Symbol.toStringTag]() {
        return "Map";
      }
    }
    expect(marshal(new Observable(), t.map(t.string, t.int))).toBe('[["a", 1]]');
  });

  test("is an ordinary object if its tag comes from a private field", () => {
    class Named extends Table {
      #name = "Named";
      get [Symbol.toStringTag]() {
        return this.#name;
      }
    }
    expect(stringify(new Named())).toBe('{"size":1}');
  });
});

describe("an object that inherits from Object.create(null)", () => {
  test("is plain, as Fastify's query and params are", async () => {
    const Strings = t.record(t.string);
    const app = Fastify().get("/:b", async ({ query, params }) =>
      [query, params].map((data) => [
        Strings["~standard"].validate(data).value,
        toJSON(data),
        new JSONValue(data).toString(),
        marshal(data, Strings),
      ]),
    );
    expect((await app.inject("/2?a=1")).json()).toEqual([
      [{ a: "1" }, '{"a":"1"}', '{"a":"1"}', '{"a": "1"}'],
      [{ b: "2" }, '{"b":"2"}', '{"b":"2"}', '{"b": "2"}'],
    ]);
  });

  test("is refused if it inherits data, which would be lost", () => {
    const defaults = Object.assign(Object.create(null), { a: 1 });
    expect(thrownBy(() => toJSON(Object.create(defaults))).code).toBe("unsupported-value");
  });
});

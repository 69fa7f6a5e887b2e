// Class instances and built-in objects, as programs have them.
import { runInNewContext } from "node:vm";

class User {
  #name = "Ada";
  id = 1;
  get name() {
    return this.#name;
  }
}

class Tagged extends User {
  #tag = "Tagged";
  get [Symbol.toStringTag]() {
    return this.#tag;
  }
}

class Page extends User {
  *[Symbol.iterator]() {}
}

class Query extends User {
  then() {}
}

class Money {
  #cents = 5;
  toJSON() {
    return { cents: this.#cents };
  }
}

class Cache extends Map {
  name = "cache";
}

export const OBJECTS = {
  "a class with a private field": new User(),
  "a class with a getter of its tag": new Tagged(),
  "an iterable class": new Page(),
  "a class with then": new Query(),
  "a class with toJSON": new Money(),
  "a proxy of an instance": new Proxy(Object.assign(Object.create({ id: 1 }), { name: "Ada" }), {}),
  "an object with no prototype": Object.assign(Object.create(null), { name: "Ada" }),
  "a query of Fastify's": Object.assign(Object.create(Object.create(null)), { name: "Ada" }),
  "an object of another realm": runInNewContext('({ name: "Ada" })'),
  "a subclass of Map": new Cache([["a", "b"]]),
  Map: new Map([["a", "b"]]),
  RegExp: /a/,
  Error: new RangeError("why"),
  DOMException: new DOMException("why", "AbortError"),
  File: new File(["abc"], "a.txt"),
  URL: new URL("http://a/b"),
  Request: new Request("http://a/b"),
  Promise: Promise.resolve(1),
};

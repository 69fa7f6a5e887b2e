import assert from "node:assert/strict";
import fc from "fast-check";
import fastStableStringify from "fast-json-stable-stringify";
import safeStableStringify from "safe-stable-stringify";
import { parseJSON } from "../../src/index";
import { parse, stableStringify, stringify } from "../../src/native/index";
import { outcomeOf, referenceOutcome } from "../support/cases";
import { numberText, strictText } from "./generators";
import { referenceParse, referenceRevive } from "../support/reference-parse";

const oneOf = fc.constantFrom;
const key = fc.oneof(
  oneOf("a", "b", "2", "10", "", "__proto__", "constructor"),
  fc.string({ unit: "binary", maxLength: 3 }),
);

class Point {
  x = 1;
  get y() {
    return 2;
  }
}

const leaf = fc.oneof(
  fc.string({
    unit: fc
      .oneof(fc.nat(0x90), fc.nat(0xffff), oneOf(0xd83e, 0xdd8a))
      .map((unit) => String.fromCharCode(unit)),
  }),
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.integer(),
  fc.date(),
  oneOf(null, true, false, undefined, -0, 1e20, 1e21, 2 ** 53, Symbol("s"), () => 1),
  oneOf(
    Object(1.5),
    Object("boxed"),
    Object(false),
    Object(Symbol("s")),
    new Point(),
    /x/,
    new Error("e"),
    Buffer.from("ab"),
    new Uint8Array(2),
  ),
);

const { data } = fc.letrec((tie) => ({
  data: fc.oneof(
    { maxDepth: 4, depthSize: "medium" },
    leaf,
    fc.sparseArray(tie("data"), { maxLength: 5 }),
    fc.array(fc.tuple(key, tie("data")), { maxLength: 5 }).map(Object.fromEntries),
    tie("data").map((inner) => ({ toJSON: (name) => (name === "a" ? inner : [name, inner]) })),
  ),
}));

const exactLeaf = fc.oneof(
  // More floats than are printed at once, the longest spelling among them.
  fc
    .tuple(
      fc.double({ noNaN: true, noDefaultInfinity: true }),
      oneOf(-0.0000012345678901234567, "x".repeat(50)),
      oneOf(512, 1100),
    )
    .map(([float, other, count]) => Array(count).fill([float, other]).flat()),
  fc.bigInt(),
  strictText.map((text) => parseJSON(text)),
  data.map(
    (inner) =>
      new Map([
        ["2", inner],
        ["1", new Set([inner])],
      ]),
  ),
  // Around the lengths at which a text is copied in another way, or the buffer is full.
  fc
    .tuple(oneOf("x", "é", "🦊", '"'), oneOf(18, 36, 39, 512, 1022, 16_380), fc.nat(4))
    .map(([unit, count, more]) => ({ [unit.repeat(count + more)]: unit.repeat(count + more) })),
);

/** Puts each array, plain object and class instance behind a proxy that notes its traps. */
function watched(item, calls) {
  const isOrdinary = Array.isArray(item) || item?.constructor === Object || item instanceof Point;
  if (!isOrdinary) return item;
  const trap = (name) => (target, key, receiver) => {
    calls.push([name, key]);
    const result = Reflect[name](target, key, receiver);
    return name === "get" ? watched(result, calls) : result;
  };
  const names = ["get", "has", "ownKeys", "getOwnPropertyDescriptor"];
  return new Proxy(item, Object.fromEntries(names.map((name) => [name, trap(name)])));
}

/** Revivers and replacers that drop, change, wrap, and edit their holder. */
const CALLBACKS = [
  (_name, value) => value,
  (name, value) => (name === "a" || name === "1" ? undefined : value),
  (_name, value) => (typeof value === "string" ? value.length : value),
  (name, value) => (name === "" && !Array.isArray(value) ? [value] : value),
  function (name, value) {
    return name === "b" ? Object.keys(this).join() : value;
  },
];

function editsHolder(name, value) {
  if (name === "0") this[1] = { added: [true] };
  if (name === "a") delete this.b;
  return value;
}

/** Text whose numbers `JSON.parse` reads without loss of an integer or overflow. */
const losslessText = strictText.filter((text) => {
  const numbers = text.replace(/"(?:[^"\\]|\\.)*"/g, "").match(/-?\d[\d.eE+-]*/g) ?? [];
  return numbers.every((n) => (/[.eE]/.test(n) ? Number.isFinite(+n) : Number.isSafeInteger(+n)));
});

/** Matches a number that a double may not hold. */
const INEXACT = /[\d.]{16}|[eE][+-]?\d{3}/;

/** Deep equality does not see the order of keys. */
function assertSameData(actual, expected) {
  assert.deepEqual(actual, expected);
  assert.equal(JSON.stringify(actual), JSON.stringify(expected));
}

/** What the stable-stringify packages write as the engine does: no boxed primitive, typed array or hole. */
const { stableData } = fc.letrec((tie) => ({
  stableData: fc.oneof(
    { maxDepth: 4, depthSize: "medium" },
    leaf.filter((item) => Object(item) !== item || item instanceof Date || item instanceof Point),
    fc.array(tie("stableData"), { maxLength: 5 }),
    fc.array(fc.tuple(key, tie("stableData")), { maxLength: 14 }).map(Object.fromEntries),
    tie("stableData").map((inner) => ({ toJSON: () => [inner] })),
  ),
}));

export const nativeProperties = {
  "stableStringify gives the bytes of the stable-stringify packages": fc.property(
    stableData,
    fc.oneof(oneOf(undefined, ...CALLBACKS), fc.uniqueArray(oneOf("a", "b", "2", "10", "x"))),
    oneOf(undefined, 2, "\t"),
    (item, replacer, space) => {
      assert.equal(stableStringify(item), fastStableStringify(item));
      assert.equal(
        stableStringify(item, replacer, space),
        safeStableStringify(item, replacer, space),
      );
    },
  ),

  "JSON.stringify changes no number of a value, or throws for want of rawJSON": fc.property(
    fc.oneof(
      strictText,
      fc.array(numberText).map((numbers) => `{"a":[${numbers}]}`),
    ),
    oneOf(
      (value) => value,
      (value) => value.clone(),
    ),
    (text, prepare) => {
      const value = prepare(parseJSON(text));
      const { result, error } = outcomeOf(() => parseJSON(JSON.stringify(value)));
      if ("rawJSON" in JSON) assert.ok(result.equals(value));
      else if (error) assert.ok(error.code === "out-of-range" && INEXACT.test(text), error.message);
      else assert.ok(parseJSON(JSON.stringify(value.toNative())).equals(result));
    },
  ),

  "parse gives what JSON.parse gives": fc.property(losslessText, (text) => {
    assertSameData(parse(text), referenceParse(text));
    // A clone has no text to hand to the engine, so this holds our own builder to it.
    assertSameData(parseJSON(text).clone().toNative(), referenceParse(text));
  }),

  "parse calls a reviver as JSON.parse does": fc.property(
    losslessText,
    oneOf(...CALLBACKS, editsHolder),
    (text, reviver) => {
      const [ours, theirs] = [parse, referenceRevive].map((read) => {
        const names = [];
        const result = read(text, function (name, value) {
          names.push(name);
          return reviver.call(this, name, value);
        });
        return [result, names];
      });
      assertSameData(ours, theirs);
    },
  ),

  "stringify gives what JSON.stringify gives": fc.property(
    data,
    fc.oneof(
      oneOf(undefined, null, "junk"),
      oneOf(...CALLBACKS),
      fc.array(fc.oneof(key, oneOf(2, Object("a"), Object(10), null))),
    ),
    oneOf(
      undefined,
      null,
      0,
      2,
      2.9,
      -1,
      30,
      NaN,
      "",
      "\t",
      "--abcdefghijk",
      Object(3),
      Object(" "),
      true,
    ),
    (item, replacer, space) => {
      // A list with `__proto__` can lead both to the prototype of `Date` or `Buffer`, whose toJSON throws.
      const [ours, theirs] = [stringify, JSON.stringify].map((write) => {
        try {
          return write(item, replacer, space);
        } catch (error) {
          assert.match(error.message, /Date|toISOString|TypedArray/);
          return error.name;
        }
      });
      assert.equal(ours, theirs);
    },
  ),

  "stringify calls getters, toJSON and traps as JSON.stringify does": fc.property(
    data,
    oneOf(undefined, undefined, CALLBACKS[0], ["a", "b"]),
    (item, replacer) => {
      const [ours, theirs] = [stringify, JSON.stringify].map((write) => {
        const calls = [];
        return [write(watched(item, calls), replacer), calls];
      });
      assert.deepEqual(ours, theirs);
    },
  ),

  "stringify writes exact data the same with a replacer that changes nothing": fc.property(
    fc.array(fc.oneof(data, exactLeaf), { maxLength: 6 }),
    oneOf(0, 62, 70),
    oneOf(undefined, 1, "abcdefghij"),
    (items, depth, space) => {
      const item = Array.from({ length: depth }).reduce((inner) => ({ a: inner }), items);
      assert.equal(stringify(item, undefined, space), stringify(item, CALLBACKS[0], space));
    },
  ),

  "exact numbers make the round trip through plain data": fc.property(strictText, (text) => {
    const exact = parse(text, { integers: "bigint", floats: "decimal" });
    assert.ok(parseJSON(stringify(exact)).equals(parseJSON(text)));
    const { result, error } = referenceOutcome(text, {}, () => parse(text));
    if (error) assert.equal(error.code, "out-of-range");
    else assert.deepEqual(parseJSON(text).clone().toNative(), result);
  }),
};

import { Decimal } from "decimal.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseJSON } from "../../src/index";
import { marshal, t, unmarshal } from "../../src/marshal/index";
import { outcomeOf } from "../support/cases";
import { openAll, visitSome } from "./ways";

class Thing {}
const few = { maxLength: 3 };
const key = fc.oneof(
  fc.constantFrom("a", "b", "1", "", "__proto__", "toString", "é\n"),
  fc.string(few),
);
const entriesOf = (value) =>
  fc.uniqueArray(fc.tuple(key, value), { ...few, selector: ([name]) => name });

// A sample is a descriptor, with an arbitrary for its data.
const scalar = fc.constantFrom(
  [t.boolean, fc.boolean()],
  [t.string, fc.string({ unit: "binary" })],
  [t.literal(2.5), fc.constant(2.5)],
  [t.enum(["a", "ab", "\\"]), fc.constantFrom("a", "ab", "\\")],
  [t.int, fc.maxSafeInteger()],
  [t.uint8, fc.nat(255)],
  [t.int64, fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n)],
  [t.bigint, fc.bigInt()],
  [t.float, fc.double({ noNaN: true, noDefaultInfinity: true })],
  [
    t.decimal,
    fc.tuple(fc.bigInt(), fc.integer()).map(([digits, power]) => new Decimal(`${digits}e${power}`)),
  ],
  [
    t.date,
    fc.date({
      min: new Date("0000-01-01T00:00:00Z"),
      max: new Date("9999-12-31T23:59:59.999Z"),
      noInvalidDate: true,
    }),
  ],
  [t.bytes, fc.uint8Array()],
);

function objectOf(fields, make = t.object, prototype = Object.prototype) {
  const types = fields.map(([name, [[type], isOptional]]) => [
    name,
    isOptional ? t.optional(type) : type,
  ]);
  const members = fields.map(([name, [[, data], isOptional]]) => {
    const member = data.map((value) => [[name, value]]);
    return isOptional ? fc.oneof(member, fc.constant([])) : member;
  });
  const data = fc
    .tuple(...members)
    .map((lists) => Object.setPrototypeOf(Object.fromEntries(lists.flat()), prototype));
  return [make(Object.fromEntries(types)), data];
}

function unionOf(variants) {
  const types = Object.fromEntries(variants.map(([type], i) => [`v${i}`, type]));
  const data = variants.map(([, data], i) => data.map((object) => ({ ...object, kind: `v${i}` })));
  return [t.union("kind", types), fc.oneof(...data)];
}

const boxing = { encode: ({ boxed }) => boxed, decode: (boxed) => ({ boxed }) };

const { sample } = fc.letrec((tie) => {
  const inner = tie("sample");
  const fields = entriesOf(fc.tuple(inner, fc.boolean()));
  return {
    sample: fc.oneof(
      { maxDepth: 4 },
      scalar,
      inner.map(([type, data]) => [t.array(type), fc.array(data, few)]),
      inner.map(([type, data]) => [
        t.set(type),
        fc.array(data, few).map((items) => new Set(items)),
      ]),
      inner.map(([type, data]) => [t.record(type), entriesOf(data).map(Object.fromEntries)]),
      inner.map(([type, data]) => [t.nullable(type), fc.option(data)]),
      inner.map(([type, data]) => [t.lazy(() => type), data]),
      inner.map(([type, data]) => [t.custom(type, boxing), data.map(boxing.decode)]),
      inner.map(([type, data]) => [
        t.object({ z: t.ref(type), a: t.ref(type) }),
        data.map((shared) => ({ z: shared, a: shared })),
      ]),
      fc
        .tuple(scalar, inner)
        .map(([keys, values]) => [
          t.map(keys[0], values[0]),
          fc.array(fc.tuple(keys[1], values[1]), few).map((pairs) => new Map(pairs)),
        ]),
      fc
        .array(inner, few)
        .map((all) => [
          t.tuple(...all.map(([type]) => type)),
          fc.tuple(...all.map(([, data]) => data)),
        ]),
      fields.map((list) => objectOf(list)),
      fields.map((list) => objectOf(list, (types) => t.instance(Thing, types), Thing.prototype)),
      fc
        .array(
          fields.map((list) => objectOf(list)),
          { ...few, minLength: 1 },
        )
        .map(unionOf),
    ),
  };
});
const typedData = sample.chain(([type, data]) => fc.tuple(fc.constant(type), data));
const layout = fc.constantFrom(
  undefined,
  { pretty: true },
  { keyOrder: "sorted" },
  { escapeNonAsciiChars: true },
);

test("unmarshal undoes marshal", () => {
  const property = fc.property(typedData, layout, ([type, data], options) => {
    const text = marshal(data, type, options);
    const value = parseJSON(text);
    for (const read of [unmarshal(text, type), value.clone().as(type), visitSome(value).as(type)]) {
      expect(read).toEqual(data);
      expect(marshal(read, type, options)).toBe(text);
    }
  });
  fc.assert(property, { seed: 4, numRuns: 1000 });
});

test("the tape and the nodes agree on text that has been tampered with", () => {
  const token = /"(?:[^"\\]|\\.)*"|[-+.\w]+/g;
  const substitute = fc.constantFrom(
    '"a"',
    '"b"',
    '"kind"',
    "null",
    "-1",
    "1.5",
    "1e999",
    "[]",
    "{}",
  );
  const property = fc.property(typedData, fc.nat(), substitute, ([type, data], place, other) => {
    const original = marshal(data, type);
    let left = place % (original.match(token)?.length ?? 1);
    const text = original.replace(token, (old) => (left-- === 0 ? other : old));
    const fromNodes = outcomeOf(() => openAll(parseJSON(text)).as(type));
    expect(outcomeOf(() => unmarshal(text, type))).toEqual(fromNodes);
  });
  fc.assert(property, { seed: 5, numRuns: 1500 });
});

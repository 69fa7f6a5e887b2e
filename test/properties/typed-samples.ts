// Generated descriptors, each with an arbitrary for its data: a sample is the pair of them.
import fc from "fast-check";
import { z } from "zod";
import { Decimal, JSONValue, parseJSON } from "../../src/index";
import { marshal, t } from "../../src/marshal/index";

class Thing {}
const few = { maxLength: 3 };
const PLAIN = { noNullPrototype: true };

/** Keys of every length that is compared in its own way, and those that cannot be compared as bytes. */
export const anyKey = fc.oneof(
  fc.constantFrom(
    "a",
    "b",
    "1",
    "",
    "__proto__",
    "toString",
    "é\n",
    "š",
    '"',
    "\\",
    "\u2028",
    "\x7f",
  ),
  fc.constantFrom("id", "key", "name", "userID", "created", "createdAt", "aKeyOfSeventeen17"),
  fc.string(few),
);

/** The calls of `custom` and `checked`, in order. */
export const calls = [];

/** A copy of data with the text of each `JSONValue` in its place, since deep equality looks at the document too. */
export function comparable(data) {
  if (data instanceof JSONValue) return ["JSONValue", data.toString()];
  if (data instanceof Map || data instanceof Set)
    return [data.constructor, ...comparable([...data])];
  if (Array.isArray(data)) return data.map(comparable);
  if (typeof data !== "object" || data === null) return data;
  const prototype = Object.getPrototypeOf(data);
  if (prototype !== Object.prototype && prototype !== Thing.prototype) return data;
  const members = Object.entries(data).map(([key, member]) => [key, comparable(member)]);
  return Object.setPrototypeOf(Object.fromEntries(members), prototype);
}

const boxing = {
  encode: ({ boxed }) => (calls.push("encode"), boxed),
  decode: (boxed) => (calls.push("decode"), { boxed }),
};
const refusesSeven = {
  "~standard": {
    version: 1,
    vendor: "test",
    validate: (value) => (calls.push("check"), value === 7 ? { issues: [{ message: "7" }] } : {}),
  },
};

const int64 = fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n);
const double = fc.oneof(
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.integer().map((cents) => cents / 100),
);
const date = fc.date({
  min: new Date("0000-01-01T00:00:00Z"),
  max: new Date("9999-12-31T23:59:59.999Z"),
  noInvalidDate: true,
});
const string = fc.oneof(fc.string({ unit: "binary" }), fc.string({ size: "+1" }));

/** Those whose every rule JSON Schema can say, for data that a double holds. */
export const plainScalars = [
  [t.boolean, fc.boolean()],
  [t.string, string],
  [t.literal(2.5), fc.constant(2.5)],
  [t.literal(null), fc.constant(null)],
  [t.enum(["a", "ab", "\\", "é"]), fc.constantFrom("a", "ab", "\\", "é")],
  [t.int, fc.maxSafeInteger()],
  [t.uint8, fc.nat(255)],
  [t.float, double],
  [t.date, date],
  [t.looseDate, date],
  [t.dateOnly, date.map((day) => day.toISOString().slice(0, 10))],
  [t.dateTime, date.map((time) => time.toISOString().replace("Z", "456+05:30"))],
  [t.bytes, fc.uint8Array()],
  [t.base64url, fc.uint8Array()],
  [t.quoted(t.bigint), int64],
  [t.quoted(t.boolean), fc.boolean()],
  [t.checked(t.string, z.string().min(2)), fc.constantFrom("ab", "kind")],
  [t.checked(t.uint8, z.number().gt(1).multipleOf(2)), fc.constantFrom(2, 254)],
  [t.checked(t.nullable(t.float), z.number().max(1.5).nullable()), fc.constantFrom(null, 1.5)],
  [t.checked(t.array(t.int), z.array(z.number().min(2)).min(1)), fc.constantFrom([2], [7, 3])],
  [
    t.checked(t.object({ n: t.optional(t.int) }), z.object({ n: z.number().max(2) })),
    fc.record({ n: fc.nat(2) }, PLAIN),
  ],
];

const allScalars = [
  ...plainScalars,
  [t.checked(t.string, z.string().regex(/^[a-z]+$/i)), fc.constantFrom("ab", "Kind")],
  [t.checked(t.string, z.email()), fc.constant("ada@example.com")],
  [t.checked(t.quoted(t.int), z.number().min(1)), fc.constantFrom(1, 12)],
  [t.int64, int64],
  [t.bigint, fc.bigInt()],
  [t.quoted(t.int64), int64],
  [t.quoted(t.float), double],
  [t.fixed(2), int64.map((cents) => new Decimal(`${cents}e-2`))],
  [
    t.decimal,
    fc
      .tuple(fc.bigInt(), fc.integer({ min: -9900, max: 9900 }))
      .map(([digits, power]) => new Decimal(`${digits}e${power}`)),
  ],
];

/** `isPlain` leaves out what JSON Schema cannot say: `ref`, a rule with no JSON Schema or with a pattern, and the rules of exact numbers. */
export function samples({ isPlain = false, key = anyKey } = {}) {
  const entriesOf = (value, maxLength = 3) =>
    fc.uniqueArray(fc.tuple(key, value), { maxLength, selector: ([name]) => name });
  const scalar = fc.constantFrom(...(isPlain ? plainScalars : allScalars));

  const { sample } = fc.letrec((tie) => {
    const inner = tie("sample");
    const role = fc.constantFrom("required", "required", "optional", "fallback", "renamed");
    const fields = entriesOf(fc.tuple(fc.oneof(scalar, inner), role), 5);
    const declared = fc
      .tuple(fields, fc.constantFrom("ignore", "error"))
      .map(([list, unknownKeys]) => objectOf(list, (types) => t.object(types, { unknownKeys })));
    const object = fc.oneof(
      { arbitrary: declared, weight: 4 },
      declared.map(withMeta),
      fields.map(composed),
      fields.map(partial),
    );
    const exact = [
      inner.map(([type, data]) => [
        t.checked(type, refusesSeven),
        data.filter((value) => value !== 7),
      ]),
      inner.map(([type, data]) => [
        t.object({ z: t.ref(type), a: t.ref(type) }),
        data.map((shared) => ({ z: shared, a: shared })),
      ]),
    ];
    return {
      sample: fc.oneof(
        { maxDepth: 3 },
        scalar,
        { arbitrary: object, weight: 4 },
        inner.map(([type, data]) => [t.array(type), fc.array(data, few)]),
        inner.map(([type, data]) => [t.array(t.optional(type)), fc.array(data, few)]),
        inner.map(([type, data]) => [t.set(type), fc.array(data, few).map((a) => new Set(a))]),
        inner.map(([type, data]) => [t.record(type), entriesOf(data).map(Object.fromEntries)]),
        inner.map(([type, data]) => [
          t.nullable(type),
          // A value whose own wire form is null would come back as null.
          fc.option(data.map((value) => (marshal(value, type) === "null" ? null : value))),
        ]),
        inner.map(withMeta),
        inner.map(([type, data]) => [t.lazy(() => type), data]),
        inner.map(([type, data]) => [t.custom(type, boxing), data.map(boxing.decode)]),
        inner.map(([type, data]) => [
          t.object({ id: t.int, others: t.rest(type) }),
          fc.record({ id: fc.nat(), others: fc.record({ x: data, y: data }, PLAIN) }, PLAIN),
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
        fields.map((list) => objectOf(list, (types) => t.instance(Thing, types), Thing.prototype)),
        fc.array(object, { ...few, minLength: 1 }).map((all) => unionOf(all)),
        fc.array(object, { ...few, minLength: 1 }).map(openUnionOf),
        fc.tuple(scalar, scalar).map(anyOf),
        ...(isPlain ? [] : exact),
      ),
    };
  });
  return sample.chain(([type, data]) => fc.tuple(fc.constant(type), data));
}

function objectOf(fields, make, prototype = Object.prototype) {
  const types = fields.map(([name, [[type, data], role]]) => {
    if (role === "optional") return [name, t.optional(type)];
    if (role === "renamed") return [name, t.field(`@@@@${name}`, type)];
    return [name, role === "fallback" ? t.optional(type, fc.sample(data, ONE)[0]) : type];
  });
  const members = fields.map(([name, [[, data], role]]) => {
    const member = data.map((value) => [[name, value]]);
    return role === "optional" ? fc.oneof(member, fc.constant([])) : member;
  });
  const data = fc
    .tuple(...members)
    .map((lists) => Object.setPrototypeOf(Object.fromEntries(lists.flat()), prototype));
  return [make(Object.fromEntries(types)), data];
}

const ONE = { numRuns: 1, seed: 1 };

let lastId = 0;

function withMeta([type, data]) {
  return [t.meta(type, { id: `T${++lastId}`, description: "a note" }), data];
}

/** The object of these fields, made by `omit`, `extend` and `pick` from one with other fields. */
function composed(fields) {
  return objectOf(fields, (types) => {
    const [first, ...others] = Object.entries(types);
    const spare = { "spare 1": t.int, "spare 2": t.int };
    const start = t.omit(t.object({ ...spare, ...Object.fromEntries(first ? [first] : []) }), [
      "spare 1",
    ]);
    return t.pick(t.extend(start, Object.fromEntries(others)), Object.keys(types));
  });
}

function partial(fields) {
  const [type] = objectOf(fields, t.object);
  const [, data] = objectOf(
    fields.map(([name, [sample]]) => [name, [sample, "optional"]]),
    t.object,
  );
  return [t.partial(type), data];
}

function openUnionOf(variants) {
  const [type, known] = unionOf(variants, { fallback: "other" });
  const unknown = fc.constantFrom('{"kind":"new","a":[1,{}]}', '{"id":2.5,"kind":"other"}');
  return [
    type,
    fc.oneof(
      known,
      unknown.map((text) => ({ kind: "other", value: parseJSON(text) })),
    ),
  ];
}

function unionOf(variants, options) {
  const types = Object.fromEntries(variants.map(([type], i) => [`v${i}`, type]));
  const data = variants.map(([, data], i) => data.map((object) => ({ ...object, kind: `v${i}` })));
  return [t.union("kind", types, options), fc.oneof(...data)];
}

/** Choices that are told apart by kind, by a numeric tag, and by their keys. */
function anyOf([[first, firstData], [second, secondData]]) {
  const type = t.anyOf(
    t.boolean,
    t.array(first),
    t.object({ tag: t.literal(1), a: first }),
    t.object({ tag: t.literal(2), a: second }),
    t.object({ tag: t.literal(2), a: second, b: t.custom(first, boxing) }),
  );
  const data = fc.oneof(
    fc.boolean(),
    fc.array(firstData, few),
    fc.record({ tag: fc.constant(1), a: firstData }, PLAIN),
    fc.record({ tag: fc.constant(2), a: secondData }, PLAIN),
    fc.record({ tag: fc.constant(2), a: secondData, b: firstData.map(boxing.decode) }, PLAIN),
  );
  return [type, data];
}

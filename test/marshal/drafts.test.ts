import { describe, expect, test } from "vitest";
import { z } from "zod";
import { Decimal, JSONValue } from "../../src/index";
import { drafts, marshal, t, unmarshal } from "../../src/marshal/index";
import { chunked, readCases, thrownBy } from "../support/cases";
import { clearTypeError } from "../support/type-error";

/** The items, and the error that ended them, if any. */
async function itemsOf(...args) {
  const items = [];
  try {
    for await (const item of drafts(...args)) items.push(item);
    return { items };
  } catch (error) {
    return { items, error };
  }
}

/** Every way to cut an input in two, and the one into single units. */
const everyCut = (input) => [
  chunked(input, 1),
  ...Array.from({ length: input.length + 1 }, (_, at) => [input.slice(0, at), input.slice(at)]),
];

const extract = { extract: true };
const wrapped = (type) =>
  t.optional(t.nullable(t.lazy(() => t.meta(t.checked(type, z.any()), { title: "T" }))));
const Shape = t.union("kind", { dot: t.object({ x: t.int, s: t.string }) }, { fallback: "other" });

test.each([
  ["a string grows", wrapped(t.string), ['"a', "b", '"'], ["a", "ab"]],
  [
    "an object has its properties, and its fallbacks at its end",
    wrapped(t.object({ aB: t.string, n: t.optional(t.int, 1) }, { rename: "snake_case" })),
    ["{", '"a_b": "x', '", "other": "y', '"', "}"],
    [{}, { aB: "x" }, { aB: "x", n: 1 }],
  ],
  [
    "other values appear whole and converted",
    t.record(t.array(t.anyOf(t.date, t.set(t.decimal)))),
    ['{"a": ["1970-01-01', 'T00:00:00Z", [1e999,', "2]", "]}"],
    [
      { a: [] },
      { a: [new Date(0)] },
      { a: [new Date(0), new Set([new Decimal("1e999"), new Decimal(2)])] },
    ],
  ],
  ["an enum does not grow", t.array(t.enum(["ab"])), ['["a', 'b"', "]"], [[], ["ab"]]],
  [
    "a union waits for its tag",
    Shape,
    ['{"x": 1, "kind": "d', 'ot"', ', "s": "a', '"}'],
    [
      { x: 1, kind: "dot" },
      { x: 1, kind: "dot", s: "a" },
    ],
  ],
  [
    "an unknown variant shows its tag, and then its value",
    Shape,
    ['{"kind": "new"', ', "s": "a', '"}'],
    [{ kind: "other" }, { kind: "other", value: expect.any(JSONValue) }],
  ],
  [
    "a rest comes with the end of its object",
    t.object({ more: t.rest(t.string) }),
    ['{"a": "x', '", "b": "y"', "}"],
    [{}, { more: { a: "x", b: "y" } }],
  ],
  ["a number at the root is only complete", t.int, ["1", "2"], []],
])("%s", async (_name, type, chunks, expected) => {
  const { items, error } = await itemsOf(chunks, type);
  expect(error).toBeUndefined();
  expect(items.slice(0, -1)).toEqual(expected.map((value) => ({ value, isComplete: false })));
  expect(items.at(-1).isComplete).toBe(true);
  expect(marshal(items.at(-1).value, type)).toBe(marshal(unmarshal(chunks, type), type));
});

test("a draft shares the values that have ended", async () => {
  const { items } = await itemsOf(["[[1], [", "2]]"], t.array(t.array(t.int)));
  expect(items[0].value).toEqual([[1], []]);
  expect(items[0].value[0]).toBe(items.at(-1).value[0]);
});

const Pair = t.checked(t.object({ a: t.int }), z.object({ a: z.number().min(1) }));

test.each([
  [t.array(t.uint8), "[1,\n 300,"],
  [t.array(t.object({ name: t.string })), '[{"nmae": ""}'],
  [t.array(t.object({}, { unknownKeys: "error" })), '[{"a": [1]', "}"],
  [t.array(t.array(t.int, { length: 2 })), "[[1]"],
  [t.array(t.object({})), "[[1]"],
  [t.array(Pair), '[\n{"a": 0}'],
  [t.array(t.checked(t.string, z.email())), '["ada"'],
  [t.array(Shape), '[{"x": "1", "kind": "dot"', "}"],
  [t.array(Shape), '[{"kind": ["dot"]', "}"],
  [t.array(Shape), '[{"x": 1}'],
  [t.array(t.union("kind", { a: t.object({}) })), '[{"kind": "b"', "}"],
])(
  "fault %# is thrown as unmarshal does, before more is read",
  async (type, start, closer = "") => {
    const whole = `${start}${closer}]`.replace('"dot"}', '"dot", "s": ""}');
    function* source() {
      yield* start;
      throw new Error("it read on");
    }
    const { error } = await itemsOf(source(), type);
    const expected = thrownBy(() => unmarshal(whole, type));
    expect({ ...error, message: error.message }).toEqual({
      ...expected,
      message: expected.message,
    });
  },
);

test.each([
  ['{"a": 1', "unexpected-end"],
  ['{"a": 1} x', "trailing-data"],
])("%j has no complete item", async (text, code) => {
  const { items, error } = await itemsOf([text], t.record(t.int));
  expect([error.code, items.map(({ isComplete }) => isComplete)]).toEqual([code, [false]]);
});

describe.each(readCases("answers.json"))(
  "extract: $why",
  ({ text, value, code = "unexpected-end" }) => {
    /** A descriptor of this data alone. */
    function typeOf(data) {
      if (Array.isArray(data)) return t.array(data.length > 0 ? typeOf(data[0]) : t.int);
      if (typeof data === "object" && data !== null) {
        return t.object(Object.fromEntries(Object.entries(data).map(([k, v]) => [k, typeOf(v)])));
      }
      return typeof data === "string" ? t.string : t.literal(data);
    }
    const asPlainData = t.custom(t.json, { encode: String, decode: (json) => json.toNative() });
    const widened = (type) => (Array.isArray(value) ? t.array(asPlainData) : type);

    test.each([
      ["text", text],
      ["bytes", Buffer.from(text)],
    ])("as %s, cut anywhere", async (_form, input) => {
      for (const type of [asPlainData, widened(typeOf(value ?? {}))]) {
        for (const chunks of everyCut(input)) {
          const { items, error } = await itemsOf(chunks, type, extract);
          if (value === undefined) expect(error.code).toBe(code);
          else expect([error, items.at(-1)]).toEqual([undefined, { value, isComplete: true }]);
        }
      }
    });
  },
);

test("a misfit in a discarded draft is no error", async () => {
  for (const chunks of everyCut('{"n": "x\ny"}</think>{"n": 2}')) {
    const { items, error } = await itemsOf(chunks, t.object({ n: t.int }), extract);
    expect([error, items.at(-1)]).toEqual([undefined, { value: { n: 2 }, isComplete: true }]);
  }
});

test("a repeated key is an error, unless duplicateKeys is given", async () => {
  const read = (options) =>
    itemsOf(['{"to": "a", "to": "b"}'], t.object({ to: t.string }), options);
  expect((await read()).error.code).toBe("duplicate-key");
  expect((await read({ duplicateKeys: "last" })).items.at(-1).value).toEqual({ to: "b" });
});

test("places count in the whole answer, also after raw line breaks", async () => {
  const text = 'Sure:\n{"a": "x\ny", "b": ["p\n\tq", "r\n", true]}';
  const place = { offset: text.indexOf("true"), line: 5, column: 4, path: ["b", 2] };
  for (const chunks of everyCut(text)) {
    for (const b of [t.array(t.string), t.set(t.string)]) {
      const { error } = await itemsOf(chunks, t.object({ a: t.string, b }), extract);
      expect(error).toMatchObject({ code: "wrong-type", ...place });
    }
    const { items } = await itemsOf(chunks, t.record(t.json), extract);
    const { a, b } = items.at(-1).value;
    expect([a.str, a.location.line, b.get(2).location]).toMatchObject(["x\ny", 2, place]);
  }
});

function endless() {
  const source = { isClosed: false, chunks: undefined };
  source.chunks = async function* (first, next) {
    try {
      for (yield first; ;) yield next;
    } finally {
      source.isClosed = true;
    }
  };
  return source;
}

test.each(["Let me think. ", "[1] and "])(
  "maxLength ends endless prose after %j",
  async (first) => {
    const source = endless();
    const options = { extract: true, maxLength: 1000 };
    const { error } = await itemsOf(source.chunks(first, "so on "), t.array(t.int), options);
    expect([error.code, error.message, source.isClosed]).toEqual([
      "too-large",
      expect.stringContaining("maxLength"),
      true,
    ]);
  },
);

test("leaving the loop closes the source", async () => {
  const source = endless();
  for await (const { value } of drafts(source.chunks("[", "1,"), t.array(t.int))) {
    if (value.length > 2) break;
  }
  expect(source.isClosed).toBe(true);
});

test("a wrong argument is refused at once", () => {
  expect(() => drafts([], {})).toThrow(clearTypeError);
  expect(() => drafts([], t.int, { extract: 1 })).toThrow(clearTypeError);
});

// The descriptors for what real APIs send: other keys, quoted and fixed numbers, days, loose forms.
import { describe, expect, test } from "vitest";
import { Decimal, JSONValue, parseJSON } from "../../src/index";
import { marshal, t, toValue, unmarshal } from "../../src/marshal/index";
import { thrownBy } from "../support/cases";
import { readers } from "./ways";

const bytes = (...items) => new Uint8Array(items);
const Event = t.union(
  "eventType",
  { paid: t.object({ paidAt: t.int }, { rename: "snake_case" }) },
  { wireKey: "event_type" },
);
const Open = t.object({ id: t.field("@id", t.int), other: t.rest(t.string) });

describe.each([
  ["quoted int64", t.quoted(t.int64), 9007199254740993n, '"9007199254740993"'],
  ["quoted int", t.quoted(t.int), -5, '"-5"'],
  ["quoted float", t.array(t.quoted(t.float)), [1, -0.25], '["1.0", "-0.25"]'],
  ["quoted decimal", t.quoted(t.decimal), new Decimal("1e-30"), '"1e-30"'],
  ["quoted fixed", t.quoted(t.fixed(2)), new Decimal(19.9), '"19.90"'],
  [
    "fixed",
    t.array(t.fixed(2)),
    ["19.9", "0", "-0.05", "1e30"].map((spelling) => new Decimal(spelling)),
    `[19.90, 0.00, -0.05, 1${"0".repeat(30)}.00]`,
  ],
  ["fixed with no places", t.fixed(0), new Decimal("1e21"), `1${"0".repeat(21)}`],
  ["fixed with only places", t.fixed(2, { digits: 2 }), new Decimal("0.99"), "0.99"],
  ["dateOnly", t.array(t.dateOnly), ["2024-02-29", "0000-02-29"], '["2024-02-29", "0000-02-29"]'],
  ["looseDate", t.looseDate, new Date(0), '"1970-01-01T00:00:00.000Z"'],
  [
    "base64url",
    t.array(t.base64url),
    [bytes(), bytes(255), bytes(251, 255), bytes(1, 2, 3)],
    '["", "_w", "-_8", "AQID"]',
  ],
  ["a field", t.object({ etag: t.field("@etag", t.string) }), { etag: "a" }, '{"@etag": "a"}'],
  ["an optional field", t.object({ etag: t.field("@etag", t.optional(t.string)) }), {}, "{}"],
  [
    "two fields that swap their keys",
    t.object({ a: t.field("b", t.int), b: t.field("a", t.string) }),
    { a: 1, b: "" },
    '{"b": 1, "a": ""}',
  ],
  [
    "rename, which field overrides and a nested object does not inherit",
    t.object(
      { innerOne: t.object({ aB: t.int }), keptName: t.field("keptName", t.int) },
      { rename: "kebab-case" },
    ),
    { innerOne: { aB: 1 }, keptName: 2 },
    '{"inner-one": {"aB": 1}, "keptName": 2}',
  ],
  [
    "a tag's wire key",
    Event,
    { eventType: "paid", paidAt: 1 },
    '{"event_type": "paid", "paid_at": 1}',
  ],
  [
    "rest, whose keys may be the names of properties",
    Open,
    { id: 1, other: { id: "a", other: "b" } },
    '{"@id": 1, "id": "a", "other": "b"}',
  ],
  ["an empty rest", Open, { id: 1, other: {} }, '{"@id": 1}'],
  [
    "rest in a variant",
    t.union("k", { a: t.object({ more: t.rest(t.int) }) }),
    { k: "a", more: { x: 1 } },
    '{"k": "a", "x": 1}',
  ],
])("%s", (_name, type, data, text) => {
  test("is written", () => {
    expect(marshal(data, type)).toBe(text);
    expect(toValue(data, type).toString({ keyOrder: "source" })).toBe(
      text.replace(/([,:]) /g, "$1"),
    );
  });

  test("is read in every way", async () => {
    for (const read of Object.values(readers)) expect(await read(text, type)).toStrictEqual(data);
  });
});

test.each([
  ["userID", "user_id", "user-id", "UserId", "USER_ID"],
  ["userIDs", "user_ids", "user-ids", "UserIds", "USER_IDS"],
  ["userIDsByURL", "user_ids_by_url", "user-ids-by-url", "UserIdsByUrl", "USER_IDS_BY_URL"],
  ["parseURLPath", "parse_url_path", "parse-url-path", "ParseUrlPath", "PARSE_URL_PATH"],
  ["URLUsage", "url_usage", "url-usage", "UrlUsage", "URL_USAGE"],
  ["line1", "line1", "line1", "Line1", "LINE1"],
  ["utf8Text", "utf8_text", "utf8-text", "Utf8Text", "UTF8_TEXT"],
  ["_id", "_id", "_id", "_id", "_ID"],
  ["created_at", "created_at", "created-at", "CreatedAt", "CREATED_AT"],
  ["étéChaud", "été_chaud", "été-chaud", "ÉtéChaud", "ÉTÉ_CHAUD"],
])("renames %s", (property, ...keys) => {
  const conventions = ["snake_case", "kebab-case", "PascalCase", "SCREAMING_SNAKE_CASE"];
  const written = [...conventions, (name) => `x-${name}`].map((rename) =>
    marshal({ [property]: 1 }, t.object({ [property]: t.int }, { rename })),
  );
  expect(written).toEqual([...keys, `x-${property}`].map((key) => `{"${key}": 1}`));
});

test.each([
  [t.quoted(t.int64), "12", 12n],
  [t.quoted(t.float), '"1e3"', 1000],
  [t.fixed(2), "1.2300000e1", new Decimal("12.3")],
  [t.fixed(2), "0e999999999999", new Decimal(0)],
  [t.looseDate, '"2024-03-05T10:00:00.000+0000"', new Date("2024-03-05T10:00:00Z")],
  [t.looseDate, '"2024-03-05 10:00:00+00"', new Date("2024-03-05T10:00:00Z")],
  [t.looseDate, '"2024-03-05 10:00:00.25-0130"', new Date("2024-03-05T11:30:00.250Z")],
  [t.looseDate, '"2024-03-05 10:00:00+05"', new Date("2024-03-05T05:00:00Z")],
  ...['"-_8"', '"-_8="', '"+/8"', '"+/8="'].map((text) => [t.base64url, text, bytes(251, 255)]),
])("reads text %#", async (type, text, data) => {
  for (const read of Object.values(readers)) expect(await read(text, type)).toStrictEqual(data);
});

test.each([
  ...['" 1"', '"01"', '"+1"', '"1 "', '""', '"0x1"', '"NaN"', '"1."', '"1\\n"'].map((text) => [
    t.quoted(t.float),
    text,
    "invalid-value",
    "holds only a number",
  ]),
  [t.quoted(t.int), '"1.5"', "wrong-type", "an integer"],
  [t.quoted(t.uint8), '"300"', "out-of-range", "0 to 255"],
  [t.quoted(t.float), '"1e999"', "out-of-range", "use decimal"],
  [t.quoted(t.int), "null", "wrong-type", "an integer in a string"],
  [t.int64, '"12"', "wrong-type", "use quoted"],
  [t.fixed(2), "19.905", "out-of-range", "2 decimal places"],
  [t.fixed(2), "1e-900000000", "out-of-range", "2 decimal places"],
  [t.fixed(2), "1e900000000", "out-of-range", "36 digits"],
  [t.fixed(2, { digits: 4 }), "100", "out-of-range", "2 digits"],
  [t.dateOnly, '"2023-02-29"', "invalid-value", "a day that exists"],
  [t.dateOnly, '"1900-02-29"', "invalid-value", "a day that exists"],
  [t.dateOnly, '"2024-2-9"', "invalid-value", "such as"],
  [t.dateOnly, '"2024-02-09T00:00:00Z"', "invalid-value", "use date"],
  [t.date, '"2024-02-09"', "invalid-value", "use dateOnly"],
  [t.date, '"2024-03-05T10:00:00.000+0000"', "invalid-value", "use looseDate"],
  [t.date, '"2024-03-05 10:00:00+00"', "invalid-value", "use looseDate"],
  [t.date, '"2024-03-05T10:00:00"', "invalid-value", "no offset is ambiguous"],
  [t.looseDate, '"2024-03-05 10:00:00.5"', "invalid-value", "no offset is ambiguous"],
  [t.looseDate, '"2024-02-30 10:00:00+00"', "invalid-value", "a day that exists"],
  [t.date, '"2016-12-31T23:59:60Z"', "invalid-value", "leap second"],
  [t.bytes, '"-_8"', "invalid-value", "use base64url"],
  [t.bytes, '"AQ"', "invalid-value", "use base64url"],
  ...['"A"', '"AR"', '"AQ="', '"AQID="'].map((text) => [
    t.base64url,
    text,
    "invalid-value",
    "base64",
  ]),
  [Event, '{"eventType": "paid"}', "missing-key", '"event_type"'],
  [Event, '{"event_type": "paid", "paid_at": ""}', "wrong-type", "$[0].paid_at"],
  [Open, '{"@id": 1, "x": 2}', "wrong-type", "$[0].x"],
])("refuses text %#", async (inner, text, code, words) => {
  for (const read of Object.values(readers)) {
    await expect(async () => read(`[${text}]`, t.array(inner))).rejects.toMatchObject({
      code,
      message: expect.stringContaining(words),
    });
  }
});

test.each([
  [t.fixed(2), new Decimal("0.001"), "out-of-range", []],
  [t.fixed(2), new Decimal("1e900000000"), "out-of-range", []],
  [t.fixed(2), new Decimal(NaN), "not-finite", []],
  [t.fixed(2), 19.9, "wrong-type", []],
  [t.quoted(t.int64), "1", "wrong-type", []],
  [t.quoted(t.float), NaN, "not-finite", []],
  [t.dateOnly, "2023-02-29", "invalid-value", []],
  [t.dateOnly, new Date(0), "wrong-type", []],
  [Event, { eventType: "paid", paidAt: "" }, "wrong-type", ["paid_at"]],
  [Event, { eventType: "sent" }, "invalid-value", ["event_type"]],
  [Open, { id: 1, other: { "@id": "a" } }, "invalid-value", ["@id"]],
  [Open, { id: 1, other: new Map() }, "wrong-type", []],
])("refuses data %#", (type, data, code, path) => {
  expect(thrownBy(() => marshal(data, type))).toMatchObject({ code, path });
});

test("fixed does not round under canonical either", () => {
  const write = (spelling) => marshal(new Decimal(spelling), t.fixed(2), { canonical: true });
  expect(write("19.90")).toBe("19.9");
  expect(thrownBy(() => write("90071992547409931.25")).code).toBe("out-of-range");
});

test("sorted output sorts by wire key, with the rest among the fields", () => {
  const type = t.object({ a: t.field("z", t.int), b: t.int, other: t.rest(t.int) });
  const data = { a: 1, b: 2, other: { c: 3 } };
  expect(marshal(data, type, { keyOrder: "sorted" })).toBe('{"b": 2, "c": 3, "z": 1}');
});

describe("an object whose content is not in its properties", () => {
  const Loose = t.object({ a: t.optional(t.int) });
  class Tagged extends Map {
    get [Symbol.toStringTag]() {
      return "Tagged";
    }
  }

  test.each([
    new Map([["a", 1]]),
    new Tagged([["a", 1]]),
    new Set([1]),
    new WeakMap(),
    Promise.resolve({ a: 1 }),
    new Date(0),
    /a/,
    new Uint8Array(1),
    new ArrayBuffer(1),
    Object(1),
    Object("a"),
    [1].values(),
    (async function* () {})(),
    new URLSearchParams("a=1"),
    new Headers({ a: "1" }),
    new Response("{}"),
    new Decimal(1),
    new JSONValue({ a: 1 }),
  ])("%# is wrong-type", (data) => {
    for (const type of [Loose, t.instance(class {}, {}), t.union("k", { a: Loose }), Open]) {
      expect(thrownBy(() => marshal(data, type)).code).toBe("wrong-type");
    }
  });

  test("is written where its properties are what is declared", () => {
    class Registry extends Map {
      name = "r";
    }
    const named = { name: t.string, note: t.optional(t.string) };
    expect(marshal(new URL("https://a.example/"), t.object({ href: t.string }))).toBe(
      '{"href": "https://a.example/"}',
    );
    expect(marshal(new Registry(), t.object(named))).toBe('{"name": "r"}');
    expect(marshal(new Registry(), t.instance(Registry, {}))).toBe("{}");
    expect(marshal(new Tagged([[1, 2]]), t.map(t.int, t.int))).toBe("[[1, 2]]");
  });
});

test("an exception of ours inside a conversion is the cause, at the outer place", () => {
  const Embedded = t.custom(t.string, { decode: parseJSON, encode: (value) => value.str });
  const type = t.object({ inner: Embedded });
  expect(thrownBy(() => unmarshal('{\n"inner": "[1,,]"}', type))).toMatchObject({
    code: "invalid-value",
    path: ["inner"],
    line: 2,
    column: 10,
    cause: { code: "unexpected-token", line: 1, column: 4 },
  });
  expect(thrownBy(() => marshal({ inner: parseJSON("1") }, type))).toMatchObject({
    code: "invalid-value",
    path: ["inner"],
    line: undefined,
    cause: { code: "wrong-type" },
  });
});

test("json, read through as, gives the tree's own nodes", () => {
  const Entry = t.object({ extra: t.json, other: t.rest(t.json) });
  const type = t.object({ list: t.set(t.nullable(t.lazy(() => Entry))) });
  for (const edit of [() => {}, (root) => root.get("list"), (root) => root.set("more", 1)]) {
    const root = parseJSON('[{"list": [null, {"extra": 1, "extra": [2], "x": {}}]}]').get(0);
    edit(root);
    const [, entry] = root.as(type).list;
    expect(entry.extra).toBe(root.get("list", 1, "extra"));
    expect(entry.other.x).toBe(root.get("list", 1, "x"));
  }
});

test("a json field is indented with the rest, and its errors have the whole path", () => {
  const type = t.object({ a: t.array(t.json) });
  const text = marshal({ a: [parseJSON('{"b":[1]}')] }, type, { indent: 1 });
  expect(text).toBe(JSON.stringify({ a: [{ b: [1] }] }, null, 1));
  const error = thrownBy(() => marshal({ a: [new JSONValue({ b: NaN })] }, type));
  expect(error).toMatchObject({ code: "not-finite", path: ["a", 0, "b"] });
});

test("toValue keeps the tags of numbers, and has no source", () => {
  const value = toValue([1, 1, NaN], t.tuple(t.int, t.float, t.float));
  expect(value.array.map(({ type }) => type)).toEqual(["integer", "float", "float"]);
  expect(value.location).toBeUndefined();
  expect(thrownBy(() => toValue([300], t.array(t.uint8))).path).toEqual([0]);
});

test.each([
  () => t.object({ a: t.int, b: t.field("a", t.int) }),
  () => t.object({ userId: t.int, userID: t.int }, { rename: "snake_case" }),
  () => t.object({ a: t.int }, { rename: "camelCase" }),
  () => t.object({ a: t.int }, { rename: () => 1 }),
  () => t.object({ a: t.rest(t.int), b: t.rest(t.int) }),
  () => t.object({ a: t.rest(t.int) }, { unknownKeys: "error" }),
  () => t.union("k", { a: t.object({ b: t.field("k", t.int) }) }),
  () => t.union("k", { a: t.object({ type: t.int }) }, { wireKey: "type" }),
  () => t.union("k", { a: t.object({ k: t.rest(t.int) }) }),
  () => t.union("k", { a: t.object({ k: t.field("j", t.literal("a")) }) }),
  () => t.optional(t.field("a", t.int)),
  () => t.array(t.rest(t.int)),
  () => parseJSON("1").as(t.field("a", t.int)),
  () => t.field(1, t.int),
  () => t.quoted(t.string),
  () => t.fixed(),
  () => t.fixed(1.5),
  () => t.fixed(3, { digits: 2 }),
  () => t.checked(t.int, () => true),
  () => t.anyOf(),
])("wrong argument %# is a TypeError that says what is wanted", (call) => {
  const error = thrownBy(call);
  expect(error).toBeInstanceOf(TypeError);
  expect(error.message).toMatch(/ (must|may) /);
});

import { describe, expect, test } from "vitest";
import { z } from "zod";
import { JSONValue, parseJSON } from "../../src/index";
import { marshal, t, toJSONSchema, toValue, unmarshal, validate } from "../../src/marshal/index";
import { clearTypeError } from "../support/type-error";
import { readers } from "./ways";

const errorWith = (facts) => expect.objectContaining(facts);

/** Reads `text` in every way, and writes the data. */
async function expectBothWays(type, text, data, written = text) {
  for (const [way, read] of Object.entries(readers)) {
    expect(await read(text, type), way).toStrictEqual(data);
  }
  expect(marshal(data, type)).toBe(written);
}

const User = t.meta(
  t.object(
    {
      userID: t.int64,
      etag: t.field("@etag", t.string),
      role: t.optional(t.enum(["member", "admin"]), "member"),
    },
    { rename: "snake_case", unknownKeys: "error" },
  ),
  { id: "User" },
);
const Open = t.object({ a: t.int, b: t.int, other: t.rest(t.int) });

describe("pick, omit, extend and partial", () => {
  test.each([
    [t.pick(User, ["etag", "userID"]), '{"user_id": 1, "@etag": "e"}', { userID: 1n, etag: "e" }],
    [t.omit(User, ["userID"]), '{"@etag": "e", "role": "admin"}', { etag: "e", role: "admin" }],
    [t.partial(User), "{}", {}],
    [t.partial(User), '{"user_id": 1, "role": "admin"}', { userID: 1n, role: "admin" }],
    [t.partial(t.object({ a: t.nullable(t.lazy(() => t.optional(t.int, 1))) })), "{}", {}],
    [
      t.extend(t.omit(User, ["role"]), {
        grantedAt: t.int,
        etag: t.int,
        userID: t.field("ID", t.int),
      }),
      '{"ID": 1, "@etag": 2, "granted_at": 3}',
      { userID: 1, etag: 2, grantedAt: 3 },
    ],
    [t.pick(Open, ["a"]), '{"a": 1, "c": 2}', { a: 1, other: { c: 2 } }],
    [t.partial(Open), '{"c": 3}', { other: { c: 3 } }],
    [t.omit(Open, ["other"]), '{"a": 1, "b": 2}', { a: 1, b: 2 }],
    [t.pick(t.object({ 1: t.int, b: t.int }), [1]), '{"1": 2}', { 1: 2 }],
  ])("object %# reads and writes", (type, text, data) => expectBothWays(type, text, data));

  test("keep unknownKeys and the fallbacks, and drop the meta", () => {
    const NewUser = t.omit(User, ["userID"]);
    expect(unmarshal('{"@etag": ""}', NewUser)).toEqual({ etag: "", role: "member" });
    expect(() => unmarshal('{"user_id": 1, "@etag": ""}', NewUser)).toThrow(
      'unknown key "user_id"',
    );
    expect(toJSONSchema(NewUser)).not.toHaveProperty("$defs");
  });

  test("leave the object that they start from as it was", () => {
    t.partial(t.extend(Open, { a: t.string }));
    expect(validate('{"a": "", "b": 1}', Open).issues).toMatchObject([{ code: "wrong-type" }]);
  });

  test.each([
    ["found array", () => t.partial(t.array(User))],
    ["found lazy", () => t.partial(t.lazy(() => User))],
    ["found checked", () => t.omit(t.checked(User, z.any()), [])],
    ["found union", () => t.extend(t.union("k", { a: User }), {})],
    ["found instance", () => t.pick(t.instance(class {}, {}), [])],
    ['no property "user_id"', () => t.pick(User, ["user_id"])],
    ['no property "toString"', () => t.omit(User, ["toString"])],
    ["must be an array", () => t.pick(User, { userID: true })],
    ["wire keys must differ", () => t.extend(User, { userId: t.int })],
    ["only one rest", () => t.extend(Open, { more: t.rest(t.int) })],
    ["but not both", () => t.extend(User, { more: t.rest(t.int) })],
  ])("a mistake says %j", (words, make) => {
    expect(make).toThrow(clearTypeError);
    expect(make).toThrow(words);
  });
});

describe("meta", () => {
  const noted = (type) => t.meta(t.meta(type, { title: "inner" }), { description: "outer" });
  const Cell = t.object({ v: t.int });
  const shared = { v: 1 };

  test.each([
    ["a field", t.object({ a: noted(t.field("A", t.int)) }), '{"A": 1}', { a: 1 }],
    ["a rest", t.object({ r: noted(t.rest(t.int)) }), '{"x": 1}', { r: { x: 1 } }],
    ["an optional", t.object({ a: noted(t.optional(t.int)) }), "{}", {}],
    ["what is quoted", t.quoted(noted(t.checked(noted(t.int), z.any()))), '"1"', 1],
    ["a variant", t.union("k", { a: noted(Cell) }), '{"k": "a", "v": 1}', { k: "a", v: 1 }],
    [
      "a lazy variant",
      t.union("k", { a: noted(t.lazy(() => noted(Cell))) }),
      '{"k": "a", "v": 1}',
      { k: "a", v: 1 },
    ],
    [
      "a tag",
      t.union("k", { a: t.object({ k: noted(t.literal("a")) }) }),
      '{"k": "a"}',
      { k: "a" },
    ],
    [
      "what a ref holds",
      t.tuple(t.ref(noted(Cell)), t.ref(Cell)),
      '[[1, {"v": 1}], 1]',
      [shared, shared],
    ],
    ["a choice", t.anyOf(noted(t.anyOf(t.object({}), t.int)), noted(Cell)), '{"v": 1}', { v: 1 }],
  ])("stands for %s", (_name, type, text, data) => expectBothWays(type, text, data));

  test("changes no error of an anyOf", () => {
    const typeWith = (wrap) =>
      t.anyOf(
        wrap(t.object({ v: t.int, tag: wrap(t.literal(1)) })),
        wrap(t.object({ v: t.string, tag: wrap(t.literal(2)) })),
        wrap(t.literal("a")),
        wrap(t.literal("b")),
      );
    for (const text of ['{"v": 1, "tag": 2}', '"c"']) {
      expect(validate(text, typeWith(noted))).toEqual(
        validate(
          text,
          typeWith((type) => type),
        ),
      );
    }
  });

  test.each([
    undefined,
    { id: "" },
    { id: 1 },
    { title: null },
    { examples: 1 },
    { deprecated: 1 },
  ])("refuses the notes %j", (notes) => expect(() => t.meta(t.int, notes)).toThrow(clearTypeError));
});

describe("a union with a fallback", () => {
  const variants = { joined: t.object({ id: t.int }) };
  const Event = t.union("type", variants, { wireKey: "@type", fallback: "unknown" });
  const NEW = '{"z": 1.50, "@type": "left", "id": 9007199254740993}';

  test.each(Object.entries(readers))(
    "keeps an unknown variant whole, by %s",
    async (_way, read) => {
      const text = `[{"@type": "joined", "id": 1}, ${NEW}, {"@type": "unknown"}]`;
      const events = await read(text, t.array(Event));
      const kept = { type: "unknown", value: expect.any(JSONValue) };
      expect(events).toEqual([{ type: "joined", id: 1 }, kept, kept]);
      expect(marshal(events, t.array(Event))).toBe(text);
    },
  );

  test("writes it back, in both layouts", () => {
    const Log = t.object({ events: t.array(Event) });
    const text = `{"events": [${NEW}]}`;
    const log = unmarshal(text, Log);
    for (const options of [undefined, { pretty: false }]) {
      expect(marshal(log, Log, options)).toBe(options ? text.replaceAll(" ", "") : text);
    }
  });

  test("gives the tree's own node", () => {
    const tree = parseJSON(`[${NEW}]`);
    expect(tree.as(t.array(Event))[0].value).toBe(tree.get(0));
  });

  test("goes by the last of two tags", () => {
    const text = '{"@type": "left", "@type": "joined", "id": 1}';
    expect(unmarshal(text, Event, { duplicateKeys: "last" })).toEqual({ type: "joined", id: 1 });
  });

  test("is a choice of an anyOf", () => {
    const type = t.anyOf(t.object({ id: t.bigint }), Event);
    expect(marshal(unmarshal(NEW, type), type)).toBe(NEW);
  });

  test.each([
    ['{"@type": "joined", "id": "1"}', "wrong-type", ["id"]],
    ['{"@type": "joined"}', "missing-key", []],
    ['{"@type": 1}', "wrong-type", ["@type"]],
    ['{"id": 1}', "missing-key", []],
    ["[]", "wrong-type", []],
  ])("still refuses %s", (text, code, path) => {
    expect(() => unmarshal(text, Event)).toThrow(errorWith({ code, path }));
  });

  test.each([
    [{ type: "left" }, "invalid-value"],
    [{ type: "unknown" }, "wrong-type"],
    [{ type: "unknown", value: { "@type": "left" } }, "wrong-type"],
    [{ type: "unknown", value: parseJSON("[]") }, "invalid-value"],
    [{ type: "unknown", value: parseJSON("{}") }, "invalid-value"],
    [{ type: "unknown", value: parseJSON('{"@type": "joined"}') }, "invalid-value"],
  ])("does not write what it could not read back: %j", (data, code) => {
    expect(() => toValue(data, Event)).toThrow(errorWith({ code }));
  });

  test.each([
    ["type", "joined"],
    ["type", 1],
    ["value", "unknown"],
  ])("refuses the tag key %j with the fallback %j", (tagKey, fallback) => {
    expect(() => t.union(tagKey, variants, { fallback })).toThrow(clearTypeError);
  });
});

describe("dateTime", () => {
  test("keeps every digit and the offset", () => {
    const at = "2024-02-29T12:00:00.123456789+05:30";
    return expectBothWays(t.object({ at: t.dateTime }), `{"at": "${at}"}`, { at });
  });

  test.each(["2023-02-29T12:00:00Z", "2024-02-29T12:00:00", "2024-02-29", "2016-12-31T23:59:60Z"])(
    "refuses %s in both directions",
    (at) => {
      const error = errorWith({ code: "invalid-value" });
      expect(() => unmarshal(`"${at}"`, t.dateTime)).toThrow(error);
      expect(() => marshal(at, t.dateTime)).toThrow(error);
    },
  );
});

describe("quoted(boolean)", () => {
  const Flags = t.array(t.quoted(t.boolean));

  test("reads both forms, and writes strings", () =>
    expectBothWays(
      Flags,
      '["true", "false", true, false]',
      [true, false, true, false],
      '["true", "false", "true", "false"]',
    ));

  test.each([
    ['["True"]', "invalid-value"],
    ['[""]', "invalid-value"],
    ["[1]", "wrong-type"],
  ])("refuses %s", (text, code) => {
    expect(() => unmarshal(text, Flags)).toThrow(errorWith({ code, path: [0] }));
  });

  test("writes no string", () => {
    expect(() => marshal(["true"], Flags)).toThrow(errorWith({ code: "wrong-type" }));
  });

  test("is named where a boolean is given as a string", () => {
    expect(() => unmarshal('"true"', t.boolean)).toThrow("use quoted");
  });
});

describe("a removed field does not pass through the rest", () => {
  const Account = t.object(
    { name: t.string, passwordHash: t.string, other: t.rest(t.string) },
    { rename: "snake_case" },
  );
  const Public = t.omit(Account, ["passwordHash"]);

  test.each([
    ["omit", Public],
    ["pick", t.pick(Account, ["name"])],
    ["partial, after omit", t.partial(Public)],
    ["extend, after omit", t.extend(Public, { age: t.optional(t.int) })],
  ])("of %s", async (_name, type) => {
    const data = { name: "Ada", other: { x: "1" } };
    const written = '{"name": "Ada", "x": "1"}';
    await expectBothWays(type, '{"password_hash": 0, "name": "Ada", "x": "1"}', data, written);
    const smuggling = { name: "Ada", other: { password_hash: "secret", x: "1" } };
    for (const options of [undefined, { keyOrder: "sorted" }]) {
      expect(marshal(smuggling, type, options)).toBe(written);
    }
  });

  test("of a variant", () => {
    const type = t.union("kind", { user: Public });
    const text = '{"kind": "user", "name": "", "password_hash": "secret"}';
    expect(unmarshal(text, type)).toEqual({ kind: "user", name: "", other: {} });
  });

  test("but may be declared again", () => {
    const data = { name: "", passwordHash: 1, other: {} };
    const type = t.extend(Public, { passwordHash: t.int });
    return expectBothWays(type, '{"name": "", "password_hash": 1}', data);
  });
});

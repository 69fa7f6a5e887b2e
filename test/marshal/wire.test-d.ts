import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Decimal } from "decimal.js";
import { expectTypeOf } from "vitest";
import { z } from "zod";
import type { JSONValue } from "../../src/index";
import {
  drafts,
  marshal,
  t,
  type Descriptor,
  type Draft,
  type Infer,
  type InferWire,
} from "../../src/marshal/index";

type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `wire<T>()(type)` compiles only if that is exactly its wire form, as one object and no intersection. */
declare function wire<T>(): <D extends Descriptor>(
  type: D,
  ...same: Same<InferWire<D>, T> extends true ? [] : [found: InferWire<D>]
) => void;
declare function data<T>(): <D extends Descriptor>(
  type: D,
  ...same: Same<Infer<D>, T> extends true ? [] : [found: Infer<D>]
) => void;

// @ts-expect-error The comparison can fail.
wire<string>()(t.int);
// @ts-expect-error An intersection is not the same.
data<{ a: number } & { b: number }>()(t.object({ a: t.int, b: t.int }));

wire<[boolean, string, number, number, number, number]>()(
  t.tuple(t.boolean, t.string, t.uint8, t.float, t.decimal, t.fixed(2)),
);
wire<string>()(t.anyOf(t.date, t.looseDate, t.dateTime, t.dateOnly, t.bytes, t.base64url));
wire<number | bigint>()(t.int64);
wire<string | number | bigint>()(t.quoted(t.int64));
wire<string | number>()(t.quoted(t.int));
wire<boolean | "true" | "false">()(t.quoted(t.boolean));
data<[boolean, string]>()(t.tuple(t.quoted(t.boolean), t.dateTime));
wire<["a" | "b", 1, null]>()(t.tuple(t.enum(["a", "b"]), t.literal(1), t.literal(null)));
wire<(string | null)[]>()(t.set(t.optional(t.nullable(t.date))));
wire<[number, string][]>()(t.map(t.int, t.date));
wire<Record<string, string>>()(t.record(t.lazy(() => t.checked(t.date, z.date()))));
wire<[number, string] | number | null>()(t.ref(t.date));
wire<string>()(t.custom(t.string, { encode: (url: URL) => url.href, decode: (s) => new URL(s) }));
wire<number | undefined>()(t.optional(t.int, 1));
wire<{ any: NonNullable<unknown> | null }>()(t.object({ any: t.json }));

wire<Record<never, never>>()(t.object({}));

const names = { userIDs: t.int, parseURLPath: t.int, line1: t.int, _id: t.int, a_b2C: t.int };
type Numbers<Key extends string> = { [K in Key]: number };
wire<Numbers<"user_ids" | "parse_url_path" | "line1" | "_id" | "a_b2_c">>()(
  t.object(names, { rename: "snake_case" }),
);
wire<Numbers<"user-ids" | "parse-url-path" | "line1" | "_id" | "a-b2-c">>()(
  t.object(names, { rename: "kebab-case", unknownKeys: "error" }),
);
wire<Numbers<"UserIds" | "ParseUrlPath" | "Line1" | "_id" | "AB2C">>()(
  t.object(names, { rename: "PascalCase" }),
);
wire<Numbers<"USER_IDS" | "PARSE_URL_PATH" | "LINE1" | "_ID" | "A_B2_C">>()(
  t.object(names, { rename: "SCREAMING_SNAKE_CASE" }),
);
wire<{ [key: string]: string | number; ID: number }>()(
  t.object({ id: t.field("ID", t.int), name: t.string }, { rename: (name) => name.trim() }),
);

const User = t.meta(
  t.object(
    {
      userID: t.int64,
      name: t.string,
      role: t.optional(t.enum(["member", "admin"]), "member"),
      etag: t.field("@etag", t.optional(t.string)),
    },
    { rename: "snake_case" },
  ),
  { id: "User", examples: [{ userID: 1n, name: "Ada", role: "admin" }] },
);
type Role = "member" | "admin";
type UserWire = {
  user_id: number | bigint;
  name: string;
  role?: Role | undefined;
  "@etag"?: string | undefined;
};
wire<UserWire>()(User);
data<{ userID: bigint; name: string; role: Role; etag?: string }>()(User);
expectTypeOf<StandardSchemaV1.InferInput<typeof User>>().toEqualTypeOf<UserWire>();

const NewUser = t.omit(User, ["userID"]);
data<{ name: string; role: Role; etag?: string }>()(NewUser);
data<{ name?: string; role?: Role; etag?: string }>()(t.partial(NewUser));
wire<{ name?: string | undefined; role?: Role | undefined; "@etag"?: string | undefined }>()(
  t.partial(NewUser),
);
const Admin = t.extend(t.pick(User, ["userID", "etag"]), { grantedAt: t.dateTime, etag: t.date });
data<{ userID: bigint; etag: Date; grantedAt: string }>()(Admin);
wire<{ user_id: number | bigint; "@etag": string; granted_at: string }>()(Admin);
wire<{ E: number }>()(t.extend(t.pick(User, ["etag"]), { etag: t.field("E", t.int) }));

const Open = t.object({ id: t.int, price: t.fixed(2), other: t.rest(t.boolean) });
wire<{ [key: string]: number | boolean; id: number; price: number }>()(Open);
data<{ price: Decimal; other: Record<string, boolean> }>()(t.pick(Open, ["price"]));
data<{ id?: number; other: Record<string, boolean> }>()(t.partial(t.omit(Open, ["price"])));
wire<{ id: number; price: number }>()(t.omit(Open, ["other"]));

const Event = t.union("type", { joined: t.pick(User, ["userID"]) }, { fallback: "unknown" });
data<{ type: "joined"; userID: bigint } | { type: "unknown"; value: JSONValue }>()(Event);
wire<{ type: "joined"; user_id: number | bigint } | { [key: string]: unknown; type: string }>()(
  Event,
);
export function summarize(event: Infer<typeof Event>): bigint | JSONValue {
  switch (event.type) {
    case "joined":
      return event.userID;
    case "unknown":
      return event.value;
  }
}
wire<{ "@type": "a" } | { "@type": "b"; n: number }>()(
  t.union(
    "type",
    { a: t.object({ type: t.literal("a") }), b: t.object({ n: t.int }) },
    { wireKey: "@type" },
  ),
);
export const open: InferWire<typeof Tagged> = { kind: "a", id: 1, price: 2, more: true };
export const Tagged = t.union("kind", { a: Open });

class Point {
  xPos = 0;
  label?: string;
}
wire<{ xPos: number }>()(t.instance(Point, { xPos: t.int }));
wire<{ x_pos: number; L?: string | undefined }>()(
  t.instance(
    Point,
    { xPos: t.int, label: t.field("L", t.optional(t.string)) },
    { rename: "snake_case" },
  ),
);
// @ts-expect-error The class has no such field.
t.instance(Point, { xPos: t.int, y: t.int });

interface Tree {
  bornOn: Date;
  children: Tree[];
}
interface TreeWire {
  bornOn: string;
  children: TreeWire[];
}
const Tree: Descriptor<Tree, TreeWire> = t.object({
  bornOn: t.date,
  children: t.array(t.lazy(() => Tree)),
});
wire<TreeWire[]>()(t.array(Tree));
data<{ bornOn: Date }>()(t.omit(Tree, ["children"]));
data<{ bornOn?: Date; n?: number }>()(t.partial(t.extend(t.pick(Tree, ["bornOn"]), { n: t.int })));
wire<unknown>()(t.partial(Tree));
marshal({}, t.partial(User));

// @ts-expect-error The wire form of a date is a string.
export const Wrong: Descriptor<Date, Date> = t.date;
export const Right: Descriptor<Date, string> = t.date;
// @ts-expect-error There is no such property.
t.pick(User, ["user_id"]);
// @ts-expect-error There is no such property.
t.omit(NewUser, ["userID"]);
// @ts-expect-error A string is no object.
t.partial(t.string);
// @ts-expect-error An array is no object.
t.partial(t.array(User));
// @ts-expect-error A record is no object.
t.extend(t.record(t.int), {});
// @ts-expect-error A union is no object.
t.pick(Event, ["type"]);
// @ts-expect-error A nullable is no object.
t.partial(t.nullable(User));
// @ts-expect-error An instance is no object.
t.partial(t.instance(Point, { xPos: t.int }));
// @ts-expect-error An example is a JavaScript value.
t.meta(t.date, { examples: ["2024-02-29T12:00:00Z"] });

const variants = { a: t.object({}) };
export const Annotated: Descriptor<{ k: "a" } | { k: "b"; value: JSONValue }> = t.union(
  "k",
  variants,
);
export let narrowed = t.object({ a: t.int });
narrowed = t.checked(narrowed, z.any());

// One descriptor stands for another only if its wire form fits too.
export let id = t.int;
id = t.uint8;
// @ts-expect-error The wire form may be a string.
id = t.quoted(t.int);
// @ts-expect-error The wire form is unknown.
id = t.int as Descriptor<number>;
// @ts-expect-error The data may be null.
id = t.nullable(t.int);
// @ts-expect-error The member may be absent on the wire.
narrowed = t.object({ a: t.optional(t.int, 1) });
// @ts-expect-error The wire key is another.
[t.field("a", t.date)].push(t.field("b", t.date));
// @ts-expect-error The wire keys are in snake case.
export const Misstated: Descriptor<Tree, TreeWire> = t.object(
  { bornOn: t.date, children: t.array(Tree) },
  { rename: "snake_case" },
);

// An annotation without the wire form takes any.
const millis = t.custom(t.int, { encode: (date: Date) => +date, decode: (time) => new Date(time) });
export const versions: Descriptor<{ bornOn: Date }>[] = [
  t.object({ bornOn: t.date }),
  t.object({ bornOn: t.date }, { rename: "snake_case" }),
  t.object({ bornOn: t.field("born", millis) }),
];

// A generic wrapper keeps the types of what it is given.
const page = <D extends Descriptor>(item: D) => t.object({ items: t.array(item) });
marshal({ items: ["a"] }, page(t.string));
// @ts-expect-error The items are strings.
marshal({ items: [42] }, page(t.string));
wire<{ items: string[] }>()(page(t.date));

const wrapped = <D extends Descriptor>(item: D) =>
  t.object({
    bare: item,
    optional: t.optional(item),
    nullable: t.nullable(item),
    record: t.record(item),
    set: t.set(item),
    map: t.map(item, item),
    tuple: t.tuple(item, t.int),
    anyOf: t.anyOf(item, t.int),
    union: t.union("k", { a: t.object({ item }) }),
    ref: t.ref(item),
    lazy: t.lazy(() => item),
    checked: t.checked(item, z.any()),
    meta: t.meta(item, {}),
    custom: t.custom(item, {
      encode: ([only]: [Infer<D>]) => only,
      decode: (only): [Infer<D>] => [only],
    }),
  });
data<{
  bare: Date;
  optional?: Date;
  nullable: Date | null;
  record: Record<string, Date>;
  set: Set<Date>;
  map: Map<Date, Date>;
  tuple: [Date, number];
  anyOf: Date | number;
  union: { k: "a"; item: Date };
  ref: Date | null;
  lazy: Date;
  checked: Date;
  meta: Date;
  custom: [Date];
}>()(wrapped(t.date));
wire<{
  bare: string;
  optional?: string | undefined;
  nullable: string | null;
  record: Record<string, string>;
  set: string[];
  map: [string, string][];
  tuple: [string, number];
  anyOf: string | number;
  union: { k: "a"; item: string };
  ref: [number, string] | number | null;
  lazy: string;
  checked: string;
  meta: string;
  custom: string;
}>()(wrapped(t.date));

const placed = <D extends Descriptor>(item: D) =>
  t.object({ first: t.field("1st", item), others: t.rest(item) });
data<{ first: Date; others: Record<string, Date> }>()(placed(t.date));
wire<{ [key: string]: string; "1st": string }>()(placed(t.date));

const orElse = <D extends Descriptor>(item: D, fallback: Infer<D>) => t.optional(item, fallback);
data<Date>()(orElse(t.date, new Date()));
const inQuotes = <D extends Descriptor<number | bigint>>(item: D) => t.quoted(item);
data<bigint>()(inQuotes(t.int64));
wire<string | number>()(inQuotes(t.int));
const changes = <D extends Descriptor>(item: D) => t.partial(t.extend(page(item), { last: item }));
data<{ items?: Date[]; last?: Date }>()(changes(t.date));
export const listOf = <T>(item: Descriptor<T>): Descriptor<{ items: T[] }> =>
  t.object({ items: t.array(item) });
export const stated = <D extends Descriptor>(item: D): Descriptor<Infer<D>[]> => t.array(item);

export function asStandard<T, Wire>(type: Descriptor<T, Wire>): StandardSchemaV1<Wire, T> {
  return type;
}

const Answer = t.object({
  title: t.string,
  steps: t.array(t.object({ at: t.date, tags: t.set(t.string), pair: t.tuple(t.int, t.decimal) })),
});
expectTypeOf<Draft<Infer<typeof Answer>>>().toEqualTypeOf<{
  title?: string;
  steps?: { at?: Date; tags?: Set<string>; pair?: [number, Decimal] }[];
}>();
export async function render(): Promise<void> {
  for await (const { value, isComplete } of drafts([""], Answer, { extract: true, maxLength: 9 })) {
    if (isComplete) expectTypeOf(value).toEqualTypeOf<Infer<typeof Answer>>();
    else expectTypeOf(value.title).toEqualTypeOf<string | undefined>();
  }
  for await (const { value } of drafts([""], t.tuple(Event, Tree))) {
    if (value[0].type === "joined")
      expectTypeOf(value[0].userID).toEqualTypeOf<bigint | undefined>();
  }
}

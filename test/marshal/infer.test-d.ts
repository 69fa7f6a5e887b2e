import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
import type { Decimal } from "decimal.js";
import { expectTypeOf } from "vitest";
import { z } from "zod";
import { opt, parseJSON, type JSONValue } from "../../src/index";
import {
  load,
  marshal,
  store,
  t,
  toValue,
  unmarshal,
  validate,
  type Descriptor,
  type Infer,
  type Issue,
} from "../../src/marshal/index";

/** What a descriptor reads, to be compared with the type that is expected. */
const inferred = <D extends Descriptor>(type: D) => expectTypeOf(unmarshal("", type) as Infer<D>);

inferred(t.tuple(t.boolean, t.string, t.uint8, t.int64, t.float)).toEqualTypeOf<
  [boolean, string, number, bigint, number]
>();
inferred(t.tuple(t.decimal, t.date, t.bytes, t.json)).toEqualTypeOf<
  [Decimal, Date, Uint8Array, JSONValue]
>();
inferred(t.literal("a")).toEqualTypeOf<"a">();
inferred(t.enum(["red", "green"])).toEqualTypeOf<"red" | "green">();
inferred(t.array(t.nullable(t.int))).toEqualTypeOf<(number | null)[]>();
inferred(t.set(t.string)).toEqualTypeOf<Set<string>>();
inferred(t.map(t.int, t.date)).toEqualTypeOf<Map<number, Date>>();
inferred(t.record(t.int)).toEqualTypeOf<Record<string, number>>();
inferred(t.ref(t.array(t.int))).toEqualTypeOf<number[] | null>();
inferred(
  t.custom(t.string, { encode: (url: URL) => url.href, decode: (href) => new URL(href) }),
).toEqualTypeOf<URL>();
inferred(
  t.custom(t.string, { decode: (href) => new URL(href), encode: (url) => url.href }),
).toEqualTypeOf<URL>();

const User = t.object({
  id: t.int,
  nick: t.optional(t.string),
  tags: t.optional(t.array(t.string), []),
  boss: t.nullable(t.optional(t.int)),
});
inferred(User).toEqualTypeOf<{ id: number; nick?: string; tags: string[]; boss?: number | null }>();

const Shape = t.union("kind", { circle: t.object({ radius: t.float }), dot: t.object({}) });
inferred(Shape).toEqualTypeOf<{ kind: "circle"; radius: number } | { kind: "dot" }>();

class Point {
  x = 0;
  label?: string;
  protected scale = 1;
}
const PointType = t.instance(Point, { x: t.float, label: t.optional(t.string) });
inferred(PointType).toEqualTypeOf<Point>();
inferred(t.union("kind", { point: PointType })).toExtend<Point & { kind: "point" }>();

interface Tree {
  children: Tree[];
  parent: Tree | null;
}
const Tree: Descriptor<Tree> = t.object({
  children: t.array(t.lazy(() => Tree)),
  parent: t.ref(t.lazy(() => Tree)),
});
inferred(Tree).toEqualTypeOf<Tree>();

type Nested = Nested[];
const Nested: Descriptor<Nested> = t.array(t.lazy(() => Nested));

expectTypeOf(load("", Shape)).toEqualTypeOf<Promise<Infer<typeof Shape>>>();
marshal([[], [[]]], Nested);
marshal({ children: [], parent: null }, Tree);
marshal({ kind: "circle", radius: 1 }, Shape);
marshal(new Point(), PointType);
marshal([1, "a"], t.tuple(t.int, t.string));
marshal({ id: 1, tags: ["a"] } as const, User);
marshal(new Map() as ReadonlyMap<number, Decimal>, t.map(t.int, t.decimal));
export const save = <T>(data: T, type: Descriptor<T>): string => marshal(data, type);

// @ts-expect-error A field has the wrong type.
marshal({ id: "1", tags: [] }, User);
// @ts-expect-error A fallback makes its field required.
marshal({ id: 1 }, User);
// @ts-expect-error The data does not widen the descriptor.
marshal(null, t.int);
// @ts-expect-error That is not one of the names.
store(() => {}, "blue", t.enum(["red"]));
// @ts-expect-error The fields are those of another variant.
marshal({ kind: "circle" }, Shape);
// @ts-expect-error The tuple is too short.
marshal([1], t.tuple(t.int, t.int));
// @ts-expect-error An int64 is a bigint.
marshal(1, t.int64);
// @ts-expect-error The fallback does not fit.
t.optional(t.int, "none");
// @ts-expect-error The class has another type there.
t.instance(Point, { x: t.string });
// @ts-expect-error The class has no such field.
t.instance(Point, { y: t.float });
// @ts-expect-error A variant is an object.
t.union("kind", { a: t.int });
// @ts-expect-error The annotation promises a field that is not declared.
export const Wrong: Descriptor<Tree> = t.object({ parent: t.ref(Tree) });
// @ts-expect-error Not everything with a fromJSON is a descriptor.
t.array({ fromJSON: () => 1 });

const Payment = t.object(
  {
    paymentId: t.quoted(t.int64),
    amount: t.checked(t.quoted(t.fixed(2)), z.any()),
    dueOn: t.optional(t.dateOnly),
    etag: t.field("@etag", t.string),
    note: t.field("@note", t.optional(t.string)),
    other: t.rest(t.json),
  },
  { rename: "snake_case" },
);
type Payment = Infer<typeof Payment>;
inferred(Payment).toEqualTypeOf<{
  paymentId: bigint;
  amount: Decimal;
  dueOn?: string;
  etag: string;
  note?: string;
  other: Record<string, JSONValue>;
}>();
inferred(t.tuple(t.looseDate, t.base64url, t.quoted(t.float))).toEqualTypeOf<
  [Date, Uint8Array, number]
>();
inferred(t.checked(t.string, z.string().transform(Number))).toEqualTypeOf<string>();
inferred(t.anyOf(t.int, t.literal("a"), t.object({ v: t.literal(1) }))).toEqualTypeOf<
  number | "a" | { v: 1 }
>();
inferred(t.union("aB", { x: t.object({}) }, { wireKey: "a_b" })).toEqualTypeOf<{ aB: "x" }>();
inferred(
  t.instance(Point, { x: t.field("X", t.float) }, { rename: String }),
).toEqualTypeOf<Point>();

const result = validate("", Payment, { maxIssues: 1, strictParsing: true });
if (result.ok) expectTypeOf(result.value).toEqualTypeOf<Payment>();
else expectTypeOf(result.issues).toEqualTypeOf<Issue[]>();
expectTypeOf(toValue([1], t.array(t.int))).toEqualTypeOf<JSONValue>();
expectTypeOf(Payment).toExtend<StandardSchemaV1<unknown, Payment> & StandardJSONSchemaV1>();
expectTypeOf<StandardSchemaV1.InferOutput<typeof Payment>>().toEqualTypeOf<Payment>();

// @ts-expect-error Only a number can be quoted.
t.quoted(t.string);
// @ts-expect-error There is no such convention.
t.object({}, { rename: "camelCase" });
// @ts-expect-error A function is no Standard Schema.
t.checked(t.int, () => true);
// @ts-expect-error The data has no such choice.
marshal(true, t.anyOf(t.int, t.string));
// @ts-expect-error The data does not fit.
toValue("1", t.quoted(t.int));
// @ts-expect-error Parsed data goes to ~standard.
validate({ id: 1 }, User);
// @ts-expect-error It reads a bigint.
export const Id: Descriptor<number> = t.quoted(t.int64);
// @ts-expect-error It may read a string.
export const Count: Descriptor<number> = t.anyOf(t.int, t.string);
// @ts-expect-error It reads a string, not a Date.
export const Day: Descriptor<Date> = t.dateOnly;

const value = parseJSON("{}");
const chain = opt(value);
expectTypeOf(value.as(User)).toEqualTypeOf<Infer<typeof User>>();
expectTypeOf(value.as(z.string().transform(Number))).toEqualTypeOf<number>();
expectTypeOf(chain.name.length.call()).toEqualTypeOf<JSONValue | undefined>();
expectTypeOf(chain.length(t.int)).toEqualTypeOf<number>();
expectTypeOf(chain.name(t.string, "none")).toEqualTypeOf<string>();
expectTypeOf(chain.call(t.int, null)).toEqualTypeOf<number | null>();
expectTypeOf(chain.name(z.boolean())).toEqualTypeOf<boolean>();
expectTypeOf(chain.str?.list?.[2]?.(t.date)).exclude<undefined>().toEqualTypeOf<Date>();
expectTypeOf(chain.then).toEqualTypeOf<undefined>();
// @ts-expect-error A chain ends with a type, not with its name.
chain.name("string");

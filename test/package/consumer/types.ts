import {
  JSONKindException,
  JSONType,
  opt,
  parseJSON,
  type JSONValue,
  type ParseOptions,
} from "std-json";
import { t, unmarshal, type Descriptor, type Infer } from "std-json/marshal";
import { parse, type Data } from "std-json/native";
import { JSONLexer, JSONReader, tokens, values, writeJSONAsync } from "std-json/stream";

const options: ParseOptions = { strictParsing: true };
export const Order = t.object({ id: t.int64 });
const order: Infer<typeof Order> = unmarshal('{"id": 7}', Order, options);
const [first]: Iterable<JSONValue> = values("[7]", { select: "$[0]" });
const data: Data = parse("7");

const value = parseJSON('[{"id": 7}]');

/** A library's declarations must be able to spell these types, though we export no name for some. */
export const inferred = {
  value,
  location: value.location,
  variant: value.variant,
  issues: new JSONKindException("invalid-value", "").issues,
  tokens: tokens("7"),
  lexer: new JSONLexer("7"),
  reader: new JSONReader("[]"),
  union: t.union("kind", { order: Order }, { fallback: "other" }),
  renamed: t.object(
    { orderID: t.json, etag: t.field("@etag", t.string), other: t.rest(t.int) },
    { rename: "snake_case" },
  ),
  composed: t.partial(t.extend(t.meta(Order, { id: "Order" }), { at: t.dateTime })),
  instance: t.instance(Error, { message: t.string }),
  snakeCase: <F extends Record<string, Descriptor>>(fields: F) =>
    t.object(fields, { rename: "snake_case" }),
  field: t.field("@etag", t.string),
  list: <T extends object>(item: Descriptor<T>) => t.object({ items: t.array(item) }),
  page: <D extends Descriptor>(item: D) =>
    t.object({ items: t.array(item), next: t.optional(item) }),
  envelope: <D extends Descriptor>(body: D) =>
    t.object({ theBody: body }, { rename: "snake_case" }),
};

/** The declaration of a generic function spells out the types that it has not yet resolved. */
export const tagged = <D extends Descriptor>(item: D) => t.union("k", { a: t.object({ item }) });

export const chain: ReturnType<typeof opt> = opt(value)[0].id;

/** The DOM's `CompressionStream` takes no view of shared memory. */
type CompressionWritable = {
  getWriter(): {
    closed: Promise<void>;
    write(chunk?: ArrayBufferView<ArrayBuffer> | ArrayBuffer): Promise<void>;
    releaseLock(): void;
  };
};
export const compress = (sink: CompressionWritable): Promise<void> => writeJSONAsync(sink, data);

function misuse(): unknown {
  // @ts-expect-error An integer is a bigint.
  const id: number = parseJSON("1").integer;
  // @ts-expect-error The internals are not declared.
  return [id, parseJSON("1").slot, new JSONReader("1").scanner];
}

export const summary = [order.id, first.type === JSONType.integer, data, typeof misuse].join();

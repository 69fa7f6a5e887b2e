// An ES module that uses a CommonJS library, which has std-json's other declarations.
import type { JSONValue } from "std-json";
import { t, type InferWire } from "std-json/marshal";
import type { JSONLexer, JSONReader } from "std-json/stream";
import { inferred, Order } from "./types.cjs";

const value: JSONValue = inferred.value;
const cursors: [JSONLexer, JSONReader] = [inferred.lexer, inferred.reader];
export const Renamed = inferred.snakeCase({ orderID: inferred.envelope(t.date) });
export const wire: InferWire<typeof Renamed> = { order_id: { the_body: "" } };
export const Page = inferred.page(t.date);
export const page: InferWire<typeof Page> = { items: [""] };
// @ts-expect-error The items are strings on the wire.
export const wrongPage: InferWire<typeof Page> = { items: [42] };

export const summary = [value.as(t.array(Order))[0].id, ...cursors.map((c) => c.next())].join();

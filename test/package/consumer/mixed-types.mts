// An ES module that uses a CommonJS library, which has std-json's other declarations.
import type { JSONValue } from "std-json";
import { t } from "std-json/marshal";
import type { JSONLexer, JSONReader } from "std-json/stream";
import { inferred, Order } from "./types.cjs";

const value: JSONValue = inferred.value;
const cursors: [JSONLexer, JSONReader] = [inferred.lexer, inferred.reader];

export const summary = [value.as(t.array(Order))[0].id, ...cursors.map((c) => c.next())].join();

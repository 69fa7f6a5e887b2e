// The value tree, its parser and writer, and the exceptions of all entry points.

export {
  ConvException,
  JSONException,
  JSONKindException,
  JSONParseException,
} from "./errors/exceptions";
export type { ErrorCode } from "./errors/exceptions";
export type { JSONLocation, Path } from "./errors/place";
export { JSONOptions } from "./parse/parse-options";
export type { JSONInput } from "./input/chunks";
export type { ParseOptions } from "./parse/parse-options";
export { JSONFloatLiteral } from "./number/numeral";
export { JSON_TYPE, JSONType } from "./node/json-type";
export { JSONValue, type Variant } from "./value/json-value";
export { opt } from "./value/opt";
export { parseJSON } from "./value/parse-json";
export type { WriteOptions } from "./write/write-options";
export { toChars, toJSON, writeJSON } from "./write/to-json";

export { configure } from "./runtime/settings";
/**
 * The class of every `Decimal` that the library makes: a clone of decimal.js's own, whose arithmetic
 * keeps 100 significant digits. `Decimal.set` changes it; settings on decimal.js itself do not.
 */
export { Decimal } from "./number/decimal-clone";

export type { Span } from "./tape/locate";

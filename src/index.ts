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
export { Decimal } from "./number/decimal";

export type { Span } from "./tape/locate";

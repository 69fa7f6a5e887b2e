// The value tree, its parser and writer, and the exceptions of all entry points.

export {
  ConvException,
  JSONException,
  JSONKindException,
  JSONParseException,
} from "./errors/exceptions";
export type { Path } from "./errors/path";
export { JSONOptions } from "./syntax/flags";
export type { JSONInput } from "./syntax/input/chunks";
export type { ParseOptions } from "./syntax/options";
export { JSONFloatLiteral } from "./syntax/special-floats";
export { JSON_TYPE, JSONType } from "./value/json-type";
export { JSONValue } from "./value/json-value";
export { opt } from "./value/opt";
export { parseJSON } from "./value/parse-json";
export type { WriteOptions } from "./write/options";
export { toChars, toJSON, writeJSON } from "./write/to-json";

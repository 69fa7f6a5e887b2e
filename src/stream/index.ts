// The lexer, the pull reader, the formatter, and the reading and writing of documents in parts.

export type { AsyncInput } from "../input/async-chunks";
export { toCharsAsync, writeJSONAsync } from "../write/write-async";
export { minify, pretty, reformat } from "./format/format";
export { JSONLexer } from "./lexer";
export { PartialParser } from "./partial/partial-parser";
export { partials } from "./partial/partials";
export { JSONReader, tokens } from "./reader";
export { parseJSONAsync, values, valuesAsync } from "./values/values";

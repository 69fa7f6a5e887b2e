// The lexer, the pull reader, the formatter, and the reading of inputs larger than memory.

export type { AsyncInput } from "../input/async-chunks";
export { minify, pretty, reformat } from "./format";
export { JSONLexer } from "./lexer";
export { parseJSONAsync } from "./parse-json-async";
export { JSONReader } from "./reader";
export { tokens } from "./tokens";
export { values, valuesAsync } from "./values";

export { toCharsAsync, writeJSONAsync } from "../write/write-async";

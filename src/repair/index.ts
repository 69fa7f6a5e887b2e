// Text that is not quite JSON: every fault with a tree, and JSON5.

export type { Issue } from "../parse/issues";
export { parseJSON5 } from "./parse-json5";
export { repair } from "./repair";

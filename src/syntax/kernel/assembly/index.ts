export { narrowUtf16, narrowUtf8 } from "./narrow";
export { parse } from "./parse";

export { decodeUtf8, measureAscii } from "./decode";
export { narrowUtf16, narrowUtf8 } from "./narrow";
export { parse } from "./parse";
export { rewrite, setLayout } from "./rewrite";

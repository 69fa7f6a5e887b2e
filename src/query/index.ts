// JSONPath, RFC 9535.

export { query, queryPaths } from "./query";

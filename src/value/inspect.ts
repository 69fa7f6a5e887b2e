import { toChars } from "../write/to-json";

/** What `console.log` shows: the JSON, cut after the writer's first chunk. It never throws. */
export function inspectNode(node: unknown): string {
  try {
    const options = {
      keyOrder: "source",
      doNotEscapeSlashes: true,
      specialFloatLiterals: true,
    } as const;
    const [first, second] = toChars(node, options);
    return `JSONValue(${first}${second === undefined ? "" : "…"})`;
  } catch (error) {
    return `JSONValue(<${(error as Error).message}>)`;
  }
}

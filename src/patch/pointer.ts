// JSON Pointer, RFC 6901.

import { checkType, wrongArgument } from "../errors/arguments";
import type { Path, Step } from "../errors/place";
import { checkStep, childOf } from "../node/children";
import { checkNode } from "../node/node";
import { Tag } from "../tape/layout";
import type { JSONValue } from "../value/json-value";

/** What a message says was expected in place of a malformed pointer. */
export const A_POINTER = 'a JSON Pointer such as "/a/0", with ~0 for ~ and ~1 for /';

/**
 * The keys and indexes in a JSON Pointer, all as strings. The empty pointer is the root.
 *
 * @throws `TypeError` if it does not start with `/`, or has a `~` that is not `~0` or `~1`.
 * @example
 * parsePointer("/a~1b/0"); // ["a/b", "0"]
 */
export function parsePointer(pointer: string): string[] {
  const tokens = tokensOf(checkType(pointer, "string", "the pointer"));
  if (!tokens) throw wrongArgument("the pointer", A_POINTER, pointer);
  return tokens;
}

/** Like {@link parsePointer}, but gives `undefined` for a malformed one. */
export function tokensOf(pointer: string): string[] | undefined {
  if (pointer === "") return [];
  if (!pointer.startsWith("/")) return undefined;
  const tokens = pointer.slice(1).split("/");
  if (!pointer.includes("~")) return tokens;
  if (/~(?![01])/.test(pointer)) return undefined;
  return tokens.map((token) => token.replaceAll("~1", "/").replaceAll("~0", "~"));
}

/**
 * A path, such as an exception's, as a JSON Pointer.
 *
 * @throws `TypeError` for a step that is neither a string nor an integer.
 * @example
 * formatPointer(["a/b", 0]); // "/a~1b/0"
 */
export function formatPointer(path: Path): string {
  if (!Array.isArray(path)) throw wrongArgument("the path", "an array of keys and indexes", path);
  return Array.from(path, (step: Step) => pointerStep(checkStep(step))).join("");
}

export function pointerStep(step: Step): string {
  return `/${typeof step === "number" ? step : step.replaceAll("~", "~0").replaceAll("/", "~1")}`;
}

/**
 * The value that a JSON Pointer names, or `undefined` if there is none. As with `find`, it is the
 * tree's own node.
 *
 * @throws `TypeError` for a malformed pointer.
 */
export function atPointer(value: JSONValue, pointer: string): JSONValue | undefined {
  let node: JSONValue | undefined = checkNode(value, "the value");
  for (const token of parsePointer(pointer)) {
    node = childOf<JSONValue>(node, node.tag === Tag.Array ? stepInArray(token, -1) : token);
    if (node === undefined) break;
  }
  return node;
}

/** What a token means in an array: an index, `end` for `-`, or else a key, which no array has. */
export function stepInArray(token: string, end: number): Step {
  if (token === "-") return end;
  return /^(?:0|[1-9]\d*)$/.test(token) ? Number(token) : token;
}

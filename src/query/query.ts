import { checkType } from "../errors/arguments";
import type { Path } from "../errors/place";
import { childOf } from "../node/children";
import { checkNode, type Node } from "../node/node";
import type { JSONValue } from "../value/json-value";
import { parseQuery } from "./parse-query";
import { pathOf, search, type Match } from "./search";
import { Scope, type Segment } from "./segments";

/**
 * The values that a JSONPath query (RFC 9535) selects. As with `get`, they are the tree's own nodes.
 *
 * Numbers compare by their exact decimal value, as in `equals`. Members come in their own order,
 * and a repeated key counts once.
 *
 * The message of a `TypeError` has the position in the query, counted from 0. Filters, parentheses and
 * calls each count as a level of depth.
 *
 * @throws `TypeError` for a malformed query, or one past its limits of depth and length.
 * @throws `JSONException` `too-large` if a segment selects more than 10 million nodes, or a pattern
 * is past its limits; `cycle` if `..` meets a container inside itself.
 * @example
 * query(orders, "$.items[?@.id == 9007199254740993 && @.price > 19.90].name");
 */
export function query(value: JSONValue, path: string): JSONValue[] {
  const nodes: JSONValue[] = [];
  const scope = new Scope(checkNode(value, "the value"));
  search(segmentsOf(path), value, scope, (match) => nodes.push(ownNodeOf(match) as JSONValue));
  return nodes;
}

/**
 * The way from `value` to each result of {@link query}, in the same order.
 *
 * @throws What {@link query} throws.
 * @example
 * queryPaths(parseJSON('{"a": [5, 6]}'), "$.a[-1]"); // [["a", 1]]
 */
export function queryPaths(value: JSONValue, path: string): Path[] {
  const paths: Path[] = [];
  const scope = new Scope(checkNode(value, "the value"));
  const segments = segmentsOf(path);
  // A pass that keeps nothing comes first, so that too many matches throw before their paths fill the heap.
  search(segments, value, scope, () => {});
  search(segments, value, scope, (match) => paths.push(pathOf(match)));
  return paths;
}

function segmentsOf(path: string): readonly Segment[] {
  return parseQuery(checkType(path, "string", "the query"), "the query").segments;
}

/**
 * The tree's own node for a match. A search reads passing nodes, which the tree does not keep, so
 * this fetches each container on the way from the tree, and remembers it for later matches.
 */
function ownNodeOf(match: Match): Node {
  const { parent } = match;
  if (parent === undefined) return match.node;
  // Most matches share a parent that has been fetched already.
  if (parent.ownNode === undefined) {
    const unfetched: Match[] = [];
    for (let at = parent; at.ownNode === undefined; at = at.parent!) unfetched.push(at);
    for (let at; (at = unfetched.pop());) at.ownNode = childOf(at.parent!.ownNode!, at.step);
  }
  return childOf(parent.ownNode!, match.step)!;
}

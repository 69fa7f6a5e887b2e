import { checkSwitch, checkType } from "../../errors/arguments";
import type { JSONException } from "../../errors/exceptions";
import type { AsyncInput } from "../../input/async-chunks";
import type { JSONInput } from "../../input/chunks";
import { parseInputAsync } from "../../parse/parse-input";
import {
  expandFlags,
  toRules,
  type JSONOptions,
  type ParseOptions,
  type Rules,
} from "../../parse/parse-options";
import { rootOf, type JSONValue } from "../../value/json-value";
import { Machine } from "../engine/machine";
import { Pipeline, produce, produceAsync, type Producer } from "../engine/producer";
import { LineMatches } from "./json-lines";
import { Matches } from "./matches";
import { parseSelection } from "./select";

/** What {@link values} and {@link valuesAsync} yield. */
export interface ValuesOptions extends ParseOptions {
  /**
   * A JSONPath query (RFC 9535), such as `$.items[?@.price > 10].name`. The default is each root.
   * A list of queries gives the matches of all, each once, in the order of the text.
   *
   * Leading segments that are one name, one index from 0, a wildcard or a filter are streamed. The
   * value that they reach is held, and so is the whole root if a filter uses `$`. Each occurrence of
   * a repeated key matches, but a query inside a filter sees only the last.
   */
  select?: string | readonly string[] | undefined;
  /** Reads each line that is not blank as one document. The line is held whole, and a bad one yields nothing. */
  lines?: boolean | undefined;
  /**
   * With `lines`, is told of each bad line, and reading goes on, unless the line is past `maxLength`.
   * The exception's `lineText` is that line. It is not enumerable, so logs leave it out.
   */
  onError?: ((exception: JSONException) => void) | undefined;
}

/**
 * Yields each root of the input, or each match of `select`, and holds as little as that allows.
 * Stopping early closes the source.
 *
 * Unless the reading is strict, a byte order mark or a record separator (U+001E) before a root is
 * skipped: joined files have the first, and the sequences of RFC 7464 the second. After a separator,
 * a root number or literal with no space behind it may have been cut short, and is `unexpected-end`.
 * Without `lines`, a selected member's own `span` has no `key`.
 *
 * @throws What `parseJSON` throws, after the values that come before the fault.
 * @throws `TypeError`, at once, for a wrong option or a malformed query.
 * @example
 * for (const price of values(text, { select: "$.items[*].price" })) total = total.plus(price.decimal);
 */
export function values(
  input: JSONInput,
  options?: ValuesOptions | JSONOptions,
): Iterable<JSONValue> {
  const rules = toRules(options);
  return produce(input, rules, producerOf(expandFlags(options), rules));
}

/**
 * {@link values} for a Node stream, a web stream, a `Response` or a `Blob`.
 *
 * @throws What {@link values} throws, and any error of the source.
 */
export function valuesAsync(
  input: AsyncInput,
  options?: ValuesOptions | JSONOptions,
): AsyncIterable<JSONValue> {
  const rules = toRules(options);
  return produceAsync(input, new Pipeline(rules, producerOf(expandFlags(options), rules)));
}

/**
 * `parseJSON` for a Node stream, a web stream, a `Response` or a `Blob`. It holds the whole document.
 *
 * @throws What `parseJSON` throws, and any error of the source, as a rejection.
 */
export async function parseJSONAsync(
  input: AsyncInput,
  options?: ParseOptions | JSONOptions,
): Promise<JSONValue> {
  return rootOf(await parseInputAsync(input, toRules(options)));
}

function producerOf({ select, lines, onError }: ValuesOptions, rules: Rules): Producer<JSONValue> {
  const selection = parseSelection(select);
  if (onError !== undefined) checkType(onError, "function", "onError");
  if (checkSwitch("lines", lines)) return new LineMatches(rules, selection, { onError });
  if (onError)
    throw new TypeError("onError needs lines: true, since only a line's end shows where to go on");
  return new Matches(new Machine(rules, { multipleValues: true }), selection);
}

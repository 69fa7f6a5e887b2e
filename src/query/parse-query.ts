// Parses the text of a query, and words what is wrong with it.

import { quote } from "../errors/wording";
import { QueryFault, QueryParser, type PatternListener } from "./parser";
import type { Evaluator, Query } from "./segments";
import { adviceFor } from "./slips";

/**
 * `name` is what a message calls the text.
 *
 * @throws `TypeError`
 */
export function parseQuery(text: string, name: string, onPattern?: PatternListener): Query {
  return parseOrExplain((parser) => parser.readWholeQuery(), text, name, onPattern);
}

/** Like {@link parseQuery}, for what would follow the `?` of a filter. */
export function parseFilter(
  text: string,
  name: string,
  onPattern?: PatternListener,
): Evaluator<boolean> {
  return parseOrExplain((parser) => parser.readWholeFilter(), text, name, onPattern);
}

type StartRule<T> = (parser: QueryParser) => T;

function parseOrExplain<T>(
  rule: StartRule<T>,
  text: string,
  name: string,
  onPattern: PatternListener | undefined,
): T {
  const result = tryParse(rule, new QueryParser(text, onPattern));
  if (!(result instanceof QueryFault)) return result;
  const { at, expected } = result;
  const findFault = (other: string): number | undefined => {
    const outcome = tryParse(rule, new QueryParser(other));
    return outcome instanceof QueryFault ? outcome.at : undefined;
  };
  const found = at < text.length ? quote(text.slice(at)) : "the end";
  const note = result.note ?? adviceFor(text, at, findFault);
  const cause = `expected ${expected} at position ${at}, found ${found}${note ? `; ${note}` : ""}`;
  throw new TypeError(`${name} is not valid JSONPath: ${cause}`);
}

function tryParse<T>(rule: StartRule<T>, parser: QueryParser): T | QueryFault {
  try {
    return rule(parser);
  } catch (error) {
    if (error instanceof QueryFault) return error;
    throw error;
  }
}

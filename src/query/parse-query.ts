// Parses the text of a query, and words what is wrong with it.

import { escapeControls, quote } from "../errors/wording";
import { QueryFault, QueryParser } from "./parser";
import type { Evaluator, Query } from "./segments";

/**
 * `name` is what a message calls the text.
 *
 * @throws `TypeError`
 */
export function parseQuery(text: string, name: string): Query {
  return parseOrExplain(text, name, (parser) => parser.readWholeQuery());
}

/** Like {@link parseQuery}, for what would follow the `?` of a filter. */
export function parseFilter(text: string, name: string): Evaluator<boolean> {
  return parseOrExplain(text, name, (parser) => parser.readWholeFilter());
}

type Rule<T> = (parser: QueryParser) => T;

function parseOrExplain<T>(text: string, name: string, rule: Rule<T>): T {
  const result = tryParse(text, rule);
  if (!(result instanceof QueryFault)) return result;
  const { at, expected } = result;
  const found = at < text.length ? quote(text.slice(at)) : "the end";
  const corrected = correct(text, at, rule);
  const note = corrected === undefined ? result.note : `write ${escapeControls(corrected)}`;
  const cause = `expected ${expected} at position ${at}, found ${found}${note ? `; ${note}` : ""}`;
  throw new TypeError(`${name} is not valid JSONPath: ${cause}`);
}

function tryParse<T>(text: string, rule: Rule<T>): T | QueryFault {
  try {
    return rule(new QueryParser(text));
  } catch (error) {
    if (error instanceof QueryFault) return error;
    throw error;
  }
}

/** The usual slips, many of them habits from jq and JavaScript, and what to write for each. */
const SLIPS: readonly (readonly [slip: RegExp, replacement: string])[] = [
  [/^\s+|\s+$/g, ""],
  [/([=!])==/g, "$1="],
  [/(?<![=!<>])=(?![=~])/g, "=="],
  [/\band\b/gi, "&&"],
  [/\bor\b/gi, "||"],
  [/\[\]/g, "[*]"],
  [/(?<!\.)\.\[/g, "["],
  // An index or an unusual name after a dot, and a name in brackets with no quotes.
  [/(?:(\.\.)|\.)(\d+)(?![\w-])/g, "$1[$2]"],
  [/(?:(\.\.)|\.)([\p{L}\w]*[-@$/:#][\p{L}\w@$/:#-]*)/gu, "$1['$2']"],
  [/\[([\p{L}_][\p{L}\w -]*)\]/gu, "['$1']"],
  // A string with no quotes, which is what a shell leaves of one in single quotes.
  [/(?<=[=<>] *)(?!true|false|null)(\p{L}[\p{L}\w-]*)/giu, '"$1"'],
  // A missing `@` or `$`.
  [/(?<=^|[?(!&|\s])\.?(?=\p{L})(?!\w+\()/gu, "@."],
  [/^\.?$|^(?=[.[])/g, "$$"],
  [/^(?=\p{L})/gu, "$$."],
];

/** These keep the search for a correction quick, and the message short. */
const LONGEST_CORRECTED_TEXT = 500;
const MOST_TRIED_CORRECTIONS = 30;

/** Mends slips where the parser stops, until it takes the text. Gives `undefined` if it never does. */
function correct(text: string, faultAt: number, rule: Rule<unknown>): string | undefined {
  if (text.length > LONGEST_CORRECTED_TEXT) return undefined;
  const candidates = mendingsAt(text, faultAt);
  for (let i = 0; i < Math.min(candidates.length, MOST_TRIED_CORRECTIONS); i++) {
    const candidate = candidates[i]!;
    const result = tryParse(candidate, rule);
    if (!(result instanceof QueryFault)) return candidate;
    candidates.push(...mendingsAt(candidate, result.at));
  }
  return undefined;
}

/** The text with one slip mended, for each slip that touches `at`. */
function mendingsAt(text: string, at: number): string[] {
  return SLIPS.flatMap(([slip, replacement]) => {
    const match = [...text.matchAll(slip)].find(
      ({ index, 0: found }) => index <= at && at <= index + found.length,
    );
    if (!match) return [];
    // A sticky copy replaces only that match, and still sees the text around it.
    const onlyThere = new RegExp(slip, slip.flags.replace("g", "y"));
    onlyThere.lastIndex = match.index;
    return text.replace(onlyThere, replacement);
  });
}

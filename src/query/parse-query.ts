// Parses the text of a query, and words what is wrong with it.

import { escapeControls, quote } from "../errors/wording";
import { QueryFault, QueryParser, type PatternListener } from "./parser";
import type { Evaluator, Query } from "./segments";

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

// Advice on the usual mistakes in a query, many of them habits from jq and JavaScript.

/** Each mistake, and what to write for it. Of two that fit, the earlier is tried first. */
const MISTAKES: readonly (readonly [mistake: RegExp, replacement: string])[] = [
  [/^\s+|\s+$|^\?/g, ""],
  // A lone filter, as for `--where`, that is wrapped in `[?…]` or in jq's `select(…)`.
  [/^\[\?(.*)\]$|^select\((.*)\)$/g, "$1$2"],
  [/([=!])==/g, "$1="],
  [/<>/g, "!="],
  [/(?<![=!<>])=(?![=~])/g, "=="],
  [/\band\b/gi, "&&"],
  [/\bor\b/gi, "||"],
  [/\bnot +/gi, "!"],
  [/\bTrue\b/g, "true"],
  [/\bFalse\b/g, "false"],
  [/\bNone\b/g, "null"],
  [/[“”‘’](.*?)[“”‘’]/g, '"$1"'],
  [/\[\]/g, "[*]"],
  [/(?<!\.)\.\[/g, "["],
  // A word or a date with no quotes, which is what a shell leaves of one in single quotes.
  [/(?<=[=<>] *)(?!(?:true|false|null|undefined)\b)(?:\p{L}|\d+[-:])[\p{L}\w@.:/-]*/giu, '"$&"'],
  // After a dot: an index, a quoted name, or a name with punctuation.
  [/(?:(\.\.)|\.)(\d+(?![\w-])|"[^"]*")/g, "$1[$2]"],
  // A name with `@` takes in the dots after it, as `@odata.count` and `ada@example.com` do. The
  // exceptions hold objects, in JSON-LD, in converted XML and in logs.
  [
    /(?:(\.\.)|\.)(?!@(?:context|graph|reverse|nest|included|attributes|metadata|fields)\.)([\p{L}\w-]*@[\p{L}\w-]+(?:\.[\p{L}_][\p{L}\w-]*)+)/gu,
    "$1['$2']",
  ],
  [/(?:(\.\.)|\.)([\p{L}\w]*[-@$/:#][\p{L}\w@$/:#-]*)/gu, "$1['$2']"],
  // A name in brackets with no quotes.
  [/\[([\p{L}_][\p{L}\w -]*)\]/gu, "['$1']"],
  // A missing `@` or `$`.
  [/(?<=(?:^|[?(!&|]) *)\.?(?=\p{L})(?!\w+\()/gu, "@."],
  [/^\.$|^(?=[.[])/g, "$$"],
  [/^(?=\p{L})/gu, "$$."],
];

/** These keep the search for a correction quick, and the message short. */
const LONGEST_CORRECTED_TEXT = 500;
const MOST_TRIED_CORRECTIONS = 30;

/**
 * Advice for a query that fails at `faultAt`. It mends one mistake after another until the parser accepts
 * the text, so an advised spelling is always valid. `findFault` gives where a text fails, if it does.
 */
function adviceFor(
  text: string,
  faultAt: number,
  findFault: (text: string) => number | undefined,
): string | undefined {
  // Only the data could tell at which dot such a key starts.
  if (/\.(?:io|com|org|net|dev)$/.test(text.slice(0, faultAt)) && text[faultAt] === "/")
    return "a key with dots goes in brackets whole, as in $.labels['app.kubernetes.io/name']";
  const candidates = text.length > LONGEST_CORRECTED_TEXT ? [] : correctionsAt(text, faultAt);
  for (let i = 0; i < Math.min(candidates.length, MOST_TRIED_CORRECTIONS); i++) {
    const candidate = candidates[i]!;
    const at = findFault(candidate);
    if (at === undefined) return `write ${escapeControls(candidate)}`;
    candidates.push(...correctionsAt(candidate, at));
  }
  if (text.startsWith("=~", faultAt)) return 'for a pattern, use search(@.name, "a.*")';
  if (/^in\b/.test(text.slice(faultAt))) return "for a choice, write @.a == 1 || @.a == 2";
  return text.includes(" | ") ? "a query has no pipe, and filters as in $.a[?@.id > 5]" : undefined;
}

/** The text with one mistake mended, for each mistake that touches `at`. */
function correctionsAt(text: string, at: number): string[] {
  return MISTAKES.flatMap(([mistake, replacement]) => {
    const match = [...text.matchAll(mistake)].find(
      ({ index, 0: found }) => index <= at && at <= index + found.length,
    );
    if (!match) return [];
    // A sticky copy replaces only that match, and still sees the text around it.
    const onlyThere = new RegExp(mistake, mistake.flags.replace("g", "y"));
    onlyThere.lastIndex = match.index;
    return text.replace(onlyThere, replacement);
  });
}

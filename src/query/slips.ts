// Advice on the usual slips in a query, many of them habits from jq and JavaScript.

import { escapeControls } from "../errors/wording";

/** Each slip, and what to write for it. Of two that fit, the earlier is tried first. */
const SLIPS: readonly (readonly [slip: RegExp, replacement: string])[] = [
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
 * Advice for a query that fails at `faultAt`. It mends one slip after another until the parser accepts
 * the text, so an advised spelling is always valid. `findFault` gives where a text fails, if it does.
 */
export function adviceFor(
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

/** The text with one slip mended, for each slip that touches `at`. */
function correctionsAt(text: string, at: number): string[] {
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

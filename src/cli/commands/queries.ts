// Reads the operands that are queries.

import { existsSync, statSync } from "node:fs";
import { quote } from "../../errors/wording";
import { stepInArray, tokensOf } from "../../patch/pointer";
import { parseFilter, parseQuery } from "../../query/parse-query";
import type { PatternListener } from "../../query/parser";
import { readPattern } from "../../query/pattern";
import type { Evaluator, Query, Segment } from "../../query/segments";
import { Status, UsageError } from "../failure";
import type { Reporter } from "../report/reporter";

export const ABOUT_PATH =
  "PATH is a JSONPath query such as $.items[?@.price > 10].name, $..id or $.a[-1],\n" +
  "or a JSON Pointer such as /a/0. Quote it, so that the shell leaves it alone.";

/** Splits the operands of a command into its query, which the usage line calls `name`, and its files. */
export function queryAndFiles(
  command: string,
  name: string,
  [query, ...files]: readonly string[],
): [string, string[]] {
  const needs = `${command} needs a ${name} before any FILE, such as '$.name'`;
  if (query === undefined) throw new UsageError(needs);
  if (files.length > 0 || !isFileName(query)) return [query, files];
  throw new UsageError(`${needs}, and ${quote(query)} is a file; for standard input, add -`);
}

/**
 * A file's absolute name is a JSON Pointer too, and the command would wait for input in silence.
 * One plain step, such as /app, stays a pointer whatever the root folder holds.
 */
function isFileName(text: string): boolean {
  return /^[^$].*[/.]/.test(text) && existsSync(text) && statSync(text).isFile();
}

/** Reads a JSONPath query, or a JSON Pointer as the query that means the same. `name` is what the usage line calls it. */
export function readQuery(text: string, name: string, reporter: Reporter): Query {
  const tokens = tokensOf(text);
  if (tokens) return { segments: tokens.map(segmentOfToken), usesRoot: false };
  // A text that starts with `.` or `[`, as in jq, is no query, but the parser has advice for it.
  if (/^\s*[$.[]/.test(text))
    return asUsage(() => parseQuery(text, name, invalidPatternWarner(reporter)));
  const forms = "a JSON Pointer such as /a/0, with ~0 for ~, or a JSONPath such as $.a[0]";
  throw new UsageError(`${name} is ${forms}, not ${quote(text)}`);
}

export function readFilter(text: string, reporter: Reporter): Evaluator<boolean> {
  return asUsage(() => parseFilter(text, "FILTER", invalidPatternWarner(reporter)));
}

/** RFC 9535 lets a pattern that is not valid match nothing, which at the shell would pass for an answer. */
function invalidPatternWarner(reporter: Reporter): PatternListener {
  return (pattern) => {
    if (readPattern(pattern, true, () => ({ path: [], isUnknown: true }))) return;
    const advice = "patterns are those of RFC 9485, with no \\d, \\w, \\s, (?…) or *?";
    const warning = `the pattern ${quote(pattern)} is not valid, and matches nothing; ${advice}`;
    reporter.add(Status.Success, `std-json: warning: ${warning}`);
  };
}

function asUsage<T>(parse: () => T): T {
  try {
    return parse();
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
}

/** A token of digits is a key in an object, and an index in an array. */
function segmentOfToken(token: string): Segment {
  const index = stepInArray(token, -1);
  const steps = typeof index === "number" && index >= 0 ? [token, index] : [token];
  return { isDescendant: false, selectors: steps.map((step) => ({ kind: "step", step })) };
}

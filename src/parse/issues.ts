// What the calls that report every fault, `validate` and `repair`, have in common.

import { wrongArgument } from "../errors/arguments";
import type { ErrorCode } from "../errors/exceptions";
import type { Path } from "../errors/place";
import type { Span } from "../tape/locate";

/** One fault that `validate` or `repair` found. It is plain data, so it can be written as JSON. */
export interface Issue {
  /** The code of the exception that `unmarshal` or `parseJSON` would throw for it. */
  readonly code: ErrorCode;
  /** One line, without the position. For a `checked` value it is the schema's own. */
  readonly message: string;
  /** The way to the value on the wire. For a missing key it ends with that key. */
  readonly path: Path;
  /** The `filename` option of the call that read the text. */
  readonly filename: string | undefined;
  /** UTF-16 units from the start of the text, if there is one. */
  readonly offset: number | undefined;
  /** Counts from 1. */
  readonly line: number | undefined;
  /** Counts from 1. */
  readonly column: number | undefined;
  /** The text at fault: for a missing key, the object. `validate` gives none for a syntax error. */
  readonly span: Span | undefined;
}

export const DEFAULT_MOST_ISSUES = 100;

export function checkMaxIssues(maxIssues: number = DEFAULT_MOST_ISSUES): number {
  if (maxIssues >= 1 && (Number.isInteger(maxIssues) || maxIssues === Infinity)) return maxIssues;
  throw wrongArgument("maxIssues", "a whole number from 1", maxIssues);
}

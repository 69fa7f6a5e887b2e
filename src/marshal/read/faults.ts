import { redactIssue } from "../../errors/data-errors";
import { detailOf, JSONException } from "../../errors/exceptions";
import type { Path, Place } from "../../errors/place";
import { placedDocumentOf, type Node } from "../../node/node";
import type { Issue } from "../../parse/issues";
import { spanOf } from "../../tape/locate";
import type { PlacedIssue } from "../../value/standard-schema";

/** A value that does not fit. Its exception is made late, since `anyOf` drops most faults. */
export interface ReadFault {
  readonly node: Node | undefined;
  readonly toError: () => JSONException;
  /** How far the reading had come, by which `anyOf` ranks its choices. */
  readonly progress: number;
  readonly missingKey?: string | undefined;
  /** For a fault of a `checked` value: the issues of its rule. */
  readonly ruleIssues?: (() => PlacedIssue[]) | undefined;
}

/** The result of a reading that found faults. Any other result is the value. */
export class Failure {
  constructor(readonly faults: readonly ReadFault[]) {}

  static of(error: unknown): Failure {
    if (!(error instanceof JSONException)) throw error;
    return new Failure([{ node: undefined, progress: 0, toError: () => error }]);
  }

  toIssues(most: number): Issue[] {
    return issuesOf(this.faults, most);
  }
}

/** Returns at most `most` issues, in the order of the text. */
export function issuesOf(faults: readonly ReadFault[], most: number): Issue[] {
  const issues = faults.flatMap(({ node, toError, missingKey, ruleIssues }) => {
    if (ruleIssues) {
      return ruleIssues().map(({ node, issue }) => {
        const { message } = issue.redact ? redactIssue(issue) : issue;
        return toIssue("invalid-value", message, issue, issue.path, node);
      });
    }
    const error = toError();
    const path = missingKey === undefined ? error.path : [...error.path, missingKey];
    return toIssue(error.code, detailOf(error), error, path, node);
  });
  // An object's own faults are found after its members', but stand before them.
  if (issues.every(({ offset }) => offset !== undefined)) {
    issues.sort((a, b) => a.offset! - b.offset!);
  }
  return issues.slice(0, most);
}

function toIssue(
  code: Issue["code"],
  message: string,
  { filename, offset, line, column }: Place | JSONException,
  path: Path,
  node: Node | undefined,
): Issue {
  const document = node && placedDocumentOf(node);
  const span = document && spanOf(document, node.slot);
  return { code, message, path, filename, offset, line, column, span };
}

// `repair`, which reads on past a fault.

import { forAnyText } from "../../parse/gatherer";
import { repairText } from "../../repair/repair";
import type { JSONValue } from "../../value/json-value";
import { indentOf, type Command, type Invocation } from "../command";
import { convertFiles, type FileContext } from "../conversion";
import { Status, UsageError } from "../failure";
import { hintsFor } from "../report/flag-hints";
import { reformatted } from "./documents";
import { WholeText } from "./whole-files";

/** The issues of a file are all held until its end, so they need a limit. */
const MOST_REPORTED_ISSUES = 100_000;

export const repairCommand: Command = {
  synopsis: "[--indent N|tab] [FILE]",
  summary: "Print what can be read of damaged JSON, and report each mend.",
  details:
    "Key order and the digits of every number stay as they are, and comments are\n" +
    "dropped. The indent is 4 spaces, unless --indent is given. The file is held in\n" +
    "memory. The exit status is 1 if a mend left out data, or no value can be read.",
  example: "answer.txt > answer.json",
  flags: ["indent"],
  run(invocation) {
    const { operands } = invocation;
    if (operands.length > 1) throw new UsageError("repair takes one FILE");
    const style = { indent: indentOf(invocation), normalize: true, keepsSpecialFloats: true };
    return convertFiles(invocation, operands, {
      producerFor: (file) =>
        new WholeText(
          file,
          function* (text) {
            const value = repairAndReport(text, invocation, file, Status.Success);
            if (!value) return;
            yield* reformatted({ ...file.rules, strict: false }, style)(value);
            yield "\n";
          },
          forAnyText(file.rules),
        ),
      ifEmpty: "no value can be read",
    });
  },
};

/** Reports each issue with this exit status, or that of bad data if it loses any, and gives what can be read of the text. */
export function repairAndReport(
  text: string,
  invocation: Invocation,
  file: FileContext,
  status: Status,
): JSONValue | undefined {
  const hints = hintsFor(invocation, file.rules.filename);
  const { value, issues } = repairText(text, file.rules, MOST_REPORTED_ISSUES + 1, hints);
  issues.forEach((issue, index) => {
    const { message, losesData } = issue;
    if (losesData)
      file.reportIssue({ ...issue, message: `${message}; data is left out` }, Status.Refused);
    else if (index < MOST_REPORTED_ISSUES) file.reportIssue(issue, status);
  });
  if (issues.length > MOST_REPORTED_ISSUES) {
    file.warn(`there are more faults than these ${MOST_REPORTED_ISSUES}`);
  }
  return value;
}

// `diff`, which prints the patch between two files.

import { JSONException } from "../../errors/exceptions";
import { diff } from "../../patch/diff";
import type { Operation } from "../../patch/operations";
import type { JSONValue } from "../../value/json-value";
import { toChars } from "../../write/to-json";
import type { Command, Invocation } from "../command";
import { Status, UsageError } from "../failure";
import { BATCH_SIZE } from "../pump";
import { inTermsOfFlags } from "../report/flag-hints";
import { readValues } from "./whole-files";

export const diffCommand: Command = {
  synopsis: "FILE FILE",
  summary: "Print the JSON Patch that turns the first file into the second.",
  details:
    "Layout, comments, key order and the spelling of numbers do not count. As with\n" +
    "diff(1), the exit status is 1 if the files differ, and 2 for bad data.",
  example: "old.json new.json > changes.json",
  flags: [],
  async run(invocation) {
    const { operands, reporter, stdout } = invocation;
    if (operands.length !== 2) throw new UsageError("diff needs two files");
    const values = await readValues(invocation, operands, Status.Trouble);
    const operations = values && diffOrReport(values, invocation);
    if (!operations) return;
    if (operations.length > 0) reporter.status = Status.Refused;
    for (const text of textOfPatch(operations, invocation)) await stdout.write(text);
  },
};

function diffOrReport(values: JSONValue[], invocation: Invocation): Operation[] | undefined {
  try {
    return diff(values[0], values[1]);
  } catch (error) {
    if (!(error instanceof JSONException)) throw error;
    invocation.reporter.add(Status.Trouble, inTermsOfFlags(error, invocation));
    return undefined;
  }
}

/** One operation a line. */
function* textOfPatch(operations: Operation[], { flags }: Invocation): Generator<string, void> {
  const options = {
    keyOrder: "source",
    doNotEscapeSlashes: true,
    specialFloatLiterals: flags.has("special-floats"),
    maxDepth: -1,
  } as const;
  let batch = "[";
  for (const operation of operations) {
    batch += operation === operations[0] ? "\n  " : ",\n  ";
    for (const chunk of toChars(operation, options)) {
      if ((batch += chunk).length < BATCH_SIZE) continue;
      yield batch;
      batch = "";
    }
  }
  yield batch + (operations.length > 0 ? "\n]\n" : "]\n");
}

// `check`, which reads a file and prints only what is wrong with it.

import { forAnyText } from "../../parse/gatherer";
import type { Producer } from "../../stream/engine/producer";
import { LineMatches } from "../../stream/values/json-lines";
import { NOTHING, ROOTS } from "../../stream/values/select";
import type { JSONValue } from "../../value/json-value";
import { DOCUMENT_FLAGS, type Command, type Invocation } from "../command";
import { convertFiles, type FileContext } from "../conversion";
import { Status } from "../failure";
import { matchesInFile } from "./documents";
import { repairAndReport } from "./repair";
import { WholeText } from "./whole-files";

export const checkCommand: Command = {
  synopsis: "[--lenient] [--all] [FILE...]",
  summary: "Check the syntax, and print only errors.",
  details:
    "It is strict unless told otherwise. With --lines, it reports every bad line.\n" +
    "With --all, it holds each file in memory, and reports every fault of it.",
  example: "--lines events.jsonl",
  flags: ["lenient", "all", ...DOCUMENT_FLAGS],
  conflicts: [
    ["all", "lines"],
    ["all", "multiple"],
  ],
  run: (invocation) =>
    convertFiles(invocation, invocation.operands, {
      producerFor: (file) => checkerFor(invocation, file),
      isSilent: true,
    }),
};

function checkerFor(invocation: Invocation, file: FileContext): Producer<string> {
  const { flags } = invocation;
  if (flags.has("all")) {
    const reportAll = (text: string): [] => {
      repairAndReport(text, invocation, file, Status.Refused);
      return [];
    };
    return new WholeText(file, reportAll, forAnyText(file.rules));
  }
  if (!flags.has("lines")) return discarding(matchesInFile(invocation, file, NOTHING));
  return discarding(new LineMatches(file.rules, ROOTS, { onError: (fault) => file.report(fault) }));
}

function discarding(values: Producer<JSONValue>): Producer<string> {
  return {
    feed: (piece) => values.feed(piece),
    finish: () => values.finish(),
    take(): undefined {
      while (values.take() !== undefined);
    },
  };
}

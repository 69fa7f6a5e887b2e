// `check` and `get`, which read a file and leave it as it is.

import { JSONException, mismatchError } from "../../errors/exceptions";
import { placeOf } from "../../node/node";
import { Machine } from "../../stream/engine/machine";
import type { Producer } from "../../stream/engine/producer";
import { LineMatches } from "../../stream/values/json-lines";
import { Matches } from "../../stream/values/matches";
import type { JSONValue } from "../../value/json-value";
import { DOCUMENT_FLAGS, indentOf, selectionOf, type Command, type Invocation } from "../command";
import { convertFiles, type FileContext } from "../conversion";
import { UsageError } from "../failure";
import {
  matchesInFile,
  reformatted,
  RenderedValues,
  strictnessFor,
  type Renderer,
} from "./documents";

export const checkCommand: Command = {
  synopsis: "[--lenient] [FILE...]",
  summary: "Check the syntax, and print only errors.",
  details: "It is strict unless told otherwise. With --lines, it reports every bad line.",
  example: "--lines events.jsonl",
  flags: ["lenient", ...DOCUMENT_FLAGS],
  run: (invocation) =>
    convertFiles(invocation, invocation.operands, {
      producerFor: (file) => discarding(checkerFor(invocation, file)),
      isSilent: true,
    }),
};

function checkerFor({ flags }: Invocation, file: FileContext): Producer<JSONValue> {
  const { rules } = file;
  if (flags.has("lines"))
    return new LineMatches(rules, [], { onError: (fault) => file.report(fault) });
  return new Matches(new Machine(rules, { multipleValues: flags.has("multiple") }), undefined);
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

export const getCommand: Command = {
  synopsis: "[--raw] [--indent N|tab] PATH [FILE...]",
  summary: "Print each match of a path, minified, one a line.",
  details:
    "PATH is a JSONPath made of names, indexes from 0 and wildcards, such as\n" +
    "$.items[*].price or $['a b'][0]. Quote it, so that the shell leaves it alone.\n" +
    "With --indent, each match is laid out with one item a line.",
  example: "--raw '$.users[*].name' users.json",
  flags: ["raw", "indent", "normalize", ...DOCUMENT_FLAGS],
  run(invocation) {
    const { flags } = invocation;
    const [path, ...files] = invocation.operands;
    if (path === undefined) throw new UsageError("get needs a PATH, such as '$.name'");
    const selection = selectionOf(path, "PATH");
    const indent = flags.has("indent") ? indentOf(invocation) : undefined;
    const style = { ...strictnessFor(invocation), indent };
    return convertFiles(invocation, files, {
      producerFor(file) {
        const asJSON = reformatted(file.rules, style);
        const render = flags.has("raw") ? unquoted(asJSON) : asJSON;
        return new RenderedValues(matchesInFile(invocation, file, selection), render, file.recent);
      },
      ifEmpty: `no match for ${path}`,
    });
  },
};

/** Gives a string's own characters, and leaves any other value to `otherwise`. */
function unquoted(otherwise: Renderer): Renderer {
  return (value) => {
    if (value.type !== "string") return otherwise(value);
    const { str } = value;
    if (!/\p{Cs}/u.test(str)) return [str];
    throw mismatchError(
      JSONException,
      "unsupported-value",
      placeOf(value),
      "text that UTF-8 can hold",
      "a lone surrogate",
      "drop --raw to get it as an escape",
    );
  };
}

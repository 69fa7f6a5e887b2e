// `check` and `get`, which read a file and leave it as it is.

import { JSONException, mismatchError } from "../../errors/exceptions";
import { placeOf } from "../../node/node";
import type { Producer } from "../../stream/engine/producer";
import { LineMatches } from "../../stream/values/json-lines";
import { NOTHING, ROOTS, selectionOf } from "../../stream/values/select";
import { pathTo } from "../../tape/locate";
import type { JSONValue } from "../../value/json-value";
import { DOCUMENT_FLAGS, indentOf, type Command, type Invocation } from "../command";
import { convertFiles, type FileContext } from "../conversion";
import {
  matchesInFile,
  reformatted,
  RenderedValues,
  strictnessFor,
  type Renderer,
} from "./documents";
import { ABOUT_PATH, normalizedPath, pathAndFiles, readFilter, readQuery } from "./queries";
import { checkerOfAll } from "./repair";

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
      producerFor: (file) =>
        invocation.flags.has("all")
          ? checkerOfAll(invocation, file)
          : discarding(checkerFor(invocation, file)),
      isSilent: true,
    }),
};

function checkerFor(invocation: Invocation, file: FileContext): Producer<JSONValue> {
  if (!invocation.flags.has("lines")) return matchesInFile(invocation, file, NOTHING);
  return new LineMatches(file.rules, ROOTS, { onError: (fault) => file.report(fault) });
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
  synopsis: "[--raw] [--indent N|tab] [--where FILTER] [--paths] PATH [FILE...]",
  summary: "Print each match of a query, minified, one a line.",
  details:
    `${ABOUT_PATH}\n` +
    "FILTER is what would follow the ? in a query, with @ as the document.\n" +
    "With --indent, each match is laid out with one item a line.",
  example: "--raw --lines --where '@.level >= 50' '$.msg' app.log",
  flags: ["raw", "indent", "normalize", "where", "paths", "skip-invalid", ...DOCUMENT_FLAGS],
  run(invocation) {
    const { flags, reporter } = invocation;
    const [path, files] = pathAndFiles("get", invocation.operands);
    const where = flags.get("where");
    const test = where === undefined ? undefined : readFilter(where, reporter);
    const selection = selectionOf(readQuery(path, "PATH", reporter), test);
    const indent = flags.has("indent") ? indentOf(invocation) : undefined;
    const style = { ...strictnessFor(invocation), indent };
    return convertFiles(invocation, files, {
      producerFor(file) {
        const asJSON = reformatted(file.rules, style);
        const bare = flags.has("raw") ? unquoted(asJSON) : asJSON;
        const render = flags.has("paths") ? afterPath(bare) : bare;
        return new RenderedValues(matchesInFile(invocation, file, selection), render, file.recent);
      },
      ifEmpty: `no match for ${path}${test ? ` where ${where}` : ""}`,
    });
  },
};

function afterPath(render: Renderer): Renderer {
  return function* (value) {
    const chunks = render(value);
    yield `${normalizedPath(pathTo(value.document!, value.slot))}\t`;
    yield* chunks;
  };
}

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

// `get`, which prints the matches of a query.

import { JSONException, mismatchError } from "../../errors/exceptions";
import type { Path, Step } from "../../errors/place";
import { placeOf } from "../../node/node";
import { selectionOf } from "../../stream/values/select";
import { pathTo } from "../../tape/locate";
import { engineStringify } from "../../text/engine-json";
import { DOCUMENT_FLAGS, indentOf, type Command } from "../command";
import { convertFiles } from "../conversion";
import {
  matchesInFile,
  reformatted,
  RenderedValues,
  spellingStyleFor,
  type Renderer,
} from "./documents";
import { ABOUT_PATH, queryAndFiles, readFilter, readQuery } from "./queries";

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
    const [path, files] = queryAndFiles("get", "PATH", invocation.operands);
    const where = flags.get("where");
    const test = where === undefined ? undefined : readFilter(where, reporter);
    const selection = selectionOf(readQuery(path, "PATH", reporter), test);
    const indent = flags.has("indent") ? indentOf(invocation) : undefined;
    const style = { ...spellingStyleFor(invocation), indent };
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

/** The one spelling that RFC 9535 gives a path (section 2.7), such as `$['a'][0]`. */
export function normalizedPath(path: Path): string {
  return `$${path.map(normalizedStep).join("")}`;
}

function normalizedStep(step: Step): string {
  if (typeof step === "number") return `[${step}]`;
  // The escapes are those of `JSON.stringify`, but for the two quotes.
  const content = engineStringify(step).slice(1, -1);
  return `['${content.replaceAll('\\"', '"').replaceAll("'", "\\'")}']`;
}

// Words the library's hints for the command, whose user has flags and no options.

import { Expected } from "../../errors/causes";
import { defineHidden, JSONException, reword } from "../../errors/exceptions";
import { wordHints, type HintWording } from "../../errors/hints";
import { isStrictByDefault, type Request } from "../command";

export const FIXED_LIMIT = "the command cannot raise this limit";

/** A failure on data with other advice. Any other error is thrown on. */
export function withNote(error: unknown, note: string): JSONException {
  if (!(error instanceof JSONException)) throw error;
  return defineHidden(error, "facts", { ...error.facts, note });
}

/** The message of an exception, with flags where the library names its options. */
export function inTermsOfFlags(error: JSONException, request: Request): string {
  let { facts } = error;
  if (facts === undefined) return error.message;
  if (request.flags.has("lines") && facts.found === Expected.End) {
    const note = "with --lines, a document cannot span lines";
    facts = { ...facts, found: "the end of the line", note };
  }
  return reword(error, facts, hintsFor(request));
}

function hintsFor({ command, flags }: Request): HintWording {
  const needsLenient = isStrictByDefault(command);
  const leniently = needsLenient ? " and --lenient" : ", and without --strict";
  const onlyOne = command.flags.includes("lines") ? undefined : "this command reads one document";
  return wordHints({
    strict: needsLenient ? "needs --lenient" : "--strict refuses",
    lowerCase: `write it in lower case, or ${needsLenient ? "use --lenient" : "drop --strict"}`,
    specialFloats: `--special-floats${leniently}`,
    severalDocuments: flags.has("lines")
      ? "with --lines, each document needs its own line"
      : (onlyOne ?? "for JSON Lines, use --lines; for documents back to back, --multiple"),
    sequence: onlyOne ? "take one document at a time" : `use --multiple${leniently}`,
    maxDepth: FIXED_LIMIT,
    longestString: "no string, line, match or sorted document can be longer",
    minify: "std-json min",
    normalize: "--normalize",
  });
}

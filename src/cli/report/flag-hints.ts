// Words the library's hints for the command, whose user has flags and no options.

import { defineHidden, JSONException, reword } from "../../errors/exceptions";
import { isJSON5File, wordHints, type HintWording } from "../../errors/hints";
import { isStrictByDefault, type Request } from "../command";

export const FIXED_LIMIT = "the command cannot raise this limit";

/** Replaces the advice in a `JSONException`, and returns it. Any other error is thrown again. */
export function withNote(error: unknown, note: string): JSONException {
  if (!(error instanceof JSONException)) throw error;
  return defineHidden(error, "facts", { ...error.facts, note });
}

/** The message of an exception, with flags where the library names its options. */
export function inTermsOfFlags(error: JSONException, request: Request): string {
  return error.facts
    ? reword(error, error.facts, hintsFor(request, error.filename))
    : error.message;
}

export function hintsFor({ command }: Request, filename: string | undefined): HintWording {
  const needsLenient = isStrictByDefault(command);
  const leniently = needsLenient ? " and --lenient" : ", and without --strict";
  const onlyOne = command.flags.includes("lines") ? undefined : "this command reads one document";
  return wordHints({
    strict: needsLenient ? "needs --lenient" : "--strict refuses",
    lowerCase: `write it in lower case, or ${needsLenient ? "use --lenient" : "drop --strict"}`,
    specialFloats: `--special-floats${leniently}`,
    severalDocuments:
      onlyOne ?? "for JSON Lines, use --lines; for documents back to back, --multiple",
    lines: "--lines",
    sequence: onlyOne ? "take one document at a time" : `use --multiple${leniently}`,
    maxDepth: FIXED_LIMIT,
    longestString: "no string, line, match or sorted document can be longer",
    minify: "std-json min",
    normalize: "--normalize",
    json5: isJSON5File(filename)
      ? "the command does not read JSON5; the library's parseJSON5 does"
      : "for JSON5, use the library's parseJSON5; to mend other text, std-json repair",
    emptyText: "std-json set can give such a file its first value",
  });
}

import { reword, type JSONException } from "../../errors/exceptions";
import { wordHints, type HintWording } from "../../errors/hints";
import { Expected } from "../../errors/syntax-errors";
import type { Request } from "../usage/request";

type Mode = Pick<Request, "command" | "lines">;

/** The message of an exception, with flags where the library names its options. */
export function inTermsOfFlags(error: JSONException, mode: Mode): string {
  let { facts } = error;
  if (facts === undefined) return error.message;
  if (mode.lines && facts.found === Expected.End) {
    const note = "with --lines, a document cannot span lines";
    facts = { ...facts, found: "the end of the line", note };
  }
  return reword(error, facts, hintsFor(mode));
}

function hintsFor({ command, lines }: Mode): HintWording {
  // `check` is strict unless told otherwise, and the rest only when told.
  const isCheck = command === "check";
  const leniently = isCheck ? " and --lenient" : ", and without --strict";
  return wordHints({
    strict: isCheck ? "needs --lenient" : "--strict refuses",
    lowerCase: `write it in lower case, or ${isCheck ? "use --lenient" : "drop --strict"}`,
    specialFloats: `--special-floats${leniently}`,
    severalDocuments: lines
      ? "with --lines, each document needs its own line"
      : "for JSON Lines, use --lines",
    sequence: `use --lines${leniently}`,
    maxDepth: "the command cannot raise this limit",
    longestString: "no string, line, match or sorted document can be longer",
    minify: "std-json min",
    normalize: "--normalize",
  });
}

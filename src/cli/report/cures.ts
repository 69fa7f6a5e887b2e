import { STRICT_CURE } from "../../errors/near-misses";
import type { Request } from "../usage/request";

type Mode = Pick<Request, "command" | "lines">;

/**
 * Puts flags where a message of the library names its options. Only a message's
 * end is matched, since its path and its quotations come from the input.
 */
export function inTermsOfFlags(message: string, mode: Mode): string {
  const match = endings(mode).find(([ending]) => message.endsWith(ending));
  return match ? message.slice(0, -match[0].length) + match[1] : message;
}

function endings({ command, lines }: Mode): (readonly [library: string, command: string])[] {
  // `check` is strict unless told otherwise, and the rest only when told.
  const isCheck = command === "check";
  return [
    [STRICT_CURE, isCheck ? "which needs --lenient" : "which --strict refuses"],
    [
      "strictParsing wants it in lower case",
      `write it in lower case, or ${isCheck ? "use --lenient" : "drop --strict"}`,
    ],
    [
      "specialFloatLiterals, and without strictParsing",
      `--special-floats${isCheck ? " and --lenient" : ", and without --strict"}`,
    ],
    [
      "for JSON Lines or several documents, use values() of std-json/stream, or --lines",
      lines ? "with --lines, each document needs its own line" : "for JSON Lines, use --lines",
    ],
    [
      "found the end of the input",
      `found the end of the ${lines ? "line; with --lines, a document cannot span lines" : "input"}`,
    ],
    ["raise maxDepth, or set it to -1 for no limit", "the command cannot raise this limit"],
    [
      "maxLength ends at the engine's longest string, so select parts with std-json/stream",
      "no string, line, match or sorted document can be longer",
    ],
    ["minify has no such limit", "std-json min has no such limit"],
  ];
}

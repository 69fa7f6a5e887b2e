import { Cure } from "../../errors/hints";
import { Expected } from "../../errors/syntax-errors";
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
    [Cure.Strict, isCheck ? "which needs --lenient" : "which --strict refuses"],
    [Cure.LowerCase, `write it in lower case, or ${isCheck ? "use --lenient" : "drop --strict"}`],
    [
      Cure.SpecialFloats,
      `it is read only with --special-floats${isCheck ? " and --lenient" : ", and without --strict"}`,
    ],
    [
      Cure.SeveralDocuments,
      lines ? "with --lines, each document needs its own line" : "for JSON Lines, use --lines",
    ],
    [
      `found ${Expected.End}`,
      `found the end of the ${lines ? "line; with --lines, a document cannot span lines" : "input"}`,
    ],
    [Cure.MaxDepth, "the command cannot raise this limit"],
    [Cure.LongestString, "no string, line, match or sorted document can be longer"],
    [Cure.Minify, "std-json min has no such limit"],
  ];
}

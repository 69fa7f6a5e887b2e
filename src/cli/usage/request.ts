import type { Selection } from "../../stream/select";
import type { Command } from "./commands";

/** The file name that stands for standard input. */
export const STANDARD_INPUT = "-";

/** The work that a command line asks for, checked and with the defaults filled in. */
export interface Request {
  readonly command: Command;
  /** There is at least one. */
  readonly files: readonly string[];
  /** What becomes of the output. */
  readonly destination: "print" | "replace" | "compare";
  readonly indent: string;
  /** `get`'s PATH as it was typed; for the other commands, the root. */
  readonly path: string;
  readonly selection: Selection;
  readonly canonical: boolean;
  readonly raw: boolean;
  readonly strict: boolean;
  readonly lines: boolean;
  readonly specialFloats: boolean;
}

// What a command is, and the flags that commands share.

import { quote } from "../errors/wording";
import type { ParseOptions } from "../parse/parse-options";
import { toIndent, WIDEST_INDENT } from "../write/write-options";
import { UsageError } from "./failure";
import type { Destination } from "./io/destinations";
import type { Reporter } from "./report/reporter";

export interface FlagSpec {
  /** How help shows the flag's value, if it takes one. */
  readonly value?: string;
  readonly short?: string;
  readonly help: string;
}

const FLAG_SPECS = {
  indent: { value: "N|tab", help: "indent by N spaces, or by a tab" },
  write: { help: "replace each file, atomically, instead of printing it" },
  check: { help: "print nothing, and fail if --write would change the input" },
  preserve: { help: "keep line ends and blank lines; with --write, the encoding too" },
  normalize: { help: "write 0755 as 755 and TRUE as true" },
  canonical: { help: "write the canonical form of RFC 8785" },
  lenient: { help: "accept comments, trailing commas, a byte order mark, UTF-16" },
  all: { help: "report every fault of a file, and not just the first" },
  raw: { short: "r", help: "write strings without quotes or escapes" },
  where: { value: "FILTER", help: "take only the documents for which FILTER holds" },
  paths: { help: "write each match after its path and a tab" },
  "skip-invalid": { help: "with --lines, report each bad line and go on without it" },
  string: { help: "take VALUE as the text of a string, not as JSON" },
  merge: { help: "take PATCH_FILE as a merge patch (RFC 7396)" },
  lines: { help: "read and write one document a line (JSON Lines)" },
  multiple: { help: "read any number of documents, each on any number of lines" },
  strict: { help: "accept RFC 8259 and nothing more" },
  "special-floats": { help: "accept NaN, Infinity and -Infinity" },
  help: { short: "h", help: "show this help" },
  version: { help: "show the version" },
} satisfies Record<string, FlagSpec>;

export type FlagName = keyof typeof FLAG_SPECS;

export const FLAGS: Readonly<Record<FlagName, FlagSpec>> = FLAG_SPECS;

/** Every command takes these. */
export const COMMON_FLAGS: readonly FlagName[] = ["strict", "special-floats", "help", "version"];

/** The flags of a command that can read several documents from one file. */
export const DOCUMENT_FLAGS: readonly FlagName[] = ["lines", "multiple"];

export type Conflict = readonly [FlagName, FlagName];

/** No command takes both of a pair. */
export const COMMON_CONFLICTS: readonly Conflict[] = [
  ["write", "check"],
  ["strict", "lenient"],
  ["lines", "multiple"],
  ["skip-invalid", "write"],
  ["skip-invalid", "check"],
];

export interface Command {
  /** What follows the command's name in its usage line. */
  readonly synopsis: string;
  readonly summary: string;
  readonly details: string;
  readonly example: string;
  /** The command's flags beyond {@link COMMON_FLAGS}. A command that takes `lenient` is strict without it. */
  readonly flags: readonly FlagName[];
  readonly conflicts?: readonly Conflict[];
  /** The command has a `VALUE`, so an argument such as `-5` is an operand, and no flag. */
  readonly takesValue?: boolean;
  /**
   * Does the work, and tells the reporter of what is wrong with a file.
   *
   * @throws `UsageError`, before any work.
   */
  run(invocation: Invocation): Promise<void>;
}

/** A command line whose flags suit its command. */
export interface Request {
  readonly command: Command;
  /** Each flag that was given, with its value if it takes one. */
  readonly flags: ReadonlyMap<FlagName, string | undefined>;
  /** The arguments after the command's name that are no flags. */
  readonly operands: readonly string[];
}

export interface Invocation extends Request {
  readonly stdout: Destination;
  readonly reporter: Reporter;
}

export function isStrictByDefault(command: Command): boolean {
  return command.flags.includes("lenient");
}

/** How the flags say that input is read. */
export function parseOptionsOf({ command, flags }: Request): ParseOptions {
  return {
    strictParsing: isStrictByDefault(command) ? !flags.has("lenient") : flags.has("strict"),
    specialFloatLiterals: flags.has("special-floats"),
  };
}

/** The text of one level of `--indent`, or the default. `otherValues` tells an error message what the flag takes besides a number. */
export function indentOf({ flags }: Request, otherValues = "or tab"): string {
  const value = flags.get("indent");
  if (value === undefined) return toIndent();
  if (value === "tab") return "\t";
  try {
    return toIndent(/^\d+$/.test(value) ? Number(value) : NaN);
  } catch {
    throw new UsageError(
      `--indent takes 0 to ${WIDEST_INDENT}, ${otherValues}, not ${quote(value)}`,
    );
  }
}

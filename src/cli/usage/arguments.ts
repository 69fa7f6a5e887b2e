import { version } from "../../../package.json";
import { parseArgs } from "node:util";
import { quote } from "../../errors/wording";
import { parseSelection, type Selection } from "../../stream/select";
import { toIndent, WIDEST_INDENT } from "../../write/write-options";
import {
  COMMANDS,
  COMMON_FLAGS,
  CONFLICTS,
  isCommand,
  isFlag,
  valueOfFlag,
  type Command,
  type Flag,
} from "./commands";
import { helpFor } from "./help";
import { STANDARD_INPUT, type Request } from "./request";

/** The command line is wrong. `command` says whose help would put it right. */
export class UsageError extends Error {
  constructor(
    message: string,
    readonly command?: Command,
  ) {
    super(message);
  }
}

interface GivenFlag {
  readonly name: string;
  readonly rawName: string;
  readonly value?: string | undefined;
}

type Flags = ReadonlyMap<Flag, string | undefined>;

/**
 * Gives the work to do, or the text that `--help` or `--version` asks for.
 *
 * @throws {@link UsageError}
 */
export function readArguments(args: string[]): Request | string {
  // Not strict, since the messages of parseArgs know nothing of commands.
  const { values, positionals, tokens } = parseArgs({
    args,
    options: { indent: { type: "string" }, help: { type: "boolean", short: "h" } },
    strict: false,
    tokens: true,
  });
  const [command, ...operands] = positionals;
  const choices = `the commands are ${Object.keys(COMMANDS).join(", ")}`;
  if (command !== undefined && !isCommand(command)) {
    throw new UsageError(`unknown command ${quote(command)}; ${choices}`);
  }
  if (values.help === true) return helpFor(command);
  if (values.version === true) return `${version}\n`;
  if (command === undefined) throw new UsageError(`a command is needed; ${choices}`);
  const given = tokens.filter((token) => token.kind === "option");
  return toRequest(command, checkFlags(command, given), operands);
}

function checkFlags(command: Command, given: readonly GivenFlag[]): Flags {
  const allowed = [...COMMANDS[command].flags, ...COMMON_FLAGS];
  const flags = new Map<Flag, string | undefined>();
  for (const { name, rawName, value } of given) {
    if (!isFlag(name)) throw new UsageError(`unknown flag ${quote(rawName)}`, command);
    if (!allowed.includes(name)) throw new UsageError(`${command} has no --${name}`, command);
    const wanted = valueOfFlag(name);
    if ((wanted === undefined) !== (value === undefined)) {
      throw new UsageError(`--${name} takes ${wanted ?? "no value"}`, command);
    }
    flags.set(name, value);
  }
  const conflict = CONFLICTS.find((pair) => pair.every((flag) => flags.has(flag)));
  if (conflict) throw new UsageError(`--${conflict[0]} cannot go with --${conflict[1]}`, command);
  return flags;
}

function toRequest(command: Command, flags: Flags, operands: string[]): Request {
  const [path, ...named] = command === "get" ? operands : ["$", ...operands];
  if (path === undefined) throw new UsageError("get needs a PATH, such as '$.name'", command);
  const files = named.length > 0 ? named : [STANDARD_INPUT];
  if (flags.has("write") && files.includes(STANDARD_INPUT)) {
    throw new UsageError("--write needs files, and cannot replace standard input", command);
  }
  if (files.indexOf(STANDARD_INPUT) !== files.lastIndexOf(STANDARD_INPUT)) {
    throw new UsageError("standard input can be read only once", command);
  }
  return {
    command,
    files,
    destination: flags.has("write") ? "replace" : flags.has("check") ? "compare" : "print",
    indent: readIndent(flags.get("indent"), command),
    path,
    selection: readPath(path),
    canonical: flags.has("canonical"),
    raw: flags.has("raw"),
    strict: command === "check" ? !flags.has("lenient") : flags.has("strict"),
    lines: flags.has("lines"),
    specialFloats: flags.has("special-floats"),
  };
}

function readIndent(value: string | undefined, command: Command): string {
  if (value === undefined) return toIndent();
  if (value === "tab") return "\t";
  try {
    return toIndent(/^\d+$/.test(value) ? Number(value) : NaN);
  } catch {
    throw new UsageError(
      `--indent takes 0 to ${WIDEST_INDENT}, or tab, not ${quote(value)}`,
      command,
    );
  }
}

function readPath(path: string): Selection {
  try {
    return parseSelection(path);
  } catch (error) {
    throw new UsageError((error as TypeError).message.replace(/^select/, "PATH"), "get");
  }
}

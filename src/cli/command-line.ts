// The table of commands, and what is made from it: the reading of arguments, and the help.

import { parseArgs } from "node:util";
import { version } from "../../package.json";
import { quote } from "../errors/wording";
import {
  COMMON_CONFLICTS,
  COMMON_FLAGS,
  DOCUMENT_FLAGS,
  FLAGS,
  type Command,
  type FlagName,
  type Request,
} from "./command";
import { checkCommand } from "./commands/check";
import { diffCommand } from "./commands/diff";
import { deleteCommand, patchCommand, setCommand } from "./commands/editing";
import { fmtCommand, minCommand } from "./commands/fmt-and-min";
import { getCommand } from "./commands/get";
import { keysCommand } from "./commands/keys";
import { repairCommand } from "./commands/repair";
import { sortCommand } from "./commands/sort";
import { UsageError } from "./failure";

const COMMANDS: Readonly<Record<string, Command>> = {
  fmt: fmtCommand,
  min: minCommand,
  sort: sortCommand,
  check: checkCommand,
  repair: repairCommand,
  get: getCommand,
  keys: keysCommand,
  set: setCommand,
  delete: deleteCommand,
  patch: patchCommand,
  diff: diffCommand,
};

interface GivenFlag {
  readonly name: string;
  readonly rawName: string;
  readonly value?: string | undefined;
}

/** The arguments, split up but not yet checked. */
export class CommandLine {
  private readonly name: string | undefined;
  private readonly command: Command | undefined;
  private readonly operands: readonly string[];
  private readonly given: readonly GivenFlag[];

  constructor(args: string[]) {
    [this.name] = split(args).operands;
    const isKnown = this.name !== undefined && Object.hasOwn(COMMANDS, this.name);
    this.command = isKnown ? COMMANDS[this.name!] : undefined;
    const { operands, given } = split(args, this.command?.takesValue);
    this.operands = operands.slice(1);
    this.given = given;
  }

  /** The arguments that show the help which bears on this line. */
  get helpArguments(): string {
    return this.command ? `${this.name} --help` : "--help";
  }

  /**
   * Gives the work to do, or the text that `--help` or `--version` asks for.
   *
   * @throws `UsageError`
   */
  read(): Request | string {
    const { name, command, operands } = this;
    const choices = `the commands are ${Object.keys(COMMANDS).join(", ")}`;
    if (name !== undefined && !command) {
      throw new UsageError(`unknown command ${quote(name)}; ${choices}`);
    }
    if (this.asksFor("help")) return command ? helpFor(name!, command) : generalHelp();
    if (this.asksFor("version")) return `${version}\n`;
    if (!command) throw new UsageError(`a command is needed; ${choices}`);
    return { command, flags: this.checkFlags(command), operands };
  }

  private asksFor(flag: FlagName): boolean {
    return this.given.some(({ name, value }) => name === flag && value === undefined);
  }

  private checkFlags(command: Command): Request["flags"] {
    const allowed = [...command.flags, ...COMMON_FLAGS];
    const flags = new Map<FlagName, string | undefined>();
    for (const { name, rawName, value } of this.given) {
      if (!isFlagName(name)) {
        const advice = command.takesValue ? "; a VALUE that starts with - needs -- before it" : "";
        throw new UsageError(`unknown flag ${quote(rawName)}${advice}`);
      }
      if (!allowed.includes(name)) throw new UsageError(`${this.name} has no --${name}`);
      const wanted = FLAGS[name].value;
      if ((wanted === undefined) !== (value === undefined)) {
        throw new UsageError(`--${name} takes ${wanted ?? "no value"}`);
      }
      // Of a repeated flag the last counts, which here would print documents that the first filter rules out.
      if (name === "where" && flags.has(name))
        throw new UsageError("--where can be given only once; join the filters with &&");
      flags.set(name, value);
    }
    const conflicts = [...COMMON_CONFLICTS, ...(command.conflicts ?? [])];
    const conflict = conflicts.find((pair) => pair.every((flag) => flags.has(flag)));
    if (conflict) throw new UsageError(`--${conflict[0]} cannot go with --${conflict[1]}`);
    if (flags.has("skip-invalid") && !flags.has("lines")) {
      throw new UsageError(
        "--skip-invalid needs --lines, since only a line's end shows where to go on",
      );
    }
    return flags;
  }
}

const NEGATIVE_NUMBER = /^-(\.?\d|Infinity$)/;

function split(args: string[], hasNumbers = false): { operands: string[]; given: GivenFlag[] } {
  const options = Object.fromEntries(
    Object.entries(FLAGS).map(([name, { value, short }]) => {
      return [name, { type: value ? "string" : "boolean", ...(short && { short }) }] as const;
    }),
  );
  const unsigned = hasNumbers ? args.map((arg) => arg.replace(NEGATIVE_NUMBER, "$1")) : args;
  // Not strict, since the messages of parseArgs know nothing of commands.
  const { tokens } = parseArgs({ args: unsigned, options, strict: false, tokens: true });
  return {
    operands: tokens.filter(({ kind }) => kind === "positional").map(({ index }) => args[index]!),
    given: tokens.filter((token) => token.kind === "option"),
  };
}

function isFlagName(name: string): name is FlagName {
  return Object.hasOwn(FLAGS, name);
}

const CLOSING = `With no FILE, or where FILE is -, standard input is read.

Exit status:
  0  success
  1  bad data, no match, or a failed --check; for diff, files that differ
  2  wrong usage, or a file that cannot be read or written; for diff, bad data too
`;

const FLAG_COLUMN_WIDTH = 18;

function generalHelp(): string {
  const width = Math.max(...Object.keys(COMMANDS).map((name) => name.length));
  const commands = Object.entries(COMMANDS).map(
    ([name, { synopsis, summary }]) =>
      `  ${name.padEnd(width)} ${synopsis}\n  ${" ".repeat(width)} ${summary}`,
  );
  return [
    "Usage: std-json COMMAND [FLAG...] [FILE...]",
    "Format, check, query and edit JSON without changing a digit.",
    `Commands:\n${commands.join("\n")}`,
    `Common flags:\n${listFlags(COMMON_FLAGS)}`,
    `For fmt, min, sort, check, get and keys:\n${listFlags(DOCUMENT_FLAGS)}`,
    "For more on a command, run std-json COMMAND --help.",
    CLOSING,
  ].join("\n\n");
}

function helpFor(name: string, { synopsis, summary, details, example, flags }: Command): string {
  return [
    `Usage: std-json ${name} ${synopsis}`,
    `${summary}\n${details}`,
    `Flags:\n${listFlags([...flags, ...COMMON_FLAGS])}`,
    `Example:\n  std-json ${name} ${example}`,
    CLOSING,
  ].join("\n\n");
}

function listFlags(names: readonly FlagName[]): string {
  const rows = names.map((name) => {
    const { short, value = "", help } = FLAGS[name];
    const spelling = `${short ? `-${short}, ` : ""}--${name} ${value}`;
    return `  ${spelling.padEnd(FLAG_COLUMN_WIDTH)}${help}`;
  });
  return rows.join("\n");
}

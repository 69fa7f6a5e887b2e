import { COMMANDS, COMMON_FLAGS, FLAGS, valueOfFlag, type Command, type Flag } from "./commands";

const CLOSING = `With no FILE, or where FILE is -, standard input is read.

Exit status:
  0  success
  1  bad data, no match, or a failed --check
  2  wrong usage, or a file that cannot be read or written
`;

const FLAG_COLUMN_WIDTH = 18;

/** The help for one command, or for all. */
export function helpFor(command: Command | undefined): string {
  return [...(command ? commandSections(command) : generalSections()), CLOSING].join("\n\n");
}

function generalSections(): string[] {
  const commands = Object.entries(COMMANDS).map(
    ([name, { synopsis, summary }]) => `  ${name.padEnd(5)} ${synopsis}\n        ${summary}`,
  );
  return [
    "Usage: std-json COMMAND [FLAG...] [FILE...]",
    "Format, check and query JSON without changing a digit.",
    `Commands:\n${commands.join("\n")}`,
    `Flags of every command:\n${listFlags(COMMON_FLAGS)}`,
    "For more on a command, run std-json COMMAND --help.",
  ];
}

function commandSections(command: Command): string[] {
  const { synopsis, summary, details, example, flags } = COMMANDS[command];
  return [
    `Usage: std-json ${command} ${synopsis}`,
    `${summary}\n${details}`,
    `Flags:\n${listFlags([...flags, ...COMMON_FLAGS])}`,
    `Example:\n  std-json ${command} ${example}`,
  ];
}

function listFlags(flags: readonly Flag[]): string {
  const rows = flags.map((flag) => {
    const spelling = `--${flag} ${valueOfFlag(flag) ?? ""}`;
    return `  ${spelling.padEnd(FLAG_COLUMN_WIDTH)}${FLAGS[flag].help}`;
  });
  return rows.join("\n");
}

interface FlagSpec {
  /** How help shows the flag's value, if it takes one. */
  readonly value?: string;
  readonly help: string;
}

export const FLAGS = {
  indent: { value: "N|tab", help: "indent by N spaces, or by a tab (default: 4)" },
  write: { help: "replace each file, atomically, instead of printing it" },
  check: { help: "print nothing, and fail if --write would change the input" },
  canonical: { help: "write the canonical form of RFC 8785" },
  lenient: { help: "accept comments, trailing commas, a byte order mark, UTF-16" },
  raw: { help: "write strings without quotes or escapes" },
  strict: { help: "accept RFC 8259 and nothing more" },
  lines: { help: "read and write one document a line (JSON Lines)" },
  "special-floats": { help: "accept NaN, Infinity and -Infinity" },
  help: { help: "show this help" },
  version: { help: "show the version" },
} satisfies Record<string, FlagSpec>;

export type Flag = keyof typeof FLAGS;

export const COMMON_FLAGS: readonly Flag[] = [
  "strict",
  "lines",
  "special-floats",
  "help",
  "version",
];

export const CONFLICTS: readonly (readonly [Flag, Flag])[] = [
  ["write", "check"],
  ["strict", "lenient"],
  ["indent", "canonical"],
  ["indent", "lines"],
];

interface CommandSpec {
  readonly synopsis: string;
  readonly summary: string;
  readonly details: string;
  readonly example: string;
  /** Those beyond {@link COMMON_FLAGS}. */
  readonly flags: readonly Flag[];
}

export type Command = "fmt" | "min" | "sort" | "check" | "get";

export const COMMANDS: Readonly<Record<Command, CommandSpec>> = {
  fmt: {
    synopsis: "[--indent N|tab] [--write|--check] [FILE...]",
    summary: "Lay out JSON with one item a line.",
    details:
      "Key order, comments and the spelling of every value stay as they are.\n" +
      "With --lines, each line is minified, unless it has a comment.",
    example: "--indent 2 --write package.json",
    flags: ["indent", "write", "check"],
  },
  min: {
    synopsis: "[--write] [FILE...]",
    summary: "Remove all space and comments.",
    details: "Key order and the spelling of every value stay as they are.",
    example: "data.json > data.min.json",
    flags: ["write"],
  },
  sort: {
    synopsis: "[--indent N|tab] [--canonical] [FILE...]",
    summary: "Sort the keys of every object.",
    details:
      "Numbers keep their spelling, comments are dropped, and a repeated key keeps\n" +
      "its last value. Each document is held in memory.",
    example: "--canonical order.json | sha256sum",
    flags: ["indent", "canonical"],
  },
  check: {
    synopsis: "[--lenient] [FILE...]",
    summary: "Check the syntax, and print only errors.",
    details: "It is strict unless told otherwise. With --lines, it reports every bad line.",
    example: "--lines events.jsonl",
    flags: ["lenient"],
  },
  get: {
    synopsis: "[--raw] PATH [FILE...]",
    summary: "Print each match of a path, minified, one a line.",
    details:
      "PATH is a JSONPath made of names, indexes from 0 and wildcards, such as\n" +
      "$.items[*].price or $['a b'][0]. Quote it, so that the shell leaves it alone.",
    example: "--raw '$.users[*].name' users.json",
    flags: ["raw"],
  },
};

export function isCommand(name: string): name is Command {
  return Object.hasOwn(COMMANDS, name);
}

export function isFlag(name: string): name is Flag {
  return Object.hasOwn(FLAGS, name);
}

export function valueOfFlag(flag: Flag): string | undefined {
  return (FLAGS[flag] as FlagSpec).value;
}

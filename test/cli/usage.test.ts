import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { version } from "../../package.json";
import { CLI, run, success } from "./command";

test("the built file names its interpreter", () => {
  expect(readFileSync(CLI, "utf8").split("\n", 1)).toEqual(["#!/usr/bin/env node"]);
});

test.each(["--version", "get --version"])("%s prints the package's version", (command) => {
  expect(run(command.split(" "))).toEqual(success(`${version}\n`));
});

test.each([
  ["--help", ["fmt", "min", "sort", "check", "get", "keys", "set", "delete", "patch", "diff"]],
  ["-h", ["Commands:"]],
  ["fmt --help", ["Usage: std-json fmt", "--indent N|tab", "--write", "--check"]],
  ["min --help", ["Usage: std-json min", "--write"]],
  ["sort --help", ["Usage: std-json sort", "--indent N|tab", "--canonical"]],
  ["check --help", ["Usage: std-json check", "--lenient"]],
  ["get --help", ["Usage: std-json get", "--raw", "JSONPath"]],
])("%s explains", (command, topics) => {
  const outcome = run(command.split(" "));
  expect(outcome).toMatchObject({ status: 0, stderr: "" });
  for (const topic of [...topics, "--strict", "--lines", "--special-floats", "Exit status"]) {
    expect(outcome.stdout).toContain(topic);
  }
});

test.each([
  ["", "a command is needed"],
  ["format", 'unknown command "format"'],
  ["constructor", 'unknown command "constructor"'],
  ["\x1b[2J", 'unknown command "\\u001B[2J"'],
  ["fmt --pretty", 'unknown flag "--pretty"'],
  ["fmt -w", 'unknown flag "-w"'],
  ["min --indent 2", "min has no --indent"],
  ["min --check", "min has no --check"],
  ["get --write $ a", "get has no --write"],
  ["min --preserve", "min has no --preserve"],
  ["fmt -r", "fmt has no --raw"],
  ["min --lines --multiple", "--lines cannot go with --multiple"],
  ["fmt --lenient", "fmt has no --lenient"],
  ["check --raw", "check has no --raw"],
  ["fmt --write --check a", "--write cannot go with --check"],
  ["check --strict --lenient", "--strict cannot go with --lenient"],
  ["sort --canonical --indent 2", "--indent cannot go with --canonical"],
  ["fmt --lines --indent 2", "--indent cannot go with --lines"],
  ["sort --preserve --indent 2", "--preserve cannot go with --indent"],
  ["check --all --lines", "--all cannot go with --lines"],
  ["repair a b", "repair takes one FILE"],
  ["sort --indent auto", 'not "auto"'],
  ["fmt --indent", "--indent takes N|tab"],
  ["fmt --indent -1", 'not "-1"'],
  ["fmt --indent 1.5", 'not "1.5"'],
  ["fmt --indent 1025", 'not "1025"'],
  ["fmt --indent=", 'not ""'],
  ["fmt --strict=no", "--strict takes no value"],
  ["fmt --write", "cannot replace standard input"],
  ["min --write a -", "cannot replace standard input"],
  ["min - -", "only once"],
  ["get", "get needs a PATH"],
  ["get .a[]", "PATH is not valid JSONPath: expected '$' at position 0"],
  ["get a.json", "PATH is a JSON Pointer such as"],
  ["get --where .level>1 $", "FILTER is not valid JSONPath"],
  ["get --where @.a]..[?@ $", "expected an operator or the end at position 3"],
  ["get --where [?@.a] $", "; write @.a"],
  ["get --where select(.a>1) $", "; write @.a>1"],
  ["get --where @.a --where @.b $", "join the filters with &&"],
  ["get --skip-invalid $", "--skip-invalid needs --lines"],
  ["min --lines --skip-invalid --write a", "--skip-invalid cannot go with --write"],
  ["fmt --lines --skip-invalid --check a", "--skip-invalid cannot go with --check"],
  ["keys", "keys needs a PATH"],
  ["set /a", "set needs a PLACE and a VALUE"],
  ["set a 1", 'or a JSONPath such as $.a[0], not "a"'],
  ["set /a~ 1", "PLACE is a JSON Pointer"],
  ["set $.a-b 1", "; write $['a-b']"],
  ["set /a text", "VALUE:1:1: expected a value at $, found 'text'; VALUE is strict JSON; for text"],
  ["set /a 007", "use --string"],
  ["set /a -x", 'unknown flag "-x"'],
  ["set --write /a 1", "cannot replace standard input"],
  ["set --lines /a 1", "set has no --lines"],
  ["delete", "delete needs a PLACE"],
  ["delete $", "the root"],
  ["patch", "patch needs a PATCH_FILE"],
  ["patch -", "cannot be both"],
  ["diff a", "diff needs two files"],
  ["diff - -", "only once"],
])("%j is wrong usage", (command, complaint) => {
  const outcome = run(command.split(" ").filter(Boolean), { input: "1" });
  expect(outcome).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(complaint) });
  expect(outcome.stderr).toMatch(/^std-json: .*\nTry 'std-json (\w+ )?--help'\.\n$/);
});

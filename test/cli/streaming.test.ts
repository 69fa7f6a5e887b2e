import { once } from "node:events";
import { existsSync } from "node:fs";
import { Readable } from "node:stream";
import { describe, expect, test } from "vitest";
import { feedForever, hasShell, runShell, scratch, start } from "./command";

test.each([
  ["fmt", "[1,", "[\n    1"],
  ["min", "[ 1,", "[1"],
  ["get $[*]", "[{}, ", "{}\n"],
  ["get $[?@.a]", '[{"a": 1}, ', '{"a":1}\n'],
  ["keys $.a", '{"a": [[1], ', "0\tarray\t1\n"],
  ["sort --lines", '{"b":1,"a":2}\n', '{"a":2,"b":1}\n'],
])("%s writes before its input ends", async (command, input, output) => {
  const { child } = start(command.split(" "));
  child.stdin.write(input);
  expect(String(await once(child.stdout, "data"))).toBe(output);
});

test("a fault ends the command while its input is still open", async () => {
  const { child, ended } = start(["check"]);
  child.stdin.write("[1 ?]\n");
  expect(await ended).toMatchObject({ status: 1, stderr: expect.stringContaining(":1:4: ") });
});

test("the input is read no faster than the output", async () => {
  const { child } = start(["min"]);
  let written = 0;
  const chunk = "1,".repeat(32_768);
  function* chunks() {
    yield "[";
    for (; ; written += chunk.length) yield chunk;
  }
  Readable.from(chunks()).pipe(child.stdin);
  let read = 0;
  for (let pause = 0; pause < 20; pause++) {
    await new Promise((resolve) => setTimeout(resolve, 50));
    read += child.stdout.read(1024)?.length ?? 0;
  }
  expect(written - read).toBeLessThan(4_000_000);
});

test.each([
  ["fmt", "[", "1,"],
  ["get $[*]", "[", "1,"],
  ["min --lines", "", "[1]\n"],
])("a closed pipe ends %s quietly", async (command, head, unit) => {
  const { child, ended } = start(command.split(" "));
  feedForever(child.stdin, head, unit);
  await once(child.stdout, "data");
  child.stdout.destroy();
  expect(await ended).toEqual({ status: 0, signal: null, stderr: "" });
});

test("a closed standard error ends check --lines, with its status", async () => {
  const { child, ended } = start(["check", "--lines"]);
  feedForever(child.stdin, "", `?${" ".repeat(100)}\n`);
  await once(child.stderr, "data");
  child.stderr.destroy();
  expect(await ended).toMatchObject({ status: 1, signal: null });
});

describe.runIf(hasShell)("with redirections", () => {
  const files = { a: `[${"1,".repeat(2000)}1]` };

  test.runIf(existsSync("/dev/full"))("a full device is reported once", () => {
    const stderr = "std-json: cannot write the output: no space left on device\n";
    const outcome = runShell("std-json fmt a a > /dev/full", scratch(files));
    expect(outcome).toEqual({ status: 2, stdout: "", stderr });
  });

  test.each([
    ["ulimit -f 1; std-json get '$' a > b", "std-json: cannot write the output: file too large\n"],
    ["std-json min --lines a >> a", "a: cannot read: it is also the output\n"],
    ["std-json min < .", "<stdin>: cannot read: it is a directory\n"],
  ])("%s is reported", (script, stderr) => {
    expect(runShell(script, scratch(files))).toEqual({ status: 2, stdout: "", stderr });
  });

  test.each([
    "std-json min < a",
    "std-json min a > b; cat b",
    "mkfifo b; cat a > b & std-json min b",
  ])("%s works", (script) => {
    expect(runShell(script, scratch(files))).toEqual({
      status: 0,
      stdout: `${files.a}\n`,
      stderr: "",
    });
  });
});

import { once } from "node:events";
import fs from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { hasShell, run, runShell, scratch, start, success, utf16 } from "./command";

const isRoot = process.getuid?.() === 0;
const LONG_START = `[\n${"    1,\n".repeat(300_000)}`;

function contentsOf(folder: string): Record<string, string> {
  const names = fs.readdirSync(folder);
  return Object.fromEntries(
    names.map((name) => [name, fs.readFileSync(join(folder, name), "utf8")]),
  );
}

test.each([
  ["a compact file", "fmt", "[1]", "[\n    1\n]\n"],
  [
    "comments in JSON Lines",
    "fmt --lines",
    '// a\r\n\r\n[ "//" ,]\n[ /* b */ 1 ]\n 2 // c\n/* d */',
    '// a\n["//"]\n[ /* b */ 1 ]\n2 // c\n/* d */\n',
  ],
  ["comments", "min", "[ 1 ] // one", "[1]\n"],
  ["UTF-16", "min", utf16('\ufeff[ "é" ]'), '["é"]\n'],
  ["JSON Lines", "min --lines", "[ 1 ]\r\n\r\n2", "[1]\n2\n"],
  ["only blank lines", "min --lines", "\n\n", ""],
  ["no final newline", "min", "[1]", "[1]\n"],
  ["an extra newline", "min", "[1]\n\n", "[1]\n"],
  ["a late difference", "fmt", `${LONG_START}2]`, `${LONG_START}    2\n]\n`],
])("--write replaces %s", (_, command, before, after) => {
  const cwd = scratch({ a: before });
  expect(run([...command.split(" "), "--write", "a"], { cwd })).toEqual(success());
  expect(contentsOf(cwd)).toEqual({ a: after });
});

test("a file that is already right is not touched", () => {
  const cwd = scratch({ a: `${LONG_START}    2\n]\n` });
  const { ino, mtimeMs, ctimeMs } = fs.statSync(join(cwd, "a"));
  expect(run(["fmt", "--write", "a"], { cwd })).toEqual(success());
  expect(fs.statSync(join(cwd, "a"))).toMatchObject({ ino, mtimeMs, ctimeMs });
});

test("a bad file is left as it was, and the next is still replaced", () => {
  const bad = `[${"1, ".repeat(100_000)}`;
  const cwd = scratch({ bad, good: "[ 1 ]" });
  expect(run(["min", "--write", "bad", "good"], { cwd })).toMatchObject({ status: 1, stdout: "" });
  expect(contentsOf(cwd)).toEqual({ bad, good: "[1]\n" });
});

describe.runIf(hasShell)("on a POSIX system", () => {
  test.each([0o600, 0o664, 0o755, 0o444])("the mode %i is kept", (mode) => {
    const file = join(scratch({ a: "[ 1 ]" }), "a");
    fs.chmodSync(file, mode);
    expect(run(["min", "--write", file])).toEqual(success());
    expect(fs.readFileSync(file, "utf8")).toBe("[1]\n");
    expect(fs.statSync(file).mode & 0o7777).toBe(mode);
  });

  test.runIf(isRoot)("the owner is kept", () => {
    const file = join(scratch({ a: "[ 1 ]" }), "a");
    fs.chownSync(file, 1234, 5678);
    expect(run(["min", "--write", file])).toEqual(success());
    expect(fs.statSync(file)).toMatchObject({ uid: 1234, gid: 5678, size: 4 });
  });

  test("a link is followed", () => {
    const folder = scratch({ a: "[ 1 ]" });
    const link = join(scratch(), "link");
    fs.symlinkSync(join(folder, "a"), link);
    expect(run(["min", "--write", link])).toEqual(success());
    expect(fs.lstatSync(link).isSymbolicLink()).toBe(true);
    expect(contentsOf(folder)).toEqual({ a: "[1]\n" });
  });

  test("the longest name will do", () => {
    const name = "a".repeat(255);
    const cwd = scratch({ [name]: "[ 1 ]" });
    expect(run(["min", "--write", name], { cwd })).toEqual(success());
    expect(contentsOf(cwd)).toEqual({ [name]: "[1]\n" });
  });

  test.each(["mkdir", "mkfifo"])("what %s makes is refused", (maker) => {
    const outcome = runShell(`${maker} a && std-json fmt --write a`, scratch());
    const stderr = "a: cannot replace: it is not a regular file\n";
    expect(outcome).toEqual({ status: 2, stdout: "", stderr });
  });

  test("a failed write leaves no trace", () => {
    const a = `[${"1,".repeat(2000)}1]`;
    const cwd = scratch({ a });
    const outcome = runShell("ulimit -f 1 && std-json fmt --write a", cwd);
    expect(outcome).toEqual({ status: 2, stdout: "", stderr: "a: cannot write: file too large\n" });
    expect(contentsOf(cwd)).toEqual({ a });
  });

  test.skipIf(isRoot)("a folder that cannot be written matters only to a file that changes", () => {
    const cwd = scratch({ right: "1\n", wrong: " 1" });
    const outcome = runShell(
      "chmod 500 .; std-json fmt --write right wrong; echo $?; chmod 700 .",
      cwd,
    );
    const stderr = "wrong: cannot write in its folder: permission denied\n";
    expect(outcome).toEqual({ status: 0, stdout: "2\n", stderr });
  });

  describe("while the temporary file exists", () => {
    // The writing takes some hundred times as long as it takes to notice that it has begun.
    const a = `[${"[[1]],".repeat(2_000_000)}1]`;

    async function startWriting() {
      const cwd = scratch({ a });
      const watcher = fs.watch(cwd);
      const running = start(["fmt", "--write", "a"], cwd);
      while (fs.readdirSync(cwd).length < 2) await once(watcher, "change");
      watcher.close();
      return { cwd, ...running };
    }

    test.each(["SIGINT", "SIGTERM", "SIGHUP"] as const)("%s leaves no trace", async (signal) => {
      const { cwd, child, ended } = await startWriting();
      child.kill(signal);
      expect(await ended).toEqual({ status: null, signal, stderr: "" });
      expect(contentsOf(cwd)).toEqual({ a });
    });

    test("another program's change is not overwritten", async () => {
      const { cwd, ended } = await startWriting();
      fs.writeFileSync(join(cwd, "b"), "newer");
      fs.renameSync(join(cwd, "b"), join(cwd, "a"));
      const stderr = "a: cannot write: it changed while it was being read\n";
      expect(await ended).toMatchObject({ status: 2, stderr });
      expect(contentsOf(cwd)).toEqual({ a: "newer" });
    });
  });
});

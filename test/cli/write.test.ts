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
  ["unsorted keys", "sort --indent 1", '{"b":"//","a":2,}', '{\n "a": 2,\n "b": "//"\n}\n'],
  ["several documents", "min --multiple", "[\n1] [\n2]", "[1]\n[2]\n"],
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

test.each([
  ["UTF-8", (text) => Buffer.from(text)],
  ["UTF-8 with a mark", (text) => Buffer.from(`\ufeff${text}`)],
  ["UTF-16LE", utf16],
  ["UTF-16LE with a mark", (text) => utf16(`\ufeff${text}`)],
  ["UTF-16BE with a mark", (text) => utf16(`\ufeff${text}`).swap16()],
])("--preserve --write keeps %s, and --check agrees", (_, encode) => {
  const items = Array(20_000).fill('"é🦊"');
  const cwd = scratch({ a: encode(`[${items}]\r\n`), empty: encode("") });
  const format = (flag) => run(["fmt", "--preserve", "--multiple", flag, "a", "empty"], { cwd });
  expect(format("--check")).toEqual({ status: 1, stdout: "", stderr: "a: not formatted\n" });
  expect(format("--write")).toEqual(success());
  const expected = encode(`[\r\n    ${items.join(",\r\n    ")}\r\n]\r\n`);
  expect(fs.readFileSync(join(cwd, "a")).equals(expected)).toBe(true);
  expect(fs.readFileSync(join(cwd, "empty"))).toEqual(encode(""));
  expect(format("--check")).toEqual(success());
});

test.each([
  ["sort", '{"b":1, /* c */ "a":2}', "1:9: expected only data at $, found a comment"],
  ["sort", '{"b":1,"a":2}\n// c', "2:1: expected only data at $, found a comment"],
  [
    "sort",
    '[{"b":1,"\\u0062":2}]',
    '1:9: expected a new key at $[0].b, found the duplicate key "b"',
  ],
  ["sort --lines", '{"b":1,"a":2}\n// c\n1', "2:1: expected only data at $, found a comment"],
  [
    "sort --multiple",
    '{} {"a":1,"a":1}',
    '1:11: expected a new key at $.a, found the duplicate key "a"',
  ],
])("%s --write refuses %j", (command, a, message) => {
  const cwd = scratch({ a });
  const { status, stderr } = run([...command.split(" "), "--write", "a"], { cwd });
  expect([status, contentsOf(cwd)]).toEqual([1, { a }]);
  expect(stderr).toContain(`a:${message}; --write refuses the file`);
});

test("a closed standard error leaves no later file unformatted", async () => {
  const cwd = scratch({ bad: "?", worse: "[", good: "[ 1 ]" });
  const { child, ended } = start(["min", "--write", "bad", "worse", "good"], cwd);
  child.stderr.destroy();
  expect(await ended).toMatchObject({ status: 1 });
  expect(contentsOf(cwd).good).toBe("[1]\n");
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

    test("a new mode is kept, and so is a new owner", async () => {
      const { cwd, ended } = await startWriting();
      const file = join(cwd, "a");
      fs.chmodSync(file, 0o640);
      if (isRoot) fs.chownSync(file, 1234, 5678);
      const { mode, uid, gid, size } = fs.statSync(file);
      expect(size).toBe(a.length);
      expect(await ended).toMatchObject({ status: 0, stderr: "" });
      expect(fs.statSync(file)).toMatchObject({ mode, uid, gid });
      expect(fs.statSync(file).size).toBeGreaterThan(size);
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

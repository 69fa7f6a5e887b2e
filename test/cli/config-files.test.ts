// `repair`, `check --all`, `sort --preserve`, `fmt --indent auto`, and `set` on an empty file.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { run, scratch, success, utf16 } from "./command";

const placesIn = (stderr) => stderr.match(/^\S+:\d+:\d+/gm) ?? [];

describe("repair", () => {
  test.each([
    ["", '{"b": 1.50, /* c */ "a": 007, "b": 2,}', '{\n"b": 1.50,\n"a": 7,\n"b": 2\n}\n', []],
    [
      "",
      "```\n{b: 0xFF 'a': None",
      '{\n"b": 255,\n"a": null\n}\n',
      ["1:1", "2:2", "2:5", "2:10", "2:10", "2:15", "2:19"],
    ],
    ["", utf16("\ufeff[1\r\n2]"), "[\n1,\n2\n]\n", ["2:1"]],
    ["--strict", "[TRUE,]", "[\ntrue\n]\n", ["1:2", "1:7"]],
    ["--special-floats", "[True, 007, -Infinity]", "[\ntrue,\n7,\n-Infinity\n]\n", []],
    ["--special-floats", "[NaN 1]", "[\nNaN,\n1\n]\n", ["1:6"]],
  ])("%s mends %j", (flag, input, stdout, places) => {
    const outcome = run(["repair", "--indent", "0", ...(flag ? [flag] : [])], { input });
    expect(outcome).toMatchObject({ status: 0, stdout });
    expect(placesIn(outcome.stderr)).toEqual(places.map((place) => `<stdin>:${place}`));
  });

  test("fails if there is no value", () => {
    const { status, stdout, stderr } = run(["repair"], { input: "no idea" });
    expect([status, stdout]).toEqual([1, ""]);
    expect(stderr).toMatch(/^<stdin>:1:1: .*\n<stdin>: no value can be read\n$/s);
  });

  test("prints what it has, and fails, if data is left out", () => {
    const input = '{"a":1}\n{"a":2}\n{"a":3';
    const { status, stdout, stderr } = run(["repair", "--indent", "0"], { input });
    expect([status, stdout]).toEqual([1, '{\n"a": 1\n}\n']);
    expect(stderr).toMatch(/^<stdin>:2:1: .*; data is left out\n/);
  });

  test("is not advised for a .json5 file", () => {
    const cwd = scratch({ "a.json5": "{a: 1}", "a.json": "{a: 1}" });
    expect(run(["fmt", "a.json"], { cwd }).stderr).toContain("std-json repair");
    const { stderr } = run(["fmt", "a.json5"], { cwd });
    expect(stderr).toContain("parseJSON5");
    expect(stderr).not.toContain("repair");
  });

  test("reads past an early fault of a long file, and shows its line", () => {
    const input = `[a,\n${"1,\n".repeat(400_000)}b]`;
    const { status, stdout, stderr } = run(["repair"], { input });
    expect([status, JSON.parse(stdout).length]).toEqual([1, 400_000]);
    expect(placesIn(stderr)).toEqual(["<stdin>:1:2", "<stdin>:400002:1"]);
    expect(stderr).toContain("\n  [a,\n   ^\n");
  });
});

describe("check --all", () => {
  test("reports every fault of each file, in the terms of the command", () => {
    const cwd = scratch({ a: "[1 2, // c\n3,]", good: "[]", b: `[${"1 ".repeat(300)}]` });
    const { status, stdout, stderr } = run(["check", "--all", "a", "good", "b"], { cwd });
    expect([status, stdout]).toEqual([1, ""]);
    expect(placesIn(stderr).slice(0, 4)).toEqual(["a:1:4", "a:1:7", "a:2:3", "b:1:4"]);
    expect(placesIn(stderr)).toHaveLength(3 + 299);
    expect(stderr).toContain("that is a comment, which needs --lenient");
    expect(run(["check", "--all", "good"], { cwd })).toEqual(success());
    expect(placesIn(run(["check", "--all", "--lenient", "a"], { cwd }).stderr)).toEqual(["a:1:4"]);
  });

  test("says when it stops reporting", () => {
    const { stderr } = run(["check", "--all"], { input: `[${"1 ".repeat(100_002)}]` });
    expect(stderr.endsWith("<stdin>: warning: there are more faults than these 100000\n")).toBe(
      true,
    );
  });
});

describe("sort --preserve", () => {
  const before =
    '// top\r\n{\r\n\t"b": [{"y": "\\u00e9", "x": 007}], // é\r\n\r\n\t"a": 1,\r\n\t"a": 2,\r\n}';
  const after =
    '// top\r\n{\r\n\t"a": 1,\r\n\r\n\t"a": 2,\r\n\t"b": [{"x": 007, "y": "\\u00e9"}], // é\r\n}';

  test("sorts at every depth, and changes nothing else", () => {
    expect(run(["sort", "--preserve"], { input: before })).toEqual(success(after));
  });

  test("takes the deepest nesting that can be read", () => {
    const input = `${'{"b":0,"a":'.repeat(1024)}0${"}".repeat(1024)}`;
    const sorted = `${'{"a":'.repeat(1024)}0${',"b":0}'.repeat(1024)}`;
    expect(run(["sort", "--preserve"], { input })).toEqual(success(sorted));
  });

  test.each([
    ["UTF-8 with a mark", (text) => Buffer.from(`\ufeff${text}`)],
    ["UTF-16BE", (text) => utf16(`\ufeff${text}`).swap16()],
  ])("--write keeps %s, leaves a bad file, and --check agrees", (_, encode) => {
    const cwd = scratch({ a: encode(before), bad: '{"b": 1, "a"' });
    const sort = (...args) => run(["sort", "--preserve", ...args], { cwd });
    expect(sort("--check", "a")).toEqual({ status: 1, stdout: "", stderr: "a: not sorted\n" });
    expect(sort("--write", "bad", "a").status).toBe(1);
    expect(readFileSync(join(cwd, "a"))).toEqual(encode(after));
    expect(readFileSync(join(cwd, "bad"), "utf8")).toBe('{"b": 1, "a"');
    expect(sort("--check", "a")).toEqual(success());
  });
});

describe("fmt --indent auto", () => {
  test.each([
    ["two spaces", "[\n  1]", "[\n  1\n]\n"],
    ["a tab, after a line of space", "[\r\n \r\n\t1]", "[\n\t1\n]\n"],
    ["no indented line", "[\n1]", "[\n    1\n]\n"],
    ["a header", "/*\n * a\n */\n[\n   1]", "/*\n * a\n */\n[\n   1\n]\n"],
    ["a string that looks like a comment", '["/*",\n 1]', '[\n "/*",\n 1\n]\n'],
    ["a late line", `[${"1,".repeat(99_999)}\n  1]`, `[\n${"  1,\n".repeat(99_999)}  1\n]\n`],
  ])("follows %s", (_, input, output) => {
    expect(run(["fmt", "--indent", "auto"], { input })).toEqual(success(output));
  });

  test("judges each file by itself, with --preserve too", () => {
    const cwd = scratch({ a: "[\r\n\t1]", b: "[\n 1]" });
    const outcome = run(["fmt", "--indent=auto", "--preserve", "a", "b"], { cwd });
    expect(outcome).toEqual(success("[\r\n\t1\r\n]\r\n[\n 1\n]\n"));
  });

  test("reports a fault as it does with any indent", () => {
    const input = "[1 2,\n  3]";
    expect(run(["fmt", "--indent", "auto"], { input })).toEqual(run(["fmt"], { input }));
  });
});

test("set gives a file with only a comment its first value", () => {
  const input = "// settings\n";
  expect(run(["set", "/a", "1"], { input })).toEqual(success('// settings\n{\n  "a": 1\n}\n'));
  expect(run(["set", "$..a", "1"], { input }).stderr).toBe("<stdin>: no match for $..a\n");
  expect(run(["delete", "/a"], { input }).stderr).toContain("std-json set can give such a file");
});

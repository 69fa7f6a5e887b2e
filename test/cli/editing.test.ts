import fs from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { hasShell, run, scratch, success, utf16 } from "./command";

const read = (cwd, name) => fs.readFileSync(join(cwd, name));

test.each([
  [["set", "/a", "2.50"], '{"a": 2.50} // c'],
  [
    ["set", "$['b c'][0]", '{"z":9007199254740993,"a":"/"}'],
    '{"a": 1, "b c": [{"z": 9007199254740993, "a": "/"}]} // c',
  ],
  [["set", "/a", "-1e-5"], '{"a": -1e-5} // c'],
  [["set", "/a", "-12", "--string"], '{"a": "-12"} // c'],
  [["set", "--string", "--", "/a", "--write"], '{"a": "--write"} // c'],
  [["set", "--string", "/a", ""], '{"a": ""} // c'],
  [["set", "--special-floats", "/a", "-Infinity"], '{"a": "-Infinite"} // c'],
  [["set", "", "null"], "null // c"],
  [["delete", "$.a"], "{} // c"],
  [["delete", "/b/c"], '{"a": 1} // c'],
])("%j prints the edited text", (args, output) => {
  expect(run(args, { input: '{"a": 1} // c' })).toEqual(success(output));
});

test("--string takes a number with no leading zero", () => {
  expect(run(["set", "--string", "/0", "-.5"], { input: "[]" })).toEqual(success('[\n  "-.5"\n]'));
});

test.each([
  ["--special-floats /0 [NaN,007]", "VALUE is strict JSON"],
  ['--special-floats /0 ["NaN",]', "VALUE is strict JSON"],
  ["--special-floats --strict /0 NaN", "VALUE is strict JSON"],
  ["--string /0 -x", 'unknown flag "-x"; a VALUE that starts with - needs -- before it'],
])("set %s is wrong usage", (args, message) => {
  const outcome = run(["set", ...args.split(" ")], { input: "[1]" });
  expect(outcome).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});

test("joined files are refused with advice that the command can follow", () => {
  const { stderr } = run(["delete", "/0"], { input: "[1]\ufeff[2]" });
  expect(stderr).toContain("; for joined files, take one document at a time\n");
});

test("each of several files ends its line, and a bad one stops no other", () => {
  const cwd = scratch({ a: "[1] // c", bad: "{\n}", b: utf16('\ufeff["é"]\n') });
  expect(run(["set", "$[0]", "2", "a", "bad", "b"], { cwd })).toEqual({
    status: 1,
    stdout: "[2] // c\n[2]\n",
    stderr: "bad:1:1: expected array at $, found object\n  {\n  ^\n",
  });
});

test.each([
  ["UTF-8", (text) => Buffer.from(text)],
  ["UTF-8 with a mark", (text) => Buffer.from(`\ufeff${text}`)],
  ["UTF-16LE", utf16],
  ["UTF-16BE with a mark", (text) => utf16(`\ufeff${text}`).swap16()],
])("--write keeps %s, and the line ends", (_name, encode) => {
  const cwd = scratch({ a: encode('{\r\n\t"é": 1 // c\r\n}'), patch: '{"p": "🦊"}' });
  for (const command of ["set /n 2", "patch --merge patch", "delete /n"]) {
    expect(run([...command.split(" "), "--write", "a"], { cwd })).toEqual(success());
  }
  expect(read(cwd, "a")).toEqual(encode('{\r\n\t"é": 1, // c\r\n\t"p": "🦊"\r\n}'));
  expect(String(read(cwd, "patch"))).toBe('{"p": "🦊"}');
});

test.runIf(hasShell)(
  "--write keeps the mode and a link, and does not touch a file that is right",
  () => {
    const cwd = scratch({ real: "[1]" });
    fs.chmodSync(join(cwd, "real"), 0o640);
    fs.symlinkSync("real", join(cwd, "link"));
    const setTo = (value) => {
      expect(run(["set", "--write", "/0", value, "link"], { cwd })).toEqual(success());
      return fs.statSync(join(cwd, "real"));
    };
    const { mode, ino } = setTo("2");
    expect([mode & 0o777, setTo("2").ino, String(read(cwd, "real"))]).toEqual([0o640, ino, "[2]"]);
    expect(fs.lstatSync(join(cwd, "link")).isSymbolicLink()).toBe(true);
  },
);

test.each([
  [
    '[{"op": "remove", "path": "/a"}, {"op": "remove", "path": "/b"}]',
    /^a:1:1: expected the key "b" .* in operation 1\n/,
  ],
  ['[{"op": "remove"}]', /^patch:1:2: expected the key "path" at \$\[0\].*\n {2}\[.*\n {3}\^\n$/],
  ['{"a": null}', /^patch:1:1: .*; for a merge patch, use --merge\n/],
  ["[", /^patch:1:2: expected a value/],
  [
    JSON.stringify(Array.from("x".repeat(40), (_, i) => ({ op: "copy", from: "", path: `/${i}` }))),
    /the command cannot raise this limit/,
  ],
])("patch %# fails, and leaves the file as it was", (patch, stderr) => {
  const cwd = scratch({ a: '{"a": 1}', patch });
  const outcome = run(["patch", "--write", "patch", "a"], { cwd });
  expect(outcome).toEqual({ status: 1, stdout: "", stderr: expect.stringMatching(stderr) });
  expect([fs.readdirSync(cwd), String(read(cwd, "a"))]).toEqual([["a", "patch"], '{"a": 1}']);
});

test("an error early in a long file has its excerpt", () => {
  const input = `{"a": 1, "b": "${"x".repeat(1 << 20)}"}`;
  expect(run(["set", "/a/b", "2"], { input }).stderr).toMatch(
    /^<stdin>:1:7: .*\n {2}\{"a": 1, .*\n {8}\^\n$/,
  );
});

test.each([
  ['{"b": 1.0, "a": [] /* c */}', 0, "[]\n", ""],
  ['{"a": ["/"], "b": 1}', 1, '[\n  {"op":"add","path":"/a/0","value":"/"}\n]\n', ""],
  ["[1 2]", 2, "", "<stdin>:1:4: expected ',' or ']' at $, found '2'\n  [1 2]\n     ^\n"],
])("diff with %s", (input, status, stdout, stderr) => {
  const cwd = scratch({ a: utf16('\ufeff{"a": [], "b": 1}') });
  expect(run(["diff", "a", "-"], { cwd, input })).toEqual({ status, stdout, stderr });
});

test.each(["diff a none", "patch none a"])("%s cannot read the file", (command) => {
  const outcome = run(command.split(" "), { cwd: scratch({ a: "1" }) });
  expect(outcome).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(/^none: cannot read/),
  });
});

test("a long diff, given to patch, makes the second file of the first", () => {
  const textOf = (from) =>
    JSON.stringify(
      Array.from({ length: 5000 }, (_, i) => from + i),
      null,
      1,
    );
  const cwd = scratch({ a: textOf(0), b: textOf(1e6) });
  const input = run(["diff", "a", "b"], { cwd }).stdout;
  expect(run(["patch", "-", "a"], { cwd, input })).toEqual(success(textOf(1e6)));
});

const JOINED_KEYS = JSON.stringify({
  deps: { "@types/node": "1" },
  "editor.fontSize": 1,
  list: [{ "a.b": { c: 1 } }],
  "x.y": 1,
  x: { y: 1 },
});

test.each([
  ["/deps/@types/node", "@types/node", "/deps/@types~1node"],
  ["$.editor.fontSize", "editor.fontSize", '$["editor.fontSize"]'],
  ["/editor/fontSize", "editor.fontSize", "/editor.fontSize"],
  ["$.list[0].a.b.d", "a.b", '$.list[0]["a.b"].d'],
  ["$.list[-1].a.b.d", "a.b", '$.list[-1]["a.b"].d'],
  ["/list/0/a/b/c", "a.b", "/list/0/a.b/c"],
])("set and delete refuse %s, which splits a key", (place, key, spelling) => {
  const input = JOINED_KEYS;
  const stderr = `<stdin>: PLACE does not name the key "${key}"; for that, write ${spelling}\n`;
  expect(run(["set", place, "7"], { input })).toEqual({ status: 1, stdout: "", stderr });
  expect(run(["delete", place], { input })).toEqual({ status: 1, stdout: "", stderr });
  const respelled = run(["set", spelling, "7"], { input });
  expect(respelled).toEqual(success(expect.stringContaining("7")));
});

test("a key is not split where its steps lead somewhere", () => {
  const input = '{"x.y":1,"x":{"y":{}}}';
  expect(run(["set", "/x/y/z", "7"], { input })).toEqual(success('{"x.y":1,"x":{"y":{"z":7}}}'));
});

test("/- makes the array that is missing", () => {
  const outcome = run(["set", "--string", "/files/-", "dist"], { input: '{"a":1}' });
  expect(outcome).toEqual(success('{"a":1,"files":["dist"]}'));
});

test("an empty PLACE does not replace a file, and $ does", () => {
  const cwd = scratch({ a: "{}" });
  const refusal = { status: 2, stderr: expect.stringContaining("PLACE is empty") };
  expect(run(["set", "--write", "", "1", "a"], { cwd })).toMatchObject(refusal);
  expect(run(["min", "a"], { cwd })).toEqual(success("{}\n"));
  expect(run(["set", "--write", "$", "1", "a"], { cwd })).toEqual(success());
  expect(run(["min", "a"], { cwd })).toEqual(success("1\n"));
});

test.each(["get", "keys", "delete"])("%s takes no file's name for a pointer", (command) => {
  const cwd = scratch({ "a.json": "{}" });
  const refusal = { status: 2, stderr: expect.stringMatching(/before any FILE.*is a file/) };
  for (const name of [`${cwd}/a.json`, "a.json", "./a.json"])
    expect(run([command, name], { cwd, input: "{}" })).toMatchObject(refusal);
  for (const operands of [[cwd], [`${cwd}/a.json`, "-"]])
    expect(run([command, ...operands], { input: "{}" }).status).toBe(command === "delete" ? 0 : 1);
});

test.each(["$.x.y", "/deps/@types~1react", "$.editor.tabSize", "/list/-"])(
  "set %s splits no key",
  (place) => {
    expect(run(["set", place, "7"], { input: JOINED_KEYS })).toMatchObject({
      status: 0,
      stderr: "",
    });
  },
);

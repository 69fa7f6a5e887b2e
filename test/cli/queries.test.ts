import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { run, scratch, success } from "./command";

const LOG = '{"level":30,"msg":"a"}\n{"level":50,"msg":"b"}\n{"level":60,"msg":"c"}\n';

test.each([
  [["$[-1]"], "[1, 2]", "2\n"],
  [["$..id"], '{"id":1,"a":[{"id":2.0}]}', "1\n2.0\n"],
  [["/a/0/0"], '{"a":[{"0":5}]}', "5\n"],
  [["/a~1b/-"], '{"a/b":{"-":1}}', "1\n"],
  [["--lines", "/1"], '[1,2]\n{"1":3}\n', "2\n3\n"],
  [["--lines", "--where", "@.level >= 50", "$.msg"], LOG, '"b"\n"c"\n'],
  [["--multiple", "--where", "$.level < 50", "/msg"], LOG, '"a"\n'],
  [["--where", "@ == 1", "$"], "1", "1\n"],
  [["--paths", "-r", "$..[1]"], '{"a":[0,"x"]}', "$['a'][1]\tx\n"],
  [["--paths", "$"], "1", "$\t1\n"],
  [
    ["--paths", "$.*"],
    String.raw`{"'\"\\\"\t\u001F\ud800é":1}`,
    String.raw`$['\'"\\"\t\u001f\ud800é']` + "\t1\n",
  ],
])("get %j", (args, input, output) => {
  expect(run(["get", ...args], { input })).toEqual(success(output));
});

test("get says which filter nothing passed", () => {
  const outcome = run(["get", "--lines", "--where", "@.level > 99", "$"], { input: LOG });
  const stderr = "<stdin>: no match for $ where @.level > 99\n";
  expect(outcome).toEqual({ status: 1, stdout: "", stderr });
});

test("a pattern that is not valid matches nothing, with a warning", () => {
  const outcome = run(["get", String.raw`$[?!search(@, "\\d")]`], { input: '["1"]' });
  const stderr = expect.stringContaining(String.raw`warning: the pattern "\\d" is not valid`);
  expect(outcome).toEqual({ status: 0, stdout: '"1"\n', stderr });
  expect(run(["get", '$[?search(@, "[0-9]")]'], { input: '["1"]' })).toEqual(success('"1"\n'));
});

test.each(["get $", "fmt", "min", "sort"])("%s --skip-invalid leaves out bad lines", (command) => {
  const input = Buffer.from('[1]\nstarting up\n["\xff"]\n[2]\n[3', "latin1");
  const outcome = run([...command.split(" "), "--lines", "--skip-invalid"], { input });
  expect(outcome).toMatchObject({ status: 0, stdout: "[1]\n[2]\n" });
  expect(outcome.stderr.match(/(?<=^<stdin>:)\d+/gm)).toEqual(["2", "3", "5"]);
});

describe("keys", () => {
  const members = [
    ['"s":"x"', '"s"\tstring'],
    ['"a\\tb":[1,[2,3],{"c":4}]', '"a\\tb"\tarray\t3'],
    ['"o":{"a":007,"a":{}}', '"o"\tobject\t2'],
    ['"e":[]', '"e"\tarray\t0'],
    ['"s":1.0', '"s"\tfloat'],
    ['"i":-9007199254740993', '"i"\tinteger'],
    ['"u":18446744073709551615', '"u"\tuinteger'],
    ['"t":true', '"t"\ttrue'],
    ['"n":null', '"n"\tnull'],
    // These run past a chunk of the input.
    [`"long":[${Array(30_000).fill('{"a":[1]}')}]`, '"long"\tarray\t30000'],
    [`"deep":[[${Array(90_000).fill(1)}],2]`, '"deep"\tarray\t2'],
  ];
  const input = `[{${members.map(([member]) => member)}}]`;
  const listing = members.map(([, line]) => `${line}\n`).join("");

  test.each(["$[0]", "/0", "$[-1]", "$[?@.t]", "--lines $[*]"])("%s lists members", (args) => {
    expect(run(["keys", ...args.split(" ")], { input })).toEqual(success(listing));
  });

  test.each([
    ["$[*]", "[[1], 2, {}, [[], 3]]", success("0\tinteger\n0\tarray\t0\n1\tinteger\n")],
    ["$", "{}", success()],
    ["$[-1]", "[1]", success()],
    ["$.a", "{}", { status: 1, stdout: "", stderr: "<stdin>: no match for $.a\n" }],
    ["$", "[1, [2", { status: 1, stdout: "0\tinteger\n" }],
  ])("%s of %s", (path, text, outcome) => {
    expect(run(["keys", path], { input: text })).toMatchObject(outcome);
  });
});

test.each([
  ["set $[*].a 0", '[{"a": 1}, {"b": 2}, {"a": [3]}]', '[{"a": 0}, {"b": 2}, {"a": 0}]'],
  ["set $..a 0", '{"a": {"a": {"a": 1}}, "b": {"a": 2}}', '{"a": 0, "b": {"a": 0}}'],
  ['set $..a {"a":1}', '{"a":{"a":{"a":2}}}', '{"a":{"a":1}}'],
  ["set $[?@>1] 1", "[1, 2 /* two */, 3]", "[1, 1 /* two */, 1]"],
  ["set $[-1].b.c 1", '[{},{"a":1}]', '[{},{"a":1,"b":{"c":1}}]'],
  ["set $.*.x 0", '{"a":{"x":1},"a":{"y":2},"b":{"x":3}}', '{"a":{"x":1},"a":{"y":2},"b":{"x":0}}'],
  ["delete $[?@>1]", "[1, 2, 3, 4, 1, 5]", "[1, 1]"],
  ["delete $[2,0,0,-1]", "[0, 1, 2, 3, 4]", "[1, 3]"],
  ["delete $[*]", "[1, 2, 3]", "[]"],
  ["delete $..[0]", "[[1, 2], [[3], 4], 5]", "[[4], 5]"],
  ["delete $[-1]", "[1, 2]", "[1]"],
  ["delete $[-3]", "[1, 2]", "[1, 2]"],
  ["delete $..x", '{"a": 1}', '{"a": 1}'],
  ["delete $[?@.old]", '[\n  {"old": 1}, // a\n  {"old": 2},\n  {} // b\n]', "[\n  {} // b\n]"],
])("%s in %j", (command, input, output) => {
  expect(run(command.split(" "), { input })).toEqual(success(output));
});

test.each([
  ["$..x", "0", "a: no match for $..x"],
  ["$[-3]", "0", "a: no match for $[-3]"],
  // The second match takes this value, and the first is too deep for it.
  ["$..n", `${"[".repeat(1023)}${"]".repeat(1023)}`, "a depth of at most 1024"],
])("set %s that fails changes nothing", (place, value, complaint) => {
  const text = '[{"in":{"n":1}},{"n":2}]';
  const cwd = scratch({ a: text });
  const outcome = run(["set", "--write", place, value, "a"], { cwd });
  expect(outcome).toEqual({ status: 1, stdout: "", stderr: expect.stringContaining(complaint) });
  expect(readFileSync(join(cwd, "a"), "utf8")).toBe(text);
});

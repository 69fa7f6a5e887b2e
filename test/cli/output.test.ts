import { describe, expect, test } from "vitest";
import { run, scratch, success, utf16 } from "./command";

const SPELLINGS = String.raw`{"b":1E3,"a":"\u00e9\/","b":-0.10,"n":18446744073709551616}`;
const SPACED = SPELLINGS.replaceAll(",", " , ");

test.each([
  ["fmt", '{"a":[1,{}],"b":[]}', '{\n    "a": [\n        1,\n        {}\n    ],\n    "b": []\n}\n'],
  ["fmt --indent 2", "[1]", "[\n  1\n]\n"],
  ["fmt --indent=0", "[1]", "[\n1\n]\n"],
  ["fmt --indent tab", "[1]", "[\n\t1\n]\n"],
  ["fmt", "[1, // one\n2,] // end", "[\n    1, // one\n    2\n] // end\n"],
  ["fmt -", " 12 ", "12\n"],
  ["fmt --lines", '{"a": [1, 2]}\n\n 3 \r\n"x"', '{"a":[1,2]}\n3\n"x"\n'],
  ["min", SPACED, `${SPELLINGS}\n`],
  ["min --lines", `${SPACED}\n[ ]`, `${SPELLINGS}\n[]\n`],
  ["min --lines", '[1,]\n{"a":[],"a":{ }}\n[[],{"a":1}]', '[1]\n{"a":[],"a":{}}\n[[],{"a":1}]\n'],
  ["min --lines", "", ""],
  ["min", "/* a */ [007, True,] // b", "[007,True]\n"],
  ["min --special-floats", "[NaN, -Infinity]", "[NaN,-Infinity]\n"],
  ["--strict min", "[ 1 ]", "[1]\n"],
  ["sort", '{"b":2.50,"a":"\\/"}', '{\n    "a": "/",\n    "b": 2.50\n}\n'],
  ["sort --indent tab", '{"b":1,"a":2}', '{\n\t"a": 2,\n\t"b": 1\n}\n'],
  ["sort --lines", `${SPACED}\n1`, '{"a":"é/","b":-0.10,"n":18446744073709551616}\n1\n'],
  ["sort --canonical", '{"b": 1E3, "a": 2.50}', '{"a":2.5,"b":1000}\n'],
  ["sort --canonical --lines", "1.0\n[2.0]", "1\n[2]\n"],
  ["sort --special-floats --lines", "[NaN, Infinity]", '["NaN","Infinite"]\n'],
  ["check", SPACED, ""],
  ["check --strict", "1", ""],
  ["check --lenient", "\ufeff[1,] // c", ""],
  ["check --lenient --special-floats", "NaN", ""],
  ["check --lines", "1\n\n[2]\n", ""],
  ["get $", SPACED, `${SPELLINGS}\n`],
  ["get $.b", SPACED, "1E3\n-0.10\n"],
  ["get $.a", SPACED, '"\\u00e9\\/"\n'],
  ["get $[*].a", '[{"a": [1, /* c */ "x y",]}, {}, {"a": null}]', '[1,"x y"]\nnull\n'],
  ["get --lines $.a[1]", '{"a": [1, {"b": 2}]}\n{}\n{"a": [3, 4]}', '{"b":2}\n4\n'],
  ["get --raw $[*]", '["a\\n\\"b\\ud83d\\ude00", "", 1.0, ["c"]]', 'a\n"b😀\n\n1.0\n["c"]\n'],
  ["get --raw $", '""', "\n"],
  ["get $", '"\\ud800"', '"\\ud800"\n'],
  ["fmt --check", "[\n    1\n]\n", ""],
  ["fmt --check --lines", "[1]\n2\n", ""],
  ["fmt --preserve --indent 1", "\ufeff[1,\r\n\r\n\r\n2]", "[\r\n 1,\r\n\r\n 2\r\n]\r\n"],
  ["fmt --preserve --indent 1", "[1]\r", "[\r 1\r]\r"],
  [
    "fmt --preserve --lines",
    "\r\n[ 1 ]\r\n\r\n\r\n// a\r\n2\r\n\r\n3\r\n\r\n",
    "[1]\r\n\r\n// a\r\n2\r\n\r\n3\r\n",
  ],
  ["fmt --normalize --indent 1", "[0755, TRUE]", "[\n 755,\n true\n]\n"],
  [
    "fmt --normalize --lines",
    '[ 01 ]\n[ -00.5, /* 07 */ "07", Null ]',
    '[1]\n[ -0.5, /* 07 */ "07", null ]\n',
  ],
  ["min --normalize", '{"mode":0755}', '{"mode":755}\n'],
  ["min --normalize --lines", "[0755]\nFalse", "[755]\nfalse\n"],
  ["get --normalize $[*]", "[007, [TRUE]]", "7\n[true]\n"],
  ["get -r $[*]", '["a", "b"]', "a\nb\n"],
  ["get -r --indent 2 $[*]", '["a", {"b": /* c */ [1]}]', 'a\n{\n  "b": [\n    1\n  ]\n}\n'],
  ["get --lines --indent tab $.a", '{"a":[1]}\n{"a":2}', "[\n\t1\n]\n2\n"],
  ["fmt --multiple --indent 1", "[1][\n2]\n3", "[\n 1\n]\n[\n 2\n]\n3\n"],
  ["fmt --multiple", " ", ""],
  ["min --multiple", "\x1e[\n1]\n\x1e2\n\ufeff{ }", "[1]\n2\n{}\n"],
  ["min --lines", "\ufeff[ 1 ]\n\ufeff2\n\x1e3\n", "[1]\n2\n3\n"],
  ["sort --multiple --indent 0", '{"b":1,\n"a":2}{}', '{\n"a": 2,\n"b": 1\n}\n{}\n'],
  ["check --multiple", "{\n}{} 1", ""],
  ["get --multiple $.a", '{\n"a":1}{"a":\n2}', "1\n2\n"],
  ["sort --check --lines", '{"a":1,"b":2}\n', ""],
])("%s on %j", (command, input, output) => {
  expect(run(command.split(" "), { input })).toEqual(success(output));
});

test("output that spans many chunks is whole", () => {
  const data = Array.from({ length: 30_000 }, (_, id) => ({ id, name: "😀é" }));
  const input = JSON.stringify(data);
  const pretty = success(`${JSON.stringify(data, null, 4)}\n`);
  expect(run(["fmt"], { input })).toEqual(pretty);
  expect(run(["sort"], { input })).toEqual(pretty);
  expect(run(["get", "$"], { input: pretty.stdout })).toEqual(success(`${input}\n`));
});

const CLEAN = '{\n  "é": [1.0, "😀"]\n}\n';

describe.each([
  ["a byte order mark", `\ufeff${CLEAN}`],
  ["UTF-16LE", utf16(`\ufeff${CLEAN}`)],
  ["UTF-16BE with no mark", utf16(CLEAN).swap16()],
  ["CRLF", CLEAN.replaceAll("\n", "\r\n")],
  ["CR", CLEAN.replaceAll("\n", "\r")],
  ["no final newline", CLEAN.trimEnd()],
])("a file saved with %s", (_, content) => {
  test.each([
    ["fmt --indent 0", '{\n"é": [\n1.0,\n"😀"\n]\n}\n'],
    ["sort --canonical", '{"é":[1,"😀"]}\n'],
    ["get --raw $.é[1]", "😀\n"],
    ["check --lenient", ""],
  ])("gives the clean result of %s", (command, output) => {
    const cwd = scratch({ "a.json": content });
    expect(run([...command.split(" "), "a.json"], { cwd })).toEqual(success(output));
  });
});

describe("several files", () => {
  const files = { good: "[ 1 ]", bad: "[2, ?", "-dash": "3" };

  test("are read in order, standard input among them", () => {
    const outcome = run(["min", "good", "-", "--", "-dash"], { cwd: scratch(files), input: "2" });
    expect(outcome).toEqual(success("[1]\n2\n3\n"));
  });

  test.each([
    ["min bad good", 1, "[2\n[1]\n", /^bad:1:5: /],
    ["min absent bad good", 2, "[2\n[1]\n", /^absent: cannot read: no such file.*\nbad:1:5: /],
    ["min . good", 2, "[1]\n", /^\.: cannot read: it is a directory\n$/],
    ["get $[0] ./-dash good", 1, "1\n", /^\.\/-dash: no match for \$\[0]\n$/],
  ])("go on after a failure in %s", (command, status, stdout, message) => {
    const outcome = run(command.split(" "), { cwd: scratch(files) });
    expect(outcome).toEqual({ status, stdout, stderr: expect.stringMatching(message) });
  });
});

test.each([
  ["other space", "[1]\n"],
  ["no final newline", "[\n    1\n]"],
  ["an extra newline", "[\n    1\n]\n\n"],
  ["CRLF", "[\r\n    1\r\n]\r\n"],
  ["a byte order mark", "\ufeff[\n    1\n]\n"],
  ["UTF-16", utf16("[\n    1\n]\n")],
])("fmt --check fails on %s", (_, content) => {
  const outcome = run(["fmt", "--check", "a.json"], { cwd: scratch({ "a.json": content }) });
  expect(outcome).toEqual({ status: 1, stdout: "", stderr: "a.json: not formatted\n" });
});

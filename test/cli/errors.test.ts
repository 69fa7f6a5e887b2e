import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { hasShell, run, scratch, utf16 } from "./command";

const ONES = "1,".repeat(400_000);
const CLIPPED_ONES = `…${"1,".repeat(22)}`;

// `lead` is what the excerpt shows before the caret, and `columns` its width where that is not its length.
describe.each([
  { fault: "a short line", input: "[1 2]", place: "1:4", lead: "[1 ", rest: "2]" },
  { fault: "a later line", input: "[\r\n1,\r ?,\n3]", place: "3:2", lead: " ", rest: "?," },
  { fault: "the end", input: "[1,", place: "1:4", lead: "[1,", rest: "" },
  { fault: "tabs", input: "[\t1\t2]", place: "1:5", lead: "[\\t1\\t", rest: "2]" },
  {
    fault: "wide text",
    input: '["日本😀" 2]',
    place: "1:9",
    lead: '["日本😀" ',
    rest: "2]",
    columns: 10,
  },
  {
    fault: "an accent",
    input: '["e\u0301" 2]',
    place: "1:7",
    lead: '["e\u0301" ',
    rest: "2]",
    columns: 5,
  },
  {
    fault: "controls",
    input: '["\x9b\x1b[2J"]',
    place: "1:4",
    lead: '["\\u009B',
    rest: '\\u001B[2J"]',
  },
  { fault: "a mark", input: "\ufeff[1 2]", place: "1:4", lead: "[1 ", rest: "2]" },
  { fault: "UTF-16", input: utf16('\ufeff[\n"é" 2]'), place: "2:5", lead: '"é" ', rest: "2]" },
  {
    fault: "a bad byte",
    input: Buffer.from('["é!"]', "latin1"),
    place: "1:3",
    lead: '["',
    rest: '\ufffd!"]',
  },
  {
    fault: "the middle of a very long line",
    input: `[${ONES}?${ONES}1]`,
    place: "1:800002",
    lead: CLIPPED_ONES,
    rest: `?${"1,".repeat(14)}1…`,
  },
  {
    fault: "a line far into the input",
    input: `[${"1,\n".repeat(400_000)}  nul]`,
    place: "400001:3",
    lead: "  ",
    rest: "nul]",
  },
])("a fault at $fault", ({ input, place, lead, rest, columns = lead.length }) => {
  const excerpt = [`  ${lead}${rest}`, `  ${" ".repeat(columns)}^`, ""];

  test.each([
    ["fmt -", "<stdin>"],
    ["sort a.json", "a.json"],
    ["check --lenient a.json", "a.json"],
  ])("is shown by %s", (command, name) => {
    const { status, stderr } = run(command.split(" "), {
      input,
      cwd: scratch({ "a.json": input }),
    });
    expect(status).toBe(1);
    expect(stderr.split("\n")).toEqual([
      expect.stringContaining(`${name}:${place}: expected`),
      ...excerpt,
    ]);
  });
});

test.each([
  ["check --lines", `1\n[?,${ONES}1]\n`, "2:2", "[?,1,"],
  ["sort --canonical", `[1e999,${ONES}1]`, "1:2", "[1e999,1,"],
  ["sort --canonical", `["\\ud800",${ONES}1]`, "1:2", '["\\ud800",1,'],
])("%s shows a fault that lies far behind the reading (%#)", (command, input, place, start) => {
  const [message, excerpt, caret] = run(command.split(" "), { input }).stderr.split("\n");
  expect(message).toContain(`<stdin>:${place}: `);
  expect(excerpt).toContain(`  ${start}`);
  expect(caret).toBe("   ^");
});

test("a fault at the start of a huge token has its place, and no wrong excerpt", () => {
  const { stderr } = run(["check"], { input: `[${"1".repeat(1_000_000)}x]` });
  expect(stderr).toMatch(/^<stdin>:1:2: expected a number .*\n$/);
});

test.each([
  ["a Markdown fence", "fmt", "```json\n{}\n```", "Markdown code fence"],
  ["an error page", "fmt", "<!DOCTYPE html>", "HTML"],
  ["Python's repr", "sort", "{'a': None}", "Python's repr"],
  ["Windows-1252", "min", Buffer.from('"café"', "latin1"), "Windows-1252"],
  ["gzip", "check", gzipSync("{}"), "gzip"],
  ["JSON Lines", "get $", "{}\n{}\n", "; for JSON Lines, use --lines"],
  ["two documents on a line", "min --lines", "{} {}", "each document needs its own line"],
  ["a document on two lines", "min --lines", "[\n]", "a document cannot span lines"],
  ["empty input", "sort", "", "found the end of the input"],
  ["a comment", "check", "// a\n1", "a comment, which needs --lenient"],
  ["a comment", "fmt --strict", "// a\n1", "a comment, which --strict refuses"],
  ["a mark", "check", "\ufeff1", "a byte order mark, which needs --lenient"],
  ["UTF-16", "get --strict $", utf16("[]"), "UTF-16LE, which --strict refuses"],
  ["True", "check", "True", "lower case, or use --lenient"],
  ["True", "sort --strict", "True", "lower case, or drop --strict"],
  ["NaN", "fmt", "NaN", "only with --special-floats, and without --strict"],
  ["NaN", "check --special-floats", "NaN", "only with --special-floats and --lenient"],
  ["deep nesting", "check", "[".repeat(2000), "the command cannot raise this limit"],
  ["a lone surrogate", "get --raw $", '"\\ud800"', "drop --raw"],
  ["a separator", "min", "\x1e1\n", "use --multiple, and without --strict"],
  ["a separator", "check --multiple", "\x1e1\n", "use --multiple and --lenient"],
  ["joined files", "fmt", "\ufeff1\n\ufeff2", "for joined files, use --multiple"],
  ["a cut record", "min --multiple", "\x1e12", "may have been cut short"],
  ["an unsorted file", "sort --check", '{"b":1,"a":2}', "<stdin>: not sorted"],
  ["NaN", "min --normalize --special-floats", "[NaN]", "1:2: expected a finite number at $[0]"],
  [
    "NaN",
    "get --normalize --special-floats $.a",
    '{\n"a": [1,\n NaN]}',
    "3:2: expected a finite number at $.a[1]",
  ],
  [
    "NaN",
    "fmt --normalize --special-floats --lines",
    "1\n[NaN] // a",
    "2:2: expected a finite number at $[0], found NaN; strict JSON has no spelling for it, so drop --normalize",
  ],
  ["a huge integer", "sort --canonical", "9007199254740993", "RFC 8785"],
])("%s is named by %s", (_, command, input, cause) => {
  const { status, stderr } = run(command.split(" "), { input });
  expect(status).toBe(1);
  expect(stderr.split("\n")[0]).toContain(cause);
  expect(stderr).not.toMatch(/strictParsing|specialFloatLiterals|maxDepth|values\(\)/);
});

test("an option's name in the input is left alone", () => {
  const { stderr } = run(["check"], { input: '{"which strictParsing refuses": maxDepth}' });
  expect(stderr).toContain(`at $["which strictParsing refuses"], found 'maxDepth'`);
});

test.each([
  ["min", "[1, 2", "[1,2\n"],
  ["fmt", "{} x", "{}\n"],
  ["get $[*]", '[1, "a", {"b"', '1\n"a"\n'],
  ["get --raw $[*]", '["a", "\\udc00", "b"]', "a\n"],
  ["min --lines", "[ 1 ]\n[2, ?]\n3", "[1]\n"],
  ["sort --lines", '{"b":1,"a":2}\n{', '{"a":2,"b":1}\n'],
])("%s on %j delivers what precedes the fault", (command, input, stdout) => {
  const outcome = run(command.split(" "), { input });
  expect(outcome).toEqual({ status: 1, stdout, stderr: expect.stringMatching(/^<stdin>:\d/) });
});

test("check --lines reports every bad line", () => {
  const input = Buffer.from('1\n[\n"é"\n2\n{"a" 1}', "latin1");
  const { status, stderr } = run(["check", "--lines"], { input });
  expect(status).toBe(1);
  expect(stderr.match(/^<stdin>:\d+:\d+/gm)).toEqual(["<stdin>:2:2", "<stdin>:3:2", "<stdin>:5:6"]);
  expect(stderr).toContain('\n  {"a" 1}\n       ^\n');
});

test.runIf(hasShell)("control characters in file names are escaped", () => {
  const { stderr } = run(["check", "a\x1b\n", "b\x07"], { cwd: scratch({ "a\x1b\n": "?" }) });
  expect(stderr).toMatch(/^a\\u001B\\n:1:1: .*\n.*\n.*\nb\\u0007: cannot read/);
});

import { describe, expect, test } from "vitest";
import { parseJSON } from "../../src/index";
import { minify, values } from "../../src/stream/index";
import { chunked, readCases, thrownBy } from "../support/cases";

const OTHER_SPELLINGS = {
  "server-sent event": [
    'data:{"a":1}',
    "event: x\ndata: 1",
    "id: 7\n",
    "retry: 5",
    ": ping",
    "[DONE]",
  ],
  JavaScript: [
    "var a = {};",
    "let a={}",
    "const a = [];",
    "module.exports = {}",
    "exports.a={}",
    'window["a"] = {}',
    "self.__next_f = []",
    "config = {}",
    "__DATA__={}",
    "export const a = {}",
    "export{a}",
    '{"a":1};',
    '"use strict";',
  ],
  JSONP: [
    "jQuery123_456({})",
    "a.b.c({})",
    "/**/_cb([])",
    "$cb(1)",
    "({})",
    "typeof f == 'function'",
  ],
  prefix: [
    ")]}',\n{}",
    "while(1);[]",
    "while (1);[]",
    "for(;;);{}",
    "for (;;);{}",
    "throw 1;{}",
    "{}&&{}",
    "&&&START&&&{}",
  ],
  terminal: ['{\x1b[34m"a"', '{"a": \x1b[0;32m1}', '["\x1b[31m"]', "{}\x1b[0m", "\x9b1m{}"],
  header: ["HTTP/2 200\n\n{}", "Content-Type: application/json\n\n{}", "POST /a HTTP/1.1\n\n{}"],
  "byte order mark": ["ÿþ{}", "∩╗┐{}", "{}ï»¿{}", "{}\ufeff{}"],
  backslash: ['"C:\\Users"', '"\\\\host\\uploads"', '{\\"a\\":1}'],
  stringify: ['{"a":[object Object]}', "[object Promise]", '{"a": [Object]}', "[Circular *1]"],
  crash: ["\0\0\0\0", '{"a":"b\0\0\0', "{}\n\0\0", "[1\0"],
  reasoning: ['<think>Hm.</think>{"a":1}', "\n<thinking>\n", "<reasoning>", "{}<think>"],
  "merge conflict": [
    "<<<<<<< HEAD\n{}",
    '{\n<<<<<<< HEAD\n"a": 1',
    '{"a": 1\n=======\n',
    "[1,\n||||||| base\n",
    '{"a":\n>>>>>>> main',
    "{}\n>>>>>>>",
  ],
  HTML: ["<", "<<a", "<th>", "<thinker>", `<${"a".repeat(60)}>`],
  "percent-encoded": ["%7B%7D"],
  URL: ["https://example.com/a.json"],
  "cut short": ['{"a":\x1e{}', '"a\x1e'],
};

describe.each([
  ...readCases("causes.json"),
  ...Object.entries(OTHER_SPELLINGS).flatMap(([mentions, texts]) =>
    texts.map((text) => ({ text, mentions })),
  ),
])("$text", ({ text, mentions }) => {
  test(`is named as ${mentions}, wherever it is cut`, () => {
    const { message } = thrownBy(() => parseJSON(text));
    expect(message.slice(message.indexOf(";")).toLowerCase()).toContain(mentions.toLowerCase());
    expect(thrownBy(() => parseJSON(text.split("").values())).message).toBe(message);
    expect(thrownBy(() => minify(text.split(""))).message).toBe(message);
  });
});

test.each(['{"a": data:1}', '{"a": cb(1)}', "[1, export default]", "data", "[objects]"])(
  "%s is a bare word, and no wrapper",
  (text) => {
    expect(thrownBy(() => parseJSON(text)).message).toMatch(/; a string needs double quotes$/);
  },
);

test.each([
  ['{"a":"caf\xc3\n{}', "a character is cut short"],
  ['{"a":"\xe2\x82\r\n{}', "a character is cut short"],
  ['{"\xf0\x9f\xa6\x1e{}', "a character is cut short"],
  ['{"a":"caf\xe9"}\n', "Latin-1"],
  ['{"a":"\xe9t\n', "Latin-1"],
  ['{"a":"\xa0\n', "Latin-1"],
  ["// caf\xe9\n{}", "Latin-1"],
  ["[/* caf\xe9\n*/]", "Latin-1"],
])("the bytes %j end their message with %s", (text, ending) => {
  const bytes = Buffer.from(text, "latin1");
  for (const input of [bytes, chunked(bytes, 1)]) {
    for (const read of [parseJSON, minify, (input) => [...values(input, { lines: true })]]) {
      expect(thrownBy(() => read(input)).message).toMatch(new RegExp(`${ending}$`));
    }
  }
});

test.each([
  ['{\n  "a": 1\n}\n', "found the end of the line; with lines: true, a document cannot span lines"],
  ["{} {}\n", "found '{'; with lines: true, each document needs its own line"],
])("values with lines says what is wrong with %j", (text, ending) => {
  const errors = [thrownBy(() => [...values(text, { lines: true })])];
  Array.from(values(text.split(""), { lines: true, onError: (error) => errors.push(error) }));
  for (const error of errors.slice(0, 2)) {
    expect(error).toMatchObject({ line: 1, message: expect.stringContaining(ending) });
  }
  expect(errors[1].lineText).toBe(text.split("\n")[0]);
});

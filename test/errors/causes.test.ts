import { describe, expect, test } from "vitest";
import { parseJSON } from "../../src/index";
import { minify } from "../../src/stream/index";
import { readCases, thrownBy } from "../support/cases";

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

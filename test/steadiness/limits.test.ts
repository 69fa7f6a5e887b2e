import { expect, test } from "vitest";
import { runInSmallHeap } from "./child";

const refusalOf = (call) =>
  runInSmallHeap(`
    function* endless(start, part) {
      yield start;
      for (const chunk = Buffer.from(part.repeat(Math.ceil(65536 / part.length))); ; ) yield chunk;
    }
    function* repeat(item) {
      for (;;) yield item;
    }
    const drain = async (iterable) => {
      for await (const item of iterable);
    };
    try {
      await ${call};
      console.log("{}");
    } catch (error) {
      console.log(JSON.stringify({ isOurs: error instanceof JSONException, code: error.code, message: error.message }));
    }`);

const small = "{ maxLength: 1e6 }";

test.each([
  ['parseJSON("[".repeat(5e7))', "too-deep", "raise maxDepth"],
  ['parseJSON("[".repeat(5e7), -1)', "too-deep", "stack"],
  ["parse('{\"a\":'.repeat(1e6))", "too-deep", "raise maxDepth"],
  ['parseJSON(endless("", "["))', "too-deep", "raise maxDepth"],
  ['parseJSONAsync(endless("", \'{"a":\'))', "too-deep", "raise maxDepth"],
  ['drain(values(endless("", "[")))', "too-deep", "raise maxDepth"],
  ['drain(tokens(endless("", "["), { maxDepth: -1 }))', "too-deep", "stack"],
  [`parseJSON(endless("[", "1,"), ${small})`, "too-large", "raise maxLength"],
  [`parseJSONAsync(endless("", " "), ${small})`, "too-large", "raise maxLength"],
  [`drain(valuesAsync(endless("[", "[1],"), ${small}))`, "too-large", "raise maxLength"],
  [`drain(tokens(endless("", "7"), ${small}))`, "too-large", "raise maxLength"],
  [`drain(reformat(endless("/*", "*"), ${small}))`, "too-large", "raise maxLength"],
  [
    `drain(values(endless("", "x"), { ...${small}, lines: true, onError() {} }))`,
    "too-large",
    "raise maxLength",
  ],
  ['parseJSON(endless("[", "1,"))', "too-large", "longest string"],
  ['drain(tokens(endless(\'"\', "é")))', "too-large", "longest string"],
  [
    'drain(values(endless("[", \'"some text of a usual length",\')))',
    "too-large",
    "longest string",
  ],
  ['drain(values(endless("[", "1,"), { lines: true }))', "too-large", "longest string"],
  ['toJSON(repeat("x".repeat(1e4)))', "too-large", "toChars"],
  ['drain(reformat(endless("[1", "//\\n")))', "too-large", "comments"],
  ['parseJSON("7".repeat(5e7)).bigint', "too-large", "10000 characters"],
  ['unmarshal("7".repeat(5e7), t.decimal)', "too-large", "10000 characters"],
  ['parseJSON(`{${\'"":0,\'.repeat(2 ** 24)}"":0}`).object', "too-large", "members in a Map"],
])("%s is refused", async (call, code, words) => {
  expect(await refusalOf(call)).toEqual({
    isOurs: true,
    code,
    message: expect.stringContaining(words),
  });
});

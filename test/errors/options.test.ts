import { expect, test } from "vitest";
import { JSONEditor } from "../../src/edit/index";
import { configure, parseJSON, toJSON } from "../../src/index";
import { marshal, t, unmarshal } from "../../src/marshal/index";
import { parse, serialize } from "../../src/native/index";
import { applyPatch } from "../../src/patch/index";
import { parseJSON5, repair } from "../../src/repair/index";
import { minify, PartialParser, toCharsAsync, values } from "../../src/stream/index";

test.each([
  ["parseJSON", (options) => parseJSON("1", options)],
  ["parseJSON with a depth", (options) => parseJSON("1", 5, options)],
  ["toJSON", (options) => toJSON(1, options)],
  ["toPrettyString", (options) => parseJSON("1").toPrettyString(options)],
  ["toNative", (options) => parseJSON("1").toNative(options)],
  ["parse", (options) => parse("1", options)],
  ["serialize", (options) => serialize(1, "compact", options)],
  ["marshal", (options) => marshal(1, t.int32, options)],
  ["unmarshal", (options) => unmarshal("1", t.int32, options)],
  ["t.object", (options) => t.object({}, options)],
  ["applyPatch", (options) => applyPatch(1, [], options)],
  ["repair", (options) => repair("1", options)],
  ["parseJSON5", (options) => parseJSON5("1", options)],
  ["minify", (options) => minify("1", options)],
  ["values", (options) => values("1", options)],
  ["PartialParser", (options) => new PartialParser(options)],
  ["toCharsAsync", (options) => toCharsAsync(1, options)],
  ["JSONEditor", (options) => new JSONEditor("1", options)],
  ["configure", configure],
])("%s refuses an unknown option, and takes those of other calls", (_name, call) => {
  expect(() => call({ strict: true })).toThrow(TypeError);
  expect(() => call({ strictParsing: true, escapeNonAsciiChars: true })).not.toThrow();
});

test.each([
  ["strict", "strictParsing"],
  ["space", "indent"],
  ["replacer", "convert"],
  ["fileName", "filename"],
  ["depth", "maxDepth"],
  ["canonicalize", "canonical"],
  ["escapeSlashes", "doNotEscapeSlashes"],
])("the option nearest to %s is %s", (name, nearest) => {
  expect(() => toJSON(1, { [name]: true })).toThrow(
    `unknown option "${name}"; the nearest is "${nearest}"`,
  );
});

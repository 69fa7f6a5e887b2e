import { afterEach, expect, test } from "vitest";
import { parseJSON, toJSON } from "../../src/index";
import { parse, stringify } from "../../src/native/index";

const builtIns = { parse: JSON.parse, stringify: JSON.stringify };
afterEach(() => void Object.assign(JSON, builtIns));

test("parse and stringify work in place of the built-ins, cold and hot", () => {
  const text = '{"id":9007199254740993,"n":[1.5,1e+21,"a\\n"],"s":{"é":null}}';
  const results = new Set();
  Object.assign(JSON, { parse, stringify });
  const one = JSON.parse("1");
  for (let i = 0; i < 3000; i++) {
    results.add(JSON.stringify(JSON.parse(text))).add(toJSON(parseJSON(text).toNative()));
  }
  Object.assign(JSON, builtIns);
  expect([one, ...results]).toEqual([1, text]);
});

import { expect, test } from "vitest";
import { parseJSON } from "../../src/index";
import { values } from "../../src/stream/index";
import { chunked, outcomeOf } from "../support/cases";

function read(input, options) {
  const found = [];
  const { error } = outcomeOf(() => {
    for (const value of values(input, options)) found.push(value.toString());
  });
  return error ? [...found, error.code] : found;
}

test.each([
  ['1 "a"[2]{"b":3}\nnull', undefined, ["1", '"a"', "[2]", '{"b":3}', "null"]],
  [" /* none */ ", undefined, []],
  ["", "$.a", []],
  [
    '{"items":[{"price":1.50},{},7,{"price":[2]}]} {"items":{"x":{"price":3}}}',
    "$.items[*].price",
    ["1.50", "[2]", "3"],
  ],
  ['{"a b":[1,2],"a\'\\"":[3]}', "$['a b'][1]", ["2"]],
  ['{"a b":[1,2],"a\'\\"":[3]}', "$[ 'a\\'\"' ] .*", ["3"]],
  ['{"é":{"0":1},"\\u00e9":[2]}', '$["\\u00e9"][0]', ["2"]],
  ['{"k":1,"k":2}', "$.k", ["1", "2"]],
  ['{"k":{"k":1},"k":2}', "$..k", ['{"k":1}', "2", "1"]],
  ['[{"k":1,"k":2},{"k":2,"k":1}]', "$[?@.k == 2].k", ["1", "2"]],
  ['{"a":[1,5],"min":2} {"a":[1,5],"min":0}', "$.a[?@ > $.min]", ["5", "1", "5"]],
  ['{"a":[1,2],"b":3}', ["$.b", "$.a[1,0,1]", "$.a"], ["[1,2]", "1", "2", "3"]],
  ["[1] [", [], ["unexpected-end"]],
  ['[{"a":1},{"a":0},{"a":', "$[?@.a > 0]", ['{"a":1}', "unexpected-end"]],
  ["[1,2,[3", "$[*]", ["1", "2", "unexpected-end"]],
  ['{"a":1,"skipped":[x]}', "$.a", ["1", "unexpected-token"]],
])("%s with %s", (text, select, expected) => {
  expect(read(text, { select })).toEqual(expected);
  expect(read(chunked(text, 1), { select })).toEqual(expected);
});

test.each(["", "items", "$[01]", "$.a-b", "$.1", "$['\\x']", "$."])(
  "select %j is a TypeError, at once",
  (select) => {
    expect(() => values("1", { select })).toThrow(TypeError);
    expect(() => values("1", { select })).toThrow("JSONPath");
  },
);

test.each([[7], [null], [["$", 7]]])("select %j is of the wrong type", (select) => {
  expect(() => values("1", { select })).toThrow(/^select(\[1\])? must be a string/);
});

test.each([
  ["$.items[?@.n > 1].n", ["2", "3"]],
  ["$.items[*]..n", ["1", "2", "3"]],
  [
    ["$.items[?@.n == 3].n", "$.items[0].n"],
    ["1", "3"],
  ],
  ["$.items[-1].n", ["too-large"]],
  ["$..n", ["too-large"]],
  ["$.items[?@.n == $.items[0].n]", ["too-large"]],
])("%s holds only what it must", (select, expected) => {
  const text = '{"items":[{"n":1},{"n":2},{"n":3}]}';
  expect(read(chunked(text, 4), { select, maxLength: 10 })).toEqual(expected);
});

test.each([1, 5, Infinity])("bad lines are reported and passed, in chunks of %d", (size) => {
  const bytes = Buffer.from(
    '{"a":1}\r\n\r\n{"a":\n  // note\n{"a":"\xff"}\r{"a":2} 3\n{"a":4,"a":5}',
    "latin1",
  );
  const seen = [];
  const onError = ({ code, line, column }) => seen.push([code, line, column]);
  for (const value of values(chunked(bytes, size), { lines: true, select: "$.a", onError })) {
    seen.push([value.number, value.location.line, value.location.offset]);
  }
  expect(seen).toEqual([
    [1, 1, 5],
    ["unexpected-end", 3, 6],
    ["invalid-encoding", 5, 7],
    ["trailing-data", 6, 9],
    [4, 7, 52],
    [5, 7, 58],
  ]);
  expect(read(chunked(bytes, size), { lines: true })).toEqual(['{"a":1}', "unexpected-end"]);
});

test.each([1, Infinity])(
  "a bad number that passes maxLength is too-large, in chunks of %d",
  (size) => {
    expect(read(chunked("[1,2,1-00000]", size), { maxLength: 8 })).toEqual(["too-large"]);
  },
);

test.each([1, Infinity])(
  "a repeated key counts only if it ends within maxLength, in chunks of %d",
  (size) => {
    const codesAt = (maxLength) =>
      read(chunked('{"abc":1,"abc":2}', size), { maxLength, duplicateKeys: "error" });
    expect([11, 13, 14].flatMap(codesAt)).toEqual(["too-large", "too-large", "duplicate-key"]);
  },
);

test("a line past maxLength ends the reading, and onError needs lines", () => {
  expect(read("1\n[1,2,3]\n2", { lines: true, maxLength: 4, onError() {} })).toEqual([
    "1",
    "too-large",
  ]);
  expect(() => values("1", { onError() {} })).toThrow(TypeError);
});

test("values are right when the loop's body uses the kernel too, and when they span windows", () => {
  const items = Array.from({ length: 3000 }, (_, id) => ({
    id,
    text: "é".repeat(id % 1000 === 0 ? 150_000 : 20),
  }));
  const found = [];
  for (const item of values(Buffer.from(JSON.stringify({ items })), { select: "$.items[*]" })) {
    found.push(parseJSON(item.toString()).toNative());
  }
  expect(found).toEqual(items);
});

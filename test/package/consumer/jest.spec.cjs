const { deserialize, serialize } = require("node:v8");
const check = require("./check.cjs");
const required = require("./required.cjs");

test("the package works in Jest's sandbox", async () => {
  expect(await check(required)).toBe("ok");
});

test("data from outside the sandbox is plain data", () => {
  const outside = deserialize(serialize({ list: [new Map([["k", new Set([1])]])] }));
  expect(required.index.toJSON(outside)).toBe('{"list":[{"k":[1]}]}');
  expect(required.native.parse(Buffer.from('{"a":[1]}'))).toStrictEqual({ a: [1] });
});

import { Decimal as SharedDecimal } from "decimal.js";
import { afterEach, expect, test } from "vitest";
import { Decimal, JSONValue, parseJSON, toJSON } from "../../src/index";
import { thrownBy } from "../support/cases";
import { clearTypeError } from "../support/type-error";

afterEach(() => {
  SharedDecimal.set({ defaults: true });
  Decimal.set({ defaults: true, precision: 100 });
});

test.each([
  ["9007199254740991", "number", 9007199254740991],
  ["-0", "number", -0],
  ["-0", "integer", 0n],
  ["-4294967297", "integer", -4294967297n],
  ["999999999999999", "integer", 999999999999999n],
  ["-9223372036854775808", "integer", -(2n ** 63n)],
  ["0000000000000000000000007", "integer", 7n],
  ["18446744073709551615", "uinteger", 2n ** 64n - 1n],
  ["-00.50", "floating", -0.5],
  ["1e-999", "floating", 0],
  ["9007199254740993.0", "floating", 9007199254740992],
])("%s read as %s", (text, getter, expected) => {
  expect(parseJSON(text)[getter]).toBe(expected);
});

test.each([
  ["9007199254740992", "number", "out-of-range", "use bigint"],
  ["1e999", "floating", "out-of-range", "use decimal"],
  ["-1e999", "number", "out-of-range", "use decimal"],
  ["1e-9000000000000001", "decimal", "out-of-range", "±10000"],
  ["1e9000000000000001", "decimal", "out-of-range", "±10000"],
  ["1e900000000", "decimal", "out-of-range", "±10000"],
  ["1e10001", "decimal", "out-of-range", "±10000"],
  ["-10e10000", "decimal", "out-of-range", "±10000"],
  ["1e-10001", "decimal", "out-of-range", "±10000"],
  ["12", "floating", "wrong-type", "found integer 12; use number"],
  ["12", "uinteger", "wrong-type", "use bigint"],
  ["9223372036854775808", "integer", "wrong-type", "use bigint"],
  ["1.0", "bigint", "wrong-type", "use number or decimal"],
  ["7".repeat(10_001), "bigint", "too-large", "10000"],
  [`0.${"7".repeat(10_000)}`, "floating", "too-large", "10000"],
  [`0.${"7".repeat(10_000)}`, "decimal", "too-large", "10000"],
])("number %# is refused, and still written back", (text, getter, code, words) => {
  const root = parseJSON(`[${text}]`);
  const error = thrownBy(() => root.get(0)[getter]);
  expect(error).toMatchObject({ code, path: [0], column: 2 });
  expect(error.message).toContain(words);
  expect(root.toString()).toBe(`[${text}]`);
});

test.each([
  ["integer", 5, "integer", "5"],
  ["uinteger", 5n, "uinteger", "5"],
  ["bigint", 2n ** 63n, "uinteger", "9223372036854775808"],
  ["bigint", 2n ** 64n, "bigint", "18446744073709551616"],
  ["floating", 9, "float", "9.0"],
  ["number", 9, "integer", "9"],
  ["number", -0, "float", "-0.0"],
  ["number", 2 ** 53, "float", "9007199254740992.0"],
  ["number", 1e21, "float", "1e+21"],
  ["decimal", new Decimal("19.90"), "float", "19.9"],
  ["decimal", new Decimal("1e20"), "bigint", "100000000000000000000"],
  ["str", "s", "string", '"s"'],
  ["boolean", false, "false", "false"],
])("setting %s to %s", (setter, given, type, text) => {
  const value = parseJSON("[1]");
  value[setter] = given;
  expect([value.type, value.toString(), String(value[setter])]).toEqual([
    type,
    text,
    String(given),
  ]);
});

test.each([
  "0",
  "-0",
  "0.000001",
  "1e-7",
  "1.5e+21",
  "123456789012345678901.5",
  "-0.1234567890123456789012345678901",
])("the Decimal %s is read and written exactly, whatever Decimal.set says", (text) => {
  const decimal = new Decimal(text);
  Decimal.set({ precision: 3, toExpNeg: -1, toExpPos: 1, maxE: 4, minE: -4 });
  expect(toJSON(decimal)).toBe(text);
  expect(toJSON(parseJSON(text).decimal)).toBe(text);
});

test.each(["1e10000", "-9.9e10000", "1e-10000", "0e99999999999999999999"])(
  "%s is within the exponents of a Decimal",
  (text) => expect(parseJSON(text).decimal.eq(text)).toBe(true),
);

test('floats: "decimal" has the same limit, and equals has none', () => {
  const root = parseJSON("[1e10001]");
  expect(thrownBy(() => root.toNative({ floats: "decimal" })).code).toBe("out-of-range");
  expect(root.equals(parseJSON("[10e10000]"))).toBe(true);
});

test("arithmetic keeps 100 digits, whatever the application sets on decimal.js", () => {
  SharedDecimal.set({ precision: 5, rounding: SharedDecimal.ROUND_DOWN });
  const sum = parseJSON("1000.000000000000000001").decimal.plus(0);
  expect(sum.toString()).toBe("1000.000000000000000001");
  const most = 2n ** 256n - 1n;
  const product = parseJSON(`${most}`).decimal.times("1000000000000000001");
  expect(product.toFixed()).toBe(`${most * 1000000000000000001n}`);
  expect(sum).toBeInstanceOf(SharedDecimal);
});

test("Decimal.set reaches the values that the library makes, and not decimal.js", () => {
  Decimal.set({ precision: 4 });
  expect(parseJSON("2").decimal.div(3).toString()).toBe("0.6667");
  expect(SharedDecimal.precision).toBe(20);
});

test.each([
  ["1234567890123456789012345", "1234567890123456789012345"],
  ["-1234567890123456789100000", "-1234567890123456789100000"],
  ["1234567890123456780000000", "1.23456789012345678e+24"],
  ["1e30", "1e+30"],
  ["1e20", "100000000000000000000"],
  ["1234567890123456789012345.5", "1.2345678901234567890123455e+24"],
])("the Decimal %s is written as %s", (given, text) => {
  expect(toJSON(new SharedDecimal(given))).toBe(text);
});

test("a Decimal without a tag, as before decimal.js 9, is a number", () => {
  const untagged = Object.fromEntries(Object.entries(SharedDecimal.prototype));
  delete untagged.toStringTag;
  const old = Object.setPrototypeOf(new SharedDecimal("0.10000000000000000001"), untagged);
  expect(toJSON([old])).toBe("[0.10000000000000000001]");
});

test("a plain object never passes for a Decimal", () => {
  const fake = { toStringTag: "[object Decimal]", s: 1, e: 0, d: [1] };
  expect(new JSONValue(fake).type).toBe("object");
  expect(new JSONValue(new (Decimal.clone())("0.1")).equals(parseJSON("0.10"))).toBe(true);
});

test("toNative follows its options, and sees edits", () => {
  const root = parseJSON('{"n":[1,9007199254740993,0.1],"x":1e999,"x":True}');
  expect(root.toNative()).toEqual({ n: [1, 9007199254740993n, 0.1], x: true });
  expect(root.toNative({ integers: "bigint", floats: "decimal" }).n).toEqual([
    1n,
    9007199254740993n,
    new Decimal("0.1"),
  ]);
  const edited = parseJSON("[[1],[2]]");
  edited.get(1, 0).str = "b";
  expect(edited.toNative()).toEqual([[1], ["b"]]);
  expect(thrownBy(() => parseJSON("[[1e999]]").toNative())).toMatchObject({
    code: "out-of-range",
    path: [0, 0],
  });
  expect(() => root.toNative({ floats: "string" })).toThrow(clearTypeError);
});

import { expect, test } from "vitest";
import { parseJSON, toJSON } from "../../src/index";
import { thrownBy } from "../support/cases";

// The inputs and results in the first three tests are those of RFC 8785.
const canonical = { canonical: true };

test("section 3.2.2: primitives", () => {
  const input = String.raw`{
    "numbers": [333333333.33333329, 1E30, 4.50, 2e-3, 0.000000000000000000000000001],
    "string": "\u20ac$\u000F\u000aA'\u0042\u0022\u005c\\\"\/",
    "literals": [null, true, false]
  }`;
  expect(
    parseJSON(input).toString({
      ...canonical,
      pretty: true,
      escapeNonAsciiChars: true,
      keyOrder: "source",
    }),
  ).toBe(
    String.raw`{"literals":[null,true,false],"numbers":[333333333.3333333,1e+30,4.5,0.002,1e-27],"string":"€$\u000f\nA'B\"\\\\\"/"}`,
  );
});

test("section 3.2.3: keys are sorted by UTF-16 unit", () => {
  const keys = ["\u20ac", "\r", "\ufb33", "1", "\ud83d\ude00", "\u0080", "\u00f6"];
  const output = toJSON(new Map(keys.map((key) => [key, 0])), canonical);
  expect([...parseJSON(output).object.keys()]).toEqual([
    "\r",
    "1",
    "\u0080",
    "\u00f6",
    "\u20ac",
    "\ud83d\ude00",
    "\ufb33",
  ]);
});

test.each([
  ["0000000000000000", "0"],
  ["8000000000000000", "0"],
  ["0000000000000001", "5e-324"],
  ["8000000000000001", "-5e-324"],
  ["7fefffffffffffff", "1.7976931348623157e+308"],
  ["ffefffffffffffff", "-1.7976931348623157e+308"],
  ["4340000000000000", "9007199254740992"],
  ["c340000000000000", "-9007199254740992"],
  ["4430000000000000", "295147905179352830000"],
  ["44b52d02c7e14af5", "9.999999999999997e+22"],
  ["44b52d02c7e14af6", "1e+23"],
  ["44b52d02c7e14af7", "1.0000000000000001e+23"],
  ["444b1ae4d6e2ef4e", "999999999999999700000"],
  ["444b1ae4d6e2ef4f", "999999999999999900000"],
  ["444b1ae4d6e2ef50", "1e+21"],
  ["3eb0c6f7a0b5ed8c", "9.999999999999997e-7"],
  ["3eb0c6f7a0b5ed8d", "0.000001"],
  ["41b3de4355555553", "333333333.3333332"],
  ["41b3de4355555554", "333333333.33333325"],
  ["41b3de4355555555", "333333333.3333333"],
  ["41b3de4355555556", "333333333.3333334"],
  ["41b3de4355555557", "333333333.33333343"],
  ["becbf647612f3696", "-0.0000033333333333333333"],
  ["43143ff3c1cb0959", "1424953923781206.2"],
])("appendix B: %s is %s", (bits, text) => {
  expect(toJSON(Buffer.from(bits, "hex").readDoubleBE(), canonical)).toBe(text);
  expect(parseJSON(text).toString(canonical)).toBe(text);
});

test("an integer may change its spelling, and DEL is not escaped", () => {
  expect(toJSON([10n ** 21n, parseJSON("-0"), "\x7f"], canonical)).toBe('[1e+21,0,"\x7f"]');
});

test.each(['["\\ud83e"]', '{"\\ud83e":1}', "[1e999]"])(
  "the fault in %s has its position",
  (text) => {
    expect(thrownBy(() => parseJSON(text).toString(canonical))).toMatchObject({
      line: 1,
      column: 2,
    });
  },
);

test.each([
  [parseJSON("9007199254740993"), "out-of-range"],
  [2n ** 60n, "out-of-range"],
  [10n ** 400n, "out-of-range"],
  [parseJSON("1e999"), "out-of-range"],
  [parseJSON('"\\ud83e"'), "unsupported-value"],
  ["\udd8a", "unsupported-value"],
  [NaN, "not-finite"],
])("item %# cannot be canonical", (item, code) => {
  expect(
    thrownBy(() => toJSON({ a: item }, { ...canonical, specialFloatLiterals: true })),
  ).toMatchObject({ code, path: ["a"] });
});

import assert from "node:assert/strict";
import fc from "fast-check";
import { followPlan } from "../../src/data/plans/builder";
import { configure, parseJSON } from "../../src/index";
import { planText } from "../../src/data/plans/planner";
import { parse } from "../../src/native/index";
import { toRules } from "../../src/parse/parse-options";
import { outcomeOf, OVERFLOW, referenceOutcome } from "../support/cases";
import { anyText, lenientText, numberText, parseOptions, strictText } from "./generators";

export const byPlan = (text, options) => planText(text, toRules(options), followPlan);

/** Enough for the kernel to learn a small shape. */
export const OFTEN = 140;

/** The outcome of reading with neither the kernel nor generated code. */
function slowOutcome(text, options) {
  configure({ webAssembly: false, codeGeneration: false });
  try {
    return referenceOutcome(text, options, () => parseJSON(text, options).toNative());
  } finally {
    configure({ webAssembly: true, codeGeneration: true });
  }
}

/** Also minds the order of keys, which `deepEqual` does not. */
export function assertSameData(actual, expected) {
  assert.deepEqual(actual, expected);
  const show = (data) => JSON.stringify(data, (_, v) => (typeof v === "bigint" ? `${v}` : v));
  assert.equal(show(actual), show(expected));
}

/** What the kernel leaves to others: a lenient scalar, an integer-like key, a byte order mark or a zero. */
const UNPLANNED = /(?<![\w.])0\d|True|NULL|fAlSe|"\d|^\ufeff|\0/;

/** The plan of a container is exact, and is given up only for an error or for what is unplanned. */
export function assertPlanAgrees(text, options) {
  const data = byPlan(text, options);
  const { result } = slowOutcome(text, options);
  if (data !== undefined) return assertSameData(data, result);
  if (Object(result) !== result || options?.specialFloatLiterals) return;
  // An overflow that a repeated key hides is no error.
  assert.ok(UNPLANNED.test(text) || OVERFLOW.test(text), "the plan was given up");
}

const doubles = fc.double({ noNaN: true, noDefaultInfinity: true });
const usualDoubles = fc
  .tuple(fc.bigInt(2n ** 52n, 2n ** 53n - 1n), fc.integer({ min: -350, max: 270 }))
  .map(([mantissa, exponent]) => Number(mantissa) * 2 ** exponent);

/** The middle between two doubles, in full or cut to some digits, and a last digit to either side. */
const nearHalfway = fc
  .tuple(
    fc.bigInt(2n ** 52n, 2n ** 53n - 1n),
    fc.oneof(fc.integer({ min: -4, max: 11 }), fc.integer({ min: -330, max: 270 })),
    fc.constantFrom(17, 18, 19, 19, 20, 1000),
    fc.constantFrom(-1n, 0n, 1n),
  )
  .map(([mantissa, power, kept, nudge]) => {
    const scale = power < 0 ? 5n ** BigInt(-power) : 2n ** BigInt(power);
    const digits = String((2n * mantissa + 1n) * scale);
    const dropped = Math.max(0, digits.length - kept);
    return `${BigInt(digits.slice(0, kept)) + nudge}e${Math.min(power, 0) + dropped}`;
  });

const floatText = fc.oneof(
  nearHalfway,
  numberText.filter((text) => /[.eE]/.test(text) && Number.isFinite(Number(text))),
  fc.oneof(doubles, usualDoubles).map((value) => value.toExponential()),
  fc.tuple(usualDoubles, fc.nat(24)).map(([value, digits]) => value.toExponential(digits)),
  fc
    .tuple(fc.double({ min: -1e6, max: 1e6, noNaN: true }), fc.integer({ min: 1, max: 30 }))
    .map(([value, digits]) => value.toFixed(digits)),
  fc.integer({ min: 1, max: 1e9 }).map((steps) => String(steps * Number.MIN_VALUE)),
);

export const planProperties = {
  "a plan builds what the engine and the tape do": fc.property(
    fc.oneof(strictText, lenientText),
    fc.constantFrom(1, 2, OFTEN, 2 * OFTEN),
    (text, copies) => assertPlanAgrees(`[${Array(copies).fill(text)}]`),
  ),
  "a plan has the nearest double to every float": fc.property(
    fc.array(floatText, { minLength: 20, maxLength: 60 }),
    (floats) => {
      assert.deepEqual(byPlan(`[${floats}]`), floats.map(Number));
      assert.deepEqual(byPlan(`[${floats},null]`), [...floats.map(Number), null]);
    },
  ),
  "every route to plain data has the same outcome": fc.property(
    anyText,
    parseOptions,
    (text, options) => {
      // The public calls pause their plans after one that gained nothing, so they may not make one.
      assertPlanAgrees(text, options);
      const expected = slowOutcome(text, options);
      for (let i = 0; i < 4; i++) {
        assertSameData(
          outcomeOf(() => parse(text, options)),
          expected,
        );
        assertSameData(
          outcomeOf(() => parseJSON(text, options).toNative()),
          expected,
        );
      }
    },
  ),
};

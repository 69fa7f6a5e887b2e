import { engineStringify } from "../text/engine-json";
import { decodeString } from "../text/units";

/**
 * A number before any conversion that could lose digits: the JSON spelling of
 * a finite one, or a JavaScript number or bigint that is the value itself.
 */
export type Numeral = string | number | bigint;

/** Whether a number that has no tag yet is a `float` rather than an integer. */
export function isFloatNumeral(numeral: Numeral): boolean {
  if (typeof numeral === "number") return !Number.isSafeInteger(numeral) || Object.is(numeral, -0);
  if (typeof numeral === "bigint") return false;
  return numeral.includes(".") || numeral.includes("e") || numeral.includes("E");
}

/** From ".0" to ".99". */
const HUNDREDTHS = /* @__PURE__ */ Array.from({ length: 100 }, (_, part) =>
  part === 0 ? ".0" : String(part / 100).slice(1),
);

/** A number's JSON spelling; for one that is not finite, JavaScript's. */
export function spell(numeral: Numeral, isFloat: boolean): string {
  if (typeof numeral !== "number" || !isFloat) return String(numeral);
  if (!Number.isFinite(numeral)) return String(numeral);
  // A number with at most two places, such as a price, takes a fifth of the time this way.
  const scaled = Math.round(numeral * 100);
  if (numeral > 0 && scaled < 2 ** 31 && scaled / 100 === numeral) {
    const whole = (scaled / 100) | 0;
    return whole + HUNDREDTHS[scaled - whole * 100]!;
  }
  // `String()` would put each result in a cache, in memory that is slow to free.
  if (!Number.isInteger(numeral) || Math.abs(numeral) >= 1e21) return engineStringify(numeral);
  return Object.is(numeral, -0) ? "-0.0" : `${numeral}.0`;
}

/** The strings that stand for NaN and the infinities under `specialFloatLiterals`. */
export const JSONFloatLiteral = {
  /** NaN. */
  nan: "NaN",
  /** Positive infinity. */
  inf: "Infinite",
  /** Negative infinity. */
  negativeInf: "-Infinite",
} as const;

/** One of the strings in `JSONFloatLiteral`. */
export type JSONFloatLiteral = (typeof JSONFloatLiteral)[keyof typeof JSONFloatLiteral];

/** The most units that one of the strings can take: quotes, and nine escapes of six. */
const LONGEST_SPELLING = 56;

/** Whether the checked string from `start` to `end`, quotes included, is one of them. */
export function isFloatLiteralAt(text: string, start: number, end: number): boolean {
  if (end - start > LONGEST_SPELLING) return false;
  return floatOfLiteral(decodeString(text, start, end, true)) !== undefined;
}

export function floatOfLiteral(text: string): number | undefined {
  if (text === JSONFloatLiteral.nan) return NaN;
  if (text === JSONFloatLiteral.inf) return Infinity;
  return text === JSONFloatLiteral.negativeInf ? -Infinity : undefined;
}

export function literalOfFloat(value: number): JSONFloatLiteral {
  if (Number.isNaN(value)) return JSONFloatLiteral.nan;
  return value > 0 ? JSONFloatLiteral.inf : JSONFloatLiteral.negativeInf;
}

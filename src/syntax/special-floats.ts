import { decodeString } from "./scan-string";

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

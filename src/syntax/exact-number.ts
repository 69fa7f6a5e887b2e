/** A finite number as `digits`, with a point after the first of them, times ten to `exponent`. */
export interface ExactNumber {
  readonly isNegative: boolean;
  /** No zero at either end, so empty for zero. */
  readonly digits: string;
  /** The exponent as it was written, which may be too long for a double, and what to add to it. */
  readonly exponent: string;
  readonly shift: number;
}

/** Takes apart a number in the notation of JSON or JavaScript, without rounding it. */
export function toExact(spelling: string): ExactNumber {
  const isNegative = spelling.startsWith("-");
  const [mantissa = "", exponent = "0"] = spelling.replace("E", "e").split("e");
  const [whole = "", fraction = ""] = mantissa.slice(isNegative ? 1 : 0).split(".");
  const all = whole + fraction;
  let first = 0;
  let end = all.length;
  while (first < end && all[first] === "0") first++;
  while (end > first && all[end - 1] === "0") end--;
  return { isNegative, digits: all.slice(first, end), exponent, shift: whole.length - 1 - first };
}

export function areEqualNumbers(a: ExactNumber, b: ExactNumber): boolean {
  if (a.digits !== b.digits) return false;
  if (a.digits === "") return true;
  const power = ({ exponent, shift }: ExactNumber): bigint => BigInt(exponent) + BigInt(shift);
  return a.isNegative === b.isNegative && power(a) === power(b);
}

// The option `maxCopied`. Each `copy` operation can double a value, so a short patch could fill any heap.

import { checkOptions, wrongArgument } from "../errors/arguments";

export const DEFAULT_MAX_COPIED = 10_000_000;
/** A few values can be much text, so `maxCopied` also allows only this many units for each. */
export const UNITS_PER_COPIED_VALUE = 4;
export const RAISE_MAX_COPIED = "raise maxCopied";

/** The most text that copies may add. A `maxCopied` below the default lowers only the count of values, and not this. */
export function copiedUnitsFor(maxCopied: number): number {
  return Math.max(maxCopied, DEFAULT_MAX_COPIED) * UNITS_PER_COPIED_VALUE;
}

export function toMaxCopied(options: { maxCopied?: number | undefined } = {}): number {
  const { maxCopied = DEFAULT_MAX_COPIED } = checkOptions(options);
  if (maxCopied === Infinity || (Number.isInteger(maxCopied) && maxCopied >= 0)) return maxCopied;
  throw wrongArgument("maxCopied", "a whole number", maxCopied);
}

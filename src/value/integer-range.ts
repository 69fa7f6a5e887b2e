/** The integers from `least` to `most`. */
export interface IntegerRange {
  readonly least: bigint;
  readonly most: bigint;
}

export const INT64: IntegerRange = { least: -(2n ** 63n), most: 2n ** 63n - 1n };
export const UINT64: IntegerRange = { least: 0n, most: 2n ** 64n - 1n };

export function isInRange(value: bigint, { least, most }: IntegerRange): boolean {
  return value >= least && value <= most;
}

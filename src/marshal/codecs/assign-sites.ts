// V8 remembers, at each assignment in the source, the one key that it has seen there. An assignment
// that sees many keys looks each one up in a table instead, at several times the cost. Libraries that
// may use `new Function` generate an assignment for each field. This is a stock of ready-made ones.
// It takes about a tenth off the benchmark's unmarshal row.

/** The one after the stock. */
export const SHARED_SITE = 48;
/** The stock is kept for the descriptors that a program uses often. */
export const USES_BEFORE_CLAIM = 1000;
let claimed = 0;

/** Reserves `count` sites in a row, and gives the first. Once the stock has run out, all share one. */
export function claimSites(count: number): number {
  const first = claimed;
  claimed = Math.min(SHARED_SITE, claimed + count);
  return first;
}

/** `object[key] = value`. The site affects only the speed. */
export function assignAt(
  site: number,
  object: Record<string, unknown>,
  key: string,
  value: unknown,
): void {
  // prettier-ignore
  switch (site) {
    case 0: object[key] = value; return;
    case 1: object[key] = value; return;
    case 2: object[key] = value; return;
    case 3: object[key] = value; return;
    case 4: object[key] = value; return;
    case 5: object[key] = value; return;
    case 6: object[key] = value; return;
    case 7: object[key] = value; return;
    case 8: object[key] = value; return;
    case 9: object[key] = value; return;
    case 10: object[key] = value; return;
    case 11: object[key] = value; return;
    case 12: object[key] = value; return;
    case 13: object[key] = value; return;
    case 14: object[key] = value; return;
    case 15: object[key] = value; return;
    case 16: object[key] = value; return;
    case 17: object[key] = value; return;
    case 18: object[key] = value; return;
    case 19: object[key] = value; return;
    case 20: object[key] = value; return;
    case 21: object[key] = value; return;
    case 22: object[key] = value; return;
    case 23: object[key] = value; return;
    case 24: object[key] = value; return;
    case 25: object[key] = value; return;
    case 26: object[key] = value; return;
    case 27: object[key] = value; return;
    case 28: object[key] = value; return;
    case 29: object[key] = value; return;
    case 30: object[key] = value; return;
    case 31: object[key] = value; return;
    case 32: object[key] = value; return;
    case 33: object[key] = value; return;
    case 34: object[key] = value; return;
    case 35: object[key] = value; return;
    case 36: object[key] = value; return;
    case 37: object[key] = value; return;
    case 38: object[key] = value; return;
    case 39: object[key] = value; return;
    case 40: object[key] = value; return;
    case 41: object[key] = value; return;
    case 42: object[key] = value; return;
    case 43: object[key] = value; return;
    case 44: object[key] = value; return;
    case 45: object[key] = value; return;
    case 46: object[key] = value; return;
    case 47: object[key] = value; return;
    default: object[key] = value;
  }
}

// The one file that loads decimal.js, so that a bundle which makes no `Decimal` can leave it out.

import { Decimal } from "decimal.js";
import { outOfRange } from "../errors/data-errors";
import type { Locator } from "../errors/place";
import { clip } from "../errors/wording";
import { checkLength } from "./convert";
import { toExact } from "./exact";
import type { Numeral } from "./numeral";

export { Decimal };

let UnlimitedDecimal: typeof Decimal | undefined;

export function toDecimal(numeral: Numeral, at: Locator): Decimal {
  const spelling = Object.is(numeral, -0) ? "-0" : String(checkLength(numeral, at));
  const isExact = (value: Decimal): boolean =>
    value.isZero() ? toExact(spelling).digits === "" : value.isFinite() || !/\d/.test(spelling);
  // The application's own constructor comes first, for its precision. But it may
  // have narrowed the exponents, and past them decimal.js gives 0 or Infinity.
  const usual = new Decimal(spelling);
  if (isExact(usual)) return usual;
  const wide = new (UnlimitedDecimal ??= Decimal.clone({ defaults: true }))(spelling);
  if (isExact(wide)) return wide;
  throw outOfRange(at(), "an exponent that decimal.js can hold", clip(spelling));
}

import type { Decimal } from "decimal.js";
import { toExact } from "../syntax/exact-number";
import type { Numeral } from "../syntax/read-number";

/**
 * Knows a `Decimal` of any copy of decimal.js by its prototype. That library's
 * own `isDecimal` also takes a plain object from the input for one.
 */
export function isDecimal(item: unknown): item is Decimal {
  if (typeof item !== "object" || item === null) return false;
  const prototype = Object.getPrototypeOf(item) as Record<string, unknown> | null;
  const tag = prototype?.toStringTag ?? prototype?.name;
  return tag === "[object Decimal]" && typeof prototype?.toExponential === "function";
}

/** The exact value in JavaScript's notation. A `Decimal`'s `toString` would obey `Decimal.set`. */
export function numeralOfDecimal(decimal: Decimal): Numeral {
  if (!decimal.isFinite()) return decimal.toNumber();
  const sign = decimal.isNegative() ? "-" : "";
  const exact = toExact(decimal.toExponential());
  const { digits } = exact;
  const power = Number(exact.exponent);
  if (digits === "") return `${sign}0`;
  if (power <= -7 || power >= 21) return decimal.toExponential();
  if (power < 0) return `${sign}0.${"0".repeat(-power - 1)}${digits}`;
  const fraction = digits.slice(power + 1);
  return sign + digits.slice(0, power + 1).padEnd(power + 1, "0") + (fraction && `.${fraction}`);
}

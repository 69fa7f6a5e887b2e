// The values that a filter compares, and the comparisons (RFC 9535, section 2.3.5.2.2).

import type { Locator } from "../errors/place";
import { lengthOf } from "../node/children";
import { comparableText } from "../node/deep";
import { doubleOf, isPlainNumber, numeralOf, stringOf } from "../node/getters";
import { locatorOf, type Node } from "../node/node";
import { checkLength } from "../number/convert";
import { areEqualNumbers, isLessNumber, toExact, type ExactNumber } from "../number/exact";
import { endAt, startAt } from "../tape/cursor";
import { Safe, Tag } from "../tape/layout";
import { compareCodePoints } from "../write/key-order";

/**
 * `undefined` is the result of a query that selects nothing. A JavaScript number stands for the
 * decimal that it prints as, so two of them compare as those decimals do.
 */
export type Operand = undefined | null | boolean | string | number | LongNumber | ContainerOperand;

/** A finite number that may have more digits than a double keeps. */
class LongNumber {
  readonly nearest: number;
  private parts: ExactNumber | undefined = undefined;

  constructor(
    private readonly spelling: string,
    private readonly at: Locator,
  ) {
    this.nearest = Number(spelling);
  }

  get exact(): ExactNumber {
    this.parts ??= toExact(this.spelling);
    checkLength(this.parts.exponent, this.at);
    return this.parts;
  }
}

/** It keeps what a comparison has read, so that a large `$.x` is not read again for every candidate. */
export class ContainerOperand {
  private count: number | undefined = undefined;
  private text: string | undefined = undefined;

  constructor(readonly node: Node) {}

  get length(): number {
    return (this.count ??= lengthOf(this.node));
  }

  get comparableText(): string {
    return (this.text ??= comparableText(this.node));
  }
}

export function operandOf(node: Node | undefined): Operand {
  switch (node?.tag) {
    case undefined:
      return undefined;
    case Tag.String:
      return stringOf(node);
    case Tag.Integer:
    case Tag.UInteger:
    case Tag.Float:
      return numberOf(node);
    case Tag.Null:
      return null;
    case Tag.False:
      return false;
    case Tag.True:
      return true;
    case Tag.Array:
    case Tag.Object:
      return new ContainerOperand(node);
  }
}

function numberOf(node: Node): number | LongNumber {
  if (isPlainNumber(node)) {
    const { tape } = node.document!;
    const length = endAt(tape, node.slot) - startAt(tape, node.slot);
    if (length <= Safe.IntegerDigits) return doubleOf(node);
  }
  const numeral = numeralOf(node);
  return typeof numeral === "number" ? numeral : new LongNumber(String(numeral), locatorOf(node));
}

/** The operand for a number in the text of a query. */
export function numberOperand(spelling: string): Operand {
  const double = Number(spelling);
  if (String(double) === spelling) return double;
  return new LongNumber(spelling, () => ({ path: [], isUnknown: true }));
}

export type Comparison = (a: Operand, b: Operand) => boolean;

export const COMPARISONS: Readonly<Record<string, Comparison>> = {
  "==": areEqualOperands,
  "!=": (a, b) => !areEqualOperands(a, b),
  "<": isLess,
  "<=": (a, b) => isLess(a, b) || areEqualOperands(a, b),
  ">": (a, b) => isLess(b, a),
  ">=": (a, b) => isLess(b, a) || areEqualOperands(a, b),
};

function areEqualOperands(a: Operand, b: Operand): boolean {
  // NaN equals itself, as in `equals`.
  if (typeof a !== "object" && typeof b !== "object") return a === b || Object.is(a, b);
  if (a instanceof ContainerOperand && b instanceof ContainerOperand) {
    const isAlike = a.node.tag === b.node.tag && a.length === b.length;
    return isAlike && a.comparableText === b.comparableText;
  }
  if (!isNumber(a) || !isNumber(b)) return a === b;
  if (nearestTo(a) !== nearestTo(b) || isInfinite(a) || isInfinite(b)) return false;
  return areEqualNumbers(exactOperand(a), exactOperand(b));
}

function isLess(a: Operand, b: Operand): boolean {
  if (typeof a === "number" && typeof b === "number") return a < b;
  if (typeof a === "string" && typeof b === "string") return compareCodePoints(a, b) < 0;
  if (!isNumber(a) || !isNumber(b)) return false;
  // Rounding never reverses an order, so the digits are needed only where the doubles are equal.
  if (nearestTo(a) !== nearestTo(b)) return nearestTo(a) < nearestTo(b);
  if (isInfinite(a) || isInfinite(b)) return a === -Infinity || b === Infinity;
  return isLessNumber(exactOperand(a), exactOperand(b));
}

function isNumber(operand: Operand): operand is number | LongNumber {
  return typeof operand === "number" || operand instanceof LongNumber;
}

function isInfinite(number: number | LongNumber): boolean {
  return number === Infinity || number === -Infinity;
}

function nearestTo(number: number | LongNumber): number {
  return typeof number === "number" ? number : number.nearest;
}

function exactOperand(number: number | LongNumber): ExactNumber {
  return typeof number === "number" ? toExact(String(number)) : number.exact;
}

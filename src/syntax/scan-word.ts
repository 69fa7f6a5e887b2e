import { Char } from "../text/char";
import { isDigit, unitAt } from "../text/units";
import type { Rules } from "./options";
import { Flag, Safe, Tag } from "./tape";

// A word is a run of letters, digits and `+ - . _ $`. It is judged whole, so
// `0x1F` is one bad number, and `truest` is not `true` with something after it.

/** Where {@link scanWord} leaves what it found, so that it need not allocate. */
export interface WordResult {
  tag: Tag;
  flags: number;
}

export const BARE_LITERALS = ["null", "false", "true"] as const;
export const BARE_FLOATS: readonly string[] = ["NaN", "Infinity", "-Infinity"];
const LONGEST_LITERAL = 9;

export function isWordUnit(unit: number): boolean {
  const letter = unit | Char.CaseBit;
  if (letter >= Char.LowerA && letter <= Char.LowerZ) return true;
  if (unit >= Char.Plus && unit <= Char.Nine) return unit !== Char.Comma && unit !== Char.Slash;
  return unit === Char.Underscore || unit === Char.Dollar;
}

/** Whether `unit` opens something that is, or is meant as, a value. */
export function startsValue(unit: number): boolean {
  const opens = unit === Char.Quote || unit === Char.OpenBrace || unit === Char.OpenBracket;
  return opens || isWordUnit(unit);
}

/** Whether a word that starts with `unit` is meant as a number. */
export function startsNumber(unit: number): boolean {
  return unit <= Char.Nine && unit !== Char.Dollar && isWordUnit(unit);
}

/** Stops early at `limit`. */
export function skipWord(units: Uint16Array, at: number, limit = units.length): number {
  while (at < limit && isWordUnit(units[at]!)) at++;
  return at;
}

/** Scans the number or literal at `start`. Gives its end, or -1 if the word there is neither. */
export function scanWord(
  units: Uint16Array,
  start: number,
  rules: Rules,
  result: WordResult,
): number {
  const at =
    units[start]! <= Char.Nine
      ? scanNumber(units, start, rules.strict, result)
      : scanLiteral(units, start, result);
  if (at >= 0 && !isWordUnit(units[at]!)) return at;
  return rules.strict ? -1 : scanLenientLiteral(units, start, rules, result);
}

function scanNumber(
  units: Uint16Array,
  start: number,
  strict: boolean,
  result: WordResult,
): number {
  const firstDigit = units[start] === Char.Minus ? start + 1 : start;
  let at = skipDigits(units, firstDigit);
  if (at === firstDigit) return -1;
  let flags = 0;
  if (units[firstDigit] === Char.Zero && at > firstDigit + 1) {
    if (strict) return -1;
    flags = Flag.Irregular;
  }
  const integerEnd = at;
  if (units[at] === Char.Dot) {
    at = skipDigits(units, at + 1);
    if (at === integerEnd + 1) return -1;
  }
  if ((units[at]! | Char.CaseBit) === Char.LowerE) {
    const sign = units[at + 1];
    const exponent = sign === Char.Plus || sign === Char.Minus ? at + 2 : at + 1;
    at = skipDigits(units, exponent);
    if (at === exponent) return -1;
    if (at - exponent > Safe.ExponentDigits) flags |= Flag.Long;
  }
  const isInteger = at === integerEnd;
  if (at - firstDigit > (isInteger ? Safe.IntegerDigits : Safe.FloatLength)) flags |= Flag.Long;
  result.tag = isInteger ? Tag.Integer : Tag.Float;
  result.flags = flags;
  return at;
}

function skipDigits(units: Uint16Array, at: number): number {
  while (isDigit(units[at]!)) at++;
  return at;
}

function scanLiteral(units: Uint16Array, at: number, result: WordResult): number {
  const first = units[at];
  const tag = first === Char.LowerN ? Tag.Null : first === Char.LowerT ? Tag.True : Tag.False;
  const literal = BARE_LITERALS[tag];
  for (let i = 0; i < literal.length; i++) {
    if (units[at + i] !== unitAt(literal, i)) return -1;
  }
  result.tag = tag;
  result.flags = 0;
  return at + literal.length;
}

function scanLenientLiteral(
  units: Uint16Array,
  start: number,
  rules: Rules,
  result: WordResult,
): number {
  const at = skipWord(units, start, start + LONGEST_LITERAL + 1);
  const word = String.fromCharCode(...units.subarray(start, at));
  const isFloat = rules.specialFloats && BARE_FLOATS.includes(word);
  const tag = isFloat
    ? Tag.Float
    : (BARE_LITERALS as readonly string[]).indexOf(word.toLowerCase());
  if (tag < 0) return -1;
  result.tag = tag;
  result.flags = Flag.Irregular;
  return at;
}

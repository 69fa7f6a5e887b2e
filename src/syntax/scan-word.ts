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

export function skipWord(text: string, at: number, end: number): number {
  while (at < end && isWordUnit(unitAt(text, at))) at++;
  return at;
}

/** Scans the number or literal at `start`. Gives its end, or -1 if the word there is neither. */
export function scanWord(
  text: string,
  start: number,
  end: number,
  rules: Rules,
  result: WordResult,
): number {
  const first = unitAt(text, start);
  const at =
    first <= Char.Nine
      ? scanNumber(text, start, end, rules.strict, result)
      : scanLiteral(text, start, first, result);
  if (at >= 0 && (at === end || !isWordUnit(unitAt(text, at)))) return at;
  return rules.strict ? -1 : scanLenientLiteral(text, start, end, rules, result);
}

function scanNumber(
  text: string,
  start: number,
  end: number,
  strict: boolean,
  result: WordResult,
): number {
  const firstDigit = unitAt(text, start) === Char.Minus ? start + 1 : start;
  let at = skipDigits(text, firstDigit, end);
  const digits = at - firstDigit;
  if (digits === 0) return -1;
  let flags = 0;
  if (digits > 1 && unitAt(text, firstDigit) === Char.Zero) {
    if (strict) return -1;
    flags = Flag.Irregular | Flag.Delicate;
  }
  const integerEnd = at;
  if (at < end && unitAt(text, at) === Char.Dot) {
    at = skipDigits(text, at + 1, end);
    if (at === integerEnd + 1) return -1;
  }
  if (at < end && (unitAt(text, at) | Char.CaseBit) === Char.LowerE) {
    const sign = ++at < end ? unitAt(text, at) : Char.Null;
    const exponent = sign === Char.Plus || sign === Char.Minus ? at + 1 : at;
    at = skipDigits(text, exponent, end);
    if (at === exponent) return -1;
    if (at - exponent > Safe.ExponentDigits) flags |= Flag.Delicate;
  }
  const isInteger = at === integerEnd;
  if (at - firstDigit > (isInteger ? Safe.IntegerDigits : Safe.FloatLength)) flags |= Flag.Delicate;
  result.tag = isInteger ? Tag.Integer : Tag.Float;
  result.flags = flags;
  return at;
}

function skipDigits(text: string, at: number, end: number): number {
  while (at < end && isDigit(unitAt(text, at))) at++;
  return at;
}

function scanLiteral(text: string, at: number, first: number, result: WordResult): number {
  const tag = first === Char.LowerN ? Tag.Null : first === Char.LowerT ? Tag.True : Tag.False;
  const literal = BARE_LITERALS[tag];
  result.tag = tag;
  result.flags = 0;
  return text.startsWith(literal, at) ? at + literal.length : -1;
}

function scanLenientLiteral(
  text: string,
  start: number,
  end: number,
  rules: Rules,
  result: WordResult,
): number {
  const at = skipWord(text, start, Math.min(end, start + LONGEST_LITERAL + 1));
  const word = text.slice(start, at);
  const isFloat = rules.specialFloats && BARE_FLOATS.includes(word);
  const tag = isFloat
    ? Tag.Float
    : (BARE_LITERALS as readonly string[]).indexOf(word.toLowerCase());
  if (tag < 0) return -1;
  result.tag = tag;
  result.flags = isFloat ? Flag.Irregular | Flag.Delicate : Flag.Delicate;
  return at;
}

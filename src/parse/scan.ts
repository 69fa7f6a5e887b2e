import { Flag, Safe, Tag } from "../tape/layout";
import { Char } from "../text/char";
import { UnitBuffer, type ScannedText } from "../text/unit-array";
import { isDigit, unitAt } from "../text/units";
import type { Rules } from "./parse-options";

/** Skips the four characters that RFC 8259 counts as space. */
export function skipSpace(units: Uint16Array, at: number): number {
  for (; ; at++) {
    const unit = units[at]!;
    if (unit === Char.Space) continue;
    if (unit > Char.Space || (unit !== Char.Tab && !isLineBreak(unit))) return at;
  }
}

export function isLineBreak(unit: number): boolean {
  return unit === Char.LineFeed || unit === Char.Return;
}

/** Space that only lenient parsing accepts. */
export function isLenientSpace(unit: number): boolean {
  return unit === Char.FormFeed || unit === Char.VerticalTab;
}

export const enum Comment {
  None,
  Line,
  Block,
}

/** The kind of comment that the slash at `at` opens. */
export function commentAt(text: string, at: number): Comment {
  if (text.startsWith("//", at)) return Comment.Line;
  return text.startsWith("/*", at) ? Comment.Block : Comment.None;
}

/** Looks from `at` for a comment's end, which leaves out a line break. Gives -1 if the text ends first. */
export function findCommentEnd(text: string, at: number, comment: Comment): number {
  if (comment === Comment.Block) {
    const close = text.indexOf("*/", at);
    return close < 0 ? -1 : close + 2;
  }
  for (; at < text.length; at++) {
    if (isLineBreak(unitAt(text, at))) return at;
  }
  return -1;
}

/** Whether `text` has nothing but space and, unless `strict`, whole comments. */
export function isBlank(text: string, strict: boolean): boolean {
  if (text === "" || unitAt(text, 0) > Char.Slash) return text === "";
  const units = new UnitBuffer().load(text);
  for (let at = 0; ;) {
    at = skipSpace(units, at);
    if (at === text.length) return true;
    const unit = units[at]!;
    if (strict || unit > Char.Slash) return false;
    const comment = commentAt(text, at);
    if (comment === Comment.None && !isLenientSpace(unit)) return false;
    at = comment === Comment.None ? at + 1 : findCommentEnd(text, at + 2, comment);
    if (at < 0) return comment === Comment.Line;
  }
}

/** Finds the next quote, backslash or control character. */
export function skipPlainText(units: Uint16Array, at: number): number {
  for (; ; at++) {
    const unit = units[at]!;
    // Three tests that are all but never true cost less than a first one that lets most
    // letters skip the others: the processor guesses wrong on that at every space.
    if (unit === Char.Quote || unit === Char.Backslash || unit < Char.Space) return at;
  }
}

/** Skips text and escapes. Stops at a quote, a control character, or a bad or cut escape. */
export function skipStringBody(units: Uint16Array, at: number): number {
  for (;;) {
    at = skipPlainText(units, at);
    if (units[at] !== Char.Backslash) return at;
    const length = measureEscape(units, at);
    if (length < 0) return at;
    at += length;
  }
}

/** Whether the end of the text is all that stopped a string's body at `at`. */
export function isCutShort({ text, units }: ScannedText, at: number): boolean {
  const end = text.length;
  if (at === end) return true;
  return units[at] === Char.Backslash && at - measureEscape(units, at) === end;
}

/** The length of the escape at `at`; for a bad or cut one, minus the length of its sound start. */
export function measureEscape(units: Uint16Array, at: number): number {
  switch (units[at + 1]) {
    case Char.Quote:
    case Char.Backslash:
    case Char.Slash:
    case Char.LowerN:
    case Char.LowerT:
    case Char.LowerR:
    case Char.LowerB:
    case Char.LowerF:
      return 2;
    case Char.LowerU:
      for (let length = 2; length < 6; length++) {
        if (!isHexDigit(units[at + length]!)) return -length;
      }
      return 6;
    default:
      return -1;
  }
}

export function isHexDigit(unit: number): boolean {
  const letter = unit | Char.CaseBit;
  return isDigit(unit) || (letter >= Char.LowerA && letter <= Char.LowerF);
}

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

/** Returns the end of the word at `at`, or `limit` if that comes first. */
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
  const isFloat = (rules.specialFloats || rules.bareFloats) && BARE_FLOATS.includes(word);
  const tag = isFloat
    ? Tag.Float
    : (BARE_LITERALS as readonly string[]).indexOf(word.toLowerCase());
  if (tag < 0) return -1;
  result.tag = tag;
  result.flags = Flag.Irregular;
  return at;
}

// Where a string was meant to end, when what follows its first closing quote does not fit. That quote
// may be a stray one inside it, or may open the next string because its own is lost.

import { isLineBreak } from "../parse/scan";
import { Char } from "../text/char";
import { closerFor, isClosingBracket } from "./context";
import { quoteKind, type LooseText } from "./loose-text";

/** What a string stands for. */
export const enum Role {
  Key,
  MemberValue,
  Element,
}

/** Where a string's content ends, and where the reading goes on: after its closing quote, if it has one. */
export interface StringEnd {
  readonly content: number;
  readonly next: number;
}

/** A number or a literal. */
const WORD = /-?\d[\d.e+-]*|true|false|null|none/iy;
/** What may follow a closing bracket of the document. */
const AFTER_CLOSER = / *(?:[^\S ]|[,\]}`/#]|$)/y;
/** What may stand between a member's value and the next string: a comma, and perhaps brackets, as in `}, {`. */
const AFTER_MEMBER = /(?:\s*,\s*|[\s\]}]*}[\s\]}]*,[\s,[\]{}]*)$/;
/** The same for an element, after which there may be numbers and literals too. */
const AFTER_ELEMENT = /[\s\]}]*,(?:[\s,[\]{}]|(?:-?\d[\d.e+-]*|true|false|null)(?=[\s,\]]))*$/;
/** Those two are looked for in this many units, which bounds their backtracking. */
const LONGEST_PUNCTUATION = 64;

/** Gives `undefined` if the string at `start` is best left as it was read, with its content up to `end`. */
export function findMeantEnd(
  loose: LooseText,
  start: number,
  end: number,
  role: Role,
): StringEnd | undefined {
  if (role === Role.Key) return findKeyEnd(loose, start, end);
  const after = loose.afterString(end);
  if (isItemAt(loose, after, role)) return undefined;
  // A missing bracket explains a key or an element where the other is due.
  const otherRole = role === Role.Element ? Role.MemberValue : Role.Element;
  const fits = endsValue(loose, after, role) || endsValue(loose, after, otherRole);
  if (fits || loose.isKeyAt(start)) return undefined;
  return findLostQuote(loose, start, end, role) ?? findLaterQuote(loose, start, end, role);
}

function findKeyEnd(loose: LooseText, start: number, end: number): StringEnd | undefined {
  const { text, units } = loose;
  if (!loose.isQuote(end) || loose.isKeyAt(start)) return undefined;
  if (!text.startsWith('":', end + 1) && isItemAt(loose, end + 1, Role.Element)) return undefined;
  const quote = loose.findStringEnd(end);
  // The closing quote is lost, as in `"id: 1, "name"`.
  const colon = start + text.slice(start, end).lastIndexOf(":");
  if (colon > start && units[colon + 1] !== Char.Slash && loose.isFollowedWell(quote))
    return { content: colon, next: colon };
  const isKey = loose.isKeyAt(end) && !/[\n,:[\]{}]/.test(text.slice(start, quote));
  return isKey ? { content: quote, next: quote + 1 } : findLostQuote(loose, start, end, Role.Key);
}

/** Finds the end of a string that ran up to the opening quote of the next, as in `"Ada}, {"name"`. */
function findLostQuote(
  loose: LooseText,
  start: number,
  end: number,
  role: Role,
): StringEnd | undefined {
  const { text } = loose;
  if (!loose.isQuote(end)) return undefined;
  const tail = text.slice(Math.max(start + 1, end - LONGEST_PUNCTUATION), end);
  const [punctuation] = (role === Role.Element ? AFTER_ELEMENT : AFTER_MEMBER).exec(tail) ?? [];
  if (punctuation === undefined) return undefined;
  const mayBeElement = role === Role.Element || punctuation.includes("}");
  const after = loose.afterString(loose.findStringEnd(end));
  if (!loose.isKeyAt(end) && !(mayBeElement && endsValue(loose, after, Role.Element)))
    return undefined;
  let content = end - punctuation.length;
  // A bracket that closes one of the string's own belongs to it.
  const closers = closersDue(loose, start, content);
  while (closers.pop() === loose.units[content]) content++;
  // The only escaped quote of a string is its last unit: it is a path, as in `"C:\temp\"`.
  const isPath = start + text.slice(start, content).indexOf('\\"') === content - 2;
  return { content: isPath && content - 2 > start ? content - 1 : content, next: content };
}

/** Finds the first quote after `end` that ends a value, unless the document's own punctuation comes before it. */
function findLaterQuote(
  loose: LooseText,
  start: number,
  end: number,
  role: Role,
): StringEnd | undefined {
  const { text, units } = loose;
  const kind = quoteKind(units[start]!);
  const closers = closersDue(loose, start, end);
  // The quote at `end` stands straight after a bracket, as in `"send {"id": 1}"`.
  const quotesJSON = /[[{]/.test(text.slice(start, end).trimEnd().slice(-1));
  /** While more brackets than this are open, the string is within JSON or code that it quotes. */
  const ownDepth = quotesJSON ? 0 : closers.length;
  let previous = 0;
  for (let at = end + 1; at < text.length && loose.maySearch(); at++) {
    const unit = units[at]!;
    const closer = closerFor(unit);
    const isOwn = closers.length <= ownDepth;
    if (unit === Char.Backslash) {
      if (units[at + 1] !== Char.Comma) at++;
    } else if (closer !== undefined) {
      if (isOwn && previous === Char.Comma) break;
      closers.push(closer);
    } else if (isClosingBracket(unit)) {
      if (closers.pop() !== unit) break;
    } else if (isOwn && quoteKind(unit) === kind) {
      if (endsValue(loose, at + 1, role)) return { content: at, next: at + 1 };
      if (role === Role.Element ? previous === Char.Comma : loose.isKeyAt(at)) break;
    }
    if (unit > Char.Space) previous = unit;
  }
  return undefined;
}

/** The brackets that would close those left open from `start` to `end`, the innermost last. */
function closersDue({ units }: LooseText, start: number, end: number): number[] {
  const closers: number[] = [];
  for (let at = start; at < end; at++) {
    const closer = closerFor(units[at]!);
    if (closer !== undefined) closers.push(closer);
    else if (isClosingBracket(units[at]!)) closers.pop();
  }
  return closers;
}

/** Whether the text from `at` on is what follows a value: the next item or its container's end. */
function endsValue(loose: LooseText, at: number, role: Role): boolean {
  const { text, units } = loose;
  let next = loose.skipBlank(at);
  const hasComma = units[next] === Char.Comma;
  if (hasComma) next = loose.skipBlank(next + 1);
  if (next === text.length || loose.isClosingFence(next)) return true;
  if (isClosingBracket(units[next]!)) {
    // In `"f(a["b"]) + 1"` the bracket is followed by more of the string.
    AFTER_CLOSER.lastIndex = next + 1;
    return AFTER_CLOSER.test(text);
  }
  if (!hasComma && !loose.hasLineBreak(at, next)) return false;
  if (role === Role.Element) return startsElement(loose, next);
  // A brace starts the next record, if this one lacks its own.
  return loose.isKeyAt(next) || (hasComma && units[next] === Char.OpenBrace);
}

/** Whether a whole item starts at `at`, with no comma or colon before it. */
function isItemAt(loose: LooseText, at: number, role: Role): boolean {
  const next = loose.skipBlank(at);
  if (!loose.isQuote(next) && next === at) return false;
  if (role === Role.MemberValue && loose.isKeyAt(next)) return true;
  if (role === Role.MemberValue && (next === at || !loose.isQuote(next))) return false;
  return (
    startsElement(loose, next) &&
    (!loose.isQuote(next) || isSetOff(loose, loose.afterString(loose.findStringEnd(next))))
  );
}

function startsElement(loose: LooseText, at: number): boolean {
  if (loose.isQuote(at) || closerFor(loose.units[at]!) !== undefined) return true;
  WORD.lastIndex = at;
  return WORD.test(loose.text) && isSetOff(loose, WORD.lastIndex);
}

/** Whether the value that ends at `at` is followed by punctuation or another value, and not by more words. */
function isSetOff(loose: LooseText, at: number): boolean {
  const { text, units } = loose;
  const next = loose.skipBlank(at);
  if (next === text.length || isLineBreak(units[at]!) || loose.isQuote(next)) return true;
  WORD.lastIndex = next;
  return ",:[]{}".includes(text[next]!) || (next > at && WORD.test(text));
}

/** By closing bracket, how many more of it than of its opener there are from `at` on, outside strings as they were meant. */
export function countSurplusClosers(loose: LooseText, at: number): Record<number, number> {
  const { text, units } = loose;
  const surplus: Record<number, number> = { [Char.CloseBrace]: 0, [Char.CloseBracket]: 0 };
  const closers: number[] = [];
  let previous = 0;
  while (at < text.length && !loose.isClosingFence(at)) {
    const unit = units[at]!;
    const closer = closerFor(unit);
    let next = loose.skipCommentStringOrUnit(at);
    if (closer !== undefined) {
      surplus[closer]!--;
      closers.push(closer);
    } else if (isClosingBracket(unit)) {
      surplus[unit]!++;
      closers.pop();
    } else if (next > at + 1 && loose.isQuote(at)) {
      const isInObject = closers.at(-1) === Char.CloseBrace;
      const role =
        previous === Char.Colon ? Role.MemberValue : isInObject ? Role.Key : Role.Element;
      next = findMeantEnd(loose, at, loose.findStringEnd(at), role)?.next ?? next;
    }
    if (unit > Char.Space) previous = unit;
    at = next;
  }
  return surplus;
}

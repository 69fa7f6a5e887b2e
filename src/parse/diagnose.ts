import { Expected } from "../errors/causes";
import {
  cutRecord,
  invalidEscape,
  invalidNumber,
  rawControlCharacter,
  unexpectedEnd,
  unexpectedToken,
  type SyntaxFault,
} from "../errors/syntax-errors";
import { CLIP_LENGTH } from "../errors/wording";
import { Tag } from "../tape/layout";
import { Char } from "../text/char";
import { UnitBuffer, type ScannedText } from "../text/unit-array";
import { characterAt, ownSlice } from "../text/units";
import type { Rules } from "./parse-options";
import {
  BARE_FLOATS,
  BARE_LITERALS,
  Comment,
  commentAt,
  isCutShort,
  isLenientSpace,
  isWordUnit,
  measureEscape,
  scanWord,
  skipSpace,
  skipWord,
  startsNumber,
} from "./scan";

// The scanning routines only say where they got stuck. These work out why, for
// the fallback parser and the stream alike, and look no further than the token there.

/** How much of a word a diagnosis reads: what a message shows, and one unit to tell that it goes on. */
export const WORD_LOOKAHEAD = CLIP_LENGTH + 1;

const CONFLICT_MARKS = 7;

/** Returns the fault for a token at `at` that the grammar does not want. */
export function diagnoseToken(
  scanned: ScannedText,
  at: number,
  expected: string,
  rules: Rules,
): SyntaxFault {
  const { length } = scanned.text;
  if (at === length) return unexpectedEnd(at, expected);
  if (!rules.strict && isLastSlash(scanned, at))
    return unexpectedEnd(length, "the rest of a comment");
  const token = tokenAt(scanned, at);
  return unexpectedToken(at, expected, token, textAfter(scanned, at, token));
}

/** Returns as much of what follows a token as a stream has waited for. More would delay its error. */
function textAfter({ text, units }: ScannedText, at: number, token: string): string {
  const marks = countConflictMarks(text, at);
  if (marks > 1) return text.slice(at + 1, at + marks);
  if (token === "<") return text.slice(at + 1, skipWord(units, at + 1, at + WORD_LOOKAHEAD));
  const isWholeWord = isWordUnit(units[at]!) && token.length < WORD_LOOKAHEAD;
  return isWholeWord ? text.charAt(at + token.length) : "";
}

/**
 * Returns the fault for text at `at` that starts no value. `mayBeCut` says that more text was due, so that a
 * sound start of a word at the very end is the end's fault, not the word's.
 */
export function diagnoseValue(
  scanned: ScannedText,
  at: number,
  expected: string,
  rules: Rules,
  mayBeCut: boolean,
): SyntaxFault {
  const { text, units } = scanned;
  const end = skipWord(units, at);
  if (end > at && end === text.length && mayBeCut && canBeFinished(text.slice(at), rules)) {
    return unexpectedEnd(end, "the rest of the value");
  }
  const word = startsNumber(units[at]!) ? tokenAt(scanned, at) : undefined;
  if (word === undefined || BARE_FLOATS.includes(word))
    return diagnoseToken(scanned, at, expected, rules);
  return invalidNumber(at, word);
}

/**
 * In RFC 7464 only space shows that a root number or literal is whole. Gives
 * the fault if the word at `at` has none behind it, and is one or the start of one.
 */
export function diagnoseRecordWord(
  scanned: ScannedText,
  at: number,
  rules: Rules,
): SyntaxFault | undefined {
  const { text, units } = scanned;
  const end = skipWord(units, at);
  if (end === at || skipSpace(units, end) > end || isLenientSpace(units[end]!)) return undefined;
  return canBeFinished(text.slice(at, end), rules) ? cutRecord(end) : undefined;
}

/** Returns the fault for a string whose body stops at `at` without a closing quote. */
export function diagnoseString(scanned: ScannedText, at: number): SyntaxFault {
  const { text, units } = scanned;
  if (isCutShort(scanned, at)) return unexpectedEnd(text.length, Expected.ClosingQuote);
  if (units[at] !== Char.Backslash) return rawControlCharacter(at, text[at]!);
  const stuck = at - measureEscape(units, at);
  return invalidEscape(at, text.slice(at, stuck) + characterAt(text, stuck));
}

/** Whether the diagnosis of the token at `at` could change with more text. */
export function mayGoOn(scanned: ScannedText, at: number): boolean {
  const { length } = scanned.text;
  if (length - at >= WORD_LOOKAHEAD) return false;
  const marks = countConflictMarks(scanned.text, at);
  if (marks < CONFLICT_MARKS && at + marks === length) return true;
  const wordStart = scanned.text[at] === "<" ? at + 1 : at;
  return isLastSlash(scanned, at) || skipWord(scanned.units, wordStart) === length;
}

/** How much of a merge conflict's marker, such as `=======`, is at `at`. */
function countConflictMarks(text: string, at: number): number {
  return /^([<=>|])\1*/.exec(text.slice(at, at + CONFLICT_MARKS))?.[0].length ?? 0;
}

export function unclosedComment(text: string): SyntaxFault {
  return unexpectedEnd(text.length, "'*/' to close the comment");
}

function isLastSlash({ text, units }: ScannedText, at: number): boolean {
  return at + 1 === text.length && units[at] === Char.Slash;
}

function tokenAt({ text, units }: ScannedText, at: number): string {
  const end = skipWord(units, at, at + WORD_LOOKAHEAD);
  if (end > at) return ownSlice(text, at, end);
  return commentAt(text, at) === Comment.None ? characterAt(text, at) : text.slice(at, at + 2);
}

function canBeFinished(word: string, rules: Rules): boolean {
  const buffer = new UnitBuffer();
  const endings = [...BARE_LITERALS, ...BARE_FLOATS].map((literal) => literal.slice(word.length));
  return ["0", ...endings].some(
    (ending) => scanWord(buffer.load(word + ending), 0, rules, { tag: Tag.Null, flags: 0 }) >= 0,
  );
}

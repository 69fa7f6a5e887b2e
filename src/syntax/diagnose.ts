import { explainNumber, explainToken } from "../errors/near-misses";
import { CLIP_LENGTH } from "../errors/quote";
import {
  invalidEscape,
  invalidNumber,
  rawControlCharacter,
  unexpectedEnd,
  unexpectedToken,
  type Fault,
} from "../errors/syntax-errors";
import { Char } from "../text/char";
import { characterAt, ownSlice, unitAt } from "../text/units";
import type { Rules } from "./options";
import { Comment, commentAt } from "./scan-space";
import { isCutShort, measureEscape } from "./scan-string";
import { BARE_FLOATS, BARE_LITERALS, scanWord, skipWord, startsNumber } from "./scan-word";
import { Tag } from "./tape";

// The scanning routines only say where they got stuck. These work out why, for
// the tree parser and the stream alike, and look no further than the token there.

/** How much of a word a diagnosis reads: what a message shows, and one unit to tell that it goes on. */
export const WORD_LOOKAHEAD = CLIP_LENGTH + 1;

/** The token at `at` is not what the grammar wants. */
export function diagnoseToken(text: string, at: number, expected: string, rules: Rules): Fault {
  if (at === text.length) return unexpectedEnd(at, expected);
  const isCutComment = !rules.strict && at + 1 === text.length && text.endsWith("/");
  if (isCutComment) return unexpectedEnd(text.length, "the rest of a comment");
  const token = tokenAt(text, at);
  return unexpectedToken(at, expected, token, explainToken(token, expected));
}

/**
 * No value starts at `at`. `mayBeCut` says that more text was due, so that a
 * sound start of a word at the very end is the end's fault, not the word's.
 */
export function diagnoseValue(
  text: string,
  at: number,
  expected: string,
  rules: Rules,
  mayBeCut: boolean,
): Fault {
  const end = skipWord(text, at, text.length);
  if (end > at && end === text.length && mayBeCut && canBeFinished(text.slice(at), rules)) {
    return unexpectedEnd(end, "the rest of the value");
  }
  const word = end > at ? tokenAt(text, at) : "";
  if (!startsNumber(unitAt(word, 0)) || BARE_FLOATS.includes(word)) {
    return diagnoseToken(text, at, expected, rules);
  }
  return invalidNumber(at, word, explainNumber(word));
}

/** A string's body stops at `at`, and not with a quote. */
export function diagnoseString(text: string, at: number): Fault {
  if (isCutShort(text, at)) return unexpectedEnd(text.length, `'"'`);
  if (unitAt(text, at) !== Char.Backslash) return rawControlCharacter(at, text[at]!);
  const stuck = at - measureEscape(text, at, text.length);
  return invalidEscape(at, text.slice(at, stuck) + characterAt(text, stuck));
}

/** Whether the diagnosis of the token at `at` could change with more text. */
export function mayGoOn(text: string, at: number): boolean {
  if (text.length - at >= WORD_LOOKAHEAD) return false;
  const isLastSlash = at + 1 === text.length && unitAt(text, at) === Char.Slash;
  return isLastSlash || skipWord(text, at, text.length) === text.length;
}

export function unclosedComment(text: string): Fault {
  return unexpectedEnd(text.length, "'*/' to close the comment");
}

function tokenAt(text: string, at: number): string {
  const end = skipWord(text, at, Math.min(text.length, at + WORD_LOOKAHEAD));
  if (end > at) return ownSlice(text, at, end);
  return commentAt(text, at) === Comment.None ? characterAt(text, at) : text.slice(at, at + 2);
}

function canBeFinished(word: string, rules: Rules): boolean {
  const scratch = { tag: Tag.Null, flags: 0 };
  const endings = [...BARE_LITERALS, ...BARE_FLOATS].map((literal) => literal.slice(word.length));
  return ["0", ...endings].some((ending) => {
    return scanWord(word + ending, 0, word.length + ending.length, rules, scratch) >= 0;
  });
}

import { Char } from "../text/char";
import { unitAt } from "../text/units";

/** Skips the four characters that RFC 8259 counts as space. */
export function skipSpace(text: string, at: number, end: number): number {
  for (; at < end; at++) {
    const unit = unitAt(text, at);
    if (unit > Char.Space) break;
    if (unit !== Char.Space && unit !== Char.Tab && !isLineBreak(unit)) break;
  }
  return at;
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
  for (let at = 0; ;) {
    at = skipSpace(text, at, text.length);
    if (at === text.length) return true;
    const unit = unitAt(text, at);
    if (strict || unit > Char.Slash) return false;
    const comment = commentAt(text, at);
    if (comment === Comment.None && !isLenientSpace(unit)) return false;
    at = comment === Comment.None ? at + 1 : findCommentEnd(text, at + 2, comment);
    if (at < 0) return comment === Comment.Line;
  }
}

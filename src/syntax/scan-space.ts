import { Char } from "../text/char";
import { UnitRoom } from "../text/unit-room";
import { unitAt } from "../text/units";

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
  const units = new UnitRoom().load(text);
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

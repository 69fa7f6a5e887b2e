// A gap is the text between two items of a container, or between an item and a bracket:
// space, line breaks, comments, and at most one comma.

import { commentAt, findCommentEnd, isLineBreak } from "../parse/scan";
import { Build } from "../text/build";
import { Char } from "../text/char";
import { sliceOf, unitAt } from "../text/units";

export const enum PartKind {
  Space,
  LineBreak,
  Comment,
  Comma,
}

export interface GapPart {
  readonly text: string;
  /** Where it stands in the base text, or {@link NEW}. */
  readonly offset: number;
  readonly kind: PartKind;
  /** It stands for many whole lines: see {@link condense}. */
  readonly isCondensed?: true;
}

export const NEW = -1;

export type Gap = readonly GapPart[];

/** Reads a checked gap. Only the parts of the base text keep their offsets. */
export function readGap(text: string, at: number, end: number, isBase: boolean): Gap {
  const parts: GapPart[] = [];
  while (at < end) {
    const start = at++;
    const unit = unitAt(text, start);
    let kind = PartKind.Space;
    if (unit === Char.Comma) {
      kind = PartKind.Comma;
    } else if (unit === Char.Slash) {
      kind = PartKind.Comment;
      at = findCommentEnd(text, at + 1, commentAt(text, start));
      // A condensed part leaves out the line break that ends its last comment.
      if (at < 0) at = end;
    } else if (isLineBreak(unit)) {
      kind = PartKind.LineBreak;
      if (unit === Char.Return && unitAt(text, at) === Char.LineFeed) at++;
    } else {
      while (at < end && isSpace(unitAt(text, at))) at++;
    }
    parts.push({ text: sliceOf(text, start, at), offset: isBase ? start : NEW, kind });
  }
  return parts;
}

function isSpace(unit: number): boolean {
  return unit <= Char.Space && !isLineBreak(unit);
}

export const COMMA: GapPart = { text: ",", offset: NEW, kind: PartKind.Comma };

export function space(text: string): Gap {
  return text === "" ? [] : [{ text, offset: NEW, kind: PartKind.Space }];
}

export function newLine(lineEnd: string, indent: string): Gap {
  return [{ text: lineEnd, offset: NEW, kind: PartKind.LineBreak }, ...space(indent)];
}

/** The index of the first such part from `from` on, or -1. */
export function firstOf(gap: Gap, kind: PartKind, from = 0): number {
  for (let at = from; at < gap.length; at++) if (gap[at]!.kind === kind) return at;
  return -1;
}

/** The index of the last such part before `end`, or -1. */
export function lastOf(gap: Gap, kind: PartKind, end = gap.length): number {
  let at = end - 1;
  while (at >= 0 && gap[at]!.kind !== kind) at--;
  return at;
}

export function has(gap: Gap, kind: PartKind): boolean {
  return firstOf(gap, kind) >= 0;
}

/** The index past the space, if any, that starts at `at`. */
export function pastSpace(gap: Gap, at: number): number {
  while (at < gap.length && gap[at]!.kind === PartKind.Space) at++;
  return at;
}

/** The index of the space, if any, that ends at `end`. */
export function startOfSpace(gap: Gap, end: number): number {
  while (end > 0 && gap[end - 1]!.kind === PartKind.Space) end--;
  return end;
}

export function spaceFrom(gap: Gap, at: number): string {
  return textOfGap(gap, at, pastSpace(gap, at));
}

export function spaceUpTo(gap: Gap, end: number): string {
  return textOfGap(gap, startOfSpace(gap, end), end);
}

export function textOfGap(gap: Gap, start = 0, end = gap.length): string {
  let text = "";
  for (let at = start; at < end; at++) text += gap[at]!.text;
  return text;
}

/** The lines that stay add up as a run of items is deleted, and each deletion copies them. */
const MOST_PARTS = Build.HasLowThresholds ? 4 : 256;

/** Makes one part of all between the first and the last line break of a long gap. See {@link expand}. */
export function condense(gap: Gap): Gap {
  if (gap.length <= MOST_PARTS) return gap;
  const start = firstOf(gap, PartKind.LineBreak) + 1;
  const end = lastOf(gap, PartKind.LineBreak);
  const lines = gap.slice(start, Math.max(start, end));
  if (lines.length < 2 || has(lines, PartKind.Comma)) return gap;
  const text = textOfGap(gap, start, end);
  const first = lines[0]!.offset;
  const last = lines.at(-1)!;
  const isAsRead = lines.every(({ offset }) => offset !== NEW);
  const isWhole = isAsRead && last.offset + last.text.length === first + text.length;
  const kind = has(lines, PartKind.Comment) ? PartKind.Comment : PartKind.Space;
  const part: GapPart = { text, offset: isWhole ? first : NEW, kind, isCondensed: true };
  return [...gap.slice(0, start), part, ...gap.slice(end)];
}

/** Undoes {@link condense}, for the one rule that looks at the lines above an item. */
export function expand(gap: Gap): Gap {
  return gap.flatMap((part) =>
    part.isCondensed ? readGap(part.text, 0, part.text.length, false) : part,
  );
}

export function lengthOfGap(gap: Gap): number {
  let length = 0;
  for (const { text } of gap) length += text.length;
  return length;
}

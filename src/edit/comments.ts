// Takes an item's comments out of the gaps around it, and puts them into the gaps around another
// place. Neither step adds or removes an item or a comma, so the two also serve to reorder in place.

import {
  expand,
  firstOf,
  has,
  PartKind,
  lastOf,
  NEW,
  newLine,
  pastSpace,
  readGap,
  space,
  spaceFrom,
  startOfSpace,
  type Gap,
  type GapPart,
} from "./gap";
import { endOfOwned, startOfOwned, type Surroundings } from "./gap-rules";

/** The comments that travel with an item. */
export interface ItemComments {
  /** The lines of comment directly above it, without their indent. */
  readonly above: readonly Gap[];
  /** Those before it on its line, each with the space after it. */
  readonly leading: Gap;
  /** Those after it, each with the space before it. */
  readonly trailing: Gap;
}

/** An item's gaps, and whether another item follows it. */
export interface ItemGaps {
  readonly around: Surroundings;
  readonly hasNext: boolean;
}

/** How to start a line, for a comment that needs one. */
export interface LineStarts {
  readonly lineEnd: string;
  /** The indent of an item, and that of the closing bracket. */
  readonly indent: string;
  readonly outerIndent: string;
}

/**
 * Splits an item's gaps into its comments and the rest; `undefined` if it has none. `colon` is the
 * text between its key and its value. The lines above are the item's only if it has its line alone.
 */
export function takeComments(
  { around, hasNext }: ItemGaps,
  colon: string,
  takesAbove: boolean,
): { comments: ItemComments; rest: Surroundings } | undefined {
  const inColon = readGap(colon, 0, colon.length, false).filter(isComment);
  if (inColon.length === 0 && !around.some((gap) => has(gap, PartKind.Comment))) return undefined;
  const before = expand(around[0]);
  const after = around[1];

  const lineStart = lastOf(before, PartKind.LineBreak) + 1;
  const above: Gap[] = [];
  let top = lineStart;
  while (takesAbove && top > 0 && (!hasNext || has(after, PartKind.LineBreak))) {
    const start = lastOf(before, PartKind.LineBreak, top - 1) + 1;
    const line = before.slice(pastSpace(before, start), top - 1);
    if (start === 0 || !has(line, PartKind.Comment) || has(line, PartKind.Comma)) break;
    above.push(asNew(line));
    top = start;
  }

  const ownStart = startOfOwned(before);
  const ownEnd = endOfOwned(after);
  const isTrailing = (_: GapPart, at: number): boolean =>
    at < ownEnd && after[pastSpace(after, at)]?.kind === PartKind.Comment;
  const comments = {
    above: [...above.reverse(), ...inColon.filter(endsLine).map((part) => [part])],
    leading: [
      ...asNew(before.slice(ownStart)),
      ...inColon.flatMap((part) => (endsLine(part) ? [] : [part, ...space(" ")])),
    ],
    trailing: asNew(after.filter(isTrailing)),
  };
  if (Object.values(comments).every((list) => list.length === 0)) return undefined;
  const left = before.slice(0, top).concat(before.slice(lineStart, ownStart));
  return { comments, rest: [left, after.filter((part, at) => !isTrailing(part, at))] };
}

/** The gaps of an item that gets these comments. Where one needs a line that is not there, it is broken. */
export function putComments(
  { around, hasNext }: ItemGaps,
  comments: ItemComments,
  lines: LineStarts,
): Surroundings {
  let [before, after] = around;
  let { above, trailing } = comments;
  // Nothing can follow a comment that ends a line, so if the place has its own, these go above.
  if (trailing.length > 0 && has(after.slice(0, endOfOwned(after)), PartKind.Comment)) {
    above = [...above, trailing.slice(pastSpace(trailing, 0))];
    trailing = [];
  }
  if (above.length > 0) before = withLinesAbove(before, above, lines);

  const needsLineEnd = trailing.some(endsLine) || (above.length > 0 && hasNext);
  if (needsLineEnd && !has(after, PartKind.LineBreak)) {
    after = breakAt(after, endOfOwned(after), lines, hasNext ? lines.indent : lines.outerIndent);
  }
  const at = startOfSpace(after, Math.max(firstOf(after, PartKind.LineBreak), 0));
  // Space after a comment that ends a line would become a part of it.
  const rest = trailing.length > 0 && has(after, PartKind.LineBreak) ? pastSpace(after, at) : at;
  return [before.concat(comments.leading), after.slice(0, at).concat(trailing, after.slice(rest))];
}

function withLinesAbove(gap: Gap, above: readonly Gap[], lines: LineStarts): Gap {
  if (!has(gap, PartKind.LineBreak)) gap = breakAt(gap, startOfOwned(gap), lines, lines.indent);
  const lineStart = lastOf(gap, PartKind.LineBreak) + 1;
  const indent = space(spaceFrom(gap, lineStart));
  const lineEnd = newLine(gap[lineStart - 1]!.text, "");
  const added = above.flatMap((line) => indent.concat(line, lineEnd));
  return gap.slice(0, lineStart).concat(added, gap.slice(lineStart));
}

/** Puts a line break in place of the space at an index. */
function breakAt(gap: Gap, at: number, { lineEnd }: LineStarts, indent: string): Gap {
  const line = gap.slice(0, startOfSpace(gap, at));
  return line.concat(newLine(lineEnd, indent), gap.slice(pastSpace(gap, at)));
}

function isComment({ kind }: GapPart): boolean {
  return kind === PartKind.Comment;
}

function endsLine({ text }: GapPart): boolean {
  return text.startsWith("//");
}

/** A part that leaves its place no longer stands for a span of the text that it was read from. */
function asNew(gap: Gap): Gap {
  return gap.map((part) => ({ ...part, offset: NEW }));
}

// What becomes of commas, space and comments when an item comes or goes.
//
// An item owns the comments that end its line, and within a line those on its side of the commas.
// A comment on a line of its own, or on the line of the opening bracket, belongs to no item,
// though the lines directly above an item go along if it moves: see comments.ts.

import {
  COMMA,
  condense,
  firstOf,
  has,
  PartKind,
  lastOf,
  newLine,
  pastSpace,
  space,
  spaceFrom,
  startOfSpace,
  type Gap,
} from "./gap";

/** How a new item is set apart from its neighbours. */
export interface Spacing {
  readonly isOwnLine: boolean;
  /** The comma opens the item's line, after `beforeComma`. */
  readonly isCommaFirst: boolean;
  readonly beforeComma: string;
  readonly afterComma: string;
  readonly lineEnd: string;
  /** Where the item starts, if it gets a new line. */
  readonly indent: string;
}

/** The gaps before and after an item. */
export type Surroundings = readonly [before: Gap, after: Gap];

/** Makes room for an item directly after the one before `gap`, and that one's comments. */
export function splitAfterItem(gap: Gap, spacing: Spacing): Surroundings {
  const lineBreak = firstOf(gap, PartKind.LineBreak);
  const comma = firstOf(gap, PartKind.Comma);
  const limit = lineBreak >= 0 ? lineBreak : comma >= 0 ? comma : gap.length;
  const pastComments = lastOf(gap, PartKind.Comment, limit) + 1;
  if (lineBreak < 0 || (!spacing.isOwnLine && pastComments === 0)) {
    return [[...gap.slice(0, pastComments), ...separator(spacing)], gap.slice(pastComments)];
  }

  const line = gap.slice(0, lineBreak);
  const rest = gap.slice(lineBreak);
  const lineEnd = gap[lineBreak]!.text;
  const hasComma = comma >= 0 && comma < lineBreak;
  if (spacing.isCommaFirst && !hasComma) {
    return [[...line, ...newLine(lineEnd, ""), ...spacedComma(spacing)], rest];
  }
  const start = newLine(lineEnd, spacing.indent);
  if (hasComma) return [line.concat(start), lineComma(spacing).concat(rest)];
  return [lineComma(spacing).concat(line, start), rest];
}

/** Makes room for an item before the first one, and before the lines of comment above that. */
export function splitAfterBracket(gap: Gap, spacing: Spacing): Surroundings {
  const lineBreak = firstOf(gap, PartKind.LineBreak);
  const lastLine = lastOf(gap, PartKind.LineBreak) + 1;
  const itemStart = pastSpace(gap, lastLine);
  if (lineBreak < 0 || !spacing.isOwnLine) {
    return [gap.slice(0, itemStart), [...separator(spacing), ...gap.slice(itemStart)]];
  }
  const start = newLine(gap[lineBreak]!.text, spaceFrom(gap, lastLine));
  const after = spacing.isCommaFirst
    ? [...gap.slice(lineBreak, lastLine), ...spacedComma(spacing), ...gap.slice(itemStart)]
    : [...lineComma(spacing), ...gap.slice(lineBreak)];
  return [[...gap.slice(0, lineBreak), ...start], after];
}

/** Makes room in an empty container, after its comments. `padding` goes where it has no space of its own. */
export function splitEmpty(gap: Gap, padding: Surroundings, indent: string): Surroundings {
  const [opening, closing] = padding;
  const pastComments = lastOf(gap, PartKind.Comment) + 1;
  const lineBreak = firstOf(gap, PartKind.LineBreak, pastComments);
  if (lineBreak >= 0) {
    const start = newLine(gap[lineBreak]!.text, indent);
    const comma = has(closing, PartKind.Comma) ? [COMMA] : [];
    return [gap.slice(0, lineBreak).concat(start), [...comma, ...gap.slice(lineBreak)]];
  }
  const inner = spaceFrom(gap, pastComments);
  const before = opening.length > 0 ? opening : space(pastComments > 0 ? " " : inner);
  return [gap.slice(0, pastComments).concat(before), closing.length > 0 ? closing : space(inner)];
}

function separator(spacing: Spacing): Gap {
  const { isOwnLine, isCommaFirst, lineEnd, indent } = spacing;
  if (!isOwnLine) return spacedComma(spacing);
  if (isCommaFirst) return [...newLine(lineEnd, ""), ...spacedComma(spacing)];
  return [...lineComma(spacing), ...newLine(lineEnd, indent)];
}

function spacedComma({ beforeComma, afterComma }: Spacing): Gap {
  return [...space(beforeComma), COMMA, ...space(afterComma)];
}

/** A comma that ends a line. */
function lineComma({ isCommaFirst, beforeComma }: Spacing): Gap {
  return isCommaFirst ? [COMMA] : [...space(beforeComma), COMMA];
}

/** The gap that is left when an item goes, with its comments and one comma. */
export function closeUp(around: Surroundings, hasPrevious: boolean, hasNext: boolean): Gap {
  const [before, after] = around;
  const lineBreak = lastOf(before, PartKind.LineBreak);
  const left = before.slice(0, startOfOwned(before));
  const right = after.slice(endOfOwned(after));
  const hasOwnComma = has(after, PartKind.Comma);

  const startsLine = lineBreak >= 0 && firstOf(left, PartKind.Comment, lineBreak) < 0;
  const gap =
    startsLine && has(right, PartKind.LineBreak)
      ? withoutLines(left, right, hasPrevious && hasOwnComma)
      : hasOwnComma
        ? withoutSpaceAfter(left, withoutLeadingComma(right), hasNext)
        : withoutSpaceBefore(withoutComma(left), right);
  return hasPrevious || hasNext || has(gap, PartKind.Comment) ? condense(gap) : [];
}

/** The index of the first comment that the item after a gap owns, or else the gap's length. */
export function startOfOwned(gap: Gap): number {
  return pastSpace(gap, Math.max(lastOf(gap, PartKind.LineBreak), lastOf(gap, PartKind.Comma)) + 1);
}

/** The index past what the item before a gap takes with it in any case. */
export function endOfOwned(gap: Gap): number {
  const lineBreak = firstOf(gap, PartKind.LineBreak);
  if (lineBreak >= 0) return lineBreak;
  return (
    (has(gap, PartKind.Comma) ? firstOf(gap, PartKind.Comma) : lastOf(gap, PartKind.Comment)) + 1
  );
}

/** The item had its lines to itself. Either comma may have stood on them, and gone with them. */
function withoutLines(left: Gap, right: Gap, needsComma: boolean): Gap {
  const lastLine = lastOf(left, PartKind.LineBreak) + 1;
  const above = left.slice(0, lastLine);
  const below = right.slice(1);
  if (needsComma && !has(above, PartKind.Comma)) {
    return has(below, PartKind.Comma) ? above.concat(below) : [COMMA, ...above, ...below];
  }
  const rest = withoutLeadingComma(below, spaceFrom(left, lastLine));
  return (needsComma ? above : withoutComma(above)).concat(rest);
}

/** What follows moves up, unless a comment or the closing bracket would lose its own line. */
function withoutSpaceAfter(left: Gap, right: Gap, hasNext: boolean): Gap {
  const hasComment = has(right, PartKind.Comment);
  if (has(right, PartKind.LineBreak) && (hasComment || !hasNext)) {
    return left.slice(0, startOfSpace(left, left.length)).concat(right);
  }
  return hasComment ? left.concat(right.slice(pastSpace(right, 0))) : left;
}

/** The bracket moves up, unless it would join a comment's line. */
function withoutSpaceBefore(left: Gap, right: Gap): Gap {
  const pastComments = lastOf(left, PartKind.Comment) + 1;
  const isAfterComment = pastComments > 0 && firstOf(left, PartKind.LineBreak, pastComments) >= 0;
  return isAfterComment ? left : left.slice(0, pastComments).concat(right);
}

function withoutComma(gap: Gap): Gap {
  const comma = firstOf(gap, PartKind.Comma);
  return comma < 0 ? gap : gap.slice(0, startOfSpace(gap, comma)).concat(gap.slice(comma + 1));
}

/** Drops a comma that opens a line. What follows it keeps its column, or gets `indent`. */
function withoutLeadingComma(gap: Gap, indent?: string): Gap {
  const comma = firstOf(gap, PartKind.Comma);
  if (comma < 0) return gap;
  if (indent === undefined) return [...gap.slice(0, comma), ...space(" "), ...gap.slice(comma + 1)];
  const rest = gap.slice(pastSpace(gap, comma + 1));
  return [...gap.slice(0, startOfSpace(gap, comma)), ...space(indent), ...rest];
}

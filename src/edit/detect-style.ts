// Detects the style that a container or a file shows, for new text to follow.

import { startAt, ROOT } from "../tape/cursor";
import type { Document } from "../tape/document";
import type { Container, Fragment, Item } from "./container";
import {
  COMMA,
  firstOf,
  has,
  PartKind,
  lastOf,
  newLine,
  pastSpace,
  space,
  spaceFrom,
  spaceUpTo,
  type Gap,
} from "./gap";
import type { Surroundings } from "./gap-rules";

/** The space before and after a comma. */
export type CommaSpace = readonly [before: string, after: string];

/** How a line starts that has an item on it. */
export interface Margin {
  /** Space as wide as all that comes before the item. */
  readonly indent: string;
  /** Set if the line opens with the comma. */
  readonly comma: CommaSpace | undefined;
}

/** The layout at one place between items. */
export interface ItemStyle {
  readonly isOwnLine: boolean;
  readonly margin: Margin | undefined;
  /** From a comma with items on both sides of it in one line. */
  readonly comma: CommaSpace | undefined;
  /** The space before a comma that ends a line. */
  readonly beforeLineComma: string;
}

/** Where the container gives no example, a field is `undefined`. */
export interface ContainerStyle {
  readonly isMultiline: boolean;
  readonly lineEnd: string | undefined;
  /** The indent of the line after the opening bracket's, if the items start there. */
  readonly firstIndent: string | undefined;
  /** With the space around it. */
  readonly colon: string | undefined;
  /** The layout at its last item. */
  readonly last: ItemStyle | undefined;
  /** The gaps next to its brackets, less their comments. */
  readonly padding: Surroundings | undefined;
}

export function containerStyleOf(container: Container): ContainerStyle {
  const { end } = container;
  const closing = container.gapBefore(end);
  if (container.length === 0) {
    const comment = lastOf(closing, PartKind.Comment);
    const lineBreak = lastOf(closing, PartKind.LineBreak, comment);
    return {
      isMultiline: has(closing, PartKind.LineBreak),
      lineEnd: lineEndOf(closing),
      firstIndent: (lineBreak >= 0 && spaceFrom(closing, lineBreak + 1)) || undefined,
      colon: undefined,
      last: undefined,
      padding: undefined,
    };
  }
  const last = container.item(end.previous);
  const opening = container.gapAfter(end);
  const lineEnd = lineEndOf(closing) ?? lineEndOf(container.gapBefore(last)) ?? lineEndOf(opening);
  const comma = has(closing, PartKind.Comma) ? [COMMA] : [];
  return {
    isMultiline: lineEnd !== undefined || opensLine(last.value),
    lineEnd,
    firstIndent: marginOf(opening)?.indent,
    colon: container.isObject ? bareColon(container.colonOf(last)) : colonInside(last.value),
    last: itemStyleAt(container, last),
    padding: [
      lastLineOf(opening) ?? space(spaceFrom(opening, 0)),
      [...comma, ...(lastLineOf(closing) ?? space(spaceUpTo(closing, closing.length)))],
    ],
  };
}

/** The layout in the gap before an item. */
export function itemStyleAt(container: Container, item: Item): ItemStyle {
  const { end } = container;
  const previous = container.item(item.previous);
  const next = container.item(item.next);
  const before = container.gapBefore(item);
  const after = container.gapBefore(next);
  const margin = marginOf(before);
  const farther = previous === end ? undefined : container.gapBefore(previous);
  const endsLine = next === end || has(after, PartKind.LineBreak);
  const isAfterWholeLine = farther !== undefined && has(farther, PartKind.LineBreak);
  const comma = firstOf(before, PartKind.Comma);
  return {
    isOwnLine: margin !== undefined && (endsLine || isAfterWholeLine),
    margin,
    comma:
      commaWithinLine(before) ??
      (next === end ? undefined : commaWithinLine(after)) ??
      (farther && commaWithinLine(farther)),
    beforeLineComma: comma === 1 ? spaceUpTo(before, comma) : "",
  };
}

export function marginOf(gap: Gap): Margin | undefined {
  const line = lastOf(gap, PartKind.LineBreak) + 1;
  if (line === 0) return undefined;
  const lead = spaceFrom(gap, line);
  const at = pastSpace(gap, line);
  if (gap[at]?.kind !== PartKind.Comma) return { indent: lead, comma: undefined };
  const afterComma = spaceFrom(gap, at + 1);
  const commaWidth = afterComma.startsWith("\t") ? "" : " ";
  return { indent: lead + commaWidth + afterComma, comma: [lead, afterComma] };
}

function commaWithinLine(gap: Gap): CommaSpace | undefined {
  const comma = firstOf(gap, PartKind.Comma);
  if (comma < 0 || has(gap, PartKind.LineBreak)) return undefined;
  return [spaceUpTo(gap, comma), spaceFrom(gap, comma + 1)];
}

function lineEndOf(gap: Gap): string | undefined {
  const lineBreak = firstOf(gap, PartKind.LineBreak);
  return lineBreak < 0 ? undefined : gap[lineBreak]!.text;
}

function lastLineOf(gap: Gap): Gap | undefined {
  const lineBreak = lastOf(gap, PartKind.LineBreak);
  return lineBreak < 0 ? undefined : newLine(gap[lineBreak]!.text, spaceFrom(gap, lineBreak + 1));
}

const PLAIN_COLON = /^[ \t]*:[ \t]*$/;

/** A colon with a comment or a line break beside it shows only whether space is used at all. */
function bareColon(text: string): string {
  if (PLAIN_COLON.test(text)) return text;
  return /\s/.test(text.replace(/\/\*[^]*?\*\/|\/\/.*/g, "")) ? ": " : ":";
}

// A neighbour's own text is an example too. Only its start is read, so that it need not be parsed.

const LONGEST_START = 256;
const FIRST_COLON = /^[\s[]*\{\s*"(?:[^"\\]|\\.)*"([ \t]*:[ \t]*)\S/;
const OPENS_LINE = /^[[{]+[ \t]*(?:[\r\n]|\/\/)/;

function leadingTextOf({ written, document, slot }: Fragment): string {
  const start = written === undefined ? startAt(document!.tape, slot) : 0;
  const text = written ?? document!.text;
  const isContainer = text[start] === "{" || text[start] === "[";
  return isContainer ? text.slice(start, start + LONGEST_START) : "";
}

function colonInside(value: Fragment): string | undefined {
  return FIRST_COLON.exec(leadingTextOf(value))?.[1];
}

/** Whether this is a container whose items start on the next line. */
export function opensLine(value: Fragment): boolean {
  return OPENS_LINE.test(leadingTextOf(value));
}

/** The indent of a text's last line, if that is not its first and holds nothing else. */
export function indentAtEnd(text: string): string | undefined {
  return /[\r\n]([ \t]*)$/.exec(text)?.[1];
}

/** How the first line of a text ends. */
export function lineEndIn(text: string): string | undefined {
  return /\r\n?|\n/.exec(text)?.[0];
}

/** What the input as a whole shows, for where no container gives an example. */
export interface FileStyle {
  readonly lineEnd: string;
  readonly rootIndent: string;
  readonly indentStep: string;
}

export function fileStyleOf({ text, tape }: Document): FileStyle {
  const start = startAt(tape, ROOT);
  const rootIndent = indentAtEnd(`\n${text.slice(0, start)}`) ?? "";
  const firstIndent = /[[{][\r\n]+([ \t]+)/.exec(text.slice(start))?.[1] ?? "";
  return {
    lineEnd: lineEndIn(text) ?? "\n",
    rootIndent,
    indentStep: firstIndent.slice(rootIndent.length) || "  ",
  };
}

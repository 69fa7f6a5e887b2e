// Decides how new text is laid out: like its neighbours, or else like the containers around it.

import { startAt } from "../tape/cursor";
import type { Document } from "../tape/document";
import type { Container, Item } from "./container";
import { has, Kind, newLine } from "./gap";
import { splitAfterBracket, splitAfterItem, splitEmpty, type Surroundings } from "./gap-rules";
import { exampleAt, lookOf, marginOf, opensLine, type CommaSpace, type Look } from "./looks";
import type { Shape } from "./new-text";

/** Serves one call, and judges each container as it was before that. */
export class Stylist {
  private readonly looks = new Map<Container, Look>();

  constructor(private readonly habits: () => FileHabits) {}

  /** Call it before an item of the container comes or goes. */
  look(container: Container): Look {
    let look = this.looks.get(container);
    if (!look) this.looks.set(container, (look = lookOf(container)));
    return look;
  }

  /** The gaps around a new item before `next`, which may be the closing bracket. */
  surroundingsBefore(container: Container, next: Item): Surroundings {
    const look = this.look(container);
    const gap = container.gapBefore(next);
    if (container.length === 0) return this.surroundingsOfOnly(container, look);

    const { end } = container;
    const isFirst = next.previous === end.id;
    const isInside = next !== end && container.length > 1;
    const example =
      isInside || !look.last
        ? exampleAt(container, this.nearestExample(container, next))
        : look.last;
    const { margin, isOwnLine } = example;
    const commaFirst = isOwnLine ? margin?.comma : undefined;
    const [beforeComma, afterComma] = isOwnLine
      ? (commaFirst ?? [example.beforeLineComma, ""])
      : (example.comma ?? this.commaSpace(container));
    const breaksLine = isOwnLine || has(gap, Kind.LineBreak);
    const spacing = {
      isOwnLine,
      isCommaFirst: commaFirst !== undefined,
      beforeComma,
      afterComma,
      lineEnd: breaksLine ? this.lineEnd(container) : "",
      indent: breaksLine ? (margin?.indent ?? this.itemIndent(container)) : "",
    };
    return isFirst ? splitAfterBracket(gap, spacing) : splitAfterItem(gap, spacing);
  }

  /** The item whose gap is the nearest to `next`'s that lies between two items, if any does. */
  private nearestExample(container: Container, next: Item): Item {
    const { end } = container;
    if (next === end) return container.item(end.previous);
    return next.previous === end.id && next.next !== end.id ? container.item(next.next) : next;
  }

  private surroundingsOfOnly(container: Container, look: Look): Surroundings {
    const { holder } = container;
    const gap = container.gapBefore(container.end);
    const isMultiline = look.frame ? look.isMultiline : this.isMultiline(container);
    if (!isMultiline) return splitEmpty(gap, look.frame ?? [[], []], "");
    const lineEnd = this.lineEnd(container);
    const indent = this.itemIndent(container);
    const frame = look.frame ?? [newLine(lineEnd, indent), newLine(lineEnd, this.indentAt(holder))];
    return splitEmpty(gap, frame, indent);
  }

  /** How a container is written that becomes the value of `item`. */
  shapeAt(item: Item): Shape {
    // A new root follows the old one.
    const container = item.owner ?? item.value.container;
    const colon = this.colon(container);
    const isMultiline =
      !container ||
      this.isMultiline(container) ||
      opensLine(item.value) ||
      has(item.owner?.gapBefore(item) ?? [], Kind.LineBreak);
    if (!isMultiline) return { colon, comma: this.commaSpace(container).join(",") };
    const lines = {
      end: this.lineEnd(container),
      indent: this.indentAt(item),
      step: this.indentStep(container),
    };
    return { colon, comma: ",", lines };
  }

  colon(container: Container | undefined): string {
    return this.nearest(container, ({ colon }) => colon) ?? ": ";
  }

  /** The indent of the line on which an item's value starts. */
  indentAt(item: Item): string {
    for (let at = item; at.owner; at = at.owner.holder) {
      const { owner } = at;
      const look = this.look(owner);
      const indent =
        LAST_INDENT.exec(owner.colonOf(at))?.[1] ??
        marginOf(owner.gapBefore(at))?.indent ??
        look.firstIndent ??
        look.last?.margin?.indent;
      if (indent !== undefined) return indent;
    }
    return this.habits().rootIndent;
  }

  /** An empty container follows the one around it, and an empty root takes several lines. */
  private isMultiline(container: Container): boolean {
    const decide = (look: Look): boolean | undefined =>
      look.isMultiline || (look.frame ? false : undefined);
    return this.nearest(container, decide) ?? true;
  }

  private commaSpace(container: Container | undefined): CommaSpace {
    const spaceIn = ({ last, colon }: Look): CommaSpace | undefined =>
      last?.comma ?? (colon === undefined ? undefined : ["", colon.endsWith(":") ? "" : " "]);
    return this.nearest(container, spaceIn) ?? ["", " "];
  }

  private lineEnd(container: Container | undefined): string {
    return this.nearest(container, ({ lineEnd }) => lineEnd) ?? this.habits().lineEnd;
  }

  private itemIndent(container: Container): string {
    const { last, firstIndent } = this.look(container);
    const known = last?.margin?.indent ?? firstIndent;
    return known ?? this.indentAt(container.holder) + this.indentStep(container);
  }

  /** What one more level adds to the indent. */
  private indentStep(container: Container | undefined): string {
    const stepIn = ({ firstIndent }: Look, { holder }: Container): string | undefined => {
      if (firstIndent === undefined) return undefined;
      const outer = this.indentAt(holder);
      return firstIndent.startsWith(outer) ? firstIndent.slice(outer.length) : undefined;
    };
    return this.nearest(container, stepIn) ?? this.habits().indentStep;
  }

  /** The first example in a container, or in one of those around it. */
  private nearest<T>(
    container: Container | undefined,
    exampleIn: (look: Look, container: Container) => T | undefined,
  ): T | undefined {
    for (let at = container; at; at = at.holder.owner) {
      const example = exampleIn(this.look(at), at);
      if (example !== undefined) return example;
    }
    return undefined;
  }
}

const LAST_INDENT = /[\r\n]([ \t]*)$/;

/** What the first text as a whole shows, for where no container gives an example. */
export interface FileHabits {
  readonly lineEnd: string;
  readonly rootIndent: string;
  readonly indentStep: string;
}

export function habitsOf({ text, tape, root }: Document): FileHabits {
  const start = startAt(tape, root);
  const rootIndent = LAST_INDENT.exec(`\n${text.slice(0, start)}`)?.[1] ?? "";
  const firstIndent = /[[{][\r\n]+([ \t]+)/.exec(text.slice(start))?.[1] ?? "";
  return {
    lineEnd: /\r\n?|\n/.exec(text)?.[0] ?? "\n",
    rootIndent,
    indentStep: firstIndent.slice(rootIndent.length) || "  ",
  };
}

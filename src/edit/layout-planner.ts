// Decides how new text is laid out: like its neighbours, or else like the containers around it.

import type { LineStarts } from "./comments";
import type { Container, Item } from "./container";
import {
  containerStyleOf,
  indentAtEnd,
  itemStyleAt,
  marginOf,
  opensLine,
  type CommaSpace,
  type ContainerStyle,
  type FileStyle,
} from "./detect-style";
import { has, PartKind, newLine } from "./gap";
import { splitAfterBracket, splitAfterItem, splitEmpty, type Surroundings } from "./gap-rules";
import type { ContainerFormat } from "./new-text";

/** Serves one call of the editor, and takes each container's style as it was before that call. */
export class LayoutPlanner {
  /** The answers of {@link styleOf} so far. They hold no offsets, so they outlive a rebase. */
  readonly styles = new Map<Container, ContainerStyle>();

  constructor(private readonly fileStyle: () => FileStyle) {}

  /** A container's style. The first answer is kept, so ask before any of its items comes or goes. */
  styleOf(container: Container): ContainerStyle {
    let style = this.styles.get(container);
    if (!style) this.styles.set(container, (style = containerStyleOf(container)));
    return style;
  }

  /** The gaps around a new item before `next`, which may be the closing bracket. */
  surroundingsBefore(container: Container, next: Item): Surroundings {
    const style = this.styleOf(container);
    const gap = container.gapBefore(next);
    if (container.length === 0) return this.surroundingsOfOnly(container, style);

    const { end } = container;
    const isFirst = next.previous === end.id;
    const isInside = next !== end && container.length > 1;
    const example =
      isInside || !style.last
        ? itemStyleAt(container, this.nearestExample(container, next))
        : style.last;
    const { margin, isOwnLine } = example;
    const commaFirst = isOwnLine ? margin?.comma : undefined;
    const [beforeComma, afterComma] = isOwnLine
      ? (commaFirst ?? [example.beforeLineComma, ""])
      : (example.comma ?? this.commaSpace(container));
    const breaksLine = isOwnLine || has(gap, PartKind.LineBreak);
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

  /** The item nearest to `next` that has another item before it, and so shows how two are separated. */
  private nearestExample(container: Container, next: Item): Item {
    const { end } = container;
    if (next === end) return container.item(end.previous);
    return next.previous === end.id && next.next !== end.id ? container.item(next.next) : next;
  }

  private surroundingsOfOnly(container: Container, style: ContainerStyle): Surroundings {
    const { holder } = container;
    const gap = container.gapBefore(container.end);
    const isMultiline = style.padding ? style.isMultiline : this.isMultiline(container);
    if (!isMultiline) return splitEmpty(gap, style.padding ?? [[], []], "");
    const lineEnd = this.lineEnd(container);
    const indent = this.itemIndent(container);
    const padding = style.padding ?? [
      newLine(lineEnd, indent),
      newLine(lineEnd, this.indentAt(holder)),
    ];
    return splitEmpty(gap, padding, indent);
  }

  /** How a container is written that becomes the value of `item`. */
  formatAt(item: Item): ContainerFormat {
    // A new root follows the old one.
    const container = item.owner ?? item.value.container;
    const colon = this.colon(container);
    const isMultiline =
      !container ||
      this.isMultiline(container) ||
      opensLine(item.value) ||
      has(item.owner?.gapBefore(item) ?? [], PartKind.LineBreak);
    if (!isMultiline) return { colon, comma: this.commaSpace(container).join(",") };
    const lines = {
      end: this.lineEnd(container),
      indent: this.indentAt(item),
      step: this.indentStep(container),
    };
    return { colon, comma: ",", lines };
  }

  lineStartsIn(container: Container): LineStarts {
    return {
      lineEnd: this.lineEnd(container),
      indent: this.itemIndent(container),
      outerIndent: this.indentAt(container.holder),
    };
  }

  colon(container: Container | undefined): string {
    return this.nearest(container, ({ colon }) => colon) ?? ": ";
  }

  /** The indent of the line on which an item's value starts. */
  indentAt(item: Item): string {
    for (let at = item; at.owner; at = at.owner.holder) {
      const { owner } = at;
      const style = this.styleOf(owner);
      const indent =
        indentAtEnd(owner.colonOf(at)) ??
        marginOf(owner.gapBefore(at))?.indent ??
        style.firstIndent ??
        style.last?.margin?.indent;
      if (indent !== undefined) return indent;
    }
    return this.fileStyle().rootIndent;
  }

  /** An empty container follows the one around it, and an empty root takes several lines. */
  private isMultiline(container: Container): boolean {
    const decide = (style: ContainerStyle): boolean | undefined =>
      style.isMultiline || (style.padding ? false : undefined);
    return this.nearest(container, decide) ?? true;
  }

  private commaSpace(container: Container | undefined): CommaSpace {
    const spaceIn = ({ last, colon }: ContainerStyle): CommaSpace | undefined =>
      last?.comma ?? (colon === undefined ? undefined : ["", colon.endsWith(":") ? "" : " "]);
    return this.nearest(container, spaceIn) ?? ["", " "];
  }

  private lineEnd(container: Container | undefined): string {
    return this.nearest(container, ({ lineEnd }) => lineEnd) ?? this.fileStyle().lineEnd;
  }

  private itemIndent(container: Container): string {
    const { last, firstIndent } = this.styleOf(container);
    const known = last?.margin?.indent ?? firstIndent;
    return known ?? this.indentAt(container.holder) + this.indentStep(container);
  }

  /** What one more level adds to the indent. */
  private indentStep(container: Container | undefined): string {
    const stepIn = ({ firstIndent }: ContainerStyle, { holder }: Container): string | undefined => {
      if (firstIndent === undefined) return undefined;
      const outer = this.indentAt(holder);
      return firstIndent.startsWith(outer) ? firstIndent.slice(outer.length) : undefined;
    };
    return this.nearest(container, stepIn) ?? this.fileStyle().indentStep;
  }

  /** The first example in a container, or in one of those around it. */
  private nearest<T>(
    container: Container | undefined,
    exampleIn: (style: ContainerStyle, container: Container) => T | undefined,
  ): T | undefined {
    for (let at = container; at; at = at.holder.owner) {
      const example = exampleIn(this.styleOf(at), at);
      if (example !== undefined) return example;
    }
    return undefined;
  }
}

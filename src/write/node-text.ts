// Writes a small tree by joining strings. Its numbers and most of its strings are text already, and
// joining those takes half as long as a copy for the engine. It runs no user code, so where it gives
// up, the writer simply starts again.

import { DEEPEST_NESTING } from "../errors/limits";
import { cacheOf, type ChildCache } from "../node/child-cache";
import { hasNodeBrand, isOrdered, type Node } from "../node/node";
import { spell, type Numeral } from "../number/numeral";
import { BARE_LITERALS } from "../parse/scan";
import {
  countAt,
  endAt,
  firstElement,
  flagsAt,
  isContainerTag,
  nextElement,
  startAt,
  tagAt,
} from "../tape/cursor";
import { textAt, type Document } from "../tape/document";
import { Flag, Tag } from "../tape/layout";
import { occurrencesIn } from "../tape/members";
import { readString } from "../tape/scalars";
import { Char } from "../text/char";
import { engineStringify } from "../text/engine-json";
import { unitAt } from "../text/units";
import { respell } from "./engine-text";
import type { KeyList, KeySorter } from "./key-lists";
import type { Style } from "./write-options";

const enum Limit {
  /** The most text of one tree, roughly. Trying a larger container wastes this much work. */
  Units = 8192,
  /** What each child counts as, besides its own text. */
  UnitsOfValue = 16,
  /** The kernel writes a longer container on a tape faster. */
  TapeUnits = 512,
  /** This recurses, while the writer keeps its own stack. */
  Depth = 16,
}

export class NodeSpeller {
  /** The units that the tree in hand may still take. */
  private room = 0;
  private deepest = 0;

  constructor(
    private readonly style: Style,
    private readonly writer: { sorterOf(isOrderedObject: boolean): KeySorter },
  ) {}

  /** The text of a node that stands `depth` levels deep. It gives none for a large tree, or where there might be an error. */
  textOf(node: Node, depth: number): string | undefined {
    const { canonical, maxDepth, escapes } = this.style;
    this.room = Limit.Units;
    this.deepest = Math.min(depth + Limit.Depth, maxDepth, DEEPEST_NESTING);
    const text = canonical ? undefined : this.spellNode(node, depth);
    return text?.isWellFormed() ? respell(text, escapes) : undefined;
  }

  private spellNode(node: Node, depth: number): string | undefined {
    const { tag, content, document } = node;
    if (content === undefined && document !== undefined)
      return this.spellEntry(document, node.slot, depth, node);
    switch (tag) {
      case Tag.String:
        return (this.room -= (content as string).length) < 0
          ? undefined
          : stringLiteral(content as string);
      case Tag.Array:
        return this.spellElements(content as unknown[], depth);
      case Tag.Object:
        return this.spellMembers(content as Map<unknown, unknown>, isOrdered(node), depth);
      case Tag.Null:
      case Tag.False:
      case Tag.True:
        return BARE_LITERALS[tag];
    }
    if (typeof content === "number" && !Number.isFinite(content)) return undefined;
    return spell(content as Numeral, tag === Tag.Float);
  }

  /** JavaScript can put anything into a live container. */
  private spellChild(child: unknown, depth: number): string | undefined {
    return hasNodeBrand(child) ? this.spellNode(child, depth) : undefined;
  }

  private spellElements(elements: readonly unknown[], depth: number): string | undefined {
    if (!this.mayEnter(elements.length, depth)) return undefined;
    return this.join(elements.length, depth, (index) =>
      this.spellChild(elements[index], depth + 1),
    );
  }

  private spellMembers(
    members: ReadonlyMap<unknown, unknown>,
    isOrderedObject: boolean,
    depth: number,
  ): string | undefined {
    if (!this.mayEnter(members.size, depth)) return undefined;
    const keys = [...members.keys()] as string[];
    if (!keys.every((key) => typeof key === "string" && key.length < Limit.Units)) return undefined;
    const values = [...members.values()];
    const list = this.writer.sorterOf(isOrderedObject).listOf(keys, false);
    return this.join(list, depth, (index) => this.spellChild(values[index], depth + 1));
  }

  /** `node` is the entry's own, if it has one. It may have handed out children. */
  private spellEntry(
    document: Document,
    slot: number,
    depth: number,
    node?: Node,
  ): string | undefined {
    const { tape } = document;
    const tag = tagAt(tape, slot);
    const length = endAt(tape, slot) - startAt(tape, slot);
    if (isContainerTag(tag)) {
      const isSmall = length <= Limit.TapeUnits && this.mayEnter(countAt(tape, slot), depth);
      return isSmall
        ? this.spellTapeContainer(document, slot, depth, node && cacheOf(node))
        : undefined;
    }
    const flags = flagsAt(tape, slot);
    if ((this.room -= length) < 0 || flags & Flag.Irregular) return undefined;
    return flags & Flag.Escaped
      ? engineStringify(readString(document, slot))
      : textAt(document, slot);
  }

  private spellTapeContainer(
    document: Document,
    container: number,
    depth: number,
    cache: ChildCache<Node> | undefined,
  ): string | undefined {
    const { tape, settings } = document;
    const members = tagAt(tape, container) === Tag.Object && occurrencesIn(document, container);
    const children = members
      ? this.writer.sorterOf(settings.isOrdered).listOf(members.keys, true)
      : countAt(tape, container);
    let element = firstElement(container);
    return this.join(children, depth, (index) => {
      if (!members && index > 0) element = nextElement(tape, element);
      const node = cache?.known(index);
      if (node) return this.spellNode(node, depth + 1);
      return this.spellEntry(document, members ? members.slots[index]! : element, depth + 1);
    });
  }

  /** Joins an object with these keys, or an array of this length. */
  private join(
    children: KeyList | number,
    depth: number,
    spellChild: (index: number) => string | undefined,
  ): string | undefined {
    const list = typeof children === "number" ? undefined : children;
    const count = list ? list.order.length : (children as number);
    const lineBreak = this.lineBreak(depth + 1);
    const colonGap = lineBreak === "" ? "" : " ";
    let text = list ? "{" : "[";
    for (let i = 0; i < count; i++) {
      const child = spellChild(list ? list.order[i]! : i);
      if (child === undefined) return undefined;
      const start = i > 0 ? `,${lineBreak}` : lineBreak;
      text += list ? start + list.labels[i]! + colonGap + child : start + child;
    }
    return text + (count > 0 ? this.lineBreak(depth) : "") + (list ? "}" : "]");
  }

  private mayEnter(children: number, depth: number): boolean {
    return (this.room -= children * Limit.UnitsOfValue) >= 0 && depth < this.deepest;
  }

  private lineBreak(depth: number): string {
    const { indent } = this.style;
    return indent === undefined ? "" : `\n${indent.repeat(depth)}`;
  }
}

/** A call of the engine costs as much as this loop over some thirty units. */
const LONGEST_SCANNED_STRING = 32;

function stringLiteral(text: string): string {
  if (text.length > LONGEST_SCANNED_STRING) return engineStringify(text);
  for (let i = 0; i < text.length; i++) {
    const unit = unitAt(text, i);
    if (unit < Char.Space || unit === Char.Quote || unit === Char.Backslash)
      return engineStringify(text);
  }
  return `"${text}"`;
}

import { LONGEST_ARRAY, tooLarge } from "../../errors/limits";
import { ofLength } from "../../errors/wording";
import { lengthOf, openElements } from "../../node/children";
import { isUnvisited } from "../../node/edits";
import { nodeAt, placeOf, type Node } from "../../node/node";
import { countAt, firstElement, slotAfter, tagAt } from "../../tape/cursor";
import { Tag } from "../../tape/layout";
import type { Codec, Keep, Shortcut } from "../codec";
import type { Reading } from "../reading";
import type { Writing } from "../writing";

/** The content of a JSON array, for every descriptor whose wire form is one. */
export class Elements {
  constructor(
    /** One codec for each element, or one for them all. */
    private readonly codecs: readonly Codec[],
    /** The length that is demanded, if any. */
    private readonly length?: number,
    /** The most that the JavaScript container holds. */
    private readonly most = LONGEST_ARRAY,
  ) {}

  /** A shortcut for the whole array, if each element has one. */
  toShortcut(): Shortcut | undefined {
    if (this.codecs.some((codec) => !codec.shortcut)) return undefined;
    const shortcuts = this.codecs.map((codec) => codec.shortcut!);
    return (source, container) => {
      const { tape } = source;
      if (tagAt(tape, container) !== Tag.Array) return undefined;
      const count = countAt(tape, container);
      if (count !== (this.length ?? count) || count > this.most) return undefined;
      const items = new Array<unknown>(count);
      for (let i = 0, slot = firstElement(container); i < count; i++) {
        const item = forElement(shortcuts, i)(source, slot);
        if (item === undefined) return undefined;
        items[i] = item;
        slot = slotAfter(tape, slot);
      }
      return items;
    };
  }

  decode(node: Node, reading: Reading, keep?: Keep): unknown[] {
    if (node.tag !== Tag.Array) throw reading.wrongType(node, "array");
    const count = lengthOf(node);
    if (count !== (this.length ?? count)) {
      throw reading.invalid(node, ofLength(this.length!), ofLength(count));
    }
    if (count > this.most) throw tooLarge(placeOf(node, reading.path), `${this.most} elements`);
    const items = new Array<unknown>(count);
    keep?.(items);
    if (!isUnvisited(node)) return this.decodeNodes(node, reading, items);

    const source = node.source!;
    for (let i = 0, slot = firstElement(node.slot); i < count; i++) {
      const codec = forElement(this.codecs, i);
      const item = codec.shortcut?.(source, slot);
      items[i] = item !== undefined ? item : codec.decode(nodeAt(node, slot), reading);
      slot = slotAfter(source.tape, slot);
    }
    return items;
  }

  /** `items` are the content of `container`, which may be another kind of collection. */
  encode(items: unknown, writing: Writing, container = items): unknown[] {
    if (!Array.isArray(items)) throw writing.wrongType(items, "array");
    const count = items.length;
    if (count !== (this.length ?? count)) {
      throw writing.invalid(items, ofLength(this.length!), ofLength(count));
    }
    const wire: unknown[] = [];
    const ancestors = writing.enter(this, container);
    for (let i = 0; i < count; i++) {
      writing.path.push(i);
      wire.push(forElement(this.codecs, i).encode(items[i], writing));
      writing.path.pop();
    }
    ancestors.leave();
    return wire;
  }

  private decodeNodes(node: Node, reading: Reading, items: unknown[]): unknown[] {
    const elements = openElements(node);
    reading.enter(node);
    for (let i = 0; i < items.length; i++) {
      reading.path.push(i);
      items[i] = forElement(this.codecs, i).decode(elements[i]!, reading);
      reading.path.pop();
    }
    reading.leave();
    return items;
  }
}

function forElement<T>(oneOrEach: readonly T[], index: number): T {
  return oneOrEach[index < oneOrEach.length ? index : 0]!;
}

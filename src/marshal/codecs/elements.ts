import { LONGEST_ARRAY, tooLarge } from "../../errors/limits";
import { slotAfter } from "../../syntax/entries";
import { Layout, Tag } from "../../syntax/tape";
import { elementsOf, lengthOf } from "../../value/children";
import { nodeAt, placeOf, type Node } from "../../value/node";
import type { Codec, Keep } from "../codec";
import { isUntouched, type Reading } from "../reading";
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

  decode(node: Node, reading: Reading, keep?: Keep): unknown[] {
    if (node.tag !== Tag.Array) throw reading.wrongType(node, "array");
    const count = lengthOf(node);
    if (count !== (this.length ?? count)) {
      throw reading.invalid(node, ofLength(this.length!), ofLength(count));
    }
    if (count > this.most) throw tooLarge(placeOf(node, reading.path), `${this.most} elements`);
    const items = new Array<unknown>(count);
    keep?.(items);
    if (!isUntouched(node)) return this.decodeNodes(node, reading, items);

    const source = node.source!;
    for (let i = 0, slot = node.slot + Layout.ContainerWords; i < count; i++) {
      const codec = this.codecAt(i);
      items[i] = codec.shortcut?.(source, slot) ?? codec.decode(nodeAt(node, slot), reading);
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
      wire.push(this.codecAt(i).encode(items[i], writing));
      writing.path.pop();
    }
    ancestors.leave();
    return wire;
  }

  private decodeNodes(node: Node, reading: Reading, items: unknown[]): unknown[] {
    let index = 0;
    reading.walk.mapElements(node, elementsOf(node), (element) => {
      items[index] = this.codecAt(index++).decode(element, reading);
    });
    return items;
  }

  private codecAt(index: number): Codec {
    return this.codecs[index < this.codecs.length ? index : 0]!;
  }
}

export function ofLength(length: number): string {
  return `an array of length ${length}`;
}

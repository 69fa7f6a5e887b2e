import { detachedNode, Trait, type Node } from "../../node/node";
import { Tag } from "../../tape/layout";
import { JSONValue } from "../../value/json-value";
import { compareCodePoints } from "../../write/key-order";
import { toStyle } from "../../write/write-options";
import type { Codec, Position, WireScalar } from "../codec/codec";
import { BaseWriting } from "./writing";

/** Returns the wire form of data, as nodes. Parsing its text would copy the value of a `json` field, and refuse NaN. */
export function writeTree(codec: Codec, data: unknown): Node {
  const writing = new TreeWriting(toStyle({ keyOrder: "source", maxDepth: -1 }));
  writing.walk.run(() => writing.write(codec, data));
  return writing.last;
}

class TreeWriting extends BaseWriting {
  /** The value that was finished last. In the end that is the root. */
  last: Node = new JSONValue();
  private next: Position | undefined = undefined;

  scalar(wire: WireScalar): void {
    if (typeof wire === "string") this.add(Tag.String, wire);
    else if (typeof wire === "boolean") this.add(wire ? Tag.True : Tag.False, undefined);
    else if (wire === null) this.add(Tag.Null, undefined);
    else if (typeof wire !== "object") this.add(Tag.Integer, wire);
    else this.add(wire.isFloat ? Tag.Float : Tag.Integer, wire.numeral);
  }

  node(node: Node): void {
    const children = this.next?.container.children;
    if (Array.isArray(children)) children.push(node);
    else children?.set(this.next!.key, node);
    this.last = node;
  }

  override position(): Position | undefined {
    return this.next;
  }

  /** Only the innermost container around both values could swap them. */
  override keepAfter(earlier: Position | undefined): void {
    let later = this.next;
    while (earlier && later && earlier.container !== later.container) {
      if (earlier.depth > later.depth) earlier = earlier.outer;
      else later = later.outer;
    }
    if (earlier && later && compareCodePoints(earlier.key, later.key) > 0) {
      later.container.traits = Trait.Ordered;
    }
  }

  protected openContainer(isObject: boolean): void {
    const container = { children: isObject ? new Map<string, Node>() : [], traits: 0 };
    const outer = this.next;
    this.next = { container, key: "", depth: (outer?.depth ?? 0) + 1, outer };
  }

  protected openElement(): void {}

  protected openMember(key: string): void {
    const { container, depth, outer } = this.next!;
    this.next = { container, key, depth, outer };
  }

  protected closeContainer(isObject: boolean): void {
    const { children, traits } = this.next!.container;
    this.next = this.next!.outer;
    this.node(detachedNode(this.last, isObject ? Tag.Object : Tag.Array, children, traits));
  }

  protected apart(write: () => void): Node {
    const { next, last } = this;
    this.next = undefined;
    try {
      write();
      return this.last;
    } finally {
      this.next = next;
      this.last = last;
    }
  }

  protected adopt(written: unknown): void {
    this.node(written as Node);
  }

  private add(tag: Tag, content: unknown): void {
    this.node(this.last.make(tag, content));
  }
}

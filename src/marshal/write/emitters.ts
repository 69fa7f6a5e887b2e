// An emitter takes the values that codecs have checked, and builds a tree or, in text-emitter.ts, text.

import { detachedNode, Trait, type Node } from "../../node/node";
import type { Numeral } from "../../number/numeral";
import { Tag } from "../../tape/layout";
import { JSONValue } from "../../value/json-value";
import { compareCodePoints } from "../../write/key-order";

export interface Emitter {
  begin(isObject: boolean): void;
  /** Comes before each element, and with its key before each member. */
  item(key?: string): void;
  end(isObject: boolean): void;
  literal(value: boolean | null): void;
  string(text: string): void;
  number(numeral: Numeral, isFloat: boolean): void;
  node(node: Node): void;
  /** For output whose keys may be sorted later: returns the position of the next value. */
  position?(): Position | undefined;
  /** For such output: sees to it that the next value stays after the one at `earlier`. */
  keepAfter?(earlier: Position | undefined): void;
  /** Returns an emitter for the next value, which `anyOf` may yet drop. */
  fork(): Fork;
  /** Adds what a fork has given. */
  adopt(value: unknown): void;
}

export interface Fork extends Emitter {
  /** Returns the value that has been emitted. */
  take(): unknown;
}

/** Where a value stands in a tree. The root has no position. */
export interface Position {
  /** It becomes a node when it ends. */
  readonly container: { readonly children: Node[] | Map<string, Node>; traits: number };
  readonly key: string;
  readonly depth: number;
  /** The position of the container. */
  readonly outer: Position | undefined;
}

export class TreeEmitter implements Fork {
  /** The value that was finished last. In the end that is the root. */
  last: Node = new JSONValue();
  private next: Position | undefined = undefined;

  begin(isObject: boolean): void {
    const container = { children: isObject ? new Map<string, Node>() : [], traits: 0 };
    const outer = this.next;
    this.next = { container, key: "", depth: (outer?.depth ?? 0) + 1, outer };
  }

  item(key?: string): void {
    const { container, depth, outer } = this.next!;
    if (key !== undefined) this.next = { container, key, depth, outer };
  }

  end(): void {
    const { children, traits } = this.next!.container;
    const tag = Array.isArray(children) ? Tag.Array : Tag.Object;
    this.next = this.next!.outer;
    this.node(detachedNode(this.last, tag, children, traits));
  }

  position(): Position | undefined {
    return this.next;
  }

  /** Only the innermost container around both values could swap them. */
  keepAfter(earlier: Position | undefined): void {
    let later = this.next;
    while (earlier && later && earlier.container !== later.container) {
      if (earlier.depth > later.depth) earlier = earlier.outer;
      else later = later.outer;
    }
    if (earlier && later && compareCodePoints(earlier.key, later.key) > 0) {
      later.container.traits = Trait.Ordered;
    }
  }

  literal(value: boolean | null): void {
    this.add(value === null ? Tag.Null : value ? Tag.True : Tag.False, undefined);
  }

  string(text: string): void {
    this.add(Tag.String, text);
  }

  number(numeral: Numeral, isFloat: boolean): void {
    this.add(isFloat ? Tag.Float : Tag.Integer, numeral);
  }

  node(node: Node): void {
    const children = this.next?.container.children;
    if (Array.isArray(children)) children.push(node);
    else children?.set(this.next!.key, node);
    this.last = node;
  }

  fork(): Fork {
    return new TreeEmitter();
  }

  take(): Node {
    return this.last;
  }

  adopt(value: unknown): void {
    this.node(value as Node);
  }

  private add(tag: Tag, content: unknown): void {
    this.node(this.last.make(tag, content));
  }
}

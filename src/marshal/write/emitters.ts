// An emitter takes the values that codecs have checked, and builds a tree or, in text-emitter.ts, text.

import type { Node } from "../../node/node";
import type { Numeral } from "../../number/numeral";
import { Tag } from "../../tape/layout";
import { JSONValue } from "../../value/json-value";

export interface Emitter {
  begin(isObject: boolean): void;
  /** Comes before each element, and with its key before each member. */
  item(key?: string): void;
  end(isObject: boolean): void;
  literal(value: boolean | null): void;
  string(text: string): void;
  number(numeral: Numeral, isFloat: boolean): void;
  node(node: Node): void;
  /** Returns an emitter for the next value, which `anyOf` may yet drop. */
  fork(): Fork;
  /** Adds what a fork has given. */
  adopt(value: unknown): void;
}

export interface Fork extends Emitter {
  /** Returns the value that has been emitted. */
  take(): unknown;
}

export class TreeEmitter implements Fork {
  /** The value that was finished last. In the end that is the root. */
  last: Node = new JSONValue();
  private readonly open: Node[] = [];
  private key = "";

  begin(isObject: boolean): void {
    this.add(isObject ? Tag.Object : Tag.Array, isObject ? new Map() : []);
    this.open.push(this.last);
  }

  item(key = ""): void {
    this.key = key;
  }

  end(): void {
    this.last = this.open.pop()!;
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
    const children = this.open.at(-1)?.content as Node[] | Map<string, Node> | undefined;
    if (Array.isArray(children)) children.push(node);
    else children?.set(this.key, node);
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

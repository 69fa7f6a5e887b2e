import type { Path } from "../errors/path";
import type { Locator, Place } from "../errors/place";
import type { Document } from "../syntax/document";
import { tagAt } from "../syntax/entries";
import { locate } from "../syntax/locate";
import { readString } from "../syntax/read-string";
import type { Tag } from "../syntax/tape";
import type { NodeView } from "../write/node-view";

/** A `JSONValue`, as the files that do its work know it. They cannot import the class that imports them. */
export interface Node extends NodeView {
  content: unknown;
  /** Makes another value. */
  make(tag: Tag, content: unknown, source?: Document, slot?: number): this;
}

/** A new node for the entry at `slot` of the tape that `parent` is on. */
export function nodeAt<N extends Node>(parent: N, slot: number): N {
  const source = parent.source!;
  return parent.make(tagAt(source.tape, slot), undefined, source, slot);
}

/** Where a node was read; for one made in code, `path`, which leads from the value that was called. */
export function placeOf(node: NodeView, path: Path = []): Place {
  return node.source ? locate(node.source, node.slot) : { path: [...path] };
}

/** A shorter string is decoded each time it is read, which keeps less memory alive. */
const SHORTEST_KEPT_STRING = 1024;

export function stringOf(node: Node): string {
  if (node.content !== undefined) return node.content as string;
  const text = readString(node.source!, node.slot);
  if (text.length >= SHORTEST_KEPT_STRING) node.content = text;
  return text;
}

/** A function of its own, since one that makes a closure pays for that on its fast path too. */
export function locatorOf(node: NodeView, path?: Path): Locator {
  return () => placeOf(node, path);
}

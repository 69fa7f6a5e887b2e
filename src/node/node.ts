import type { Locator, Path, Place } from "../errors/place";
import { endAt, flagsAt, startAt, tagAt } from "../tape/cursor";
import type { Document } from "../tape/document";
import type { Tag } from "../tape/layout";
import { locate } from "../tape/locate";
import { readNumeral, readString, type Numeral } from "../tape/scalars";

/** Marks a `JSONValue` of either build. Change it when {@link NodeView} changes. */
export const NODE_BRAND: unique symbol = /* @__PURE__ */ Symbol.for("std-json.value.1");

/** What the writer knows of a `JSONValue`. */
export interface NodeView {
  readonly tag: Tag;
  /** Where the value was read; `undefined` if it was made in code. */
  readonly source: Document | undefined;
  readonly slot: number;
  /**
   * A string, a `Numeral`, an array or a `Map`, which is then the truth. Until
   * there is one, the tape is, and this is `undefined` or {@link Visits}.
   */
  readonly content: unknown;
}

/** The children that an unopened container has handed out, by their place among all on its tape. */
export interface Visits<Child = NodeView> {
  readonly children: readonly (Child | undefined)[];
}

/** The children that may differ from the tape, if the container is not open and has any. */
export function visitedChildren<T extends NodeView>(node: T): Visits<T>["children"] | undefined {
  return (node.content as Partial<Visits<T>> | undefined)?.children;
}

/** Whether the node's own content is the truth, rather than the tape. */
export function isOpen(node: NodeView): boolean {
  return node.content !== undefined && visitedChildren(node) === undefined;
}

/** Whether the tape is the truth about a node and all inside it. */
export function isUntouched({ source, content }: NodeView): boolean {
  return source !== undefined && content === undefined;
}

export function isNode(item: unknown): item is NodeView {
  return (item as { [NODE_BRAND]?: unknown } | null | undefined)?.[NODE_BRAND] === true;
}

export function numeralAt({ text, tape }: Document, slot: number): Numeral {
  return readNumeral(text, startAt(tape, slot), endAt(tape, slot), flagsAt(tape, slot));
}

/** The number in a node that holds one. */
export function numeralOf(node: NodeView): Numeral {
  return (node.content as Numeral | undefined) ?? numeralAt(node.source!, node.slot);
}

/** Whether a number is on a tape with no flags, and so is short, finite and, if an integer, safe. */
export function isPlainNumber({ source, slot }: NodeView): boolean {
  return source !== undefined && flagsAt(source.tape, slot) === 0;
}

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

import type { Document } from "../syntax/document";
import { endAt, flagsAt, startAt } from "../syntax/entries";
import { readNumeral, type Numeral } from "../syntax/read-number";
import type { Tag } from "../syntax/tape";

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

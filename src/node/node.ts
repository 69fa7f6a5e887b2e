import { wrongArgument } from "../errors/arguments";
import { redacting, type Locator, type Path, type Place } from "../errors/place";
import { VERSION, otherVersion } from "../runtime/version";
import { tagAt } from "../tape/cursor";
import type { Document } from "../tape/document";
import { Tag } from "../tape/layout";
import { locate } from "../tape/locate";

/** Where a node's value is kept. It changes only from a state to a later one. */
export const enum State {
  /** Parsed, and read from the tape. A child that it has handed out may have been edited. */
  Lazy,
  /** A parsed container whose live array or `Map` has been handed out, and replaces the tape as its value. */
  Opened,
  /**
   * Made in code, cloned or assigned to, and on no tape. The large parts of a clone or of converted
   * data are `Lazy` instead, in a document that `value/packer.ts` has made.
   */
  Detached,
}

/** What the layers below `value/` know of a `JSONValue`. */
export interface Node {
  readonly tag: Tag;
  /** The document that the value was read from. */
  readonly document: Document | undefined;
  /** Its entry there. A detached node has none, and keeps its {@link Trait}s in this field. */
  readonly slot: number;
  /** Unless the node is {@link State.Lazy}: its string, `Numeral`, array or `Map`. */
  content: unknown;
  /** What reading a lazy node has made: a container's `ChildCache`, or a long string. */
  cache: object | string | undefined;
  /** Makes another value. The files that need one cannot import the class, which imports them. */
  make(tag: Tag, content: unknown, document?: Document, slot?: number): this;
}

/** A node that no user ever sees, for code that has no need of `JSONValue`. */
export class TapeNode implements Node {
  cache: Node["cache"] = undefined;

  constructor(
    readonly tag: Tag,
    public content: unknown,
    readonly document: Document | undefined,
    readonly slot: number,
  ) {}

  make(tag: Tag, content: unknown, document?: Document, slot = 0): this {
    return new TapeNode(tag, content, document, slot) as this;
  }
}

export function tapeNodeAt(document: Document, slot: number): Node {
  return new TapeNode(tagAt(document.tape, slot), undefined, document, slot);
}

export function stateOf(node: Node): State {
  if (node.content === undefined && node.document !== undefined) return State.Lazy;
  return node.document === undefined ? State.Detached : State.Opened;
}

/** What a node keeps of its parse options when it is cloned or assigned to, and gives to data that is stored in it. */
export const enum Trait {
  /** As an object, it is written in the order of its keys. */
  Ordered = 1,
  Redact = 2,
}

export function traitsOf({ document, slot }: Node): number {
  if (!document) return slot;
  const { isOrdered, redact } = document.settings;
  return (isOrdered ? Trait.Ordered : 0) | (redact ? Trait.Redact : 0);
}

/** A new node on no tape. `maker` is any node. */
export function detachedNode<N extends Node>(
  maker: N,
  tag: Tag,
  content: unknown,
  traits: number,
): N {
  return maker.make(tag, content, undefined, traits);
}

export function isOrdered(node: Node): boolean {
  return node.tag === Tag.Object && (traitsOf(node) & Trait.Ordered) !== 0;
}

/** A new node for the entry at `slot` of the tape that `parent` is on. */
export function nodeAt<N extends Node>(parent: N, slot: number): N {
  return nodeIn(parent.document!, slot, parent);
}

/** The same for any document. `maker` is any node. */
export function nodeIn<N extends Node>(document: Document, slot: number, maker: N): N {
  return maker.make(tagAt(document.tape, slot), undefined, document, slot);
}

/** The way from the value that was called to a node: as a path, or as a walk that stands there. */
export type Trail = Path | { place(): Place };

/** The document that a node was read from, unless it was made in code, cloned or assigned to. */
export function placedDocumentOf({ document }: Node): Document | undefined {
  return document?.settings.isPacked ? undefined : document;
}

/** Where a node was read; for one made in code, where `at` leads, if the caller knows a way to it. */
export function placeOf(node: Node, at?: Trail): Place {
  const outer: Place = !at
    ? { path: [], isUnknown: true }
    : "place" in at
      ? at.place()
      : { path: [...at] };
  const redact = outer.redact ?? (traitsOf(node) & Trait.Redact) !== 0;
  const document = placedDocumentOf(node);
  return redacting<Place>(document ? locate(document, node.slot) : outer, redact);
}

/** A function of its own, since one that makes a closure pays for that on its fast path too. */
export function locatorOf(node: Node, at?: Trail): Locator {
  return () => placeOf(node, at);
}

/** A `JSONValue` has {@link VERSION} under this key. */
export const NODE_BRAND: unique symbol = /* @__PURE__ */ Symbol.for("std-json.value");

type Branded = { [NODE_BRAND]?: unknown } | null | undefined;

/** Whether this is a `JSONValue` of this version, from either build. */
export function hasNodeBrand(item: unknown): item is Node {
  return (item as Branded)?.[NODE_BRAND] === VERSION;
}

/** Like {@link hasNodeBrand}, but throws for another version's value, which must not pass for other data. */
export function isNode(item: unknown): item is Node {
  if (hasNodeBrand(item)) return true;
  if ((item as Branded)?.[NODE_BRAND])
    throw otherVersion("JSONValue", "pass its toString() to parseJSON");
  return false;
}

/** The key of a `JSONValue`'s tag. A spread copies it, but not the brand. */
export const TAG: unique symbol = /* @__PURE__ */ Symbol.for("std-json.tag");

/** Whether an object that is no `JSONValue` has been given the fields of one, or its prototype. */
export function isSpreadNode(item: object): boolean {
  return TAG in item || NODE_BRAND in item;
}

export function spreadNode(): TypeError {
  return new TypeError(
    "a JSONValue was spread or copied key by key, which loses its content; add a member with set(), or spread its toNative()",
  );
}

export function checkNode<N>(item: N, name: string): N {
  if (!isNode(item)) throw wrongArgument(name, "a JSONValue", item);
  return item;
}

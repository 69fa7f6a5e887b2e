import type { Path } from "../errors/path";
import type { Place } from "../errors/place";
import type { Document } from "../syntax/document";
import { flagsAt, tagAt } from "../syntax/entries";
import { locate } from "../syntax/locate";
import type { Numeral } from "../syntax/read-number";
import { readString } from "../syntax/read-string";
import { Tag } from "../syntax/tape";
import { numeralOf, type NodeView } from "../write/node-view";
import type { JSONType } from "./json-type";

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

export function isBooleanTag(tag: Tag): boolean {
  return tag === Tag.True || tag === Tag.False;
}

export function isNumberTag(tag: Tag): boolean {
  return tag === Tag.Float || isIntegerTag(tag);
}

export function isIntegerTag(tag: Tag): boolean {
  return tag === Tag.Integer || tag === Tag.UInteger;
}

/** A shorter string is decoded each time it is read, which keeps less memory alive. */
const SHORTEST_KEPT_STRING = 1024;

export function stringOf(node: Node): string {
  if (node.content !== undefined) return node.content as string;
  const text = readString(node.source!, node.slot);
  if (text.length >= SHORTEST_KEPT_STRING) node.content = text;
  return text;
}

const TYPE_OF_TAG: readonly JSONType[] = [
  "null",
  "false",
  "true",
  "integer",
  "float",
  "string",
  "array",
  "object",
  "uinteger",
];

export function typeOf(node: NodeView): JSONType {
  if (node.tag !== Tag.Integer) return TYPE_OF_TAG[node.tag]!;
  if (node.source !== undefined && flagsAt(node.source.tape, node.slot) === 0) return "integer";
  return typeOfInteger(numeralOf(node));
}

/** The digits of the largest uint64, and as many as a sign and the least int64 take. */
const LONGEST_64_BIT_SPELLING = 20;

function typeOfInteger(numeral: Numeral): JSONType {
  if (typeof numeral === "string" && numeral.length > LONGEST_64_BIT_SPELLING) return "bigint";
  const value = BigInt(numeral);
  if (BigInt.asIntN(64, value) === value) return "integer";
  return BigInt.asUintN(64, value) === value ? "uinteger" : "bigint";
}

import {
  childSlots,
  countAt,
  elementAt,
  firstMember,
  hasOnlyScalars,
  nextMember,
} from "../tape/cursor";
import type { Document } from "../tape/document";
import type { KeyTable } from "../tape/key-table";
import { findMember, ownKeyIndex, sharedKeyIndex, type FoundMember } from "../tape/members";
import { nodeIn, type Node } from "./node";

/** This many children are stepped over for a lookup, however often. */
const MOST_SCANNED_CHILDREN = 32;
/** An index of a container's own costs about as much as this many scans, and is made after them. */
const SCANS_BEFORE_OWN_INDEX = 4;
/** One that it shares with other objects costs less, but still more than a reader of a few fields would save. */
const SCANS_BEFORE_SHARED_INDEX = 3;
/** Room for more is left to the engine, which keeps an array sparse while few of them are asked for. */
const MOST_RESERVED_CHILDREN = 1024;

/**
 * Finds the children of a lazy container on its tape, and remembers them, so that the same
 * place gives the same node. A child's index counts every occurrence of a repeated key.
 */
export class ChildCache<N extends Node> {
  private readonly children: (N | undefined)[];
  private scans = 0;
  private index: ChildIndex | undefined = undefined;

  constructor(private readonly count: number) {
    this.children = count <= MOST_RESERVED_CHILDREN ? new Array(count) : [];
  }

  /** The child at an index, if it has been handed out. */
  known(index: number): N | undefined {
    const child = this.children[index];
    // A hole shows what a prototype has at that index.
    return child !== undefined && Object.hasOwn(this.children, index) ? child : undefined;
  }

  /** Whether each child that has been handed out passes the test. */
  every(test: (child: N) => boolean): boolean {
    return Object.values(this.children).every((child) => !child || test(child));
  }

  element(parent: N, index: number): N | undefined {
    if (index < 0 || index >= this.count) return undefined;
    const known = this.known(index);
    if (known !== undefined) return known;
    const source = parent.source!;
    const isNear = index < MOST_SCANNED_CHILDREN || hasOnlyScalars(source.tape, parent.slot);
    const slot =
      isNear || this.scans++ < SCANS_BEFORE_OWN_INDEX
        ? elementAt(source.tape, parent.slot, index)
        : (this.index ??= { slots: childSlots(source.tape, parent.slot) }).slots[index]!;
    return (this.children[index] = nodeIn(source, slot, parent));
  }

  member(parent: N, key: string): N | undefined {
    const source = parent.source!;
    const table = this.index ?? this.indexIfDue(source, parent.slot);
    let index: number | undefined;
    let slot: number;
    if (table) {
      index = table.keys!.get(key);
      if (index === undefined) return undefined;
      slot = table.slots[index]!;
    } else {
      slot = findMember(source, parent.slot, key, found);
      if (slot < 0) return undefined;
      index = found.index;
    }
    return this.known(index) ?? (this.children[index] = nodeIn(source, slot, parent));
  }

  distinctKeys({ source, slot }: N): number {
    return (this.index ??= indexOfObject(source!, slot, ownKeyIndex(source!, slot))).keys!.size;
  }

  private indexIfDue(source: Document, object: number): ChildIndex | undefined {
    const scans = this.scans++;
    let keys: KeyTable | undefined;
    if (scans === SCANS_BEFORE_SHARED_INDEX) keys = sharedKeyIndex(source, object);
    else if (scans >= SCANS_BEFORE_OWN_INDEX && this.count > MOST_SCANNED_CHILDREN)
      keys = ownKeyIndex(source, object);
    return keys && (this.index = indexOfObject(source, object, keys));
  }
}

interface ChildIndex {
  readonly slots: ArrayLike<number>;
  /** For each of an object's keys, the index of its last occurrence. */
  readonly keys?: KeyTable;
}

function indexOfObject({ tape }: Document, object: number, keys: KeyTable): ChildIndex {
  const slots = new Array<number>(countAt(tape, object));
  for (let i = 0, slot = firstMember(object); i < slots.length; i++, slot = nextMember(tape, slot))
    slots[i] = slot;
  return { slots, keys };
}

const found: FoundMember = { index: 0 };

/** The children that a lazy container has handed out, if any. */
export function cacheOf<N extends Node>(node: N): ChildCache<N> | undefined {
  return node.cache as ChildCache<N> | undefined;
}

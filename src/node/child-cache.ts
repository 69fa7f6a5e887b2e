import { childSlots, elementAt, hasOnlyScalars } from "../tape/cursor";
import type { KeyTable } from "../tape/key-table";
import { findMember, indexKeys, occurrencesIn, type FoundMember } from "../tape/members";
import { nodeAt, type Node } from "./node";

/** A container this small is scanned for each lookup. */
const MOST_SCANNED_CHILDREN = 32;
/** An index of a larger one costs about as much as this many scans, and is made after them. */
const SCANS_BEFORE_INDEX = 4;
/** A container has room for all its children once one in this many has been asked for. */
const SPARSEST_LIST = 64;

/**
 * Finds the children of a lazy container on its tape, and remembers them, so that the same
 * place gives the same node. A child's index counts every occurrence of a repeated key.
 */
export class ChildCache<N extends Node> implements FoundMember {
  foundIndex = 0;
  /** Exactly one of these two holds the children. The list has no holes, which would be inherited. */
  private list: (N | undefined)[] | undefined = undefined;
  private few: Map<number, N> | undefined = undefined;
  private scans = 0;
  private slots: ArrayLike<number> | undefined = undefined;
  private indexes: KeyTable | undefined = undefined;

  constructor(private readonly count: number) {
    if (count <= SPARSEST_LIST) this.list = emptyList(count);
    else this.few = new Map();
  }

  /** The child at an index that exists, if it has been handed out. */
  known(index: number): N | undefined {
    return this.list ? this.list[index] : this.few!.get(index);
  }

  /** Whether each child that has been handed out passes the test. */
  every(test: (child: N) => boolean): boolean {
    for (const child of this.list ?? this.few!.values()) {
      if (child !== undefined && !test(child)) return false;
    }
    return true;
  }

  element(parent: N, index: number): N | undefined {
    if (index < 0 || index >= this.count) return undefined;
    const known = this.known(index);
    if (known !== undefined) return known;
    const { tape } = parent.source!;
    const slot =
      index < MOST_SCANNED_CHILDREN || hasOnlyScalars(tape, parent.slot) || this.mayScan()
        ? elementAt(tape, parent.slot, index)
        : (this.slots ??= childSlots(tape, parent.slot))[index]!;
    return this.remember(index, nodeAt(parent, slot));
  }

  member(parent: N, key: string): N | undefined {
    let index: number | undefined;
    let slot: number;
    if (this.count <= MOST_SCANNED_CHILDREN || this.mayScan()) {
      slot = findMember(parent.source!, parent.slot, key, this);
      if (slot < 0) return undefined;
      index = this.foundIndex;
    } else {
      index = this.indexOfKeys(parent).get(key);
      if (index === undefined) return undefined;
      slot = this.slots![index]!;
    }
    return this.known(index) ?? this.remember(index, nodeAt(parent, slot));
  }

  distinctKeys(parent: N): number {
    return this.indexOfKeys(parent).size;
  }

  private remember(index: number, child: N): N {
    const { list, few } = this;
    if (list) return (list[index] = child);
    if (few!.set(index, child).size * SPARSEST_LIST > this.count) {
      const filled = (this.list = emptyList<N>(this.count));
      few!.forEach((known, at) => (filled[at] = known));
      this.few = undefined;
    }
    return child;
  }

  private mayScan(): boolean {
    return this.slots === undefined && this.scans++ < SCANS_BEFORE_INDEX;
  }

  private indexOfKeys(parent: N): KeyTable {
    if (this.indexes) return this.indexes;
    const { keys, slots } = occurrencesIn(parent.source!, parent.slot);
    this.slots = slots;
    return (this.indexes = indexKeys(keys));
  }
}

function emptyList<N>(length: number): (N | undefined)[] {
  const list = new Array<N | undefined>(length);
  // `fill` is a call into the engine, which costs more than this loop for a short list.
  for (let i = 0; i < length; i++) list[i] = undefined;
  return list;
}

/** The children that a lazy container has handed out, if any. */
export function cacheOf<N extends Node>(node: N): ChildCache<N> | undefined {
  return node.cache as ChildCache<N> | undefined;
}

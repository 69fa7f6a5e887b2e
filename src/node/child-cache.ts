import { childSlots, elementAt, firstMember, hasOnlyScalars } from "../tape/cursor";
import type { KeyTable } from "../tape/key-table";
import { indexKeys, occurrencesIn, seekMember, type MemberCursor } from "../tape/members";
import { Build } from "../text/build";
import { nodeIn, type Node } from "./node";

/** A lookup among this many children always scans them, and never makes an index. */
export const MOST_SCANNED_CHILDREN = Build.HasLowThresholds ? 2 : 64;
/** An index costs about as much as this many scans of a container, and is made after them. */
const SCANS_BEFORE_INDEX = Build.HasLowThresholds ? 1 : 8;
/** The bits of a small integer, in every engine. */
const MOST_MARKED_CHILDREN = Build.HasLowThresholds ? 2 : 30;
/** The array for more children starts empty, so that the engine keeps it sparse while few are asked for. */
const MOST_RESERVED_CHILDREN = Build.HasLowThresholds ? 3 : 1024;

/**
 * Finds the children of a lazy container on its tape, and remembers them, so that the same
 * place gives the same node. A child's index counts every occurrence of a repeated key.
 */
export class ChildCache<N extends Node> implements MemberCursor {
  /** In an object, the member that was found last. */
  index = 0;
  slot: number;
  /** Whether a child has been replaced, so that the tape no longer says all. */
  isEdited = false;
  private readonly children: (N | undefined)[];
  /** A bit for each of the first children, set once it has been handed out. */
  private marks = 0;
  private scans = 0;
  private table: ChildTable | undefined = undefined;

  constructor(
    container: number,
    private readonly count: number,
  ) {
    this.slot = firstMember(container);
    this.children = count <= MOST_RESERVED_CHILDREN ? new Array(count) : [];
  }

  /** The child at an index, if it has been handed out. */
  known(index: number): N | undefined {
    // A hole shows what a prototype has at that index.
    const isKnown =
      index < MOST_MARKED_CHILDREN
        ? this.marks & (1 << index)
        : Object.hasOwn(this.children, index);
    return isKnown ? this.children[index] : undefined;
  }

  /** Whether each child that has been handed out passes the test. */
  every(test: (child: N) => boolean): boolean {
    return Object.values(this.children).every((child) => !child || test(child));
  }

  countKnown(): number {
    return Object.keys(this.children).length;
  }

  /** Visits each child that has been handed out, with its index. */
  forEach(visit: (child: N, index: number) => void): void {
    for (const index of Object.keys(this.children)) visit(this.children[+index]!, +index);
  }

  replace(index: number, child: N): void {
    this.isEdited = true;
    this.keep(index, child);
  }

  element(parent: N, index: number): N | undefined {
    if (index < 0 || index >= this.count) return undefined;
    const known = this.known(index);
    if (known !== undefined) return known;
    const document = parent.document!;
    const isNear = index < MOST_SCANNED_CHILDREN || hasOnlyScalars(document.tape, parent.slot);
    const slot =
      isNear || this.scans++ < SCANS_BEFORE_INDEX
        ? elementAt(document.tape, parent.slot, index)
        : (this.table ??= { slots: childSlots(document.tape, parent.slot) }).slots[index]!;
    return this.keep(index, nodeIn(document, slot, parent));
  }

  member(parent: N, key: string): N | undefined {
    const document = parent.document!;
    const isFound =
      this.count > MOST_SCANNED_CHILDREN && this.scans++ >= SCANS_BEFORE_INDEX
        ? this.lookUp(parent, key)
        : seekMember(document, parent.slot, key, this);
    if (!isFound) return undefined;
    const { index, slot } = this;
    return this.known(index) ?? this.keep(index, nodeIn(document, slot, parent));
  }

  distinctKeys(parent: N): number {
    return this.tableOfObject(parent).indexes!.size;
  }

  private keep(index: number, child: N): N {
    if (index < MOST_MARKED_CHILDREN) this.marks |= 1 << index;
    return (this.children[index] = child);
  }

  private lookUp(parent: N, key: string): boolean {
    const { slots, indexes } = this.tableOfObject(parent);
    const index = indexes!.get(key);
    if (index === undefined) return false;
    this.index = index;
    this.slot = slots[index]!;
    return true;
  }

  private tableOfObject({ document, slot }: N): ChildTable {
    if (this.table) return this.table;
    const { keys, slots } = occurrencesIn(document!, slot);
    return (this.table = { slots, indexes: indexKeys(keys) });
  }
}

interface ChildTable {
  readonly slots: ArrayLike<number>;
  /** For each of an object's keys, the index of its last occurrence. */
  readonly indexes?: KeyTable;
}

/** The children that a lazy container has handed out, if any. */
export function cacheOf<N extends Node>(node: N): ChildCache<N> | undefined {
  return node.cache as ChildCache<N> | undefined;
}

import { childSlots, countAt, slotAfter } from "../tape/cursor";
import { KeyTable } from "../tape/key-table";
import { Layout } from "../tape/layout";
import { isKey, readKey } from "../tape/scalars";
import { nodeAt, type Node, type Visits } from "./node";

/** A container this small is scanned for each lookup. */
const MOST_SCANNED_CHILDREN = 32;
/** An index of a larger one costs about as much as this many scans, and is made after them. */
const SCANS_BEFORE_INDEX = 4;

/** Room for more is left to the engine, which keeps an array sparse while few of them are asked for. */
const MOST_RESERVED_CHILDREN = 1024;

/** Finds the children of a container on its tape, without opening it. It is that node's content. */
class Lookup<N extends Node> implements Visits<N> {
  readonly children: (N | undefined)[];
  private scans = 0;
  private slots: Int32Array | undefined = undefined;
  /** For each key, the place of its last occurrence. */
  private places: KeyTable | undefined = undefined;

  constructor(private readonly count: number) {
    this.children = count <= MOST_RESERVED_CHILDREN ? new Array(count) : [];
  }

  element(parent: N, index: number): N | undefined {
    if (index < 0 || index >= this.count) return undefined;
    const known = this.children[index];
    if (known !== undefined) return known;
    const { tape } = parent.source!;
    let slot = parent.slot + Layout.ContainerWords;
    if (slotAfter(tape, parent.slot) - slot === this.count * Layout.ScalarWords) {
      slot += index * Layout.ScalarWords;
    } else if (index < MOST_SCANNED_CHILDREN || this.mayScan()) {
      for (let i = 0; i < index; i++) slot = slotAfter(tape, slot);
    } else {
      slot = (this.slots ??= childSlots(tape, parent.slot))[index]!;
    }
    return (this.children[index] = nodeAt(parent, slot));
  }

  member(parent: N, key: string): N | undefined {
    const source = parent.source!;
    const { count } = this;
    let place = -1;
    let found = 0;
    if (count <= MOST_SCANNED_CHILDREN || this.mayScan()) {
      // The scan goes on after a match, since the last of a repeated key counts.
      for (let i = 0, slot = parent.slot + Layout.ContainerWords; i < count; i++) {
        if (isKey(source, slot, key)) {
          place = i;
          found = slot + Layout.ScalarWords;
        }
        slot = slotAfter(source.tape, slot + Layout.ScalarWords);
      }
    } else {
      place = this.indexKeys(parent).get(key) ?? -1;
      if (place >= 0) found = this.slots![place]!;
    }
    return place < 0 ? undefined : (this.children[place] ??= nodeAt(parent, found));
  }

  distinctKeys(parent: N): number {
    return this.indexKeys(parent).size;
  }

  private mayScan(): boolean {
    return this.slots === undefined && this.scans++ < SCANS_BEFORE_INDEX;
  }

  private indexKeys(parent: N): KeyTable {
    if (this.places) return this.places;
    const source = parent.source!;
    const places = new KeyTable();
    this.slots = childSlots(source.tape, parent.slot);
    this.slots.forEach((slot, place) =>
      places.set(readKey(source, slot - Layout.ScalarWords), place),
    );
    return (this.places = places);
  }
}

/** For a container that is not open. */
export function lookupOf<N extends Node>(node: N): Lookup<N> {
  return (node.content ??= new Lookup<N>(countAt(node.source!.tape, node.slot))) as Lookup<N>;
}

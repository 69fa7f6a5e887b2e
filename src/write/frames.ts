import type { ChildCache } from "../node/child-cache";
import { tapeNodeAt, type Node } from "../node/node";
import { childSlots, countAt, firstElement, keyOf, nextElement } from "../tape/cursor";
import type { Document } from "../tape/document";
import { readKey } from "../tape/keys";
import { occurrencesIn } from "../tape/members";
import { isFixedOrder, MOST_KEYS, type KeyList, type KeySorter } from "./key-lists";
import { orderOfWideObject } from "./key-order";
import type { Separators } from "./punctuation";

/** Where a container's children come from. The objects come first. */
export const enum Source {
  Object,
  Map,
  TapeObject,
  Array,
  TapeArray,
  Iterator,
}

/** An iterator, or what the writer that waits has in its place. */
interface Closable {
  return?(): unknown;
}

const NONE: readonly never[] = [];

/**
 * A container that is being written. It gives the children one at a time, and remembers how far it has
 * come, so that the writer can pause. It is one class, since the writer's loops are a third slower over several.
 */
export class Frame {
  /** The index of the next child, in the order of writing. */
  next = 0;
  hasItems = false;
  /** Whether a scalar may be written as it is, without a classifier or a check of its depth. The writer sets these three. */
  takesScalars = false;
  hasRuns = false;
  separators: Separators = undefined!;
  /** An object's keys, unless it is too wide to have them all at once. */
  list: KeyList | undefined = undefined;
  /** A `Map`'s values, in its own order; the slots of a tape's members; or an array's first elements, if they have been read. */
  values: ArrayLike<unknown> = NONE;
  tape: TapeCursor | undefined = undefined;
  iterator: Closable | undefined = undefined;

  constructor(
    readonly source: Source,
    /** What would be met again in a cycle. For a tape that is the `ChildCache`, if anything is edited. */
    readonly holder: unknown,
    /** Whether the children are nodes, as a rule. */
    readonly holdsNodes: boolean,
    /** The number of children. An iterator has 0. */
    readonly length: number,
  ) {}

  get isObject(): boolean {
    return this.source <= Source.TapeObject;
  }

  keyAt(index: number): string {
    if (this.list) return this.list.keys[index]!;
    const { document, order } = this.tape!;
    return readKey(document, keyOf(this.values[order[index]!] as number));
  }

  /** A member of a `Map` or on a tape. */
  memberAt(index: number): unknown {
    if (this.source === Source.Map) return this.values[this.list!.order[index]!];
    const occurrence = this.tape!.order[index]!;
    return this.childOnTape(occurrence, this.values[occurrence] as number);
  }

  /** Call this once for each index, in order. */
  elementAt(index: number): unknown {
    const { tape, values } = this;
    if (!tape)
      return values !== NONE && index < values.length
        ? values[index]
        : (this.holder as unknown[])[index];
    const { document, slot } = tape;
    tape.slot = nextElement(document.tape, slot);
    return this.childOnTape(index, slot);
  }

  /** A child that has been handed out is written in place of its entry. */
  private childOnTape(index: number, slot: number): Node {
    const { document } = this.tape!;
    const known = (this.holder as ChildCache<Node> | undefined)?.known(index);
    return known ?? tapeNodeAt(document, slot);
  }
}

interface TapeCursor {
  readonly document: Document;
  /** In an array, the next element. */
  slot: number;
  /** In an object, the index of each member, in the order of writing. */
  readonly order: ArrayLike<number>;
}

export function arrayFrame(items: readonly unknown[], holdsNodes: boolean): Frame {
  return new Frame(Source.Array, items, holdsNodes, items.length);
}

export function iteratorFrame(items: object, iterator: Closable): Frame {
  const frame = new Frame(Source.Iterator, items, false, 0);
  frame.iterator = iterator;
  return frame;
}

export function objectFrame(object: object, list: KeyList): Frame {
  const frame = new Frame(Source.Object, object, false, list.keys.length);
  frame.list = list;
  return frame;
}

export function mapFrame(
  map: object,
  list: KeyList,
  values: unknown[],
  holdsNodes: boolean,
): Frame {
  const frame = new Frame(Source.Map, map, holdsNodes, list.keys.length);
  frame.list = list;
  frame.values = values;
  return frame;
}

export function tapeArrayFrame(document: Document, array: number, cache: unknown): Frame {
  const frame = new Frame(Source.TapeArray, cache, true, countAt(document.tape, array));
  frame.tape = { document, slot: firstElement(array), order: NONE };
  return frame;
}

export function tapeObjectFrame(
  document: Document,
  object: number,
  cache: unknown,
  sorter: KeySorter,
): Frame {
  const count = countAt(document.tape, object);
  let list: KeyList | undefined;
  let slots: ArrayLike<number>;
  if (count <= MOST_KEYS || !isFixedOrder(sorter.compare)) {
    const members = occurrencesIn(document, object);
    list = sorter.listOf(members.keys, true);
    slots = members.slots;
  } else {
    slots = childSlots(document.tape, object);
  }
  const order = list?.order ?? orderOfSlots(document, slots, sorter);
  const frame = new Frame(Source.TapeObject, cache, true, order.length);
  frame.list = list;
  frame.values = slots;
  frame.tape = { document, slot: object, order };
  return frame;
}

function orderOfSlots(document: Document, slots: ArrayLike<number>, sorter: KeySorter): Int32Array {
  const keyAt = (index: number): string => readKey(document, keyOf(slots[index]!));
  return orderOfWideObject(slots.length, keyAt, sorter.compare);
}

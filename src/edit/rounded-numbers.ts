// The data of an update has a JavaScript number where the text has a float, with its own spelling
// and perhaps more digits. This finds the float that such a number stands for, or refuses to guess.

import { kindError } from "../errors/data-errors";
import type { Path } from "../errors/place";
import { listChildren, listElements, listMembers, MemberFinder } from "../node/child-lists";
import { areEqualNodes, comparableText } from "../node/deep";
import { isPlainNumber, numeralOf } from "../node/getters";
import { nodeAt, placeOf, type Node } from "../node/node";
import { printsAs } from "../number/exact";
import type { Stretch } from "../patch/align";
import { nearestDouble, spellRounded, type ComparedArray, type Comparer } from "../patch/comparer";
import type { Moves } from "../patch/diff";
import { NO_INDEX } from "../patch/hash-index";
import { isContainerTag, isNumberTag, nextEntry, slotAfter, tagAt } from "../tape/cursor";
import { textAt } from "../tape/document";
import { Safe, Tag } from "../tape/layout";

/** The dropped numbers that have one nearest double. */
interface Candidates {
  readonly slots: number[];
  /** How many have been given to a new place. The last serves any further places too. */
  used: number;
  /** They differ in their spelling, and so the values around them are asked first. */
  areMixed: boolean;
  areUnequal: boolean;
}

/** The numbers that an update has taken out of the text, some of which may only have moved. */
export class DroppedNumbers {
  /** The slots of the dropped values. */
  private readonly values: number[] = [];
  /** The JavaScript numbers in the data that has been written. */
  private readonly arrivals: number[] = [];
  private readonly candidates = new Map<number, Candidates>();
  /** The dropped containers around mixed candidates, by their hash; `undefined` where unequal ones share it. */
  private readonly containers = new Map<number, Node | undefined>();

  constructor(
    private readonly root: Node,
    private readonly comparer: Comparer,
  ) {}

  add(value: Node): void {
    if (isContainerTag(value.tag) || isNumberTag(value.tag)) this.values.push(value.slot);
  }

  noteArrival(data: Node): void {
    someDoubleIn(data, (double) => void this.arrivals.push(double));
  }

  /** Call it once, after the last change. Returns whether a number that has a spelling of its own has moved. */
  findCandidates(): boolean {
    const { candidates } = this;
    if (this.arrivals.length === 0) return false;
    // A `Set` of millions would take much of the heap.
    const arrivals = Float64Array.from(this.arrivals).sort();
    const note = (number: Node): void => {
      const double = nearestDouble(number);
      if (!isInSorted(arrivals, double) || !hasOwnSpelling(number)) return;
      candidates.set(double, { slots: [], used: 0, areMixed: false, areUnequal: false });
    };
    for (const slot of this.values) someNumberIn(nodeAt(this.root, slot), note);
    if (candidates.size > 0) this.fillCandidates();
    return candidates.size > 0;
  }

  /**
   * Shows `onMoved` each JavaScript number in new data whose old spelling is to be kept.
   * `origin` is the dropped value that `data` is already known to stand for.
   */
  findIn(data: Node, path: Path, onMoved: (path: Path, old: Node) => void, origin?: Node): void {
    if (isContainerTag(data.tag)) origin ??= this.containerFor(data);
    if (data.tag === Tag.Array) {
      const elements = listElements(data);
      const origins = origin && listElements(origin);
      for (let i = 0; i < elements.length; i++)
        this.findIn(elements.at(i), [...path, i], onMoved, origins?.at(i));
    } else if (data.tag === Tag.Object) {
      const members = listMembers(data);
      const origins = origin && new MemberFinder(listMembers(origin));
      members.keys.forEach((key, i) =>
        this.findIn(members.at(i), [...path, key], onMoved, origins?.find(key, i)),
      );
    } else if (isDouble(data)) {
      const old = origin ?? this.numberFor(nearestDouble(data));
      // Zero equals its negative, but the caller may have changed the sign.
      const isSame = old && Object.is(nearestDouble(old), nearestDouble(data));
      if (isSame && hasOwnSpelling(old)) onMoved(path, old);
    }
  }

  private containerFor(data: Node): Node | undefined {
    const old = this.containers.size > 0 && this.containers.get(this.comparer.hashOf(data));
    return old && this.comparer.areEqual(old, data) ? old : undefined;
  }

  private numberFor(double: number): Node | undefined {
    const found = this.candidates.get(double);
    if (!found?.slots.length) return undefined;
    const old = nodeAt(this.root, found.slots[Math.min(found.used++, found.slots.length - 1)]!);
    if (found.areUnequal) throw cannotTell(old);
    return old;
  }

  private fillCandidates(): void {
    const { candidates } = this;
    let areAnyMixed = false;
    // The earlier value of a repeated key never reached the data, so this goes by children and not by the tape.
    const visit = (value: Node): void => {
      if (isContainerTag(value.tag)) return forEachChild(value, visit);
      if (!isNumberTag(value.tag)) return;
      const found = candidates.get(nearestDouble(value));
      if (!found || !mayBecomeDouble(value) || found.slots.push(value.slot) === 1) return;
      const first = nodeAt(value, found.slots[0]!);
      if (textOf(first) === textOf(value)) return;
      areAnyMixed = found.areMixed = true;
      found.areUnequal ||= !areEqualNodes(first, value);
    };
    for (const slot of this.values) visit(nodeAt(this.root, slot));
    if (areAnyMixed) for (const slot of this.values) this.indexContainers(nodeAt(this.root, slot));
  }

  /** Returns whether `value` holds a mixed candidate. */
  private indexContainers(value: Node): boolean {
    if (isNumberTag(value.tag)) return this.candidates.get(nearestDouble(value))?.areMixed === true;
    if (!isContainerTag(value.tag)) return false;
    const { containers } = this;
    const children = listChildren(value);
    let holdsMixed = false;
    for (let i = 0; i < children.length; i++)
      if (this.indexContainers(children.at(i))) holdsMixed = true;
    if (!holdsMixed) return false;
    const hash = this.comparer.hashOf(value);
    const known = containers.get(hash);
    if (!containers.has(hash)) containers.set(hash, value);
    else if (known && !areEqualNodes(known, value)) containers.set(hash, undefined);
    return true;
  }
}

/** Numbers of one text that differ and have one nearest double, so that the data cannot tell them apart. */
export class LookAlikes {
  private found: Set<number> | undefined = undefined;

  constructor(private readonly root: Node) {}

  get exist(): boolean {
    return this.doubles.size > 0;
  }

  /** Throws if an array has lost an element, and could as well have lost one that looks alike. */
  checkRemovals(
    oldArray: ComparedArray,
    newArray: ComparedArray,
    stretches: readonly Stretch[],
    moves: Moves | undefined,
  ): void {
    let isRemoved: Uint8Array | undefined;
    for (const { start, end, afterStart, afterEnd } of stretches) {
      for (let i = start, j = afterStart; i < end; i++, j++) {
        const losesPlace = j >= afterEnd || (moves && moves.origins[j] !== NO_INDEX);
        if (!losesPlace || (moves && moves.targets[i] !== NO_INDEX)) continue;
        (isRemoved ??= new Uint8Array(oldArray.length))[i] = 1;
      }
    }
    if (!isRemoved || !this.exist) return;
    if (!someDoubleIn(newArray.node, (double) => this.doubles.has(double))) return;
    const doubtful = findDoubtful(oldArray, isRemoved, moves !== undefined);
    if (doubtful !== NO_INDEX) throw cannotTell(oldArray.at(doubtful));
  }

  private get doubles(): Set<number> {
    if (this.found) return this.found;
    const found = (this.found = new Set());
    const rounded = new Map<number, number>();
    someNumberIn(this.root, (number) => {
      if (losesDigits(number)) rounded.set(nearestDouble(number), number.slot);
    });
    if (rounded.size === 0) return found;
    someNumberIn(this.root, (number) => {
      const double = nearestDouble(number);
      const other = rounded.get(double) ?? number.slot;
      if (other !== number.slot && !areEqualNodes(number, nodeAt(number, other))) found.add(double);
    });
    return found;
  }
}

/**
 * Finds an element that is kept, in whose place an unequal one could have been. Elements of one
 * kind are equal once rounded. The kept ones could lie anywhere between their earliest and their
 * latest places in the array, in their order; and once the array `isReordered`, anywhere at all.
 */
function findDoubtful(array: ComparedArray, isRemoved: Uint8Array, isReordered: boolean): number {
  interface Kind {
    lastText: string;
    changes: number;
    hasRemoved: boolean;
  }
  const byText = new Map<string, Kind>();
  const kinds: Kind[] = [];
  /** For each element, how often the exact value of its kind has changed up to there. */
  const changes: number[] = [];
  const kept: number[] = [];
  for (let i = 0; i < array.length; i++) {
    const rounded = comparableText(array.at(i), spellRounded);
    const text = comparableText(array.at(i));
    const kind = byText.get(rounded) ?? { lastText: text, changes: 0, hasRemoved: false };
    byText.set(rounded, kind);
    kinds.push(kind);
    changes.push(kind.lastText === text ? kind.changes : ++kind.changes);
    kind.lastText = text;
    if (isRemoved[i]) kind.hasRemoved = true;
    else kept.push(i);
  }
  if (isReordered)
    return kept.find((i) => kinds[i]!.hasRemoved && kinds[i]!.changes > 0) ?? NO_INDEX;
  let earliest = -1;
  const earliestPlaces = kept.map((i) => (earliest = kinds.indexOf(kinds[i]!, earliest + 1)));
  for (let n = kept.length - 1, latest = array.length; n >= 0; n--) {
    latest = kinds.lastIndexOf(kinds[kept[n]!]!, latest - 1);
    if (changes[latest] !== changes[earliestPlaces[n]!]) return kept[n]!;
  }
  return NO_INDEX;
}

function cannotTell(old: Node): Error {
  const expected = "data that tells which of two numbers was removed";
  const found = "one JavaScript number for both";
  return kindError(
    "invalid-value",
    placeOf(old),
    expected,
    found,
    'read it with floats: "decimal"',
  );
}

/** Visits the numbers in a value of the text, until `test` gives true. */
function someNumberIn(value: Node, test: (number: Node) => boolean | void): boolean {
  const { tape } = value.document!;
  for (let at = value.slot, end = slotAfter(tape, at); at < end; at = nextEntry(tape, at)) {
    if (isNumberTag(tagAt(tape, at)) && test(nodeAt(value, at))) return true;
  }
  return false;
}

/** Visits the JavaScript numbers in the data, until `test` gives true. */
function someDoubleIn(data: Node, test: (double: number) => boolean | void): boolean {
  if (!isContainerTag(data.tag)) return isDouble(data) && test(nearestDouble(data)) === true;
  const children = listChildren(data);
  for (let i = 0; i < children.length; i++) if (someDoubleIn(children.at(i), test)) return true;
  return false;
}

function forEachChild(container: Node, visit: (child: Node) => void): void {
  const children = listChildren(container);
  for (let i = 0; i < children.length; i++) visit(children.at(i));
}

function isInSorted(list: Float64Array, double: number): boolean {
  let low = 0;
  for (let high = list.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (list[middle]! < double) low = middle + 1;
    else high = middle;
  }
  return list[low] === double;
}

function isDouble(data: Node): boolean {
  return isNumberTag(data.tag) && typeof numeralOf(data) === "number";
}

/** A larger integer becomes a bigint. */
function mayBecomeDouble(number: Node): boolean {
  return number.tag === Tag.Float || Number.isSafeInteger(nearestDouble(number));
}

/** The text of a value that is on its tape. */
export function textOf({ document, slot }: Node): string {
  return textAt(document!, slot);
}

function hasOwnSpelling(number: Node): boolean {
  if (number.tag !== Tag.Float && isPlainNumber(number)) return false;
  return mayBecomeDouble(number) && textOf(number) !== String(nearestDouble(number));
}

function losesDigits(number: Node): boolean {
  if (number.tag !== Tag.Float) return false;
  if (isPlainNumber(number) && textOf(number).length <= Safe.IntegerDigits) return false;
  return !printsAs(nearestDouble(number), String(numeralOf(number)));
}

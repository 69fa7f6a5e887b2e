import type { JSONLocation, LineCounter, Path, Step } from "../errors/place";
import { Build } from "../text/build";
import {
  childSlots,
  countAt,
  endAt,
  firstChild,
  keyOf,
  nextChild,
  ROOT,
  slotAfter,
  startAt,
  tagAt,
} from "./cursor";
import { mapToInput, startOf, type Document } from "./document";
import { Tag } from "./layout";
import { readKey } from "./keys";

/** A location costs a scan of at most this many units, once the text before it has been seen. */
const CHECKPOINT_SPACING = Build.HasLowThresholds ? 4 : 512;
/** A smaller container is walked each time. */
const FEWEST_INDEXED_CHILDREN = Build.HasLowThresholds ? 2 : 32;

/** Works out where the value at `slot` was read. */
export function locate(document: Document, slot: number): JSONLocation {
  return positionOf(document, slot, pathTo(document, slot));
}

/** The same for any entry, a key too, with a path that the caller knows. */
export function positionOf(document: Document, slot: number, path: Path): JSONLocation {
  const position = positionAt(document, startAt(document.tape, slot));
  return position.toLocation(document.settings.filename, path);
}

/** One place in a text. */
export type Position = {
  /** Counts UTF-16 units from 0, after any byte order mark. */
  readonly offset: number;
  /** Counts from 1. */
  readonly line: number;
  /** Counts from 1. */
  readonly column: number;
};

/** The text that a value was read from. */
export type Span = {
  /** Its first character. */
  readonly start: Position;
  /** Just past its last character. */
  readonly end: Position;
  /** The same for its key, quotes included, if it was read as a member of an object. */
  readonly key?: { readonly start: Position; readonly end: Position };
};

export function toPosition({ offset, line, column }: LineCounter): Position {
  return { offset, line, column };
}

export function spanOf(document: Document, slot: number): Span {
  const { tape } = document;
  const at = (offset: number): Position => toPosition(positionAt(document, offset));
  const range = (entry: number): Span => ({
    start: at(startAt(tape, entry)),
    end: at(endAt(tape, entry)),
  });
  const isMember = slot !== ROOT && typeof pathTo(document, slot).at(-1) === "string";
  return isMember ? { ...range(slot), key: range(keyOf(slot)) } : range(slot);
}

/** What earlier calls for a location have worked out. */
interface LocationCache {
  /** The position at every so many units of the text. */
  readonly checkpoints: LineCounter[];
  /** The slots of the children of large containers. */
  readonly children: Map<number, Int32Array>;
}

let caches: WeakMap<Document, LocationCache> | undefined;

function locationsOf(document: Document): LocationCache {
  let cache = (caches ??= new WeakMap()).get(document);
  if (!cache)
    caches.set(
      document,
      (cache = { checkpoints: [startOf(document.origin)], children: new Map() }),
    );
  return cache;
}

function positionAt(document: Document, at: number): LineCounter {
  const { checkpoints } = locationsOf(document);
  const [text, offset] = mapToInput(document.text, at, document.origin);
  const advance = (checkpoint: number, end: number): LineCounter =>
    checkpoints[checkpoint]!.copy().advance(text.slice(checkpoint * CHECKPOINT_SPACING, end));
  const nearest = Math.floor(offset / CHECKPOINT_SPACING);
  for (let next = checkpoints.length; next <= nearest; next++) {
    checkpoints.push(advance(next - 1, next * CHECKPOINT_SPACING));
  }
  return advance(nearest, offset);
}

export function pathTo(document: Document, target: number): Step[] {
  const cache = locationsOf(document);
  const { tape } = document;
  const path = [...(document.origin?.path ?? [])];
  for (let slot = ROOT; slot !== target;) {
    const container = slot;
    let index = 0;
    if (countAt(tape, container) < FEWEST_INDEXED_CHILDREN) {
      slot = firstChild(tape, container);
      for (; slotAfter(tape, slot) <= target; index++) slot = nextChild(tape, container, slot);
    } else {
      const slots = cache.children.get(container) ?? childSlots(tape, container);
      cache.children.set(container, slots);
      index = lastAtOrBefore(slots, target);
      slot = slots[index]!;
    }
    path.push(tagAt(tape, container) === Tag.Array ? index : readKey(document, keyOf(slot)));
  }
  return path;
}

/** The index of the last of these ascending numbers that is at most `target`, or 0 if none is. */
export function lastAtOrBefore(numbers: ArrayLike<number>, target: number): number {
  let low = 0;
  let high = numbers.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    if (numbers[middle]! <= target) low = middle;
    else high = middle - 1;
  }
  return low;
}

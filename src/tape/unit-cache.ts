import { UnitArray } from "../text/unit-array";
import { endAt, startAt } from "./cursor";
import type { Document } from "./document";

/** The longest span that the cache takes. */
export const MOST_CACHED_UNITS = 1 << 15;
/** Reading mostly goes forward, and this much more costs no more time than the call. */
const READ_AHEAD = 1024;

const NO_OWNER: object = [];

/** A copy, as units, of the stretch of a document that was read last. */
class UnitCache extends UnitArray {
  owner: object = NO_OWNER;
  /** The offsets in the document of the first unit, and past the last one. */
  start = 0;
  end = 0;
}

let shared: UnitCache | undefined;

/** The cache, with this span in it. Read it at once: the next call may replace its content. */
export function cachedUnits(document: Document, start: number, end: number): UnitCache {
  const cache = shared;
  const holdsSpan =
    cache !== undefined &&
    cache.owner === document.identity &&
    start >= cache.start &&
    end <= cache.end;
  return holdsSpan ? cache : fillCache(document, start, end);
}

/** Caches a whole container if it fits, so that reading inside it, in any order, loads nothing more. */
export function preload(document: Document, container: number): void {
  const start = startAt(document.tape, container);
  const end = endAt(document.tape, container);
  if (end - start <= MOST_CACHED_UNITS && sharedCache().native) cachedUnits(document, start, end);
}

function sharedCache(): UnitCache {
  return (shared ??= new UnitCache(MOST_CACHED_UNITS + 1));
}

function fillCache(document: Document, start: number, end: number): UnitCache {
  const { text } = document;
  const identity = document.identity;
  const cache = sharedCache();
  // Often only one span is read from a document, and then its own units are the cheapest to load.
  const ahead = cache.owner === identity && cache.native ? READ_AHEAD : 0;
  // A stack overflow may end the load at any step, so the cache has no owner until it is over.
  cache.owner = NO_OWNER;
  cache.start = text.length <= ahead ? 0 : start;
  cache.end = Math.min(text.length, Math.max(end, start + ahead));
  cache.load(text, cache.start, cache.end);
  cache.owner = identity;
  return cache;
}

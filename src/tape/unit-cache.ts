import { UnitArray } from "../text/unit-array";
import { endAt, startAt } from "./cursor";
import type { Document } from "./document";

export const PAGE_SIZE = 1 << 15;
/** Reading mostly goes forward, and this much more costs no more time than the call. */
const READ_AHEAD = 1024;

/** The stretch of a document that was read last, as units. Any call into user code may replace it. */
class Page extends UnitArray {
  owner: object = [];
  /** The offsets in the document of the first unit, and past the last one. */
  start = 0;
  end = 0;
}

let current: Page | undefined;

/** A page that holds a span of at most {@link PAGE_SIZE} units. */
export function pageOver(document: Document, start: number, end: number): Page {
  const page = current;
  const holdsSpan =
    page !== undefined &&
    page.owner === document.identity &&
    start >= page.start &&
    end <= page.end;
  return holdsSpan ? page : turnPage(document, start, end);
}

/** Loads a whole container if it fits, so that no reading inside it turns the page, in whatever order. */
export function preload(document: Document, container: number): void {
  const start = startAt(document.tape, container);
  const end = endAt(document.tape, container);
  if (end - start <= PAGE_SIZE && currentPage().native) pageOver(document, start, end);
}

function currentPage(): Page {
  return (current ??= new Page(PAGE_SIZE + 1));
}

function turnPage(document: Document, start: number, end: number): Page {
  const { text } = document;
  const identity = (document.identity ??= []);
  const page = currentPage();
  // Often only one number is read from a document, and then its own units are the cheapest to load.
  const ahead = page.owner === identity && page.native ? READ_AHEAD : 0;
  page.owner = identity;
  page.start = text.length <= ahead ? 0 : start;
  page.end = Math.min(text.length, Math.max(end, start + ahead));
  page.load(text, page.start, page.end);
  return page;
}

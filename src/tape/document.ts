import { LineCounter, type Path } from "../errors/place";
import { ownSlice, sliceOf } from "../text/units";
import { moveOffsets, storeTape, type KeyNames, type StoredTape } from "./builder";
import { endAt, startAt } from "./cursor";

/** Where a document starts in a larger input. */
export interface Origin {
  readonly position: LineCounter;
  readonly path: Path;
  /** Set if the document's text is a rewriting of the input, in which all places are then counted. */
  readonly original?: Original;
}

/** An input that was rewritten as JSON. */
export interface Original {
  readonly text: string;
  /** Where a token starts or ends in `text`, given where it does in the JSON. */
  offsetOf(rewrittenOffset: number): number;
}

/** The text that places are counted in, and the offset there of `offset` in the document's `text`. */
export function mapToInput(
  text: string,
  offset: number,
  origin: Origin | undefined,
): [input: string, offset: number] {
  const original = origin?.original;
  return original ? [original.text, original.offsetOf(offset)] : [text, offset];
}

/** A new counter that stands at the start of a document. */
export function startOf(origin: Origin | undefined): LineCounter {
  return origin?.position.copy() ?? new LineCounter();
}

/** The parse options that still matter once the text has been checked. */
export interface DocumentSettings {
  readonly filename: string | undefined;
  /** Every object in the document is an ordered one. */
  readonly isOrdered: boolean;
  readonly redact: boolean;
}

/** Checked text and its whole tape. Neither ever changes. */
export class Document {
  /** Private, so that a test framework which shows a value's fields shows its text and not these. */
  readonly #tape: Int32Array;
  readonly #keyNames: KeyNames;
  /** Small documents share one array, so the root need not be at slot 0. */
  readonly root: number;
  /** Stands for this document where a reference would keep it alive. It is made on first need. */
  identity: object | undefined = undefined;
  /** False for a text that only holds a clone or some data compactly. Its values have no location. */
  hasPlaces = true;

  constructor(
    readonly text: string,
    stored: StoredTape,
    readonly settings: DocumentSettings,
    readonly origin: Origin | undefined,
  ) {
    this.#tape = stored.tape;
    this.#keyNames = stored.keyNames;
    this.root = stored.root;
  }

  get tape(): Int32Array {
    return this.#tape;
  }

  get keyNames(): KeyNames {
    return this.#keyNames;
  }

  /** Vitest copies an object without a tag before it shows it, and the copy would have no tape. */
  get [Symbol.toStringTag](): string {
    return "Document";
  }
}

/** An entry as it was written. The string may keep the whole text alive. */
export function textAt({ text, tape }: Document, slot: number): string {
  return sliceOf(text, startAt(tape, slot), endAt(tape, slot));
}

/** A document of one value, with a text and a tape of its own, and without places. */
export function cutOut(source: Document, slot: number): Document {
  const start = startAt(source.tape, slot);
  const text = ownSlice(source.text, start, endAt(source.tape, slot));
  const stored = storeTape(source.tape, slot, source.keyNames);
  moveOffsets(stored, -start);
  const document = new Document(text, stored, source.settings, undefined);
  document.hasPlaces = false;
  return document;
}

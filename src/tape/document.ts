import { LineCounter, type Path } from "../errors/place";
import { sliceOf } from "../text/units";
import type { KeyNames, StoredTape } from "./builder";
import { endAt, startAt, type Tape } from "./cursor";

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
  /** The text is no input: it only holds data or a copy compactly. Its values have no location. */
  readonly isPacked?: true;
}

/** Checked text and its whole tape. Neither ever changes. */
export class Document {
  // These are private, so that a test framework compares and shows only the text that they follow from.
  readonly #tape: Tape;
  readonly #keyNames: KeyNames;
  #identity: object | undefined = undefined;

  constructor(
    readonly text: string,
    stored: StoredTape,
    readonly settings: DocumentSettings,
    readonly origin: Origin | undefined,
  ) {
    this.#tape = stored.tape;
    this.#keyNames = stored.keyNames;
  }

  get tape(): Tape {
    return this.#tape;
  }

  get keyNames(): KeyNames {
    return this.#keyNames;
  }

  /** Stands for this document where a reference would keep it alive. A small tape will do, and costs no allocation. */
  get identity(): object {
    return Array.isArray(this.#tape) ? this.#tape : (this.#identity ??= {});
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

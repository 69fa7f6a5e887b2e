import { Expected } from "../../errors/causes";
import { redacting, type LineCounter } from "../../errors/place";
import {
  syntaxError,
  unexpectedEnd,
  unexpectedToken,
  type SyntaxFault,
} from "../../errors/syntax-errors";
import type { Rules } from "../../parse/parse-options";
import type { Candidate } from "../../repair/candidate";
import { DocumentFinder } from "../../repair/document-finder";

const NO_DOCUMENT = "no JSON document starts in this text";
const SECOND_DOCUMENT = "more JSON starts here, so it is not clear which is the answer";
const UNCLEAR_END =
  "a comment has a bracket or a quote, so it is not clear where the document ends";

/** What reads the document that an {@link Extractor} has chosen. */
export interface DocumentReader {
  /** Drops all that it has read, for a document at `position`. */
  restart(position: LineCounter): void;
  /** Reads more text. Gives true once the root has ended. */
  scan(text: string): boolean;
}

/** The option `extract`: passes on the best document so far, and holds back its fault, since a better one may come. */
export class Extractor {
  private readonly finder = new DocumentFinder();
  private document: Candidate | undefined = undefined;
  /** The document has neither ended nor failed. */
  private isReading = false;
  private failure: { readonly error: unknown } | undefined = undefined;

  constructor(
    private readonly rules: Rules,
    private readonly reader: DocumentReader,
  ) {}

  /** Whether the text so far ends in prose, with a document before it. */
  get isAfterDocument(): boolean {
    return this.document !== undefined && !this.isReading && !this.finder.open;
  }

  /** Where the text so far ends, unless the reader is there. */
  positionOutsideDocument(): LineCounter | undefined {
    return this.isReading ? undefined : this.finder.endPosition();
  }

  feed(text: string, isLast = false): void {
    const { finder } = this;
    const { best } = finder.read(text, isLast);
    if (best !== this.document) {
      this.document = best;
      this.isReading = best !== undefined;
      this.failure = undefined;
      this.reader.restart(best?.position ?? finder.endPosition());
      if (best) text = finder.textFromBest();
    }
    if (!this.isReading) return;
    try {
      this.isReading = !this.reader.scan(text);
    } catch (error) {
      this.isReading = false;
      this.failure = { error };
    }
  }

  /** Ends the input, and throws unless it has one answer. Gives false if the reader has yet to see that end. */
  finish(): boolean {
    this.feed("", true);
    const { finder } = this;
    if (this.failure) throw this.failure.error;
    if (this.isReading) return false;
    if (!this.document)
      throw this.fail(unexpectedEnd(0, Expected.Container), NO_DOCUMENT, finder.endPosition());
    // The reader has skipped a comment that the finder took for a path, so no rival was looked for.
    if (this.document.depth > 0)
      throw this.fail(unexpectedEnd(0, Expected.Container), UNCLEAR_END, finder.endPosition());
    if (!finder.rival) return true;
    const { opener, position } = finder.rival;
    throw this.fail(unexpectedToken(0, Expected.End, opener, ""), SECOND_DOCUMENT, position);
  }

  private fail(fault: SyntaxFault, note: string, position: LineCounter): Error {
    const { filename, redact } = this.rules;
    return syntaxError({ ...fault, note }, redacting(position.toLocation(filename, []), redact));
  }
}

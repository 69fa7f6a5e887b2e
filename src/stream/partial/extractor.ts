import { Expected, unexpectedEnd } from "../../errors/syntax-errors";
import { DocumentFinder, NOT_FOUND } from "../../parse/document-finder";
import { TextBuilder } from "../../text/text-builder";
import type { Scanner } from "../engine/scanner";

const NO_DOCUMENT = "no JSON document starts in this text";

/**
 * The option `extract`: a filter before a scanner, which lets it scan only the document. The text
 * around that still passes through the scanner's window, so that places count in all of it.
 */
export class Extractor {
  /** The document has had its closing bracket. */
  hasEnded = false;
  /** It is dropped once the document has started. */
  private finder: DocumentFinder | undefined = new DocumentFinder();
  /** The text from a bracket on, until its next token shows whether it starts the document. */
  private readonly held = new TextBuilder();
  /** The offset of the next piece, while the document is being looked for. */
  private offset = 0;

  constructor(private readonly scanner: Scanner) {
    scanner.allowsRawSpace = true;
  }

  feed(text: string): void {
    if (this.finder) this.search(this.finder, text);
    else if (this.hasEnded) this.skip(text);
    else this.scanner.feed(text);
  }

  /** Call it when the root has ended, before the machine reads on. */
  endDocument(): void {
    this.hasEnded = true;
    this.scanner.at = this.scanner.text.length;
  }

  /** Passes on what was held back. Call it when no more text will come. */
  flush(): void {
    if (this.finder) this.skip(this.held.take());
  }

  /** Throws if the input, which has ended, had no document. */
  checkFound(): void {
    if (!this.finder) return;
    this.flush();
    const { scanner } = this;
    throw scanner.fail({ ...unexpectedEnd(scanner.at, Expected.Container), note: NO_DOCUMENT });
  }

  private search(finder: DocumentFinder, text: string): void {
    const isFound = finder.find(text) !== NOT_FOUND;
    const start = finder.candidate === NOT_FOUND ? text.length : finder.candidate - this.offset;
    this.offset += text.length;
    // A negative start means that the bracket which is held is still the candidate.
    if (start >= 0) this.skip(this.held.take(text.slice(0, start)));
    this.held.append(text.slice(Math.max(0, start)));
    if (!isFound) return;
    this.finder = undefined;
    this.scanner.feed(this.held.take());
  }

  private skip(text: string): void {
    const { scanner } = this;
    scanner.feed(text);
    scanner.at = scanner.text.length;
  }
}

import { Hint, isJSON5File, type HintWording } from "../errors/hints";
import { LineCounter, redacting, type Path } from "../errors/place";
import { noteOf, type SyntaxFault } from "../errors/syntax-errors";
import { escapeControls, mismatch, wordFound } from "../errors/wording";
import type { Issue } from "../parse/issues";
import type { Rules } from "../parse/parse-options";
import { toPosition, type Span } from "../tape/locate";

/** An issue of `repair`, which always has a place. */
export type SyntaxIssue = Issue & {
  readonly offset: number;
  readonly line: number;
  readonly column: number;
  readonly span: Span;
  /**
   * The mend left out text that may be data: a member, an element or a further document. Prose and
   * fences around the document are not data. Past `maxIssues`, the last issue answers for the rest.
   */
  readonly losesData: boolean;
};

/** A fault, and the end of the text that it covers so far. */
export interface LoggedFault {
  readonly fault: SyntaxFault;
  readonly path: Path;
  end: number;
  losesData: boolean;
}

/** The faults of a text, in its order. */
export class FaultLog {
  readonly entries: LoggedFault[] = [];
  /** A fault before this offset lies in text that is being read for the second time. */
  readUpTo = 0;

  constructor(private readonly maxIssues: number) {}

  /** Whether a fault at `offset` would be kept. A diagnosis takes time, so ask first. */
  wants(offset: number): boolean {
    const { entries } = this;
    // The end of the text is one fault, however many strings, comments and containers it cuts short.
    const hasEnded = entries.at(-1)?.fault.code === "unexpected-end";
    return offset >= this.readUpTo && entries.length < this.maxIssues && !hasEnded;
  }

  add(fault: SyntaxFault, path: Path, end: number): LoggedFault {
    const entry = { fault, path, end, losesData: false };
    this.entries.push(entry);
    this.readUpTo = fault.at;
    return entry;
  }

  /** Says that the mend of the last fault up to `offset` has left out data. */
  markLoss(offset = Infinity): void {
    const { entries } = this;
    let index = entries.length - 1;
    while (index > 0 && entries[index]!.fault.at > offset) index--;
    entries[index]!.losesData = true;
  }

  toIssues(text: string, { filename, redact }: Rules, wording: HintWording): SyntaxIssue[] {
    // The caller has the mended value, so the advice to use `parseJSON5` is left out, but for a file that says it is JSON5.
    const hints = isJSON5File(filename) ? wording : { ...wording, [Hint.JSON5]: "" };
    const start = new LineCounter();
    return this.entries.map(({ fault, path, end, losesData }) => {
      start.advance(text.slice(start.offset, fault.at));
      const span = {
        start: toPosition(start),
        end: toPosition(start.copy().advance(text.slice(fault.at, end))),
      };
      const note = noteOf(fault, redacting({ path }, redact));
      const message = mismatch(fault.expected, path, wordFound(fault.found, redact), note, hints);
      const { code } = fault;
      return {
        code,
        message: escapeControls(message),
        path,
        filename,
        ...span.start,
        span,
        losesData,
      };
    });
  }
}

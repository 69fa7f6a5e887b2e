import { Char } from "../text/char";
import { unitAt } from "../text/units";

/** The keys and indexes that lead from a root to a value. */
export type Path = readonly (string | number)[];

/** One key or index. */
export type Step = Path[number];

/** Where a value was read. Positions count UTF-16 units, after any byte order mark. */
export type JSONLocation = {
  /** The `filename` option of the call that read it. */
  readonly filename: string | undefined;
  /** Counts from 0. */
  readonly offset: number;
  /** Counts from 1. LF, CRLF and CR each end a line. */
  readonly line: number;
  /** Counts from 1. */
  readonly column: number;
  /** The way to the value from its root. */
  readonly path: Path;
};

/** Where a failure is: a whole location, or only a path for data made in code. */
export type Place = Partial<JSONLocation> & {
  readonly path: Path;
  /** @internal An error here may show no value of the data. */
  readonly redact?: true;
  /** @internal The path is empty only because nothing says where the value stands, so a message leaves it out. */
  readonly isUnknown?: true;
};

/** The place, marked as the option `redact` asks. */
export function redacting<T extends Place>(place: T, redact: boolean | undefined): T {
  return redact ? { ...place, redact } : place;
}

/** Works out a place. It is asked only when something is wrong. */
export type Locator = () => Place;

/** Follows offset, line and column through text that is shown to it piece by piece. */
export class LineCounter {
  offset = 0;
  line = 1;
  private lineStart = 0;
  /** The last unit was CR, so an LF that opens the next piece ends no further line. */
  private afterReturn = false;

  /** A counter that stands at a token's location. */
  static at({ offset, line, column }: JSONLocation): LineCounter {
    return Object.assign(new LineCounter(), { offset, line, lineStart: offset - column + 1 });
  }

  get column(): number {
    return this.offset - this.lineStart + 1;
  }

  advance(piece: string): this {
    const length = piece.length;
    if (length === 0) return this;
    let lastBreak = -1;
    for (let at = piece.indexOf("\n"); at >= 0; at = piece.indexOf("\n", at + 1)) {
      const endsCrlf = at === 0 ? this.afterReturn : unitAt(piece, at - 1) === Char.Return;
      if (!endsCrlf) this.line++;
      lastBreak = at;
    }
    for (let at = piece.indexOf("\r"); at >= 0; at = piece.indexOf("\r", at + 1)) {
      this.line++;
      if (at > lastBreak) lastBreak = at;
    }
    if (lastBreak >= 0) this.lineStart = this.offset + lastBreak + 1;
    this.afterReturn = unitAt(piece, length - 1) === Char.Return;
    this.offset += length;
    return this;
  }

  /**
   * {@link advance} for a caller that has already found the line's end: `length` units with
   * no break, and then the break `ending`. It spares a second search in the benchmark's JSON Lines.
   */
  advanceLine(length: number, ending: number): void {
    const endsCrlf = length === 0 && ending === Char.LineFeed && this.afterReturn;
    if (!endsCrlf) this.line++;
    this.lineStart = this.offset += length + 1;
    this.afterReturn = ending === Char.Return;
  }

  copy(): LineCounter {
    const copy = new LineCounter();
    copy.offset = this.offset;
    copy.line = this.line;
    copy.lineStart = this.lineStart;
    copy.afterReturn = this.afterReturn;
    return copy;
  }

  toLocation(filename: string | undefined, path: Path): JSONLocation {
    return { filename, offset: this.offset, line: this.line, column: this.column, path };
  }
}

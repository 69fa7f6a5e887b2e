// The text between values, ready made for each style and depth.

import { Build } from "../text/build";
import { intern } from "../text/units";
import { quoterFor, type Quoter } from "./quoting";

/** What stands around the children of a container that has any. */
export interface Separators {
  readonly beforeFirst: string;
  readonly between: string;
  readonly afterLast: string;
  /** The same with a bracket. */
  readonly arrayEnd: string;
  readonly objectEnd: string;
  readonly afterKey: string;
  readonly quoter: Quoter;
  /** Whether these will be used again, and are short enough for labels to be made of them. */
  readonly isKept: boolean;
}

const LONGEST_KEPT_MARGIN = Build.HasLowThresholds ? 4 : 128;

export class Punctuation {
  readonly quoter: Quoter;
  /** Whether nothing stands between values but a comma or a colon. */
  readonly isCompact: boolean;
  private readonly byDepth: Separators[] = [];

  constructor(
    /** `undefined` for output on one line. */
    readonly indent: string | undefined,
    /** A space follows each comma and colon on one line. */
    readonly isSpaced: boolean,
    readonly escapes: number,
  ) {
    this.quoter = quoterFor(escapes);
    this.isCompact = indent === undefined && !isSpaced;
  }

  /** For a container that stands `depth` levels deep. */
  at(depth: number): Separators {
    const { byDepth, indent } = this;
    const level = indent ? depth : 0;
    if (level < byDepth.length) return byDepth[level]!;
    if (indent && (level + 1) * indent.length > LONGEST_KEPT_MARGIN) return this.make(level, false);
    while (byDepth.length <= level) byDepth.push(this.make(byDepth.length, true));
    return byDepth[level]!;
  }

  private make(depth: number, isKept: boolean): Separators {
    const { indent, isSpaced, quoter } = this;
    const inOnePiece = isKept ? intern : String;
    const afterLast = indent === undefined ? "" : `\n${indent.repeat(depth)}`;
    const beforeFirst = inOnePiece(afterLast + (indent ?? ""));
    const arrayEnd = inOnePiece(`${afterLast}]`);
    const objectEnd = inOnePiece(`${afterLast}}`);
    const between = inOnePiece((isSpaced ? ", " : ",") + beforeFirst);
    const afterKey = isSpaced || indent !== undefined ? ": " : ":";
    return { beforeFirst, between, afterLast, arrayEnd, objectEnd, afterKey, quoter, isKept };
  }
}

const MOST_KEPT_STYLES = Build.HasLowThresholds ? 2 : 32;
const kept: Punctuation[] = [];

/** The same object for the same arguments, mostly, so that the labels made with it are found again. */
export function punctuationFor(
  indent: string | undefined,
  isSpaced: boolean,
  escapes: number,
): Punctuation {
  for (const known of kept) {
    if (known.escapes === escapes && known.indent === indent && known.isSpaced === isSpaced)
      return known;
  }
  if (kept.length === MOST_KEPT_STYLES) kept.shift();
  const punctuation = new Punctuation(indent, isSpaced, escapes);
  kept.push(punctuation);
  return punctuation;
}

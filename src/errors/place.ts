import type { Path } from "./path";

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
export type Place = Partial<JSONLocation> & { readonly path: Path };

/** Works out a place. It is asked only when something is wrong. */
export type Locator = () => Place;

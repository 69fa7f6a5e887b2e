import type { LineCounter } from "../errors/line-counter";
import type { Path } from "../errors/path";

/** Where a document starts in a larger input. */
export interface Origin {
  readonly position: LineCounter;
  readonly path: Path;
}

/** What earlier calls for a location have worked out. */
export interface LocationCache {
  /** The position at every so many units of the text. */
  readonly checkpoints: LineCounter[];
  /** The slots of the children of large containers. */
  readonly children: Map<number, Int32Array>;
}

/** Checked text and its tape. Neither ever changes. */
export class Document {
  locations: LocationCache | undefined = undefined;
  /** Stands for this document where a reference would keep it alive. It is made on first need. */
  identity: object | undefined = undefined;

  constructor(
    readonly text: string,
    /** Small documents share one array, so the root need not be at slot 0. */
    readonly tape: Int32Array,
    readonly root: number,
    readonly filename: string | undefined,
    readonly origin: Origin | undefined,
  ) {}
}

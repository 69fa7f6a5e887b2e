import { LineCounter } from "../errors/line-counter";
import type { Path } from "../errors/path";
import { sliceOf } from "../text/units";
import { endAt, startAt } from "./entries";

/** Where a document starts in a larger input. */
export interface Origin {
  readonly position: LineCounter;
  readonly path: Path;
}

/** A counter of one's own, at the start of a document. */
export function startOf(origin: Origin | undefined): LineCounter {
  return origin?.position.copy() ?? new LineCounter();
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

/** An entry as it was written. The string may keep the whole text alive. */
export function textAt({ text, tape }: Document, slot: number): string {
  return sliceOf(text, startAt(tape, slot), endAt(tape, slot));
}

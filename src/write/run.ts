// The engine spells many elements in one call several times as fast as a loop does one by one. So
// the scalars in an array, and the short arrays of them, are gathered into runs.

import { Build } from "../text/build";
import { Source, type Frame } from "./frames";
import { isUsualNumber } from "./number-text";
import { CHUNK_UNITS, isUsualString } from "./output";
import type { Style } from "./write-options";

/** A call of the engine costs as much as writing this many elements one by one. */
const SHORTEST_RUN = Build.HasLowThresholds ? 2 : 4;
/** The longest array that can be an element of a run. */
const LONGEST_ROW = Build.HasLowThresholds ? 2 : 16;
/** A row starts as a copy of this. An empty array would have to change its kind for a float, which is slow. */
const BLANK_ROW: unknown[] = /* @__PURE__ */ Array.from({ length: LONGEST_ROW }, () => null);
/** What a value counts as, beside a string's own units. */
const UNITS_PER_VALUE = 16;

export function suitsRuns({ source, holdsNodes, length }: Frame, style: Style): boolean {
  if (source !== Source.Array || holdsNodes || length < SHORTEST_RUN) return false;
  // The engine would ask a run for the `toJSON` that some old libraries give to all arrays.
  return style.punctuation.isCompact && !("toJSON" in Array.prototype);
}

/** The elements of one array that have been read, and not yet written. */
export class Run {
  private elements: unknown[] | undefined = undefined;
  private units = 0;

  constructor(private readonly style: Style) {}

  get isEmpty(): boolean {
    return this.elements === undefined;
  }

  get isFull(): boolean {
    return this.units >= CHUNK_UNITS;
  }

  /** Gives false, and adds nothing, for an item that the engine might spell otherwise than we do. */
  addScalar(item: unknown): boolean {
    if (!this.count(item)) return false;
    (this.elements ??= []).push(item);
    return true;
  }

  /** The same for an array. No element is read twice: `row` keeps those that have been. */
  addRow(row: Frame): boolean {
    const { length } = row;
    if (length > LONGEST_ROW) return false;
    const elements = (row.values = BLANK_ROW.slice(0, length));
    for (let i = 0; i < length; i++) {
      if (this.count((elements[i] = (row.holder as unknown[])[i]))) continue;
      elements.length = i + 1;
      return false;
    }
    this.units += UNITS_PER_VALUE;
    (this.elements ??= []).push(elements);
    return true;
  }

  /** The text of the elements, with commas between them. The run is then empty. */
  take(): string {
    const { elements } = this;
    this.elements = undefined;
    this.units = 0;
    return this.style.punctuation.quoter.spellElements(elements!);
  }

  private count(item: unknown): boolean {
    if (typeof item === "string") {
      if (!isUsualString(item, this.style.canonical)) return false;
      this.units += item.length;
    } else if (!isUsualNumber(item) && typeof item !== "boolean" && item !== null) {
      return false;
    }
    this.units += UNITS_PER_VALUE;
    return true;
  }
}

import { UnitArray } from "./unit-array";

/** Text as the scanning routines take it. The zero after the last unit ends each of their loops. */
export interface ScannedText {
  readonly text: string;
  readonly units: Uint16Array;
}

/** Room that is larger serves one text only. */
const LARGEST_KEPT_ROOM = 1 << 22;

/** Holds the units of one text after another. */
export class UnitRoom {
  private kept = new UnitArray(1);

  load(text: string): Uint16Array {
    const { length } = text;
    if (length >= LARGEST_KEPT_ROOM) return new UnitArray(length + 1).load(text, 0, length);
    if (length >= this.kept.units.length) this.kept = new UnitArray(length + (length >> 2) + 1);
    return this.kept.load(text, 0, length);
  }
}

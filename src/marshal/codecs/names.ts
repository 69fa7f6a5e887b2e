import { endAt, flagsAt, startAt } from "../../tape/cursor";
import type { Document } from "../../tape/document";
import { readKey } from "../../tape/scalars";
import { cachedUnits, MOST_CACHED_UNITS } from "../../tape/unit-cache";
import { unitAt } from "../../text/units";

/** Looking through this many costs less than making a string and hashing it. */
const FEW_NAMES = 16;

/** The keys of an object or the names of an enum, found in the text without making a string. */
export class Names {
  private readonly indexes: ReadonlyMap<string, number>;
  /** The names again, since the engine asks what kind a string is at every unit that is read from it. */
  private readonly units: readonly (readonly number[])[];

  constructor(names: readonly string[]) {
    this.indexes = new Map(names.map((name, index) => [name, index]));
    this.units = names.map((name) => name.split("").map((unit) => unitAt(unit, 0)));
  }

  indexOf(name: string): number | undefined {
    return this.indexes.get(name);
  }

  /** The index of the string at `slot`, however it was escaped. `likely` is tried first. */
  indexAt(source: Document, slot: number, likely: number): number | undefined {
    const { tape } = source;
    const start = startAt(tape, slot) + 1;
    const length = endAt(tape, slot) - 1 - start;
    if (flagsAt(tape, slot) !== 0 || length > MOST_CACHED_UNITS)
      return this.indexOf(readKey(source, slot));
    const { units } = this;
    const page = cachedUnits(source, start, start + length);
    const text = page.units;
    const at = start - page.start;
    if (likely < units.length && spells(text, at, length, units[likely]!)) return likely;
    if (units.length > FEW_NAMES) return this.indexOf(readKey(source, slot));
    for (let index = 0; index < units.length; index++) {
      if (spells(text, at, length, units[index]!)) return index;
    }
    return undefined;
  }
}

function spells(
  text: Uint16Array,
  start: number,
  length: number,
  units: readonly number[],
): boolean {
  if (length !== units.length) return false;
  for (let i = 0; i < length; i++) {
    if (text[start + i] !== units[i]) return false;
  }
  return true;
}

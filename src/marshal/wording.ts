import { kindError } from "../errors/data-errors";
import type { JSONKindException } from "../errors/exceptions";
import type { Place } from "../errors/place";
import { quote } from "../errors/quote";

const MOST_NAMES_SHOWN = 8;

/** `one of "a", "b"`, for a message. */
export function oneOf(names: readonly string[]): string {
  const shown = names.slice(0, MOST_NAMES_SHOWN).map(quote).join(", ");
  if (names.length === 1) return shown;
  return `one of ${shown}${names.length > MOST_NAMES_SHOWN ? ", …" : ""}`;
}

/** For data that is being written. For a node there is `noSuchChild`. */
export function missingKey(place: Place, key: string): JSONKindException {
  return kindError("missing-key", place, `the key ${quote(key)}`, "an object without it");
}

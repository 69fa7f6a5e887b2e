import { quote } from "../errors/wording";

const MOST_NAMES_SHOWN = 8;

/** `one of "a", "b"`, for a message. */
export function oneOf(names: readonly string[]): string {
  const shown = names.slice(0, MOST_NAMES_SHOWN).map(quote).join(", ");
  if (names.length === 1) return shown;
  return `one of ${shown}${names.length > MOST_NAMES_SHOWN ? ", …" : ""}`;
}

import { kindError, outOfRange } from "../../errors/data-errors";
import type { JSONException } from "../../errors/exceptions";
import type { Place } from "../../errors/place";
import { quote, type Found } from "../../errors/wording";

/**
 * Why a value does not fit, before it has a place. It is returned, not thrown: it costs far less
 * than an exception, and `anyOf` and the decoders mostly drop it.
 */
export class Refusal {
  constructor(
    readonly code: "wrong-type" | "invalid-value" | "out-of-range",
    readonly expected: string,
    readonly note?: string,
    /** Stands in for a description of the value. */
    readonly found?: Found,
  ) {}

  /** `value` describes the value. */
  toError(place: Place, value: Found): JSONException {
    const { code, expected, note, found = value } = this;
    if (code === "out-of-range") return outOfRange(place, expected, found, note);
    return kindError(code, place, expected, found, note);
  }
}

const MOST_NAMES_SHOWN = 8;

/** `one of "a", "b"`, for a message. */
export function oneOf(names: Iterable<string>): string {
  const all = [...names];
  const shown = all.slice(0, MOST_NAMES_SHOWN).map(quote).join(", ");
  if (all.length === 1) return shown;
  return `one of ${shown}${all.length > MOST_NAMES_SHOWN ? ", …" : ""}`;
}

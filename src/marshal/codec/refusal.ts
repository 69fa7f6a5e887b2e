import { kindError, outOfRange } from "../../errors/data-errors";
import type { JSONException } from "../../errors/exceptions";
import type { Place } from "../../errors/place";
import { quote, type Found } from "../../errors/wording";

const IS_REFUSAL = /* @__PURE__ */ Symbol.for("std-json.refusal");

/**
 * Says why a value does not fit, but not yet where. A refusal is returned rather than thrown, since
 * an exception costs far more, and `anyOf` and the decoders drop most of them.
 */
export class Refusal {
  readonly brand: symbol = IS_REFUSAL;

  constructor(
    readonly code: "wrong-type" | "invalid-value" | "out-of-range",
    readonly expected: string,
    readonly note?: string,
    /** What the message says was found, if not the value itself. */
    readonly found?: Found,
  ) {}

  toError(place: Place, value: Found): JSONException {
    const { code, expected, note, found = value } = this;
    if (code === "out-of-range") return outOfRange(place, expected, found, note);
    return kindError(code, place, expected, found, note);
  }
}

/** Also true of a refusal from the library's other build. */
export function isRefusal(item: unknown): item is Refusal {
  return typeof item === "object" && (item as Refusal | null)?.brand === IS_REFUSAL;
}

/** Joins phrases as `a, b or c`, without repeats. */
export function either(phrases: readonly string[]): string {
  const [last, ...others] = [...new Set(phrases)].reverse();
  if (others.length === 0) return last!;
  const first = others.reverse().map((phrase) => phrase.replace(/,$/, ""));
  return `${first.join(", ")} or ${last}`;
}

const MOST_NAMES_SHOWN = 8;

/** Lists names as `one of "a", "b"`. */
export function oneOf(names: Iterable<string>): string {
  const all = [...names];
  const shown = all.slice(0, MOST_NAMES_SHOWN).map(quote).join(", ");
  if (all.length === 1) return shown;
  return `one of ${shown}${all.length > MOST_NAMES_SHOWN ? ", …" : ""}`;
}
